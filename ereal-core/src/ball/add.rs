//! Sums and differences.

use super::{Ball, Magnitude, Midpoint, limbs_for};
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
