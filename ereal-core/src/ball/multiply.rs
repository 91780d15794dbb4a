//! Products and powers.

use super::{Ball, Magnitude, Midpoint, limbs_for};
use crate::bits::Bits;
use crate::limbs::{self, Buffer};

/// A power stops once its exponent passes this, before another product could overflow.
const POWER_EXPONENT_LIMIT: i64 = 3 << 59;

impl Ball {
    /// Encloses `x·y`.
    pub fn mul(&self, other: &Ball, bits: Bits) -> Ball {
        // |xy − ab| ≤ |a|·|y − b| + |y|·|x − a|
        let mut radius = (self.midpoint_upper().mul_up(other.radius))
            .add_up(other.abs_upper().mul_up(self.radius));
        let (a, b, len) = (&*self.mantissa, &*other.mantissa, limbs_for(bits));
        if a.is_empty() || b.is_empty() {
            return Ball::around_zero(radius);
        }
        let mut product = Buffer::new((a.len() + b.len()).min(len + 1));
        let exponent = self.exponent + other.exponent - 64 * product.len() as i64;
        if product.len() == a.len() + b.len() {
            limbs::mul(&mut product, a, b);
        } else {
            limbs::mul_high(&mut product, a, b);
            radius = radius.add_up(Magnitude::power_of_two(exponent + 1));
        }
        let negative = self.negative != other.negative;
        Ball::truncated(Midpoint { negative, limbs: &product, exponent }, radius, len)
    }

    /// Encloses `x²`.
    #[inline]
    pub fn square(&self, bits: Bits) -> Ball {
        self.mul(self, bits)
    }

    /// Encloses `x^power`, with `0^0 = 1`.
    ///
    /// A result below about 2^(−1.5·2^60) is a ball around zero of about that radius. One above
    /// about 2^(1.5·2^60) is a ball around zero of the greatest radius, which stands for infinity.
    pub fn pow_u64(&self, power: u64, bits: Bits) -> Ball {
        let Some(top_bit) = power.checked_ilog2() else { return Ball::one() };
        // Later squarings magnify each rounding error, by less than 4·power in all.
        let working = bits + u64::from(top_bit + 4);
        let mut result = self.clone();
        for bit in (0..top_bit).rev() {
            result = result.square(working);
            if power >> bit & 1 == 1 && !result.is_out_of_range() {
                result = result.mul(self, working);
            }
            if result.is_out_of_range() {
                // Higher powers of numbers below one are smaller still.
                let tiny = result.abs_upper() < Magnitude::ONE;
                let exponent = if tiny { -POWER_EXPONENT_LIMIT } else { i64::MAX };
                return Ball::around_zero(Magnitude::power_of_two(exponent));
            }
        }
        result.round_to(bits)
    }

    fn is_out_of_range(&self) -> bool {
        !self.is_zero() && self.abs_upper().exponent().abs() > POWER_EXPONENT_LIMIT
    }
}
