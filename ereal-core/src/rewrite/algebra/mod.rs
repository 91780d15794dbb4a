//! Expressions as sums of products, and the way there and back.
//!
//! Reading simplifies as if every part were defined: `x/x` is read as 1, and `0·x` as 0.

mod build;
mod coefficient;
mod read;
mod term;

pub(super) use coefficient::Coefficient;
pub(super) use read::LONGEST_SUM;
pub(super) use term::Term;

use crate::op::Binary;
use crate::program::Id;

/// One term of a sum.
#[derive(Clone, Debug)]
pub(super) struct Summand {
    pub term: Term,
    /// Terms of one group come from one subexpression, whose own cancellations have been seen to.
    pub group: usize,
    /// The node that was added or subtracted, which is kept if no rule takes the term.
    pub written: Option<(Binary, Id)>,
}

impl Summand {
    pub fn new(term: Term, group: usize) -> Self {
        Summand { term, group, written: None }
    }

    /// A sum in which any term may cancel against any other.
    pub fn separate(terms: impl IntoIterator<Item = Term>) -> Vec<Summand> {
        let terms = terms.into_iter().filter(|term| !term.is_zero());
        terms.enumerate().map(|(group, term)| Summand::new(term, group)).collect()
    }
}

/// Adds up the terms that differ only in their coefficients, and leaves out those that vanish.
pub(super) fn collect(terms: impl IntoIterator<Item = Term>) -> Option<Vec<Term>> {
    let mut collected: Vec<Term> = Vec::new();
    for term in terms {
        match collected.iter_mut().find(|like| like.is_like(&term)) {
            Some(like) => like.coefficient = like.coefficient.plus(term.coefficient)?,
            None => collected.push(term),
        }
    }
    collected.retain(|term| !term.is_zero());
    Some(collected)
}
