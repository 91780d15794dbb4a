//! Division by one or two limbs, as multiplication by a reciprocal (Möller and Granlund,
//! "Improved division by invariant integers").

use std::hint::{cold_path, select_unpredictable};

use crate::limbs::join;
use crate::limbs::shift::funnel_left;

/// A one-limb divisor with its reciprocal, for dividing many limbs by it.
#[derive(Clone, Copy, Debug)]
pub struct Divisor {
    /// The divisor times `2^shift`, with its top bit set.
    normal: u64,
    /// `⌊(B² − 1) / normal⌋ − B`.
    reciprocal: u64,
    shift: u32,
}

impl Divisor {
    /// Prepares a divisor other than zero.
    #[inline]
    pub const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normal = divisor << shift;
        let reciprocal = (join(!normal, u64::MAX) / normal as u128) as u64;
        Divisor { normal, reciprocal, shift }
    }

    /// Divides `high·B + low` by `normal > high`.
    #[inline(always)]
    fn step(self, high: u64, low: u64) -> (u64, u64) {
        let estimate =
            (u128::from(self.reciprocal) * u128::from(high)).wrapping_add(join(high, low));
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = low.wrapping_sub(quotient.wrapping_mul(self.normal));
        let over = rest > estimate as u64;
        quotient = quotient.wrapping_sub(over.into());
        rest = select_unpredictable(over, rest.wrapping_add(self.normal), rest);
        if rest >= self.normal {
            cold_path();
            return (quotient + 1, rest - self.normal);
        }
        (quotient, rest)
    }

    /// Replaces `a` by its quotient, and returns the remainder.
    #[inline]
    pub fn divide(self, a: &mut [u64]) -> u64 {
        let mut rest = a.last().map_or(0, |&top| funnel_left(0, top, self.shift));
        for i in (0..a.len()).rev() {
            let below = if i == 0 { 0 } else { a[i - 1] };
            (a[i], rest) = self.step(rest, funnel_left(a[i], below, self.shift));
        }
        rest >> self.shift
    }
}

/// `a = ⌊a / divisor⌋` for a divisor other than zero, returning the remainder.
#[inline]
pub fn div_1(a: &mut [u64], divisor: u64) -> u64 {
    Divisor::new(divisor).divide(a)
}

/// A two-limb divisor whose top bit is set, with its reciprocal.
#[derive(Clone, Copy, Debug)]
pub struct PairDivisor {
    pub value: u128,
    /// `⌊(B³ − 1) / value⌋ − B`.
    reciprocal: u64,
}

impl PairDivisor {
    /// Prepares `high·B + low`, where the top bit of `high` is set.
    #[inline(always)]
    pub fn new(high: Divisor, low: u64) -> Self {
        let (value, mut reciprocal) = (join(high.normal, low), high.reciprocal);
        // `excess` is `(B + reciprocal)·value − B³`, which each correction lowers by `value`. It
        // starts at or above `−value` and below `2B²`, and must end negative.
        let spare = !reciprocal.wrapping_mul(high.normal);
        let (product_low, product_high) = reciprocal.carrying_mul(low, 0);
        let mut excess_high = i128::from(low) + i128::from(product_high) - i128::from(spare) - 1;
        let mut excess_low = product_low;
        while excess_high >= 0 {
            let borrow;
            (excess_low, borrow) = excess_low.overflowing_sub(low);
            excess_high -= i128::from(high.normal) + i128::from(borrow);
            reciprocal -= 1;
        }
        PairDivisor { value, reciprocal }
    }

    /// The quotient and remainder of `high·B + low`, where `high < value`.
    #[inline(always)]
    pub fn step(self, high: u128, low: u64) -> (u64, u128) {
        let estimate = (u128::from(self.reciprocal) * (high >> 64)).wrapping_add(high);
        let quotient = (estimate >> 64) as u64;
        let rest = join(high as u64, low)
            .wrapping_sub(self.value)
            .wrapping_sub(self.value.wrapping_mul(quotient.into()));
        let over = (rest >> 64) as u64 >= estimate as u64;
        let quotient = quotient.wrapping_add((!over).into());
        let rest = rest.wrapping_add(select_unpredictable(over, self.value, 0));
        if rest >= self.value {
            cold_path();
            return (quotient + 1, rest - self.value);
        }
        (quotient, rest)
    }
}
