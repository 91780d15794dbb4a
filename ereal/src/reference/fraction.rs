//! The paper's `m/n`.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use ereal_core::bits::Bits;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// A rational with a positive denominator, from which only common powers of two are cancelled.
///
/// The paper never reduces a fraction, and `BigRational`'s own operators would spend nearly all
/// their time doing so.
#[derive(Clone, Debug)]
pub struct Fraction(BigRational);

impl Fraction {
    /// `m/n`, for `n ≠ 0`.
    pub fn new(m: BigInt, n: BigInt) -> Self {
        let Some(twos) = m.trailing_zeros().min(n.trailing_zeros()) else { return 0.into() };
        let (m, n) = if n.is_negative() { (-m, -n) } else { (m, n) };
        Fraction(BigRational::new_raw(m >> twos, n >> twos))
    }

    /// `m`.
    pub fn numerator(&self) -> &BigInt {
        self.0.numer()
    }

    /// `n`.
    pub fn denominator(&self) -> &BigInt {
        self.0.denom()
    }

    /// The length of `m` and `n` together.
    pub fn size(&self) -> Bits {
        Bits(self.numerator().bits() + self.denominator().bits())
    }

    /// How it compares with zero.
    pub fn sign(&self) -> Ordering {
        self.numerator().cmp(&BigInt::ZERO)
    }

    /// `|m/n|`.
    pub fn abs(&self) -> Self {
        Fraction(BigRational::new_raw(self.numerator().abs(), self.denominator().clone()))
    }

    /// `n/m`, for `m ≠ 0`.
    pub fn inverse(&self) -> Self {
        Fraction::new(self.denominator().clone(), self.numerator().clone())
    }

    /// `m/n · 2^exponent`.
    pub fn scaled(&self, exponent: i64) -> Self {
        let (up, down) = (exponent.max(0), (-exponent).max(0));
        Fraction::new(self.numerator() << up, self.denominator() << down)
    }

    /// `⌊m/n⌋`.
    pub fn floor(&self) -> BigInt {
        self.numerator().div_floor(self.denominator())
    }

    /// `⌈m/n⌉`.
    pub fn ceil(&self) -> BigInt {
        self.numerator().div_ceil(self.denominator())
    }

    /// `⌊lg |m/n|⌋`, for `m ≠ 0`.
    pub fn floor_lg(&self) -> i64 {
        // 2^(lengths − 1) < |m/n| < 2^(lengths + 1)
        let lengths = self.numerator().bits() as i64 - self.denominator().bits() as i64;
        lengths - i64::from(self.abs().scaled(-lengths) < 1.into())
    }

    /// `⌈lg |m/n|⌉`, for `m ≠ 0`.
    pub fn ceil_lg(&self) -> i64 {
        -self.inverse().floor_lg()
    }

    /// Rounds away from zero to a binary fraction, with a relative error below `2^−bits`.
    pub fn round_away(&self, bits: Bits) -> Self {
        // The scaled magnitude is at least 2^bits, and rounding adds less than 1 to it.
        let shift = bits.0 as i64 - self.floor_lg();
        let magnitude = Fraction::from(self.abs().scaled(shift).ceil()).scaled(-shift);
        if self.sign().is_lt() { -&magnitude } else { magnitude }
    }

    /// The same value in lowest terms. This is slow for a long fraction that is not binary.
    pub fn into_rational(self) -> BigRational {
        let is_binary = self.denominator().magnitude().count_ones() == 1;
        if is_binary { self.0 } else { self.0.reduced() }
    }

    /// `mn'` and `m'n`.
    fn cross(&self, other: &Self) -> (BigInt, BigInt) {
        (self.numerator() * other.denominator(), other.numerator() * self.denominator())
    }
}

impl From<BigInt> for Fraction {
    fn from(integer: BigInt) -> Self {
        Fraction(integer.into())
    }
}

impl From<i64> for Fraction {
    fn from(integer: i64) -> Self {
        BigInt::from(integer).into()
    }
}

impl From<BigRational> for Fraction {
    fn from(rational: BigRational) -> Self {
        let (m, n) = rational.into_raw();
        Fraction::new(m, n)
    }
}

impl Neg for &Fraction {
    type Output = Fraction;

    fn neg(self) -> Fraction {
        Fraction(-&self.0)
    }
}

impl Add for &Fraction {
    type Output = Fraction;

    fn add(self, other: Self) -> Fraction {
        let (left, right) = self.cross(other);
        Fraction::new(left + right, self.denominator() * other.denominator())
    }
}

impl Sub for &Fraction {
    type Output = Fraction;

    fn sub(self, other: Self) -> Fraction {
        self + &-other
    }
}

impl Mul for &Fraction {
    type Output = Fraction;

    fn mul(self, other: Self) -> Fraction {
        let m = self.numerator() * other.numerator();
        Fraction::new(m, self.denominator() * other.denominator())
    }
}

impl Div for &Fraction {
    type Output = Fraction;

    fn div(self, divisor: Self) -> Fraction {
        debug_assert!(!divisor.numerator().is_zero());
        let (m, n) = self.cross(divisor);
        Fraction::new(m, n)
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let (left, right) = self.cross(other);
        Some(left.cmp(&right))
    }
}
