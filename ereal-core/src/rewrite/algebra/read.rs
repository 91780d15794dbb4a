//! From nodes to terms.

use num_traits::Signed;

use super::{Coefficient, Summand, Term};
use crate::op::{Binary, Unary};
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;

/// A sum of more terms than this is read as one term.
pub const LONGEST_SUM: usize = 24;

/// A product of more nodes than this is read as one factor. It bounds the recursion.
const LARGEST_PRODUCT: u32 = 48;

impl Rewriter<'_> {
    /// The node as the rules see it: a choice appears as the form that it stands for.
    pub fn view(&self, id: Id) -> Node {
        match self.graph[id] {
            Node::Choose { .. } => self.graph[*self.origins.get(&id).unwrap_or(&id)],
            node => node,
        }
    }

    /// The value of a small rational constant.
    pub fn coefficient(&self, id: Id) -> Option<Coefficient> {
        Coefficient::from_rational(self.graph.value(id)?)
    }

    /// The function and its operand, if the term is nothing but a call.
    pub fn as_call(&self, term: &Term) -> Option<(Unary, Id)> {
        match self.view(term.as_power(1)?) {
            Node::Unary(op, x) => Some((op, x)),
            _ => None,
        }
    }

    /// The `n` for which the node is a square or cube root, and so has a plainer `n`th power.
    pub fn root_degree(&self, id: Id) -> Option<i32> {
        match self.view(id) {
            Node::Unary(Unary::Sqrt, _) | Node::Binary(Binary::Hypot, ..) => Some(2),
            Node::Unary(Unary::Cbrt, _) => Some(3),
            Node::Binary(Binary::Pow, _, exponent) => {
                let exponent = self.coefficient(exponent)?;
                [2, 3].into_iter().find(|&n| exponent == Coefficient::one_over(n)).map(|n| n as i32)
            }
            _ => None,
        }
    }

    /// [`root_degree`](Self::root_degree), which counts `|x|` as the square root of `x²`.
    pub fn plain_power(&self, id: Id) -> Option<i32> {
        match self.view(id) {
            Node::Unary(Unary::Abs, _) => Some(2),
            _ => self.root_degree(id),
        }
    }

    /// The same term, with `a` in place of `sqrt(a)²` and its like.
    pub fn without_powers_of_roots(&mut self, term: &Term) -> Option<Term> {
        let mut plain = term.clone();
        for &(root, power) in term.factors() {
            if let Some(degree) = self.plain_power(root).filter(|&degree| power.abs() >= degree) {
                let radicand = self.radicand(root)?;
                let exchange = self.term(radicand).over(&Term::factor(root).pow(degree)?)?;
                plain = plain.times(&exchange.pow(power / degree)?)?;
            }
        }
        Some(plain)
    }

    /// What is under the root, for a node that has a [`plain_power`](Self::plain_power).
    pub fn radicand(&mut self, root: Id) -> Option<Id> {
        match self.view(root) {
            Node::Unary(Unary::Abs, x) => Some(self.square(x)),
            Node::Binary(Binary::Hypot, x, y) => {
                let squares = [x, y].map(|side| self.mul(side, side));
                Some(self.add(squares[0], squares[1]))
            }
            node => node.operands().next(),
        }
    }

    pub fn is_sum(&self, id: Id) -> bool {
        matches!(self.view(id), Node::Binary(Binary::Add | Binary::Sub, ..))
    }

    /// The node as a product.
    pub fn term(&mut self, id: Id) -> Term {
        let mut room = LARGEST_PRODUCT;
        let term = self.product(id, &mut room);
        self.effort.note((LARGEST_PRODUCT - room) as usize);
        term.unwrap_or_else(|| Term::factor(id))
    }

    fn product(&mut self, id: Id, room: &mut u32) -> Option<Term> {
        *room = room.checked_sub(1)?;
        let whole = match self.graph[id] {
            Node::Number(_) | Node::Ratio(_) => self.constant(id),
            Node::Unary(Unary::Neg, x) => Some(-self.product(x, room)?),
            Node::Binary(Binary::Mul, x, y) => {
                self.product(x, room)?.times(&self.product(y, room)?)
            }
            Node::Binary(Binary::Div, x, y) => self.product(x, room)?.over(&self.product(y, room)?),
            Node::Binary(Binary::Pow, x, y) => {
                match self.coefficient(y).and_then(|y| i8::try_from(y.to_integer()?).ok()) {
                    Some(exponent) => self.product(x, room)?.pow(exponent.into()),
                    None => None,
                }
            }
            _ => None,
        };
        Some(whole.unwrap_or_else(|| Term::factor(id)))
    }

    /// A constant too long for a coefficient is a factor, with its sign taken out.
    fn constant(&mut self, id: Id) -> Option<Term> {
        if let Some(small) = self.coefficient(id) {
            return Some(Term::constant(small));
        }
        let magnitude = self.graph.value(id).filter(|value| value.is_negative())?.abs();
        Some(-Term::factor(self.graph.rational(magnitude)))
    }

    /// The node as a sum. A sum in parentheses stays one term until a rule has cause to open it.
    pub fn summands(&mut self, id: Id) -> Vec<Summand> {
        let (mut first, mut written) = (id, Vec::new());
        while let Node::Binary(op @ (Binary::Add | Binary::Sub), left, right) = self.view(first) {
            // A choice within the sum is a term that has been improved already.
            if first != id && self.view(first) != self.graph[first] {
                break;
            }
            written.push((op, right));
            first = left;
            if written.len() == LONGEST_SUM {
                return vec![Summand::new(Term::factor(id), 0)];
            }
        }
        written.push((Binary::Add, first));
        let read = |(group, (op, id))| {
            let term = if op == Binary::Sub { -self.term(id) } else { self.term(id) };
            (!term.is_zero()).then_some(Summand { term, group, written: Some((op, id)) })
        };
        written.into_iter().rev().enumerate().filter_map(read).collect()
    }

    /// The terms of [`summands`](Self::summands).
    pub fn terms(&mut self, id: Id) -> Vec<Term> {
        self.summands(id).into_iter().map(|summand| summand.term).collect()
    }
}
