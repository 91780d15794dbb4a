//! Logarithms and the inverse hyperbolic functions.

use super::integer::nearest;
use super::power::pow;
use super::root::{hypot, sqrt};
use crate::ball::{Ball, Magnitude, Midpoint};
use crate::bits::Bits;
use crate::kernels::constants::{ln_2, ln_10};
use crate::kernels::enclose::{
    GUARD, between_ends, gap_to_one, is_narrow, length, monotonic, near_identity, negate_if,
    quotient, require_non_negative, require_positive, size,
};
use crate::kernels::point::{self, Finish};
use crate::kernels::{Outcome, both};

/// A number at least 2^−6 away from one has a logarithm of at least 2^−7.
const APART_BITS: u32 = 6;

pub fn ln(x: &Ball, bits: Bits) -> Outcome {
    require_positive(x)?;
    let lower = x.abs_lower();
    if !is_narrow(x, lower) {
        return between_ends(x, bits, &ln);
    }
    let finish = Finish { spread: x.radius().div_up(lower), ..Finish::at(bits) };
    if !is_near_one(x.midpoint()) {
        return Ok(point::ln(x.midpoint(), bits + u64::from(APART_BITS + 1), finish));
    }
    Ok(match near_identity(&x.center().sub(&Ball::one(), bits + GUARD), 2, bits) {
        Ok(excess) => finish.apply(excess),
        Err(working) => point::ln(x.midpoint(), working, finish),
    })
}

/// True of every `x > 0` within 2^−6 of one.
#[inline]
fn is_near_one(x: Midpoint<'_>) -> bool {
    match (size(x), x.limbs.last()) {
        (0, Some(top)) => top.leading_ones() >= APART_BITS,
        (1, Some(top)) => (top << 1).leading_zeros() >= APART_BITS,
        _ => false,
    }
}

pub fn log1p(x: &Ball, bits: Bits) -> Outcome {
    near_identity(x, 2, bits).or_else(|working| ln(&x.add(&Ball::one(), working), bits))
}

pub fn log2(x: &Ball, bits: Bits) -> Outcome {
    let working = bits + GUARD;
    change_base(x, &ln(x, working)?, &Ball::from_u64(2), &ln_2(working), bits)
}

pub fn log10(x: &Ball, bits: Bits) -> Outcome {
    let working = bits + GUARD;
    change_base(x, &ln(x, working)?, &Ball::from_u64(10), &ln_10(working), bits)
}

pub fn log(x: &Ball, base: &Ball, bits: Bits) -> Outcome {
    let (ln_x, ln_base) = both(ln(x, bits + GUARD), ln(base, bits + GUARD))?;
    change_base(x, &ln_x, base, &ln_base, bits)
}

/// Encloses `ln x / ln base`, exactly if `x` is seen to be an integer power of `base`.
fn change_base(x: &Ball, ln_x: &Ball, base: &Ball, ln_base: &Ball, bits: Bits) -> Outcome {
    let value = quotient(ln_x, ln_base, bits)?;
    if !x.is_exact() || !base.is_exact() {
        return Ok(value);
    }
    let whole = nearest(value.midpoint());
    let is_x = |power: Ball| power.is_exact() && power.midpoint() == x.midpoint();
    let is_power = value.contains(&whole) && pow(base, &whole, length(x)).is_ok_and(is_x);
    Ok(if is_power { whole } else { value })
}

pub fn asinh(x: &Ball, bits: Bits) -> Outcome {
    let at = |x: &Ball, bits| {
        near_identity(x, 3, bits).or_else(|working| {
            // Halving keeps the root in range.
            let half = x.abs().scale(-1);
            let sum = half.add(&hypot(&half, &Ball::one().scale(-1), working)?, working);
            Ok(negate_if(x.midpoint().negative, ln(&sum.scale(1), bits)?))
        })
    };
    // The slope is 1/√(1 + x²).
    let lower = x.abs_lower();
    let reach = Magnitude::ONE.add_down(lower.mul_down(lower)).sqrt_down();
    monotonic(x, bits, &at, reach, &|_| Magnitude::ONE.div_up(reach))
}

pub fn acosh(x: &Ball, bits: Bits) -> Outcome {
    let one = Ball::one();
    let at = |x: &Ball, bits: Bits| {
        let working = bits + GUARD;
        let (below, above) = (x.sub(&one, working), x.add(&one, working));
        log1p(&below.add(&sqrt(&below.mul(&above, working), working)?, working), bits)
    };
    let gap = gap_to_one(x).neg();
    require_non_negative(&gap)?;
    // The slope is 1/√((x − 1)(x + 1)).
    let gap = gap.abs_lower();
    let square = gap.mul_down(gap.add_down(Magnitude::power_of_two(1)));
    monotonic(x, bits, &at, gap, &|_| Magnitude::ONE.div_up(square.sqrt_down()))
}

pub fn atanh(x: &Ball, bits: Bits) -> Outcome {
    let one = Ball::one();
    let at = |x: &Ball, bits: Bits| {
        let (working, size) = (bits + GUARD, x.abs());
        let excess = quotient(&size.scale(1), &one.sub(&size, working), working)?;
        Ok(negate_if(x.midpoint().negative, log1p(&excess, bits)?.scale(-1)))
    };
    let gap = gap_to_one(&x.abs());
    require_positive(&gap)?;
    // The slope is 1/((1 − |x|)(1 + |x|)).
    let gap = gap.abs_lower();
    let product = gap.mul_down(Magnitude::ONE.add_down(x.abs_lower()));
    monotonic(x, bits, &at, gap, &|_| Magnitude::ONE.div_up(product))
}
