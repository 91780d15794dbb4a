//! The parts of a radius, which are added up with a single rounding.

use super::magnitude::{EXPONENT_LIMIT, Magnitude, WIDTH};

/// The bound `units·2^scale` on how fast a result moves with an operand.
#[derive(Clone, Copy, Debug)]
pub struct Slope {
    /// From 2^27 to just over 2^30.
    units: u64,
    scale: i64,
}

impl Slope {
    /// At least any fraction whose top limb is `top ≥ B/2`, times `2^exponent`.
    #[inline(always)]
    pub fn of_fraction(top: u64, exponent: i64) -> Slope {
        Slope { units: (top >> (64 - WIDTH)) + 1, scale: exponent - i64::from(WIDTH) }
    }

    /// At least the reciprocal of any number above `(top/B − 2^−30)·2^exponent`, for `top ≥ B/2`.
    #[inline(always)]
    pub fn reciprocal_near(top: u64, exponent: i64) -> Slope {
        let least = ((top | 1 << 63) >> (64 - WIDTH)) - 1;
        Slope { units: (1 << (2 * WIDTH - 1)) / least + 1, scale: 1 - i64::from(WIDTH) - exponent }
    }

    /// At least `self·factor²`, for a fraction's slope and a reciprocal's.
    #[inline(always)]
    pub fn times_square(self, factor: Slope) -> Slope {
        let once = ((self.units * factor.units) >> WIDTH) + 1;
        let units = ((once * factor.units) >> WIDTH) + 1;
        // Raising a very low scale keeps the bound, and keeps a term's scale from overflowing.
        let scale = self.scale + 2 * (factor.scale + i64::from(WIDTH));
        Slope { units, scale: scale.max(-EXPONENT_LIMIT) }
    }
}

/// The part `units·2^scale` of a radius.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    /// Below 2^61. The sum keeps its accuracy if this is zero or at least 2^56.
    units: u64,
    scale: i64,
}

impl Term {
    /// `count·2^exponent`, for `count ≤ 8`.
    #[inline(always)]
    pub fn ulps(count: u64, exponent: i64) -> Term {
        Term { units: count << 57, scale: if count == 0 { i64::MIN } else { exponent - 57 } }
    }

    /// `a·b`.
    #[inline(always)]
    pub fn product(a: Magnitude, b: Magnitude) -> Term {
        let (units, scale) = b.parts();
        Term::sloped(a, Slope { units, scale })
    }

    /// At least `radius·slope`.
    #[inline(always)]
    pub fn sloped(radius: Magnitude, slope: Slope) -> Term {
        let (units, scale) = radius.parts();
        Term { units: units * slope.units, scale: scale + slope.scale }
    }

    /// At least the sum of up to four terms, and zero if they all are.
    #[inline(always)]
    pub fn sum_up<const N: usize>(terms: [Term; N]) -> Magnitude {
        if terms.iter().all(|term| term.units == 0) {
            return Magnitude::ZERO;
        }
        let top = terms.iter().fold(-EXPONENT_LIMIT, |top, term| top.max(term.scale));
        // Aligning a term drops less than one unit.
        let aligned = |term: &Term| term.units >> (top.wrapping_sub(term.scale) as u64).min(63);
        Magnitude::up(terms.iter().map(aligned).sum::<u64>() + N as u64, top)
    }
}

impl From<Magnitude> for Term {
    #[inline(always)]
    fn from(value: Magnitude) -> Term {
        let (units, scale) = value.parts();
        Term { units: units << WIDTH, scale: scale - i64::from(WIDTH) }
    }
}
