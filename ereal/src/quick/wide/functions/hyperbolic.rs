//! The hyperbolic functions and their inverses.

use super::SLIVER;
use crate::quick::{Cpu, Enclosure, Wide};

/// From this exponent on, `e^|x|` may be beyond the function on plain enclosures.
const STEEP: i64 = 9;

/// `sinh x`.
#[inline(always)]
pub fn sinh(cpu: Cpu, x: Wide) -> Wide {
    if x.exponent < STEEP {
        return x.through_unless_tiny(Enclosure::sinh, cpu);
    }
    dominant_half(cpu, x).signed_by(x)
}

/// `cosh x`.
#[inline(always)]
pub fn cosh(cpu: Cpu, x: Wide) -> Wide {
    if x.exponent < STEEP { x.through(Enclosure::cosh, cpu) } else { dominant_half(cpu, x) }
}

/// Encloses both `(e^|x| ± e^−|x|)/2`, for an exponent of [`STEEP`] or more.
#[inline(always)]
fn dominant_half(cpu: Cpu, x: Wide) -> Wide {
    // Unless the exponential fails the radius is at most 1, so e^−2|x| is far below the sliver.
    let power = x.abs().exp(cpu);
    Wide::new(power.mantissa.widen(SLIVER), power.exponent - 1)
}

/// `tanh x`.
#[inline(always)]
pub fn tanh(cpu: Cpu, x: Wide) -> Wide {
    if x.lg_lower() >= Some(STEEP) {
        // 1 − tanh |x| < 2e^−2|x|
        return Wide::from(Wide::ONE.mantissa.widen(SLIVER)).signed_by(x);
    }
    x.through_unless_tiny(Enclosure::tanh, cpu)
}

/// `arsinh x`.
#[inline(always)]
pub fn asinh(cpu: Cpu, x: Wide) -> Wide {
    if x.is_huge() {
        return ln_of_double(cpu, x.abs()).signed_by(x);
    }
    x.through_unless_tiny(Enclosure::asinh, cpu)
}

/// `arcosh x`.
#[inline(always)]
pub fn acosh(cpu: Cpu, x: Wide) -> Wide {
    if x.is_huge() { ln_of_double(cpu, x) } else { x.through(Enclosure::acosh, cpu) }
}

/// Encloses both `arsinh x` and `arcosh x` for a huge `x`: they are within `1/x²` of `ln 2x`.
#[inline(always)]
fn ln_of_double(cpu: Cpu, x: Wide) -> Wide {
    // Unless the logarithm fails, all of `x` is above half of its midpoint.
    Wide::from(x.scale(1).ln(cpu).to_enclosure().widen(SLIVER))
}

/// `artanh x`.
#[inline(always)]
pub fn atanh(cpu: Cpu, x: Wide) -> Wide {
    x.through_unless_tiny(Enclosure::atanh, cpu)
}
