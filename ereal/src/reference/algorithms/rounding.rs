//! Keeps fractions short. This is not in the paper, whose fractions grow without bound.
//!
//! Let `a` approximate `x` at precision `p + 1`, and let `r` lie further from zero than `a` by at
//! most `|a|·2^−(p+1)`. Then `|x − r| < |a|·2^−p ≤ |r|·2^−p`, so `r` approximates `x` at `p`.
//! The algorithms that work in fixed point all rely on this: they apply the paper's theorem at
//! `p + 1`, and round away from zero.

use ereal_core::bits::Bits;

use super::{Budget, Operand, Outcome, Work};

/// `x`, as a binary fraction of `p + 2` digits at most.
pub async fn compute(x: impl Operand, p: Bits, budget: &Budget) -> Outcome {
    let a = x.compute(p + 1).await;
    budget.spend(work(p, a.size()))?;
    Ok(a.round_away(p + 1))
}

/// The price of rounding a fraction of this size.
pub fn work(p: Bits, size: Bits) -> Work {
    Work::STEP + Work::linear(p + size) * 4.0 + Work::quotient(p, size)
}
