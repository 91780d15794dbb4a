//! Four functions at exact arguments, from which all the others are made.

mod plain;

pub use plain::{atan, direction, exp, ln};

use crate::ball::{Ball, Magnitude, Midpoint};
use crate::bits::Bits;

/// The sine and cosine of an angle, both multiplied by a positive `length`.
pub struct Direction {
    pub sin: Ball,
    pub cos: Ball,
    pub length: Ball,
}

/// Encloses `x/y` where `y` is known to be far from zero. Were it not, the result would be a ball
/// that holds every number in range.
#[inline]
pub fn ratio(x: &Ball, y: &Ball, bits: Bits) -> Ball {
    x.div(y, bits).unwrap_or_else(everything)
}

/// Encloses `√x` where `x` is known to be well above zero, with the same proviso as [`ratio`].
#[inline]
pub fn root(x: &Ball, bits: Bits) -> Ball {
    x.sqrt(bits).unwrap_or_else(everything)
}

#[cold]
fn everything() -> Ball {
    Ball::around_zero(Magnitude::power_of_two(i64::MAX))
}

/// `x` as an exact ball.
fn exactly(x: Midpoint<'_>) -> Ball {
    Ball::from_limbs(x.negative, x.limbs, x.exponent)
}
