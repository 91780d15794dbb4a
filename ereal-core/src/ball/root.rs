//! Square roots.

use super::{Ball, Magnitude, Midpoint, limbs_for};
use crate::bits::Bits;
use crate::limbs::{self, Buffer};

impl Ball {
    /// Encloses `√x`, or `None` if `x` may be negative.
    pub fn sqrt(&self, bits: Bits) -> Option<Ball> {
        if self.is_zero() {
            return Some(Ball::zero());
        }
        let lower = self.midpoint_lower();
        if self.negative || lower < self.radius {
            return None;
        }
        // |√x − √a| = |x − a| / (√x + √a)
        let slope = lower.sqrt_down().add_down(lower.sub_down(self.radius).sqrt_down());
        let mut radius = self.radius.div_up(slope);
        let (a, len) = (self.midpoint(), limbs_for(bits));
        let exponent = ((self.exponent + 1) >> 1) - 64 * len as i64;
        let (mut square, offset) = (Buffer::new(2 * len), 2 * exponent - a.exponent);
        limbs::extract(&mut square, a.limbs, offset);
        let (mut root, mut remainder) = (Buffer::new(len), Buffer::new(len + 1));
        limbs::sqrt_rem(&mut root, &mut remainder, &square);
        if limbs::has_bits_below(a.limbs, offset) || !limbs::is_zero(&remainder) {
            radius = radius.add_up(Magnitude::power_of_two(exponent));
        }
        Some(Ball::truncated(Midpoint { negative: false, limbs: &root, exponent }, radius, len))
    }
}
