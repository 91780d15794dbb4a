//! The field operations and the square root, on mantissas that cannot overflow.
//!
//! With exact operands, each rounding error is computed instead of bounded. The radius is then zero
//! whenever nothing was lost, which settles ties and zeros.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Wide;
use crate::quick::Enclosure;
use crate::quick::float::{power_of_two, round_up, two_product, two_sum};

/// A low part at least this large has error-free products and quotients with a mantissa.
const LEAST_TRACKED_LOW: f64 = power_of_two(-900);

impl Wide {
    /// `|x|`.
    #[inline(always)]
    pub fn abs(self) -> Self {
        Wide { mantissa: self.mantissa.abs(), ..self }
    }

    /// `√x`. It fails if `x` may be negative.
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let square = if self.exponent & 1 == 0 { self.mantissa } else { self.mantissa.scale(1) };
        let root = square.high.sqrt();
        let is_exact = self.is_single() && root.mul_add(root, -square.high) == 0.0;
        Wide::new(if is_exact { Enclosure::exact(root) } else { square.sqrt() }, self.exponent >> 1)
    }

    /// Whether the mantissa is exactly its high part.
    #[inline(always)]
    pub fn is_single(self) -> bool {
        self.is_exact() & (self.mantissa.low == 0.0)
    }

    /// Whether the mantissa is an exact pair whose products and quotients cannot underflow.
    #[inline(always)]
    fn is_tracked(self) -> bool {
        let low = self.mantissa.low;
        self.is_exact() & ((low == 0.0) | (low.abs() >= LEAST_TRACKED_LOW))
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Wide { mantissa: -self.mantissa, ..self }
    }
}

impl<T: Into<Wide>> Add<T> for Wide {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: T) -> Self {
        let other = other.into();
        let (large, small) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let shift = small.exponent - large.exponent;
        if shift < -1000 {
            return match small {
                _ if small.is_failed() => small,
                _ if small.is_zero() || large.is_failed() => large,
                _ => Wide::new(large.mantissa.widen(power_of_two(-998)), large.exponent),
            };
        }
        let sum = if large.is_single() & small.is_single() {
            // The first is the greater, or they have one exponent and so one ulp.
            Enclosure::from_sum(large.mantissa.high, small.mantissa.high * power_of_two(shift), 0.0)
        } else {
            let (a, b) = (large.mantissa, small.mantissa.scale(shift));
            if a.radius + b.radius == 0.0 { add_pairs(a, b) } else { a + b }
        };
        Wide::new(sum, large.exponent)
    }
}

impl<T: Into<Wide>> Sub<T> for Wide {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: T) -> Self {
        self + -other.into()
    }
}

impl<T: Into<Wide>> Mul<T> for Wide {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: T) -> Self {
        let other = other.into();
        let (a, b) = if self.is_single() { (other, self) } else { (self, other) };
        let product = if b.is_single() & a.is_single() {
            let (high, low) = two_product(a.mantissa.high, b.mantissa.high);
            Enclosure { high, low, radius: 0.0 }
        } else if b.is_single() & a.is_tracked() {
            multiply_pair(a.mantissa, b.mantissa.high)
        } else if (a.is_zero() | b.is_zero()) && !(a.is_failed() | b.is_failed()) {
            return Wide::ZERO;
        } else {
            a.mantissa * b.mantissa
        };
        Wide::new(product, a.exponent + b.exponent)
    }
}

impl<T: Into<Wide>> Div<T> for Wide {
    type Output = Self;

    /// Fails if the divisor may be zero.
    #[inline(always)]
    fn div(self, other: T) -> Self {
        let other = other.into();
        let quotient = if other.is_single() & self.is_tracked() {
            divide_pair(self.mantissa, other.mantissa.high)
        } else if self.is_zero() && other.mantissa.abs_lower() > 0.0 {
            return self;
        } else {
            self.mantissa / other.mantissa
        };
        Wide::new(quotient, self.exponent - other.exponent)
    }
}

/// The sum of two exact pairs. Every step is error-free, and what does not fit is the radius.
#[inline(always)]
fn add_pairs(a: Enclosure, b: Enclosure) -> Enclosure {
    let (highs, high_error) = two_sum(a.high, b.high);
    let (lows, low_error) = two_sum(a.low, b.low);
    let (middle, first_loss) = two_sum(high_error, lows);
    let (top, top_error) = two_sum(highs, middle);
    let (bottom, second_loss) = two_sum(top_error, low_error);
    let (high, low) = two_sum(top, bottom);
    Enclosure { high, low, radius: round_up(first_loss.abs() + second_loss.abs()) }
}

/// A tracked pair times a single mantissa, likewise.
#[inline(always)]
fn multiply_pair(pair: Enclosure, factor: f64) -> Enclosure {
    let (product, error) = two_product(pair.high, factor);
    let (cross, first_loss) = two_product(pair.low, factor);
    let (rest, second_loss) = two_sum(error, cross);
    Enclosure::from_sum(product, rest, round_up(first_loss.abs() + second_loss.abs()))
}

/// A tracked pair over a single mantissa, likewise. Division by zero leaves a NaN.
#[inline(always)]
fn divide_pair(pair: Enclosure, divisor: f64) -> Enclosure {
    let quotient = pair.high / divisor;
    // The remainder of a rounded quotient is a float.
    let (remainder, first_loss) = two_sum(quotient.mul_add(-divisor, pair.high), pair.low);
    let rest = remainder / divisor;
    let second_loss = rest.mul_add(-divisor, remainder);
    // Dividing the losses by a mantissa could only shrink them.
    Enclosure::from_sum(quotient, rest, round_up(first_loss.abs() + second_loss.abs()))
}
