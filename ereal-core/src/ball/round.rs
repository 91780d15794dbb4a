//! Normalising a midpoint, and cutting it to a length.

use super::mantissa::significant_top;
use super::{Ball, Magnitude, Mantissa, Midpoint, limbs_for, return_if_inline};
use crate::bits::Bits;
use crate::limbs::{self, funnel_left};

impl Ball {
    /// The ball of `radius` around `value`, with the midpoint cut to `len` limbs.
    pub(super) fn truncated(value: Midpoint<'_>, radius: Magnitude, len: usize) -> Ball {
        let digits = limbs::trim(value.limbs);
        let Some(top) = digits.last() else { return Ball::around_zero(radius) };
        let (len, zeros) = (len.min(digits.len()), top.leading_zeros());
        let exponent = value.exponent + 64 * digits.len() as i64 - i64::from(zeros);
        let (dropped, kept) = digits.split_at(digits.len() - len);
        let (next, lower) =
            dropped.split_last().map_or((0, dropped), |(&next, lower)| (next, lower));
        let radius = if next << zeros != 0 || !limbs::is_zero(lower) {
            radius.add_up(Magnitude::power_of_two(exponent - 64 * len as i64))
        } else {
            radius
        };
        let ball = |mantissa| Ball { mantissa, exponent, radius, negative: value.negative };
        return_if_inline!(len, N => {
            let limb = |i: usize| funnel_left(kept[i], if i == 0 { next } else { kept[i - 1] }, zeros);
            ball(Mantissa::from_fixed::<N>(std::array::from_fn(limb)))
        });
        let mut mantissa = Mantissa::new(len);
        limbs::shl(&mut mantissa, kept, zeros);
        mantissa[0] |= funnel_left(0, next, zeros);
        mantissa.strip();
        ball(mantissa)
    }

    /// The ball of `radius` around `±fraction·2^exponent`, where the fraction may be below 1/2.
    #[inline]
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
    #[inline]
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
