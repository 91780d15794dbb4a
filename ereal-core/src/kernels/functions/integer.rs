//! Rounding to integers.

use crate::ball::{Ball, Midpoint};
use crate::bits::Bits;
use crate::kernels::Outcome;
use crate::kernels::enclose::{ends, hull, size};
use crate::limbs::{self, Buffer};

pub fn floor(x: &Ball, bits: Bits) -> Outcome {
    Ok(steps(x, bits, |x| x.negative))
}

pub fn ceil(x: &Ball, bits: Bits) -> Outcome {
    Ok(steps(x, bits, |x| !x.negative))
}

pub fn trunc(x: &Ball, bits: Bits) -> Outcome {
    Ok(steps(x, bits, |_| false))
}

pub fn round(x: &Ball, bits: Bits) -> Outcome {
    Ok(steps(x, bits, has_half))
}

/// The integer nearest `x`, exactly.
pub fn nearest(x: Midpoint<'_>) -> Ball {
    to_integer(x, has_half)
}

/// Whether `x` has no fraction.
pub fn is_integer(x: Midpoint<'_>) -> bool {
    !limbs::has_bits_below(x.limbs, -x.exponent)
}

/// `⌊|x|·2^shift⌋` modulo 2^64.
pub fn low_limb(x: Midpoint<'_>, shift: i64) -> u64 {
    let mut limb = [0];
    limbs::extract(&mut limb, x.limbs, -x.exponent - shift);
    limb[0]
}

fn has_half(x: Midpoint<'_>) -> bool {
    low_limb(x, 1) & 1 == 1
}

/// Every way of rounding is monotonic, so the ends of the ball decide.
fn steps(x: &Ball, bits: Bits, goes_outward: fn(Midpoint<'_>) -> bool) -> Ball {
    let at = |x: &Ball| to_integer(x.midpoint(), goes_outward);
    if x.is_exact() {
        return at(x);
    }
    let (lower, upper) = ends(x, bits);
    let (lower, upper) = (at(&lower), at(&upper));
    if lower.midpoint() == upper.midpoint() { lower } else { hull(&lower, &upper, bits) }
}

/// Drops any fraction, and then steps away from zero if there was one and `goes_outward`.
fn to_integer(x: Midpoint<'_>, goes_outward: fn(Midpoint<'_>) -> bool) -> Ball {
    if is_integer(x) {
        return Ball::from_limbs(x.negative, x.limbs, x.exponent);
    }
    let mut whole = Buffer::new(size(x).max(0) as usize / 64 + 1);
    limbs::extract(&mut whole, x.limbs, -x.exponent);
    limbs::add_1(&mut whole, goes_outward(x).into());
    Ball::from_limbs(x.negative, &whole, 0)
}
