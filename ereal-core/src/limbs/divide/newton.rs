//! Quotients of fractions by Newton's iteration, with Karp and Markstein's last step.
//!
//! The dividend α is below 1, and the divisor δ is in [1/2, 1). Every quotient and reciprocal has
//! one limb before the point.

use super::{div_high, newton_limbs};
use crate::limbs::multiply::mul_middle;
use crate::limbs::{Buffer, add_assign, extract, mul_high, negate, sub_assign};

/// [`div_high`] for long operands.
pub fn divide(out: &mut [u64], a: &[u64], divisor: &[u64]) {
    let inverse = reciprocal(divisor, half_precision(out.len()));
    let mut estimate = Buffer::new(inverse.len());
    mul_high(&mut estimate, a, &inverse);
    refine(out, a, divisor, &estimate, &inverse);
}

/// The length from which [`refine`] reaches `len` limbs.
fn half_precision(len: usize) -> usize {
    len.div_ceil(2) + 1
}

/// `1/δ` in `len` limbs, within two units.
fn reciprocal(divisor: &[u64], len: usize) -> Buffer {
    // One, short by 1/B of a unit.
    let (mut one, mut out) = (Buffer::new(len), Buffer::new(len));
    one.fill(u64::MAX);
    if len < newton_limbs() {
        div_high(&mut out, &one, divisor);
    } else {
        let inverse = reciprocal(divisor, half_precision(len));
        refine(&mut out, &one, divisor, &inverse, &inverse);
    }
    out
}

/// `α/δ` within `1 + 24/B` units, as `estimate + (α − estimate·δ)·inverse`.
///
/// With `h` limbs after the point, `estimate` is within `4·B^−h` of `α/δ`, and `inverse` within
/// `2·B^−h` of `1/δ`. The work has `g ≤ 2h` limbs after the point, one more than `out`. In units of
/// `B^−g`, the error of the inverse costs `4·2`, that of the residual `6·2`, and the last product 2.
fn refine(out: &mut [u64], a: &[u64], divisor: &[u64], estimate: &[u64], inverse: &[u64]) {
    let (g, h) = (out.len(), estimate.len() - 1);
    // The residual is below 5·B^−h, so its low limbs give it in two's complement. Cutting α costs
    // one unit, cutting δ just over two, and the product two.
    let len = g - h + 1;
    let mut cut_divisor = Buffer::new(divisor.len().clamp(len, g));
    let (mut residual, mut product) = (Buffer::new(len), Buffer::new(len + 1));
    let dropped = divisor.len() as i64 - cut_divisor.len() as i64;
    extract(&mut cut_divisor, divisor, 64 * dropped);
    extract(&mut residual, a, 64 * (a.len() as i64 - g as i64));
    mul_middle(&mut product[..len], estimate, &cut_divisor, h + cut_divisor.len() - g);
    sub_assign(&mut residual, &product[..len]);
    let overshot = residual[len - 1] >> 63 == 1 && negate(&mut residual);
    mul_high(&mut product, &residual, inverse);

    let mut sum = Buffer::zeroed(g + 1);
    sum[g - h..].copy_from_slice(estimate);
    if !overshot {
        add_assign(&mut sum, &product);
    } else if sub_assign(&mut sum, &product) {
        sum.fill(0);
    }
    out.copy_from_slice(&sum[1..]);
}
