//! Balls from other numbers, and back.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Ball, Magnitude, Mantissa, Midpoint, limbs_for};
use crate::bits::Bits;
use crate::natural::to_biguint;
use crate::program::Ratio;

impl Ball {
    /// Exactly one.
    #[inline]
    pub fn one() -> Ball {
        Ball::from_i64(1)
    }

    /// Exactly `±limb·2^exponent`.
    #[inline]
    fn from_limb(negative: bool, limb: u64, exponent: i64) -> Ball {
        if limb == 0 {
            return Ball::zero();
        }
        let exponent = exponent + i64::from(64 - limb.leading_zeros());
        let mantissa = Mantissa::from_fixed([limb << limb.leading_zeros()]);
        Ball { mantissa, exponent, radius: Magnitude::ZERO, negative }
    }

    /// Exactly `value`.
    #[inline]
    pub fn from_i64(value: i64) -> Ball {
        Ball::from_limb(value < 0, value.unsigned_abs(), 0)
    }

    /// Exactly `value`.
    #[inline]
    pub fn from_u64(value: u64) -> Ball {
        Ball::from_limb(false, value, 0)
    }

    /// Exactly `value`, which is finite.
    #[inline]
    pub fn from_f64(value: f64) -> Ball {
        debug_assert!(value.is_finite());
        let biased = (value.to_bits() >> 52 & 0x7ff) as i64;
        let units = value.to_bits() & ((1 << 52) - 1) | u64::from(biased != 0) << 52;
        Ball::from_limb(value < 0.0, units, biased.max(1) - 1075)
    }

    /// Exactly `value`.
    #[inline]
    pub fn from_magnitude(value: Magnitude) -> Ball {
        let (units, scale) = value.parts();
        Ball::from_limb(false, units, scale)
    }

    /// Exactly `±limbs·2^exponent`, least significant limb first.
    pub fn from_limbs(negative: bool, limbs: &[u64], exponent: i64) -> Ball {
        if let [limb] = *limbs {
            return Ball::from_limb(negative, limb, exponent);
        }
        Ball::truncated(Midpoint { negative, limbs, exponent }, Magnitude::ZERO, usize::MAX)
    }

    /// Encloses the numbers within `radius` of `value`, whose limbs may have leading zeros.
    #[inline]
    pub fn enclosing(value: Midpoint<'_>, radius: Magnitude, bits: Bits) -> Ball {
        Ball::truncated(value, radius, limbs_for(bits))
    }

    /// Exactly `value`.
    pub fn from_bigint(value: &BigInt) -> Ball {
        Ball::from_limbs(value.is_negative(), &value.magnitude().to_u64_digits(), 0)
    }

    /// Encloses `ratio`.
    pub fn from_ratio(ratio: &Ratio, bits: Bits) -> Ball {
        if let ([numerator], [denominator]) = (&*ratio.numerator, &*ratio.denominator)
            && denominator.is_power_of_two()
        {
            return Ball::from_limb(ratio.negative, *numerator, -i64::from(denominator.ilog2()));
        }
        let numerator = Ball::from_limbs(ratio.negative, &ratio.numerator, 0);
        numerator.div_by_nonzero(&Ball::from_limbs(false, &ratio.denominator, 0), bits)
    }

    /// Encloses `value`, whose denominator is not zero.
    pub fn from_rational(value: &BigRational, bits: Bits) -> Ball {
        Ball::from_bigint(value.numer()).div_by_nonzero(&Ball::from_bigint(value.denom()), bits)
    }

    /// Its midpoint in lowest terms. The result is as long as the exponent is large.
    pub fn midpoint_rational(&self) -> BigRational {
        let Midpoint { negative, limbs, exponent } = self.midpoint();
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        let units = BigInt::from_biguint(sign, to_biguint(limbs));
        let Some(twos) = units.trailing_zeros() else { return BigRational::zero() };
        match (units >> twos, exponent + twos as i64) {
            (odd, scale @ 0..) => BigRational::from_integer(odd << scale),
            (odd, scale) => BigRational::new_raw(odd, BigInt::one() << -scale),
        }
    }
}
