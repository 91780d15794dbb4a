//! The inverses of the circular functions.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::root::sqrt;
use crate::ball::{Ball, Magnitude, Midpoint};
use crate::bits::Bits;
use crate::kernels::enclose::{
    GUARD, between_ends, gap_to_one, in_range, is_narrow, monotonic, near_identity, negate_if,
    quotient, require_non_negative, size,
};
use crate::kernels::{Fault, Outcome, pi, point};

pub fn atan(x: &Ball, bits: Bits) -> Outcome {
    let lower = x.abs_lower();
    if !is_narrow(x, lower.max(Magnitude::ONE)) {
        return between_ends(x, bits, &atan);
    }
    let (center, working) = (x.center(), bits + GUARD);
    let value = if size(x.midpoint()) <= 0 {
        atan_to_one(&center, bits)
    } else {
        // The slope of the arctangent is at most one.
        let inverse = quotient(&Ball::one(), &center, working)?;
        let complement = atan_to_one(&inverse.center(), working).widen(inverse.radius());
        negate_if(x.midpoint().negative, pi(working).scale(-1)).sub(&complement, bits)
    };
    Ok(value.widen(x.radius().div_up(Magnitude::ONE.add_down(lower.mul_down(lower)))))
}

/// Encloses the arctangent of an exact `|x| ≤ 1`.
#[inline]
fn atan_to_one(x: &Ball, bits: Bits) -> Ball {
    near_identity(x, 3, bits).unwrap_or_else(|working| {
        let x = x.midpoint();
        negate_if(x.negative, point::atan(Midpoint { negative: false, ..x }, working))
    })
}

pub fn acot(x: &Ball, bits: Bits) -> Outcome {
    atan2(&Ball::one(), x, bits)
}

/// The angle of the point with ordinate `y` and abscissa `x`.
pub fn atan2(y: &Ball, x: &Ball, bits: Bits) -> Outcome {
    let working = bits + GUARD;
    let atan_of = |rise: &Ball, run: &Ball| atan(&quotient(rise, run, working)?, working);
    let half_turn = || negate_if(y.midpoint().negative, pi(working));
    let is_steep = y.abs_lower() > x.abs_lower();
    in_range(match (y.sign(), x.sign()) {
        (Some(Equal), Some(Equal)) => return Err(Fault::Undefined),
        _ if is_steep => half_turn().scale(-1).sub(&atan_of(x, y)?, bits),
        (_, Some(Greater)) => atan_of(y, x)?,
        (Some(_), Some(Less)) => half_turn().add(&atan_of(y, x)?, bits),
        _ => return Err(Fault::Doubt),
    })
}

pub fn asin(x: &Ball, bits: Bits) -> Outcome {
    on_unit_circle(x, bits, |x, other, bits| atan2(x, other, bits))
}

pub fn acos(x: &Ball, bits: Bits) -> Outcome {
    on_unit_circle(x, bits, |x, other, bits| atan2(other, x, bits))
}

/// Encloses the `angle` of a point of the unit circle, which has coordinates `x` and `√(1 − x²)`.
fn on_unit_circle(x: &Ball, bits: Bits, angle: fn(&Ball, &Ball, Bits) -> Outcome) -> Outcome {
    let one = Ball::one();
    let at = |x: &Ball, bits: Bits| {
        let working = bits + GUARD;
        let square = one.sub(x, working).mul(&one.add(x, working), working);
        angle(x, &sqrt(&square, working)?, bits)
    };
    let gap = gap_to_one(&x.abs());
    require_non_negative(&gap)?;
    // The slope is 1/√((1 − |x|)(1 + |x|)).
    let gap = gap.abs_lower();
    let square = gap.mul_down(Magnitude::ONE.add_down(x.abs_lower()));
    monotonic(x, bits, at, gap, |_| Magnitude::ONE.div_up(square.sqrt_down()))
}
