//! Normalising a midpoint, and cutting it to a length.

use super::mantissa::significant_top;
use super::{Ball, Magnitude, Mantissa, Midpoint, limbs_for, return_if_inline};
use crate::bits::Bits;
use crate::limbs::{self, funnel_left};

impl Ball {
    /// The ball of `radius` around `value`, with the midpoint cut to `len` limbs.
    pub(super) fn truncated(value: Midpoint<'_>, radius: Magnitude, len: usize) -> Ball {
        let value = Midpoint { limbs: limbs::trim(value.limbs), ..value };
        if value.limbs.is_empty() {
            return Ball::around_zero(radius);
        }
        let len = len.min(value.limbs.len());
        return_if_inline!(len, N => Ball::shifted_up(&value, radius, N, |kept, next, zeros| {
            let limb = |i: usize| funnel_left(kept[i], if i == 0 { next } else { kept[i - 1] }, zeros);
            Mantissa::from_fixed::<N>(std::array::from_fn(limb))
        }));
        Ball::shifted_up(&value, radius, len, |kept, next, zeros| {
            let mut mantissa = Mantissa::new(len);
            let digits = &mut *mantissa;
            limbs::shl(digits, kept, zeros);
            digits[0] |= funnel_left(0, next, zeros);
            mantissa.strip();
            mantissa
        })
    }

    /// [`Ball::truncated`] for at least `len` limbs with no leading zero limb.
    ///
    /// `shift` gets the top `len` limbs, the next limb, and the number of leading zero bits.
    #[inline(always)]
    fn shifted_up(
        value: &Midpoint<'_>,
        radius: Magnitude,
        len: usize,
        shift: impl FnOnce(&[u64], u64, u32) -> Mantissa,
    ) -> Ball {
        let (dropped, kept) = value.limbs.split_at(value.limbs.len() - len);
        let (next, lower) =
            dropped.split_last().map_or((0, dropped), |(&next, lower)| (next, lower));
        let zeros = (kept[len - 1] | 1).leading_zeros();
        let exponent = value.exponent + 64 * value.limbs.len() as i64 - i64::from(zeros);
        let radius = if next << zeros != 0 || !limbs::is_zero(lower) {
            radius.add_up(Magnitude::power_of_two(exponent - 64 * len as i64))
        } else {
            radius
        };
        Ball {
            mantissa: shift(&kept[..len], next, zeros),
            exponent,
            radius,
            negative: value.negative,
        }
    }

    /// The ball of `radius` around `±fraction·2^exponent`, where the fraction may be below 1/2.
    pub(super) fn normalized(
        negative: bool,
        mut fraction: Mantissa,
        exponent: i64,
        radius: Magnitude,
    ) -> Ball {
        let digits = &mut *fraction;
        let zeros = digits[digits.len() - 1].leading_zeros();
        if zeros == 64 {
            let exponent = exponent - 64 * digits.len() as i64;
            return Ball::truncated(
                Midpoint { negative, limbs: digits, exponent },
                radius,
                usize::MAX,
            );
        }
        if zeros > 0 {
            limbs::shl_assign(digits, zeros);
        }
        fraction.strip();
        Ball { mantissa: fraction, exponent: exponent - i64::from(zeros), radius, negative }
    }

    /// Encloses the ball with a midpoint no longer than `bits` needs.
    #[inline]
    pub fn round_to(&self, bits: Bits) -> Ball {
        let len = limbs_for(bits);
        if self.mantissa.len() <= len {
            return self.clone();
        }
        let mantissa = Mantissa::copy_of(significant_top(&self.mantissa, len));
        Ball { mantissa, radius: self.radius_after_cut(len), ..*self }
    }

    /// Encloses the ball with a midpoint of at most `len` limbs.
    pub(super) fn fitted(mut self, len: usize) -> Ball {
        if self.mantissa.len() > len {
            self.radius = self.radius_after_cut(len);
            self.mantissa.keep_top(len);
        }
        self
    }

    #[inline]
    fn radius_after_cut(&self, len: usize) -> Magnitude {
        self.radius.add_up(Magnitude::power_of_two(self.exponent - 64 * len as i64))
    }
}
