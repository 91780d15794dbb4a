//! Sums and differences.

use super::mantissa::INLINE_LIMBS;
use super::{Ball, Mantissa, Term, limbs_for, return_if_inline};
use crate::bits::Bits;
use crate::limbs;

impl Ball {
    /// Encloses `x + y`.
    #[inline]
    pub fn add(&self, other: &Ball, bits: Bits) -> Ball {
        self.add_signed(other, other.negative, limbs_for(bits))
    }

    /// Encloses `x − y`.
    #[inline]
    pub fn sub(&self, other: &Ball, bits: Bits) -> Ball {
        self.add_signed(other, !other.negative, limbs_for(bits))
    }

    /// Adds `other` as if its sign were `negative`.
    fn add_signed(&self, other: &Ball, negative: bool, len: usize) -> Ball {
        if self.mantissa.is_inline_within(len) && other.mantissa.is_inline_within(len) {
            return_if_inline!(len, N => self.add_fixed::<N>(other, negative));
        }
        self.add_any_lengths(other, negative, len)
    }

    #[inline(never)]
    fn add_any_lengths(&self, other: &Ball, negative: bool, len: usize) -> Ball {
        if self.mantissa.is_empty() || other.mantissa.is_empty() {
            let mut sum = if other.mantissa.is_empty() {
                self.clone()
            } else {
                Ball { negative, ..other.clone() }
            };
            sum.radius = self.radius.add_up(other.radius);
            return sum.fitted(len);
        }
        // The exact sum, with room for its carry, may be shorter than what is asked for.
        let lowest = self.lowest_place().min(other.lowest_place());
        let spanned = self.exponent.max(other.exponent).abs_diff(lowest) / 64 + 1;
        let len = spanned.min(len as u64) as usize;
        let width = len.max(self.mantissa.len()).max(other.mantissa.len());
        if width <= INLINE_LIMBS {
            return self.add_signed(other, negative, width).fitted(len);
        }
        self.add_general(other, negative, len)
    }

    /// The operands with the greater exponent first, and that one's sign.
    #[inline(always)]
    fn by_exponent<'a>(&'a self, other: &'a Ball, negative: bool) -> (&'a Ball, &'a Ball, bool) {
        if self.exponent >= other.exponent {
            (self, other, self.negative)
        } else {
            (other, self, negative)
        }
    }

    /// The sum in `N` limbs, of midpoints that are no longer and not zero.
    #[inline(never)]
    fn add_fixed<const N: usize>(&self, other: &Ball, other_negative: bool) -> Ball {
        let (large, small, mut negative) = self.by_exponent(other, other_negative);
        // Each has a guard limb. The smaller loses bits only if it is more than a limb lower. Then
        // at most one bit cancels, and the loss and the final cut together stay below one unit.
        let (mut sum, mut addend) = ([0; INLINE_LIMBS + 1], [0; INLINE_LIMBS + 1]);
        let (sum, addend) = (&mut sum[..=N], &mut addend[..=N]);
        sum[1..].copy_from_slice(&large.mantissa.fixed::<N>());
        addend[1..].copy_from_slice(&small.mantissa.fixed::<N>());
        let (gap, mut exponent) = (large.exponent.abs_diff(small.exponent), large.exponent);
        let mut lost = 0;
        for _ in 0..(gap / 64).min(N as u64 + 1) {
            lost |= addend[0];
            (0..N).for_each(|i| addend[i] = addend[i + 1]);
            addend[N] = 0;
        }
        lost |= limbs::shr_assign(addend, (gap % 64) as u32);

        if self.negative != other_negative {
            if limbs::sub_assign(sum, addend) {
                limbs::negate(sum);
                negative = !negative;
            }
            if limbs::is_zero(sum) {
                return Ball::around_zero(self.radius.add_up(other.radius));
            }
            while sum[N] == 0 {
                (0..N).rev().for_each(|i| sum[i + 1] = sum[i]);
                (sum[0], exponent) = (0, exponent - 64);
            }
            let zeros = sum[N].leading_zeros();
            limbs::shl_assign(sum, zeros);
            exponent -= i64::from(zeros);
        } else if limbs::add_assign(sum, addend) {
            lost |= limbs::shr_assign(sum, 1);
            sum[N] |= 1 << 63;
            exponent += 1;
        }
        let rounding = Term::ulps((lost | sum[0] != 0).into(), exponent - 64 * N as i64);
        let radius = Term::sum_up([self.radius.into(), other.radius.into(), rounding]);
        let mantissa = Mantissa::from_fixed::<N>(std::array::from_fn(|i| sum[i + 1]));
        Ball { mantissa, exponent, radius, negative }
    }

    /// The sum in `len` limbs, of midpoints that are not zero.
    #[inline(never)]
    fn add_general(&self, other: &Ball, other_negative: bool, len: usize) -> Ball {
        let (large, small, mut negative) = self.by_exponent(other, other_negative);
        let (a, b, mut exponent) = (&*large.mantissa, &*small.mantissa, large.exponent);
        let (gap, subtracts) = (exponent.abs_diff(small.exponent), self.negative != other_negative);
        // Unless the leading bits may cancel, the sum is at least half the larger term, and `len`
        // limbs are enough. Otherwise, and to keep an exact sum exact, every limb takes part unless
        // the terms are far apart.
        let spanned = (gap.div_ceil(64) + b.len() as u64).max(a.len() as u64) + 1;
        let whole = subtracts && gap < 2 || self.is_exact() && other.is_exact();
        let most = if whole { len.max(a.len()).max(b.len()) + 1 } else { len };
        let width = spanned.min(most as u64) as usize;
        let unit = exponent - 64 * width as i64;
        let offset = unit - small.lowest_place();
        let mut lost = u64::from(a.len() > width) + u64::from(limbs::has_bits_below(b, offset));

        let mut sum = Mantissa::new(width);
        let (digits, a) = (&mut *sum, limbs::top(a, width));
        limbs::extract(digits, b, offset);
        if subtracts {
            // The difference is formed the other way round.
            if limbs::sub_assign(&mut digits[width - a.len()..], a) {
                limbs::negate(digits);
            } else {
                negative = !negative;
            }
        } else if limbs::add_assign(&mut digits[width - a.len()..], a) {
            lost += limbs::shr_assign(digits, 1) >> 63;
            digits[width - 1] |= 1 << 63;
            exponent += 1;
        }
        let radius =
            Term::sum_up([self.radius.into(), other.radius.into(), Term::ulps(lost, unit)]);
        Ball::normalized(negative, sum, exponent, radius).fitted(len)
    }
}
