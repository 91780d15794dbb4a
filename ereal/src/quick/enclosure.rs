//! A double-double midpoint with a radius.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::float::{TINY, U, fast_two_sum, power_of_two, round_up, two_product, two_sum};

/// A value that is defined, and lies within `radius` of `high + low`.
///
/// Always `|low| ≤ u·|high|` and `radius ≥ 0`.
///
/// A NaN or an infinity in *any* part means no answer, not even that the value is defined. Every
/// operation passes that on, and so a NaN input, an overflow and doubt about a domain all reach the
/// next tier. Underflow is covered by the radius.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Enclosure {
    /// The leading part of the midpoint.
    pub high: f64,
    /// The rest of the midpoint.
    pub low: f64,
    /// A bound on the distance from the midpoint to the value.
    pub radius: f64,
}

impl Enclosure {
    /// No answer.
    pub const FAILED: Self = Enclosure { high: f64::NAN, low: f64::NAN, radius: f64::NAN };

    /// π.
    pub const PI: Self = Enclosure {
        high: std::f64::consts::PI,
        low: 1.2246467991473532e-16,
        radius: power_of_two(-107),
    };

    /// A float at its exact value.
    #[inline(always)]
    pub const fn exact(x: f64) -> Self {
        Enclosure { high: x, low: 0.0, radius: 0.0 }
    }

    /// Encloses `large + small ± radius`, where the parts are fit for [`fast_two_sum`].
    #[inline(always)]
    pub fn from_sum(large: f64, small: f64, radius: f64) -> Self {
        let (high, low) = fast_two_sum(large, small);
        Enclosure { high, low, radius }
    }

    /// Whether there is no answer.
    #[inline(always)]
    pub fn is_failed(self) -> bool {
        // A normalised midpoint has a finite sum unless it is at the very edge of the range.
        !(self.high + self.low + self.radius).is_finite()
    }

    /// An upper bound on the magnitude. It is not finite if there is no answer.
    #[inline(always)]
    pub fn abs_upper(self) -> f64 {
        round_up((self.high + self.low).abs() + self.radius)
    }

    /// A lower bound on the magnitude. It is above zero only if the value is defined and not zero,
    /// and it can be negative or NaN.
    #[inline(always)]
    pub fn abs_lower(self) -> f64 {
        // One u·|high| is for `low` and one for this rounding. A subnormal `high` has no `low`,
        // and the result cannot round past the float |high| − radius.
        let lower = self.high.abs().mul_add(1.0 - 2.0 * U, -self.radius);
        // The last term is zero, or NaN if a part of the midpoint is not finite.
        (self.high + self.low).mul_add(0.0, lower)
    }

    /// The sign, if it is certain.
    #[inline(always)]
    pub fn sign(self) -> Option<Ordering> {
        let is_zero = self.high == 0.0 && self.low == 0.0 && self.radius == 0.0;
        if self.abs_lower() > 0.0 || is_zero { self.high.partial_cmp(&0.0) } else { None }
    }

    /// The same midpoint, with `error` more in the radius.
    #[inline(always)]
    pub fn widen(self, error: f64) -> Self {
        Enclosure { radius: round_up(self.radius + error), ..self }
    }

    /// The value times 2^`exponent`, for an exponent from −1022 to 1023. It is exact unless a part
    /// underflows.
    #[inline(always)]
    pub fn scale(self, exponent: i64) -> Self {
        let factor = power_of_two(exponent);
        let (high, low, radius) = (self.high * factor, self.low * factor, self.radius * factor);
        let underflows = |before: f64, after: f64| (before != 0.0) & (after.abs() <= TINY);
        if underflows(self.high, high) | underflows(self.low, low) | underflows(self.radius, radius)
        {
            std::hint::cold_path();
            let low = if low.abs() <= TINY { 0.0 } else { low };
            return Enclosure { high, low, radius }.widen(2.0 * TINY);
        }
        Enclosure { high, low, radius }
    }

    /// `|x|`.
    #[inline(always)]
    pub fn abs(self) -> Self {
        let sign = 1f64.copysign(self.high);
        Enclosure { high: self.high.abs(), low: self.low * sign, radius: self.radius }
    }

