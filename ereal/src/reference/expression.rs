//! A formula in the paper's grammar.

use std::collections::HashMap;

use ereal_core::bits::Bits;
use ereal_core::program::Id;

use super::fraction::Fraction;

/// The position of a term. Operands come before their users.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TermId(pub usize);

/// The shapes that `Compute` knows. No operand is the constant zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// A rational, by its index among the constants.
    Constant(usize),
    Pi,
    /// The operand's value, in no more digits than its precision warrants.
    Rounded(TermId),
    Negation(TermId),
    Product(TermId, TermId),
    Inverse(TermId),
    Sum(TermId, TermId),
    Sqrt(TermId),
    Exp(TermId),
    Ln(TermId),
    Arctan(TermId),
    Sin(TermId),
    Cos(TermId),
}

impl Term {
    /// The terms that this one refers to.
    pub fn operands(self) -> impl Iterator<Item = TermId> {
        use Term::*;
        let operands = match self {
            Constant(_) | Pi => [None, None],
            Product(x, y) | Sum(x, y) => [Some(x), Some(y)],
            Rounded(x) | Negation(x) | Inverse(x) | Sqrt(x) | Exp(x) | Ln(x) | Arctan(x)
            | Sin(x) | Cos(x) => [Some(x), None],
        };
        operands.into_iter().flatten()
    }
}

struct Entry {
    term: Term,
    /// The node of the written formula that first needed it.
    origin: Id,
    /// How many approximations its value combines without rounding. Their lengths add up.
    unrounded: u32,
}

/// Distinct terms.
pub struct Expression {
    entries: Vec<Entry>,
    ids: HashMap<Term, TermId>,
    constants: Vec<Fraction>,
}

impl Expression {
    /// π, which every expression holds for the sake of sine and cosine.
    pub const PI: TermId = TermId(0);

    /// Longer constants are not folded, and are rounded like any other long value.
    const LONGEST_CONSTANT: Bits = Bits(8192);

    /// A sum or product of more approximations than this is rounded.
    const MOST_UNROUNDED: u32 = 8;

    /// Holds only π, whose refusals are laid to the node `whole`.
    pub fn new(whole: Id) -> Self {
        let mut new = Expression { entries: vec![], ids: HashMap::new(), constants: vec![] };
        new.insert(Term::Pi, whole);
        new
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The shape of a term.
    pub fn term(&self, id: TermId) -> Term {
        self.entries[id.0].term
    }

    /// The node of the written formula that a term stands for, in whole or in part.
    pub fn origin(&self, id: TermId) -> Id {
        self.entries[id.0].origin
    }

    /// The value of [`Term::Constant`].
    pub fn constant(&self, index: usize) -> &Fraction {
        &self.constants[index]
    }

    /// The value of a term that is a constant.
    pub fn value(&self, id: TermId) -> Option<&Fraction> {
        let Term::Constant(index) = self.term(id) else { return None };
        Some(self.constant(index))
    }

    /// A term with this value.
    pub fn insert_constant(&mut self, value: Fraction, origin: Id) -> TermId {
        let is_long = value.size() > Self::LONGEST_CONSTANT;
        self.constants.push(value);
        let id = self.insert(Term::Constant(self.constants.len() - 1), origin);
        if is_long { self.insert(Term::Rounded(id), origin) } else { id }
    }

    /// A term with the value of `term`.
    pub fn insert(&mut self, term: Term, origin: Id) -> TermId {
        let unrounded = match term {
            Term::Negation(_) | Term::Product(..) | Term::Inverse(_) | Term::Sum(..) => {
                term.operands().map(|operand| self.entries[operand.0].unrounded).sum()
            }
            _ => 1,
        };
        let id = *self.ids.entry(term).or_insert_with(|| {
            self.entries.push(Entry { term, origin, unrounded });
            TermId(self.entries.len() - 1)
        });
        if unrounded > Self::MOST_UNROUNDED { self.insert(Term::Rounded(id), origin) } else { id }
    }
}
