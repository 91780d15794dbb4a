//! Quotients.

use super::{Ball, Magnitude, Midpoint, limbs_for};
use crate::bits::Bits;
use crate::limbs::{self, Buffer};

impl Ball {
    /// Encloses `x/y`, or `None` if `y` may be zero.
    #[inline]
    pub fn div(&self, divisor: &Ball, bits: Bits) -> Option<Ball> {
        divisor.sign()?.is_ne().then(|| self.div_by_nonzero(divisor, bits))
    }

    /// Encloses `x/y` for a divisor that does not contain zero.
    pub(super) fn div_by_nonzero(&self, divisor: &Ball, bits: Bits) -> Ball {
        // |x/y − a/b| ≤ (|x − a| + |a/b|·|y − b|) / |y|
        let size = self.midpoint_upper().div_up(divisor.midpoint_lower());
        let mut radius =
            self.radius.add_up(size.mul_up(divisor.radius)).div_up(divisor.abs_lower());
        let (a, b, len) = (self.midpoint(), divisor.midpoint(), limbs_for(bits));
        if a.limbs.is_empty() {
            return Ball::around_zero(radius);
        }
        let mut dividend = Buffer::new(len + b.limbs.len());
        let offset = 64 * (a.limbs.len() as i64 - dividend.len() as i64);
        limbs::extract(&mut dividend, a.limbs, offset);
        let (mut quotient, mut remainder) = (Buffer::new(len + 1), Buffer::new(b.limbs.len()));
        limbs::div_rem(&mut quotient, &mut remainder, &dividend, b.limbs);
        let exponent = a.exponent + offset - b.exponent;
        if offset > 0 || !limbs::is_zero(&remainder) {
            radius = radius.add_up(Magnitude::power_of_two(exponent));
        }
        let negative = a.negative != b.negative;
        Ball::truncated(Midpoint { negative, limbs: &quotient, exponent }, radius, len)
    }
}
