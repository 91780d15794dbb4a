//! Exact rationals whose denominators are powers of two, which need no reduction.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::float::FloatCore;
use num_traits::{Signed, Zero};

/// `integer·2^exponent`.
#[derive(Clone, Debug)]
pub struct Dyadic {
    integer: BigInt,
    exponent: i64,
}

impl Dyadic {
    /// The value over 2^`exponent`, for an exponent no greater than its own.
    fn in_units(&self, exponent: i64) -> BigInt {
        &self.integer << (self.exponent - exponent)
    }

    pub fn new(x: f64) -> Self {
        assert!(x.is_finite());
        let (significand, exponent, sign) = x.integer_decode();
        Dyadic { integer: BigInt::from(significand) * sign, exponent: exponent.into() }
    }

    pub fn scale(&self, exponent: i64) -> Self {
        let exponent = if self.integer.is_zero() { 0 } else { self.exponent + exponent };
        Dyadic { integer: self.integer.clone(), exponent }
    }

    pub fn abs(&self) -> Self {
        Dyadic { integer: self.integer.abs(), ..*self }
    }

    pub fn sign(&self) -> Ordering {
        self.integer.cmp(&BigInt::ZERO)
    }

    /// The length of the integer, which is what arithmetic costs.
    pub fn bits(&self) -> u64 {
        self.integer.bits()
    }

    /// The same number, not in lowest terms.
    pub fn to_rational(&self) -> BigRational {
        let (up, down) = (self.exponent.max(0), (-self.exponent).max(0));
        BigRational::new_raw(&self.integer << up, BigInt::from(1) << down)
    }
}

impl From<BigInt> for Dyadic {
    fn from(integer: BigInt) -> Self {
        Dyadic { integer, exponent: 0 }
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic { integer: -&self.integer, ..*self }
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        let exponent = self.exponent.min(other.exponent);
        Dyadic { integer: self.in_units(exponent) + other.in_units(exponent), exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        self + &-other
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic { integer: &self.integer * &other.integer, exponent: self.exponent + other.exponent }
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        (self - other).sign().is_eq()
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some((self - other).sign())
    }
}
