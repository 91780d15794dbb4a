//! What an estimate can settle.

use std::cmp::Ordering;

use super::{Estimate, Shares};
use crate::quick::Enclosure;
use crate::quick::float::exponent_of;

/// The nearest floats to a number below the value and to one above it. Each has the sign of its
/// number. If either is not finite, there is no answer.
#[derive(Clone, Copy, Debug)]
pub struct Ends {
    below: f64,
    above: f64,
}

impl Ends {
    /// No answer.
    pub const NONE: Self = Ends::at(f64::NAN);

    const fn at(nearest: f64) -> Self {
        Ends { below: nearest, above: nearest }
    }

    /// The nearest float, if it is certain and finite. It is zero only if the value is.
    #[inline(always)]
    pub fn nearest(self) -> Option<f64> {
        // Rounding is monotonic, so if both ends round alike, so does all that lies between.
        // Without an answer, the difference is infinite or NaN.
        (self.above - self.below <= 0.0).then_some(self.above)
    }

    /// The sign, if it is certain.
    #[inline(always)]
    pub fn sign(self) -> Option<Ordering> {
        let sign = self.below.partial_cmp(&0.0)?;
        let is_finite = self.below.is_finite() && self.above.is_finite();
        (is_finite && self.above.partial_cmp(&0.0) == Some(sign)).then_some(sign)
    }
}

impl Estimate {
    /// Both ends, rounded. A sum of two floats that rounds to zero is zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rounded_ends(self) -> Ends {
        let Estimate { high, low, size, shares, grain } = self;
        if self.is_exact() {
            return Ends::at(high + 0.0);
        }
        let below = high + size.mul_add(-shares.radius(), low);
        let above = high + size.mul_add(shares.radius(), low);
        let ends = Ends { below, above };
        let (None, Some(grain)) = (ends.nearest(), grain) else { return ends };
        std::hint::cold_path();
        // An error that is a multiple of 2^grain, and smaller, is zero. This settles ties and zeros.
        let is_exact = exponent_of(size * shares.radius()) < grain.min(1024);
        if is_exact { Ends::at(high + low + 0.0) } else { ends }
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
