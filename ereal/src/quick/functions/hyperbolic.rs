//! The hyperbolic functions and their inverses, by identities in which little cancels.
//!
//! Each odd identity holds for arguments of either sign. It is applied to whichever of `x` and `−x`
//! has the positive midpoint.

use super::exponential::exp;
use super::{NEGLIGIBLE, ONE, ZERO, is_within, less_one, near_one, series, signed_by};
use crate::quick::{Cpu, Enclosure};

/// `sinh x = (e^x − e^−x)/2`.
#[inline(always)]
pub fn sinh(cpu: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) {
        return series::enclose_odd(x, [1.0 / 6.0, 1.0 / 120.0, 1.0 / 5040.0]);
    }
    mean(exp(cpu, x), -exp(cpu, -x))
}

/// `cosh x = (e^x + e^−x)/2`.
#[inline(always)]
pub fn cosh(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, NEGLIGIBLE) { near_one(x) } else { mean(exp(cpu, x), exp(cpu, -x)) }
}

/// `tanh x = (1 − e^−2x)/(1 + e^−2x)`.
#[inline(always)]
pub fn tanh(cpu: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) {
        return series::enclose_odd(x, [-1.0 / 3.0, 2.0 / 15.0, -17.0 / 315.0]);
    }
    let decay = exp(cpu, -x.abs().scale(1));
    signed_by((ONE - decay) / (decay + 1.0), x.high)
}

/// `arsinh x = ln(x + √(x² + 1))`.
#[inline(always)]
pub fn asinh(cpu: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) {
        return series::enclose_odd(x, [-1.0 / 6.0, 3.0 / 40.0, -5.0 / 112.0]);
    }
    signed_by((x.abs() + (x * x + 1.0).sqrt()).ln(cpu), x.high)
}

/// `arcosh x = ln(1 + g + √(g·(x + 1)))`, where `g = x − 1`.
#[inline(always)]
pub fn acosh(cpu: Cpu, x: Enclosure) -> Enclosure {
    // Below −1 the root is defined again, but then the logarithm is not.
    let gap = less_one(x);
    if gap == ZERO { ZERO } else { (gap + (gap * (x + 1.0)).sqrt()).log1p(cpu) }
}

/// `artanh x = ½·ln(1 + 2x/(1 − x))`.
#[inline(always)]
pub fn atanh(cpu: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) {
        return series::enclose_odd(x, [1.0 / 3.0, 1.0 / 5.0, 1.0 / 7.0]);
    }
    signed_by((x.abs().scale(1) / -less_one(x.abs())).log1p(cpu) * 0.5, x.high)
}

/// `(a + b)/2`, for a sum whose high part and radius are far from underflow.
#[inline(always)]
fn mean(a: Enclosure, b: Enclosure) -> Enclosure {
    // Keeping three quarters of the radius covers an underflow of the low part.
    let Enclosure { high, low, radius } = a + b;
    Enclosure { high: 0.5 * high, low: 0.5 * low, radius: 0.75 * radius }
}
