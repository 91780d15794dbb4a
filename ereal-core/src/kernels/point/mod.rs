//! Four functions at exact arguments, from which all the others are made.
//!
//! Each has three methods. `tabled` works in fixed point up to a few thousand bits, and `burst`
//! beyond. `plain` fills the shorter tables, and is the twin against which the others are tested.

mod burst;
mod plain;
mod tabled;
#[cfg(test)]
mod tests;

use super::enclose::{negate_if, ratio};
use crate::ball::{Ball, Magnitude, Midpoint};
use crate::bits::Bits;

/// What is done to a value before it is returned. Knowing this, a method builds its ball only once.
#[derive(Clone, Copy)]
pub struct Finish {
    /// The precision to which the midpoint is cut.
    pub bits: Bits,
    pub negate: bool,
    /// An addition to the radius.
    pub spread: Magnitude,
}

impl Finish {
    /// Only cuts the midpoint.
    #[inline]
    pub fn at(bits: Bits) -> Finish {
        Finish { bits, negate: false, spread: Magnitude::ZERO }
    }

    #[inline]
    fn negated_if(self, negative: bool) -> Finish {
        Finish { negate: self.negate != negative, ..self }
    }

    pub fn apply(self, value: Ball) -> Ball {
        negate_if(self.negate, value.round_to(self.bits).widen(self.spread))
    }
}

/// A circular function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Circular {
    Sin,
    Cos,
    Tan,
    Cot,
}

/// The sine and cosine of an angle, both multiplied by a positive `length`.
pub struct Direction {
    sin: Ball,
    cos: Ball,
    length: Ball,
}

impl Direction {
    fn value(&self, function: Circular, bits: Bits) -> Ball {
        match function {
            Circular::Sin => ratio(&self.sin, &self.length, bits),
            Circular::Cos => ratio(&self.cos, &self.length, bits),
            Circular::Tan => ratio(&self.sin, &self.cos, bits),
            Circular::Cot => ratio(&self.cos, &self.sin, bits),
        }
    }
}

/// Encloses `e^x` to a relative `2^−bits`, for `|x| < 2^60`, and all within `spread` times it.
#[inline]
pub fn exp(x: Midpoint<'_>, bits: Bits, spread: Magnitude) -> Ball {
    if bits <= tabled::MOST_BITS {
        return tabled::exp(x, bits, spread);
    }
    let value = burst::exp(x, bits);
    value.widen(value.abs_upper().mul_up(spread))
}

/// Encloses `ln x` to `2^−working·max(1, |ln x|)`, for `x > 0`.
pub fn ln(x: Midpoint<'_>, working: Bits, finish: Finish) -> Ball {
    if working <= tabled::MOST_BITS {
        return tabled::ln(x, working, finish);
    }
    finish.apply(burst::ln(x, working))
}

/// Encloses a function of `|x| ≤ 5/4`, from a sine and cosine right to an absolute `2^−working`.
/// For the cotangent, `|x|` is well above that.
#[inline]
pub fn circular(function: Circular, x: Midpoint<'_>, working: Bits, finish: Finish) -> Ball {
    let finish = finish.negated_if(x.negative && function != Circular::Cos);
    let x = Midpoint { negative: false, ..x };
    if working <= tabled::MOST_BITS {
        return tabled::circular(function, x, working, finish);
    }
    finish.apply(burst::direction(x, working).value(function, finish.bits))
}

/// Encloses `arctan x` to an absolute `2^−working`, for `|x| ≤ 1`.
#[inline]
pub fn atan(x: Midpoint<'_>, working: Bits, finish: Finish) -> Ball {
    let (finish, x) = (finish.negated_if(x.negative), Midpoint { negative: false, ..x });
    if working <= tabled::MOST_BITS {
        return tabled::atan(x, working, finish);
    }
    finish.apply(burst::atan(x, working))
}
