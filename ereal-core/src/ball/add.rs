//! Sums and differences.

use super::mantissa::INLINE_LIMBS;
use super::{Ball, Magnitude, Mantissa, Midpoint, Term, limbs_for, return_if_inline};
use crate::bits::Bits;
use crate::limbs::{self, Buffer};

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
        if !self.mantissa.is_empty() && !other.mantissa.is_empty() {
            let width = len.max(self.mantissa.len()).max(other.mantissa.len());
            if width == len {
                return_if_inline!(len, N => self.add_fixed::<N>(other, negative));
            } else if width <= INLINE_LIMBS {
                let sum = self.add_signed(other, negative, width);
                return if sum.mantissa.len() > len { sum.shortened(len) } else { sum };
            }
        }
        self.add_general(other, negative, len)
    }

    /// The sum in `N` limbs, of midpoints that are no longer and not zero.
    #[inline(never)]
    fn add_fixed<const N: usize>(&self, other: &Ball, other_negative: bool) -> Ball {
        let (large, small, mut negative) = if self.exponent >= other.exponent {
            (self, other, self.negative)
        } else {
            (other, self, other_negative)
        };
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

    #[inline(never)]
    fn add_general(&self, other: &Ball, negative: bool, len: usize) -> Ball {
        let mut radius = self.radius.add_up(other.radius);
        let (a, b) = (self.midpoint(), Midpoint { negative, ..other.midpoint() });
        if a.limbs.is_empty() || b.limbs.is_empty() {
            return Ball::truncated(if a.limbs.is_empty() { b } else { a }, radius, len);
        }
        // Unless the leading bits may cancel, the sum is at least a quarter of 2^top and one
        // guard limb is enough. Otherwise, and to keep an exact sum exact, no limb is left out
        // unless the operands are far apart.
        let top = self.exponent.max(other.exponent);
        let may_cancel = a.negative != b.negative && self.exponent.abs_diff(other.exponent) < 2;
        let whole = may_cancel || radius.is_zero();
        let kept = if whole { len.max(a.limbs.len()).max(b.limbs.len()) } else { len };
        let spanned = (top + 1 - a.exponent.min(b.exponent)) as u64;
        let width = spanned.div_ceil(64).min(kept as u64 + 1) as usize;
        let exponent = top + 1 - 64 * width as i64;

        let mut scratch = Buffer::new(2 * width);
        let (sum, addend) = scratch.split_at_mut(width);
        for (window, term) in [(&mut *sum, a), (&mut *addend, b)] {
            limbs::extract(window, term.limbs, exponent - term.exponent);
            if limbs::has_bits_below(term.limbs, exponent - term.exponent) {
                radius = radius.add_up(Magnitude::power_of_two(exponent));
            }
        }
        let mut negative = a.negative;
        if a.negative == b.negative {
            limbs::add_assign(sum, addend);
        } else if limbs::sub_assign(sum, addend) {
            limbs::negate(sum);
            negative = b.negative;
        }
        Ball::truncated(Midpoint { negative, limbs: sum, exponent }, radius, len)
    }
}
