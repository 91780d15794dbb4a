//! Algorithm 4: addition.

use ereal_core::bits::Bits;

use super::{Budget, Fraction, Operand, Outcome, raise};

/// `x + y`, in one pass if the signs agree.
pub async fn compute(x: impl Operand, y: impl Operand, p: Bits, budget: &Budget) -> Outcome {
    let mut p_x = p;
    loop {
        let a = x.compute(p_x).await;
        let b = y.compute(p_x).await;
        match loss(&a, &b) {
            Some(loss) if p_x >= p + loss => return Ok(&a + &b),
            loss => p_x = raise(p, p_x, loss, budget)?,
        }
    }
}

/// The bits that `a + b` loses to cancellation: `⌈lg((|a| + |b|)/|a + b|)⌉`.
///
/// That is zero if the signs agree. It is `None` if `a = −b`, where the paper divides by zero.
pub fn loss(a: &Fraction, b: &Fraction) -> Option<Bits> {
    if a.sign() != b.sign().reverse() {
        return Some(Bits(0));
    }
    let sum = a + b;
    sum.sign().is_ne().then(|| Bits((&(a - b) / &sum).ceil_lg() as u64))
}
