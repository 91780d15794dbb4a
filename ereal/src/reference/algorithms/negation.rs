//! Algorithm 1: unary negation.

use ereal_core::bits::Bits;

use super::{Operand, Outcome};

/// `−x`, which loses nothing.
pub async fn compute(x: impl Operand, p: Bits) -> Outcome {
    Ok(-&x.compute(p).await)
}
