//! The circular functions, from a reduced [`Angle`].

use super::angle::{ANY_SINE, Angle};
use super::{NEGLIGIBLE, is_within, near_identity, near_one, series};
use crate::quick::{Cpu, Enclosure};

/// `sin x`.
#[inline(always)]
pub fn sin(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, NEGLIGIBLE) {
        return near_identity(x);
    }
    let Some(angle) = Angle::from_radians(cpu, x) else { return any_sine(x) };
    angle.sin()
}

/// `cos x`.
#[inline(always)]
pub fn cos(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, NEGLIGIBLE) {
        return near_one(x);
    }
    let Some(angle) = Angle::from_radians(cpu, x) else { return any_sine(x) };
    angle.cos()
}

/// `sin x` and `cos x`, which share the reduction and both series.
#[inline(always)]
pub fn sin_cos(cpu: Cpu, x: Enclosure) -> (Enclosure, Enclosure) {
    if is_within(x, NEGLIGIBLE) {
        return (near_identity(x), near_one(x));
    }
    let Some(angle) = Angle::from_radians(cpu, x) else { return (any_sine(x), any_sine(x)) };
    (angle.sin(), angle.cos())
}

/// `tan x`.
#[inline(always)]
pub fn tan(cpu: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) {
        return series::enclose_odd(x, [1.0 / 3.0, 2.0 / 15.0, 17.0 / 315.0]);
    }
    let Some(angle) = Angle::from_radians(cpu, x) else { return Enclosure::FAILED };
    angle.sin() / angle.cos()
}

/// `cot x`.
#[inline(always)]
pub fn cot(cpu: Cpu, x: Enclosure) -> Enclosure {
    let (sine, cosine) = x.sin_cos(cpu);
    cosine / sine
}

/// `sin πx`.
#[inline(always)]
pub fn sin_pi(_: Cpu, x: Enclosure) -> Enclosure {
    let Some(angle) = Angle::from_half_turns(x) else { return any_sine(x) };
    sine_of(angle)
}

/// `cos πx`.
#[inline(always)]
pub fn cos_pi(_: Cpu, x: Enclosure) -> Enclosure {
    let Some(angle) = Angle::from_half_turns(x) else { return any_sine(x) };
    sine_of(angle.plus_quarter_turn())
}

#[inline(always)]
fn sine_of(angle: Angle) -> Enclosure {
    if let Some(exact) = angle.exact_sin() { exact } else { angle.sin() }
}

/// The sine or cosine of an `x` that could not be reduced.
#[inline(always)]
fn any_sine(x: Enclosure) -> Enclosure {
    if x.is_failed() { Enclosure::FAILED } else { ANY_SINE }
}
