//! The paper's ten algorithms, a file each, and what they share.
//!
//! Each `compute` returns a fraction `a` with `|x − a| < |a|·2^−p`, given operands that do the
//! same. The names `p`, `p_x`, `N` and `k` are the paper's, and `a` and `b` are its `m/n` and
//! `m'/n'`.

pub mod addition;
pub mod arctangent;
pub mod cosine;
pub mod exponential;
pub mod inverse;
pub mod logarithm;
pub mod multiplication;
pub mod negation;
pub mod pi;
mod reduction;
mod riemann;
pub mod rounding;
pub mod sine;
pub mod square_root;
pub mod taylor;
#[cfg(test)]
mod tests;

use ereal_core::bits::Bits;

use super::budget::{Budget, Work};
use super::fraction::Fraction;
use super::refusal::Refusal;

/// An approximation, or the reason that there is none.
pub type Outcome = Result<Fraction, Refusal>;

/// A real number other than zero.
pub trait Operand {
    /// A fraction `a` with `|x − a| < |a|·2^−p`. It has the sign of `x`.
    async fn compute(&self, p: Bits) -> Fraction;
}

/// The precision for a loop's next pass, after one at `p_x` did not give `p`.
///
/// `loss` is what that pass lost, or `None` if it lost everything. The paper adds one bit a pass.
fn raise(p: Bits, p_x: Bits, loss: Option<Bits>, budget: &Budget) -> Result<Bits, Refusal> {
    let cap = p + budget.precision_cap;
    if p_x >= cap {
        return Err(Refusal::Inseparable);
    }
    let shortfall_made_good = p + loss.unwrap_or_default();
    if loss.is_some_and(|loss| loss <= p_x) {
        return Ok(shortfall_made_good.min(cap));
    }
    // Nothing was left, so the true loss may be any amount. Steps are short while a Riemann sum,
    // whose cost doubles with each bit, might still be affordable.
    let step = if p_x < Bits(32) { 2 } else { p_x.0 };
    Ok(shortfall_made_good.max(p_x + step).min(cap))
}
