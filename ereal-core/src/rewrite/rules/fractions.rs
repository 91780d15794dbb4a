//! Sums of fractions whose numerators cancel.

use super::Merge;
use super::polynomial::multiply_out;
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::{Summand, Term};

/// `a/b + c/d = (a·d + c·b)/(b·d)`, where another rule then fits the numerator.
pub(super) fn common_denominator(this: &mut Rewriter, sum: &[Summand]) -> Option<Merge> {
    let first = &sum[0].term;
    let differs = |other: &Summand| first.common(&other.term) != first.shared(&other.term);
    sum.iter().any(differs).then_some(())?;
    multiply_out(this, sum, (0..sum.len()).collect(), Term::common)
}