    /// `√x`. It fails unless `x` is certainly above zero.
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let root = self.high.sqrt();
        let inverse = 1.0 / root;
        // The residual d is at most 3u·high, and √(root² + d) is within d²/8root³ ≤ 1.2u²·root of
        // root + d/2root. That correction takes three roundings of 1.5u²·root each.
        let residual = root.mul_add(-root, self.high) + self.low;
        let own = root * (8.0 * U * U);
        // |√x − √m| = |x − m| / (√x + √m) ≤ r/√m, and TINY covers an underflow of the residual.
        let radius = round_up((self.radius + TINY).mul_add(inverse, own));
        let radius = if self.abs_lower() > 0.0 { radius } else { f64::NAN };
        Self::from_sum(root, residual * (0.5 * inverse), radius)
    }
}

impl From<f64> for Enclosure {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self::exact(x)
    }
}

impl Neg for Enclosure {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Enclosure { high: -self.high, low: -self.low, radius: self.radius }
    }
}

impl<T: Into<Enclosure>> Add<T> for Enclosure {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: T) -> Self {
        let other = other.into();
        let (sum, error) = two_sum(self.high, other.high);
        let lows = self.low + other.low;
        let rest = error + lows;
        // Only `lows` and `rest` are rounded. Their errors and the radii are multiples of 2^−1074,
        // so a bound that underflows cannot round to less than their total.
        let radius = (lows.abs() + rest.abs()).mul_add(2.0 * U, self.radius + other.radius);
        // Either `sum` exceeds `rest`, or the highs cancelled and it is a multiple of their ulps.
        Self::from_sum(sum, rest, round_up(radius))
    }
}

impl<T: Into<Enclosure>> Sub<T> for Enclosure {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: T) -> Self {
        self + -other.into()
    }
}

impl<T: Into<Enclosure>> Mul<T> for Enclosure {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: T) -> Self {
        let other = other.into();
        let (product, error) = two_product(self.high, other.high);
        // In units of u²·|product|, these round by 2 and 3, and the product of the lows is 1.
        let rest = self.low.mul_add(other.high, self.high.mul_add(other.low, error));
        let own = product.abs().mul_add(8.0 * U * U, TINY);
        // |xy − ab| ≤ |a|·s + r·(|b| + s)
        let radius = self.high.abs().mul_add(other.radius, own);
        let radius = self.radius.mul_add(other.high.abs() + other.radius, radius);
        Self::from_sum(product, rest, round_up(radius))
    }
}

impl<T: Into<Enclosure>> Div<T> for Enclosure {
    type Output = Self;

    /// Fails if the divisor may be zero.
    #[inline(always)]
    fn div(self, other: T) -> Self {
        let other = other.into();
        let quotient = self.high / other.high;
        // In units of u²·|high|, the remainder rounds by 0, 2 and 3, its quotient by 3, and to
        // divide it by the divisor's high part alone costs 3.
        let remainder = quotient.mul_add(-other.high, self.high) + self.low;
        let remainder = quotient.mul_add(-other.low, remainder);
        let own = self.high.abs().mul_add(16.0 * U * U, TINY);
        // |x/y − a/b| ≤ (r + |a/b|·s) / |y|. Each TINY covers the underflow of its neighbour.
        let spread = (quotient.abs() + TINY).mul_add(other.radius, self.radius + own);
        let least = other.abs_lower();
        let radius = round_up(spread / if least > 0.0 { least } else { 0.0 }) + TINY;
        Self::from_sum(quotient, remainder / other.high, radius)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quick::trial::{Dyadic, Subject, check_arithmetic};

    #[test]
    fn arithmetic_encloses_the_exact_result() {
        check_arithmetic::<Enclosure>(1);
    }

    #[test]
    fn scaling_and_the_bounds_on_magnitude_hold_to_the_ends_of_the_range() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..20_000 {
            let (x, shift) = (Enclosure::draw(&mut rng), rng.i64(-1022..1024));
            for end in x.ends().iter().flatten() {
                assert!(x.abs_upper().is_infinite() || end.abs() <= Dyadic::new(x.abs_upper()));
                assert!(x.abs_lower().is_nan() || end.abs() >= Dyadic::new(x.abs_lower()), "{x:?}");
                assert!(x.sign().is_none_or(|sign| sign == end.sign()), "{x:?}");
                if let Some([lower, upper]) = x.scale(shift).ends() {
                    assert!(lower <= end.scale(shift) && end.scale(shift) <= upper, "{x:?}");
                }
            }
        }
    }
}
