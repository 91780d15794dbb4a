//! Rationals whose every operation has a known cost.
//!
//! `BigRational` compares and hashes by a recursive continued fraction, and reduces by the binary
//! algorithm, whose time is quadratic in the longer operand even if the other is 2.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::gcd::gcd;
use crate::bits::Bits;

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

fn common(a: &BigInt, b: &BigInt) -> BigInt {
    gcd(a.magnitude(), b.magnitude()).into()
}

impl Rational {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Rational { numerator: value.into(), denominator: BigInt::one() }
    }

    /// The quotient by a positive denominator.
    pub fn fraction(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        let common = common(&numerator, &denominator);
        Rational { numerator: numerator / &common, denominator: denominator / common }
    }

    /// The exact value of a float, if it is finite.
    pub fn from_f64(value: f64) -> Option<Self> {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let mantissa = BigInt::from(mantissa) * sign;
        value.is_finite().then(|| match exponent {
            0.. => Rational::integer(mantissa << exponent),
            _ => Rational::fraction(mantissa, BigInt::one() << -exponent),
        })
    }

    /// The same value, certainly in lowest terms.
    pub fn reduced(self) -> Self {
        Rational::fraction(self.numerator, self.denominator)
    }

    /// Converts a value as it stands. A common factor can cost a proof, but changes no result.
    pub fn from_big(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        Rational { numerator, denominator }
    }

    pub fn to_big(&self) -> BigRational {
        BigRational::new_raw(self.numerator.clone(), self.denominator.clone())
    }

    pub fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    pub fn denominator(&self) -> &BigUint {
        self.denominator.magnitude()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.is_integer()
    }

    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn sign(&self) -> Ordering {
        self.numerator.cmp(&BigInt::ZERO)
    }

    pub fn abs(&self) -> Self {
        Rational { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    pub fn floor(&self) -> BigInt {
        self.numerator.div_floor(&self.denominator)
    }

    /// What is left above the floor.
    pub fn fract(&self) -> Self {
        let numerator = self.numerator.mod_floor(&self.denominator);
        Rational { numerator, denominator: self.denominator.clone() }
    }

    pub fn ceil(&self) -> BigInt {
        self.numerator.div_ceil(&self.denominator)
    }

    pub fn trunc(&self) -> BigInt {
        &self.numerator / &self.denominator
    }

    /// The nearest integer, halves away from zero.
    pub fn round(&self) -> BigInt {
        (&self.numerator * 2 + &self.denominator * self.numerator.signum())
            / (&self.denominator * 2)
    }

    /// The inverse, unless it is zero.
    pub fn recip(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Rational {
            numerator: &self.denominator * self.numerator.signum(),
            denominator: self.numerator.abs(),
        })
    }

    /// The greatest rational of which both are integer multiples.
    pub fn gcd(&self, other: &Self) -> Self {
        let shared = common(&self.denominator, &other.denominator);
        Rational {
            numerator: common(&self.numerator, &other.numerator),
            denominator: &self.denominator / shared * &other.denominator,
        }
    }

    /// The bits of both its parts, to within two: none for 0 and ±1.
    pub fn size(&self) -> Bits {
        let lg_up = |n: &BigInt| if n.bits() > 1 { n.bits() } else { 0 };
        Bits(lg_up(&self.numerator) + lg_up(&self.denominator))
    }

    /// The work of one operation between the two.
    pub fn cost(&self, other: &Self) -> u64 {
        let [a, b] = [self, other].map(|x| x.size().0 / 64 + 1);
        // Most of it is for greatest common divisors, which take two steps for each limb in common.
        500 * a.min(b) + 16 * (a + b) + 14 * a * b
    }

    /// At least the size of the power.
    pub fn size_of_power(&self, exponent: &BigInt) -> Bits {
        self.size() * exponent.magnitude().to_u64().unwrap_or(u64::MAX)
    }

    /// The power, with `0^0 = 1`, if it is defined. The caller has checked its size.
    pub fn pow(&self, exponent: &BigInt) -> Option<Self> {
        let base = if exponent.is_negative() { self.recip()? } else { self.clone() };
        let count = match self.size() {
            // Of the powers of 0 and ±1, the first three are all there are.
            Bits(0) if !exponent.is_zero() => 1 + u32::from(exponent.is_even()),
            _ => exponent.magnitude().to_u32()?,
        };
        let (numerator, denominator) = (base.numerator.pow(count), base.denominator.pow(count));
        Some(Rational { numerator, denominator })
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: &Rational) -> Rational {
        if self.is_integer() && other.is_integer() {
            return Rational::integer(&self.numerator + &other.numerator);
        }
        // Only a divisor of both denominators can cancel from the sum.
        let shared = common(&self.denominator, &other.denominator);
        let (own, others) = (&self.denominator / &shared, &other.denominator / &shared);
        let sum = &self.numerator * others + &other.numerator * &own;
        let cancelled = common(&sum, &shared);
        Rational {
            numerator: sum / &cancelled,
            denominator: own * (&other.denominator / cancelled),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: &Rational) -> Rational {
        if self.is_integer() && other.is_integer() {
            return Rational::integer(&self.numerator * &other.numerator);
        }
        let first = common(&self.numerator, &other.denominator);
        let second = common(&other.numerator, &self.denominator);
        Rational {
            numerator: (&self.numerator / &first) * (&other.numerator / &second),
            denominator: (&self.denominator / second) * (&other.denominator / first),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_num_rational_in_lowest_terms() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let mut draw = || {
                let shift = [rng.u32(0..128), 124][rng.usize(..2)];
                BigRational::new(
                    (rng.i128(..) >> shift).into(),
                    (rng.u128(..) >> shift).max(1).into(),
                )
            };
            let (a, b) = (draw(), draw());
            let [x, y] = [&a, &b].map(|value| Rational::from_big(value.clone()));
            assert_eq!(&x - &y, Rational::from_big(&a - &b));
            assert_eq!(&x * &y, Rational::from_big(&a * &b));
            assert_eq!(x.cmp(&y), a.cmp(&b));
            let whole = [a.floor(), a.ceil(), a.trunc(), a.round()].map(|n| n.to_integer());
            assert_eq!([x.floor(), x.ceil(), x.trunc(), x.round()], whole);
            let exponent = rng.i32(-4..5);
            let power = (exponent >= 0 || !a.is_zero()).then(|| a.pow(exponent));
            assert_eq!(x.pow(&exponent.into()), power.map(Rational::from_big));
            let float = f64::from_bits(rng.u64(..));
            let exactly = BigRational::from_float(float).map(Rational::from_big);
            assert_eq!(Rational::from_f64(float), exactly);
        }
    }
}
