//! A rational constant that can stand in static memory.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// A rational other than zero.
#[derive(Clone, Debug)]
pub struct Ratio {
    /// Whether it is below zero.
    pub negative: bool,
    /// The limbs of the numerator's magnitude, least significant first.
    pub numerator: Cow<'static, [u64]>,
    /// The limbs of the denominator.
    pub denominator: Cow<'static, [u64]>,
    /// Its value for the quick tier.
    pub near: Near,
}

/// The interval `(high + low ± radius)·2^exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Near {
    /// The leading part, with `1 ≤ |high| ≤ 2`.
    pub high: f64,
    /// The rest, at most half an ulp of `high`, and a multiple of 2^−105.
    pub low: f64,
    /// Zero if the value is exact, and otherwise 2^−105.
    pub radius: f64,
    /// The scale.
    pub exponent: i64,
}

impl Ratio {
    /// Converts a rational whose numerator and denominator are not zero.
    pub fn new(value: &BigRational) -> Self {
        Ratio {
            negative: value.is_negative(),
            numerator: value.numer().magnitude().to_u64_digits().into(),
            denominator: value.denom().magnitude().to_u64_digits().into(),
            near: Near::new(value),
        }
    }

    /// Converts back.
    pub fn to_rational(&self) -> BigRational {
        let integer = |sign, limbs: &[u64]| {
            let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
            BigInt::from_biguint(sign, BigUint::new(halves.collect()))
        };
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        BigRational::new_raw(integer(sign, &self.numerator), integer(Sign::Plus, &self.denominator))
    }
}

impl Near {
    /// Encloses a rational other than zero.
    pub fn new(value: &BigRational) -> Self {
        let (numerator, denominator) = (value.numer().magnitude(), value.denom().magnitude());
        // 2^(lengths − 1) < |value| < 2^(lengths + 1), so the quotient has 106 or 107 bits.
        let lengths = numerator.bits() as i64 - denominator.bits() as i64;
        let (quotient, remainder) = match 106 - lengths {
            shift @ 0.. => (numerator << shift).div_rem(denominator),
            shift => numerator.div_rem(&(denominator << -shift)),
        };
        let long = quotient.iter_u64_digits().rfold(0, |top, limb| top << 64 | i128::from(limb));
        let excess = (long >> 106) as u32;
        let exact = remainder.is_zero() && long.trailing_zeros() >= excess;
        // Truncation to 106 bits errs by less than one unit, and two floats hold the rest exactly.
        let units = (long >> excess) * if value.is_negative() { -1 } else { 1 };
        let high = units as f64;
        let unit = 1.0 / (1u128 << 105) as f64;
        Near {
            high: high * unit,
            low: (units - high as i128) as f64 * unit,
            radius: if exact { 0.0 } else { unit },
            exponent: lengths - 1 + i64::from(excess),
        }
    }

    /// The value as a float, if it is exactly one.
    pub fn to_exact_f64(self) -> Option<f64> {
        if self.low != 0.0 || self.radius != 0.0 || !(-1074..=1023).contains(&self.exponent) {
            return None;
        }
        // Both halves of the scale are normal floats. The first product is exact, and the second
        // is exact if it can be undone.
        let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
        let half = self.exponent / 2;
        let partly = self.high * power(half);
        let value = partly * power(self.exponent - half);
        (value * power(half - self.exponent) == partly).then_some(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exactly(x: f64) -> BigRational {
        BigRational::from_float(x).unwrap()
    }

    #[test]
    fn near_encloses_the_rational() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut draw = || BigInt::from(rng.u128(..) >> rng.u32(0..128) | 1) << rng.u32(0..200);
            let value = -BigRational::new(draw(), draw());
            let near = Near::new(&value);
            let scaled = &value / exactly(2.0).pow(near.exponent as i32);
            let error = scaled - exactly(near.high) - exactly(near.low);
            assert!(error.abs() <= exactly(near.radius), "{value}");
            assert!((1.0..=2.0).contains(&near.high.abs()));
            assert_eq!(Ratio::new(&value).to_rational(), value);
        }
    }

    #[test]
    fn floats_are_recognised_to_the_ends_of_their_range() {
        for x in [5e-324, -1.5e-323, f64::MIN_POSITIVE, 0.1, -3.0, f64::MAX] {
            assert_eq!(Near::new(&exactly(x)).to_exact_f64(), Some(x));
        }
        for (x, factor) in [(5e-324, 0.5), (5e-324, 1.5), (f64::MAX, 2.0), (0.1, 0.1)] {
            assert_eq!(Near::new(&(exactly(x) * exactly(factor))).to_exact_f64(), None);
        }
    }
}
