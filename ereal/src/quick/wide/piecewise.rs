//! Functions with corners and steps. Each decides by the signs of differences, and where a sign is
//! in doubt it encloses both sides.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Wide;
use crate::quick::Enclosure;
use crate::quick::cpu::{Cpu, kernel};

impl Wide {
    /// The lesser.
    #[inline(always)]
    pub fn min(self, other: Self, cpu: Cpu) -> Self {
        min(cpu, self, other)
    }

    /// The greater.
    #[inline(always)]
    pub fn max(self, other: Self, cpu: Cpu) -> Self {
        -min(cpu, -self, -other)
    }

    /// The integer at or below `x`.
    #[inline(always)]
    pub fn floor(self, cpu: Cpu) -> Self {
        floor(cpu, self)
    }

    /// The integer at or above `x`.
    #[inline(always)]
    pub fn ceil(self, cpu: Cpu) -> Self {
        -floor(cpu, -self)
    }

    /// The integer part.
    #[inline(always)]
    pub fn trunc(self, cpu: Cpu) -> Self {
        floor_of_magnitude(cpu, self, 0.0)
    }

    /// The nearest integer, halves away from zero.
    #[inline(always)]
    pub fn round(self, cpu: Cpu) -> Self {
        floor_of_magnitude(cpu, self, 0.5)
    }

    /// Whether the value is a float with no room for a fraction.
    #[inline(always)]
    fn is_large_integer(self) -> bool {
        self.is_single() && self.exponent >= 52
    }

    /// Encloses every number whose magnitude is at most that of `self`.
    #[inline(always)]
    fn either_way(self) -> Self {
        let radius = self.mantissa.abs_upper();
        Wide::new(Enclosure { high: 0.0, low: 0.0, radius }, self.exponent)
    }
}

kernel! {
    fn min(_: Cpu, x: Wide, y: Wide) -> Wide {
        let excess = x - y;
        match excess.sign() {
            Some(Greater) => y,
            Some(_) => x,
            None => x + excess.either_way(),
        }
    }

    /// In doubt, the result encloses all of `x ± 1`.
    fn floor(_: Cpu, x: Wide) -> Wide {
        if x.is_large_integer() {
            return x;
        }
        let Enclosure { high, low, .. } = x.to_enclosure();
        let guess = Wide::from(high.floor()) + if high.floor() == high { low.floor() } else { 0.0 };
        match (x - guess).sign() {
            Some(Equal) => guess,
            Some(Greater) if (x - (guess + 1.0)).sign() == Some(Less) => guess,
            Some(Less) if (x - (guess - 1.0)).sign() == Some(Greater) => guess - 1.0,
            _ => x + Wide::ONE.either_way(),
        }
    }

    /// `⌊|x| + offset⌋` with the sign of `x`, for an offset of 0 or ½.
    fn floor_of_magnitude(cpu: Cpu, x: Wide, offset: f64) -> Wide {
        if x.is_large_integer() {
            return x;
        }
        // If the midpoint's sign is wrong, the floor is either zero or in doubt. In doubt it covers
        // `x + offset ± 1`, which holds the result on both sides of zero.
        let magnitude = floor(cpu, x.abs() + offset);
        if x.mantissa.high.is_sign_negative() { -magnitude } else { magnitude }
    }
}
