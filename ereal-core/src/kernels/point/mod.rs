//! Four functions at exact arguments, from which all the others are made.
//!
//! Each has three methods. `tabled` works in fixed point up to a few thousand bits, and `burst`
//! beyond. `plain` fills the shorter tables, and is the twin against which the others are tested.

mod burst;
mod plain;
mod tabled;
#[cfg(test)]
mod tests;

use crate::ball::{Ball, Midpoint};
use crate::bits::Bits;

/// The sine and cosine of an angle, both multiplied by a positive `length`.
pub struct Direction {
    pub sin: Ball,
    pub cos: Ball,
    pub length: Ball,
}

/// Encloses `e^x` to a relative `2^−bits`, for `|x| < 2^60`.
#[inline]
pub fn exp(x: Midpoint<'_>, bits: Bits) -> Ball {
    if bits <= tabled::MOST_BITS { tabled::exp(x, bits) } else { burst::exp(x, bits) }
}

/// Encloses `ln x` to `2^−bits·max(1, |ln x|)`, for `x > 0`.
#[inline]
pub fn ln(x: Midpoint<'_>, bits: Bits) -> Ball {
    if bits <= tabled::MOST_BITS { tabled::ln(x, bits) } else { burst::ln(x, bits) }
}

/// Encloses the sine and cosine to an absolute `2^−bits`, for `0 ≤ x ≤ 5/4`.
#[inline]
pub fn direction(x: Midpoint<'_>, bits: Bits) -> Direction {
    if bits <= tabled::MOST_BITS { tabled::direction(x, bits) } else { burst::direction(x, bits) }
}

/// Encloses `arctan x` to an absolute `2^−bits`, for `0 ≤ x ≤ 1`.
#[inline]
pub fn atan(x: Midpoint<'_>, bits: Bits) -> Ball {
    if bits <= tabled::MOST_BITS { tabled::atan(x, bits) } else { burst::atan(x, bits) }
}
