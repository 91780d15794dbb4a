//! Algorithm 9: sine.

use ereal_core::bits::Bits;

use super::taylor::Series;
use super::{Budget, Operand, Outcome, reduction};

/// `sin x`: its Taylor sum in one pass if `|a| < 1`, and otherwise `(−1)^k·sin(x + kπ)`.
pub async fn compute(x: impl Operand, pi: impl Operand, p: Bits, budget: &Budget) -> Outcome {
    reduction::compute(Series::Sine, 0.into(), x, pi, p, budget).await
}
