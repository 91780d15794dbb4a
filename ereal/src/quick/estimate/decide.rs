//! What an estimate can settle.

use std::cmp::Ordering;

use super::{Estimate, Shares};
use crate::quick::Enclosure;
use crate::quick::float::exponent_of;

impl Estimate {
    /// The nearest float, if it is certain and finite. It is zero only if the value is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nearest(self) -> Option<f64> {
        let Estimate { high, low, size, shares, grain } = self;
        if self.is_exact() {
            return high.is_finite().then_some(high + 0.0);
        }
        // Rounding is monotonic, so if both ends round alike, so does all that lies between.
        // Without an answer, the difference is infinite or NaN.
        let below = high + size.mul_add(-shares.radius(), low);
        let above = high + size.mul_add(shares.radius(), low);
        if above - below <= 0.0 {
            return Some(above);
        }
        std::hint::cold_path();
        // An error that is a multiple of 2^grain, and smaller, is zero. This settles ties and zeros.
        let is_exact = exponent_of(size * shares.radius()) < grain?.min(1024);
        (is_exact && (high + low).is_finite()).then_some(high + low + 0.0)
    }

    /// The sign of a polynomial, if plain float arithmetic shows it. This reads no low part, so the
    /// compiler computes none: a polynomial's size alone shows whether it failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plain_sign(self) -> Option<Ordering> {
        let doubt = Shares::new(0.0, self.shares.low + self.shares.error).radius();
        let sign = if self.high > 0.0 { Ordering::Greater } else { Ordering::Less };
        (self.high.abs() > self.size * doubt).then_some(sign)
    }

    /// A guess at whether the value is below zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn seems_negative(self) -> bool {
        self.high < 0.0
    }

    /// `Some` if there is an answer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn require_defined(self) -> Option<()> {
        (self.high + self.low + self.size * self.shares.radius()).is_finite().then_some(())
    }

    /// `Some` if the value is certainly not zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn require_non_zero(self) -> Option<()> {
        self.abs().require_positive()
    }

    /// `Some` if the value is certainly zero or more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn require_non_negative(self) -> Option<()> {
        Enclosure::from(self).sign().is_some_and(Ordering::is_ge).then_some(())
    }

    /// `Some` if the value is certainly above zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn require_positive(self) -> Option<()> {
        // A rounded sum has the sign of the exact one.
        let below = self.high + self.size.mul_add(-self.shares.radius(), self.low);
        (below > 0.0 && below < f64::INFINITY).then_some(())
    }
}
