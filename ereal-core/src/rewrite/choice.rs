//! Forms that are better on only one side of a sign, chosen at run time.

use super::Rewriter;
use super::algebra::{Coefficient, Term};
use crate::op::Unary;
use crate::program::{Id, Node};

impl Rewriter<'_> {
    /// Either of two forms of `plain`, by the sign of a term.
    ///
    /// Given that the operands of `plain` are defined, each form must be defined only where it is.
    pub(super) fn choose(&mut self, by: &Term, if_negative: Id, otherwise: Id, plain: Id) -> Id {
        let by = self.sign_of(by);
        if by.factors().is_empty() {
            return if by.coefficient.is_negative() { if_negative } else { otherwise };
        }
        let (if_negative, otherwise) = match by.coefficient.is_negative() {
            true => (otherwise, if_negative),
            false => (if_negative, otherwise),
        };
        let by = self.build(&by.with_coefficient(Coefficient::ONE));
        let choice = self.graph.insert(Node::Choose { by, if_negative, otherwise });
        let plain = *self.origins.get(&plain).unwrap_or(&plain);
        self.origins.insert(choice, plain);
        choice
    }

    /// `better` where `by` is positive, and `plain` where it is negative.
    ///
    /// What the current rule has relied on is then checked only where `better` is chosen, so
    /// nothing else that it returns may depend on that.
    pub(super) fn where_positive(&mut self, by: &Term, better: Id, plain: Id) -> Id {
        let is_chosen_at_run_time = !self.sign_of(by).factors().is_empty();
        let better = match is_chosen_at_run_time {
            true => self.guard(better, self.effort.start.premises),
            false => better,
        };
        self.choose(by, plain, better, plain)
    }

    /// `better` where `|x|` is below `bound`, and `plain` elsewhere.
    pub(super) fn where_small(&mut self, x: Id, bound: Coefficient, better: Id, plain: Id) -> Id {
        let (bound, size) = (self.number(bound), self.abs(x));
        let margin = self.sub(bound, size);
        let margin = self.term(margin);
        self.where_positive(&margin, better, plain)
    }

    pub(super) fn abs(&mut self, x: Id) -> Id {
        let may_be_negative = self.signs(x).negative;
        match self.graph[x] {
            Node::Unary(Unary::Neg, inner) => self.call(Unary::Abs, inner),
            _ if may_be_negative => self.call(Unary::Abs, x),
            _ => x,
        }
    }

    /// A term of the same sign, without the factors whose sign is evident.
    fn sign_of(&mut self, term: &Term) -> Term {
        let mut flipped = false;
        let rest = term.with_powers(|id, power| {
            let (signs, odd) = (self.signs(id), power % 2 != 0);
            flipped ^= odd && !signs.positive;
            i32::from(odd && signs.are_mixed())
        });
        if flipped { -rest } else { rest }
    }
}
