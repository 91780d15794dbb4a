//! Small rationals, which stay quick in an unoptimised macro.

use std::ops::Neg;

use num_rational::BigRational;
use num_traits::ToPrimitive;

/// A rational in lowest terms, with a positive denominator. Arithmetic gives `None` on overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coefficient {
    /// Never `i64::MIN`.
    numerator: i64,
    denominator: i64,
}

impl Coefficient {
    pub const ZERO: Self = Self::integer(0);
    pub const ONE: Self = Self::integer(1);
    pub const HALF: Self = Self::one_over(2);

    pub const fn integer(value: i32) -> Self {
        Coefficient { numerator: value as i64, denominator: 1 }
    }

    /// `1/denominator`, for a denominator other than zero.
    pub const fn one_over(denominator: u32) -> Self {
        Coefficient { numerator: 1, denominator: denominator as i64 }
    }

    fn reduced(numerator: i128, denominator: i128) -> Option<Self> {
        let (mut divisor, mut rest) = (numerator.abs(), denominator);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Some(Coefficient {
            numerator: i64::try_from(numerator / divisor).ok().filter(|&n| n != i64::MIN)?,
            denominator: i64::try_from(denominator / divisor).ok()?,
        })
    }

    pub fn from_rational(value: &BigRational) -> Option<Self> {
        Self::reduced(value.numer().to_i64()?.into(), value.denom().to_i64()?.into())
    }

    pub fn to_rational(self) -> BigRational {
        BigRational::new_raw(self.numerator.into(), self.denominator.into())
    }

    pub fn to_integer(self) -> Option<i64> {
        (self.denominator == 1).then_some(self.numerator)
    }

    /// Roughly the absolute value.
    pub fn size(self) -> f64 {
        self.numerator.abs() as f64 / self.denominator as f64
    }

    pub fn is_negative(self) -> bool {
        self.numerator < 0
    }

    pub fn abs(self) -> Self {
        Coefficient { numerator: self.numerator.abs(), ..self }
    }

    fn parts(self) -> (i128, i128) {
        (self.numerator.into(), self.denominator.into())
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::reduced(a * d + c * b, b * d)
    }

    pub fn times(self, other: Self) -> Option<Self> {
        if other == Self::ONE {
            return Some(self);
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::reduced(a * c, b * d)
    }

    /// Also `None` for a negative power of zero.
    pub fn pow(self, exponent: i32) -> Option<Self> {
        let Coefficient { numerator, denominator } = self;
        let (numerator, denominator) = match exponent {
            0.. => (numerator, denominator),
            _ if numerator == 0 => return None,
            _ => (denominator * numerator.signum(), numerator.abs()),
        };
        let power = |base: i64| base.checked_pow(exponent.unsigned_abs()).map(i128::from);
        Self::reduced(power(numerator)?, power(denominator)?)
    }

    /// The square root, if it is rational.
    pub fn sqrt(self) -> Option<Self> {
        let root = |square: i64| square.checked_isqrt().filter(|root| root * root == square);
        Some(Coefficient { numerator: root(self.numerator)?, denominator: root(self.denominator)? })
    }
}

impl Neg for Coefficient {
    type Output = Self;

    fn neg(self) -> Self {
        Coefficient { numerator: -self.numerator, ..self }
    }
}
