//! Algorithm 3: inverse.

use ereal_core::bits::Bits;

use super::{Operand, Outcome};

/// `1/x`, which loses one bit.
pub async fn compute(x: impl Operand, p: Bits) -> Outcome {
    Ok(x.compute(p + 1).await.inverse())
}
