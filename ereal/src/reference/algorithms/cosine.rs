//! Algorithm 10: cosine.

use ereal_core::bits::Bits;

use super::taylor::Series;
use super::{Budget, Fraction, Operand, Outcome, reduction};

/// `cos x`: its Taylor sum in one pass if `|a| < 1`, and otherwise `(−1)^k·sin(x + (k + ½)π)`.
pub async fn compute(x: impl Operand, pi: impl Operand, p: Bits, budget: &Budget) -> Outcome {
    let half = Fraction::from(1).scaled(-1);
    reduction::compute(Series::Cosine, half, x, pi, p, budget).await
}
