//! The part of an estimate that is known at compile time.

use super::{FUNCTION_ERROR, UNDERFLOW};
use crate::quick::float::{U, power_of_two};

/// The greatest share. It makes the product of two shares negligible beside either.
const LARGEST: f64 = power_of_two(-20);

/// Covers what the bounds on shares leave out: terms of second order, the rounding of sizes and
/// shares, and the 2^−12 by which a divisor or a radicand may be uncertain.
const SLACK: f64 = 1.0 + power_of_two(-8);

/// Bounds on the low part and on the error, as fractions of the size.
#[derive(Clone, Copy, Debug)]
pub struct Shares {
    pub low: f64,
    pub error: f64,
}

impl Shares {
    /// The shares of a float.
    pub const NONE: Self = Shares { low: 0.0, error: 0.0 };

    /// Turns bounds of first order into true ones. Past [`LARGEST`] the error is infinite.
    #[inline(always)]
    pub const fn new(low: f64, error: f64) -> Self {
        let (low, error) = (low * SLACK, error * SLACK);
        Shares { low, error: if low + error <= LARGEST { error } else { f64::INFINITY } }
    }

    /// A share of the size that still bounds the error after one rounding, alone or added to the
    /// low part. If that underflows, either the size is large enough for [`UNDERFLOW`] to cover it
    /// or the error is a multiple of 2^−1074, which rounding cannot pass.
    #[inline(always)]
    pub const fn radius(self) -> f64 {
        (self.error + U * self.low + UNDERFLOW) * SLACK
    }

    /// The least standard shares that are no smaller.
    #[inline(always)]
    pub const fn standardise(self) -> Self {
        const ALGEBRAIC: f64 = power_of_two(-94);
        let floor = if self.error <= ALGEBRAIC { ALGEBRAIC } else { 8.0 * FUNCTION_ERROR };
        Shares { low: self.low.max(64.0 * U), error: self.error.max(floor) }
    }
}
