//! Algorithm 2: multiplication.

use ereal_core::bits::Bits;

use super::{Operand, Outcome};

/// `x · y`, which loses two bits.
pub async fn compute(x: impl Operand, y: impl Operand, p: Bits) -> Outcome {
    let a = x.compute(p + 2).await;
    let b = y.compute(p + 2).await;
    Ok(&a * &b)
}
