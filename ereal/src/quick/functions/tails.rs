//! What is left of a function once its Taylor series has lost the terms up to `x`.
//!
//! Near zero a tail is `x²·G(x)` or `x³·G(x²)` for a tabulated series `G`. Further out the
//! subtraction cancels no more than a dozen bits.

use super::tables::{TAILS, TailSeries, enclose};
use super::{ZERO, fused_sum, is_within};
use crate::quick::cpu::kernel;
use crate::quick::float::{U, power_of_two};
use crate::quick::{Cpu, Enclosure};

/// The greatest argument of `G`.
const REACH: f64 = power_of_two(-5);

/// Just under the square root of [`REACH`].
const ODD_REACH: f64 = 0.176;

/// How many terms of `G` are summed in pairs.
const PAIRED_TERMS: usize = 4;

/// `e^x − 1 − x`.
#[inline(always)]
pub fn exp_tail(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, REACH) { from_square(cpu, x, &TAILS.exp) } else { x.expm1(cpu) - x }
}

/// `ln(1 + x) − x`.
#[inline(always)]
pub fn log_tail(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, REACH) { from_square(cpu, x, &TAILS.log) } else { x.log1p(cpu) - x }
}

/// `sin x − x`.
#[inline(always)]
pub fn sin_tail(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, ODD_REACH) { from_cube(cpu, x, &TAILS.sin) } else { x.sin(cpu) - x }
}

/// `tan x − x`.
#[inline(always)]
pub fn tan_tail(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, ODD_REACH) { from_cube(cpu, x, &TAILS.tan) } else { x.tan(cpu) - x }
}

/// `sinh x − x`.
#[inline(always)]
pub fn sinh_tail(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, ODD_REACH) { from_cube(cpu, x, &TAILS.sinh) } else { x.sinh(cpu) - x }
}

/// `arctan x − x`.
#[inline(always)]
pub fn atan_tail(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, ODD_REACH) { from_cube(cpu, x, &TAILS.atan) } else { x.atan(cpu) - x }
}

kernel! {
    /// `x²·G(x)`.
    fn from_square(_: Cpu, x: Enclosure, series: &TailSeries) -> Enclosure {
        if x == ZERO { x } else { x * x * sum(x, series) }
    }

    /// `x³·G(x²)`.
    fn from_cube(_: Cpu, x: Enclosure, series: &TailSeries) -> Enclosure {
        let square = x * x;
        if x == ZERO { x } else { square * x * sum(square, series) }
    }
}

/// `G(w)` by Horner's rule, for `w` within [`REACH`]. The coefficients of `G` fall in magnitude
/// from at most ½.
#[inline(always)]
fn sum(w: Enclosure, series: &TailSeries) -> Enclosure {
    if is_within(w, U * U) {
        return enclose(series[0]).widen(w.abs_upper());
    }
    let (paired, plain) = series.split_at(PAIRED_TERMS);
    let square = w.high * w.high;
    let (mut high, mut low) = (0f64, 0f64);
    for [coefficient, _] in plain.iter().rev() {
        high = high.mul_add(w.high, *coefficient);
    }
    for [coefficient, coefficient_low] in paired.iter().rev() {
        let (lead, lost) = fused_sum(w.high, high, *coefficient);
        low = w.high.mul_add(low, w.low.mul_add(high, lost + coefficient_low));
        high = lead;
    }
    // In units of the first coefficient: the plain terms err by 2.2u·h⁴ and those left out come to
    // 0.3u·h⁴. A paired step errs by 9u² of its coefficient. The slope of G is below 1.07.
    let own = (square * square).mul_add(3.0 * U, 12.0 * U * U);
    Enclosure::from_sum(high, low, series[0][0].abs() * w.radius.mul_add(1.1, own))
}
