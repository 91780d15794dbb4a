//! Exponentials, logarithms and powers.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::f64::consts;

use crate::quick::functions::power::sign_of_power;
use crate::quick::functions::tables::{LN_2, LOG2_E, LOG10_E};
use crate::quick::{Cpu, Enclosure, Wide};

/// `e^x = 2^n·e^(x − n·ln 2)`. Where that fails for a negative `x`, the result is a bound.
#[inline(always)]
pub fn exp(cpu: Cpu, x: Wide) -> Wide {
    let plain = x.to_enclosure();
    let power = if x.exponent < 9 {
        Wide::from(plain.exp(cpu))
    } else if x.exponent < 58 {
        let doublings = (plain.high * consts::LOG2_E) as i64 as f64;
        Wide::new((plain - LN_2 * doublings).exp(cpu), doublings as i64)
    } else {
        Wide::FAILED
    };
    if power.is_failed() && x.sign() == Some(Less) { bound_on_decay(x) } else { power }
}

/// Encloses `e^x` for a negative `x`, which is below 2^x.
#[inline(always)]
fn bound_on_decay(x: Wide) -> Wide {
    let halvings = match x.lg_lower() {
        Some(lg @ 0..) => 1 << lg.min(60),
        _ => 0,
    };
    Wide::new(Enclosure { high: 0.0, low: 0.0, radius: 1.0 }, -halvings)
}

/// `e^x − 1`.
#[inline(always)]
pub fn expm1(cpu: Cpu, x: Wide) -> Wide {
    if x.exponent < 0 { x.through_unless_tiny(Enclosure::expm1, cpu) } else { x.exp(cpu) - 1.0 }
}

/// `ln x`.
#[inline(always)]
pub fn ln(cpu: Cpu, x: Wide) -> Wide {
    if x.is_ordinary() {
        return x.through(Enclosure::ln, cpu);
    }
    Wide::from(x.mantissa.ln(cpu) + LN_2 * exact_exponent(x))
}

/// `ln(1 + x)`.
#[inline(always)]
pub fn log1p(cpu: Cpu, x: Wide) -> Wide {
    if x.is_huge() { (x + 1.0).ln(cpu) } else { x.through_unless_tiny(Enclosure::log1p, cpu) }
}

/// `ln x / ln 2`.
#[inline(always)]
pub fn log2(cpu: Cpu, x: Wide) -> Wide {
    if x.mantissa == Wide::ONE.mantissa {
        Wide::from(exact_exponent(x))
    } else {
        x.ln(cpu) * LOG2_E
    }
}

/// `ln x / ln 10`.
#[inline(always)]
pub fn log10(cpu: Cpu, x: Wide) -> Wide {
    if x.is_ordinary() { x.through(Enclosure::log10, cpu) } else { x.ln(cpu) * LOG10_E }
}

/// `ln x / ln base`.
#[inline(always)]
pub fn log(cpu: Cpu, x: Wide, base: Wide) -> Wide {
    x.ln(cpu) / base.ln(cpu)
}

/// `x^y = ±e^(y·ln |x|)`.
#[inline(always)]
pub fn pow(cpu: Cpu, x: Wide, y: Wide) -> Wide {
    let sign = match x.sign() {
        _ if y.is_zero() && !x.is_failed() => return Wide::ONE,
        Some(Equal) if y.sign() == Some(Greater) => return x,
        Some(Greater) => Some(1.0),
        Some(Less) if y.is_huge() && y.is_single() => Some(1.0),
        Some(Less) => sign_of_power(y.to_enclosure()),
        _ => None,
    };
    let Some(sign) = sign else { return Wide::FAILED };
    let magnitude = (y * x.abs().ln(cpu)).exp(cpu);
    if sign < 0.0 { -magnitude } else { magnitude }
}

/// The real cube root, which is exact if it and `x` each fit a single float.
#[inline(always)]
pub fn cbrt(cpu: Cpu, x: Wide) -> Wide {
    let cube = x.mantissa.scale(x.exponent.rem_euclid(3));
    let root = cube.cbrt(cpu);
    let square = root.high * root.high;
    let is_exact = x.is_single()
        && root.high.mul_add(root.high, -square) == 0.0
        && root.high.mul_add(square, -cube.high) == 0.0;
    Wide::new(if is_exact { Enclosure::exact(root.high) } else { root }, x.exponent.div_euclid(3))
}

/// The exponent, which may be too long for one float.
#[inline(always)]
fn exact_exponent(x: Wide) -> Enclosure {
    let high = x.exponent as f64;
    Enclosure { high, low: (x.exponent - high as i64) as f64, radius: 0.0 }
}
