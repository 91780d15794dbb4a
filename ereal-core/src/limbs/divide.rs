//! Quotients and remainders.

use super::shift::funnel_left;
use super::{Buffer, add_assign, shl, shr, submul_1};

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
        let reciprocal = (((!normal as u128) << 64 | u64::MAX as u128) / normal as u128) as u64;
        Divisor { normal, reciprocal, shift }
    }

    /// Divides `high·B + low` by `normal > high` (Möller and Granlund, algorithm 4).
    #[inline(always)]
    fn step(self, high: u64, low: u64) -> (u64, u64) {
        let estimate = (u128::from(self.reciprocal) * u128::from(high))
            .wrapping_add(u128::from(high) << 64 | u128::from(low));
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = low.wrapping_sub(quotient.wrapping_mul(self.normal));
        let over = rest > estimate as u64;
        quotient = quotient.wrapping_sub(over.into());
        rest = std::hint::select_unpredictable(over, rest.wrapping_add(self.normal), rest);
        if rest >= self.normal {
            std::hint::cold_path();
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

/// Divides `a` by `divisor`, whose top limb is not zero and which is no longer than `a`.
///
/// `quotient` has `a.len() − divisor.len() + 1` limbs, and `remainder` has `divisor.len()`.
pub fn div_rem(quotient: &mut [u64], remainder: &mut [u64], a: &[u64], divisor: &[u64]) {
    let len = divisor.len();
    if len == 1 {
        quotient.copy_from_slice(a);
        remainder[0] = div_1(quotient, divisor[0]);
        return;
    }
    let shift = divisor[len - 1].leading_zeros();
    let (mut normal, mut rest) = (Buffer::new(len), Buffer::new(a.len() + 1));
    shl(&mut normal, divisor, shift);
    rest[a.len()] = shl(&mut rest[..a.len()], a, shift);
    let top = Divisor::new(normal[len - 1]);
    for (i, digit) in quotient.iter_mut().enumerate().rev() {
        if len > 512 {
            crate::watch::poll();
        }
        let (window, high) = rest[i..=i + len].split_at_mut(len);
        let mut high = high[0];
        *digit = if high < top.normal { top.step(high, window[len - 1]).0 } else { u64::MAX };
        high = high.wrapping_sub(submul_1(window, &normal, *digit));
        while high != 0 {
            *digit -= 1;
            high = high.wrapping_add(add_assign(window, &normal).into());
        }
    }
    shr(remainder, &rest[..len], shift);
}
