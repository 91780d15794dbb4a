//! The inverses of the circular functions.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::root::sqrt;
use crate::ball::{Ball, Magnitude, Midpoint};
use crate::bits::Bits;
use crate::kernels::enclose::{
    GUARD, absolute_precision, between_ends, gap_to_one, in_range, is_narrow, monotonic, negate_if,
    order_of, quotient, require_non_negative, size, within_cube,
};
use crate::kernels::point::{self, Finish};
use crate::kernels::{Fault, Outcome, pi};

pub fn atan(x: &Ball, bits: Bits) -> Outcome {
    let lower = x.abs_lower();
    if !is_narrow(x, lower.max(Magnitude::ONE)) {
        return between_ends(x, bits, &atan);
    }
    let spread = x.radius().div_up(Magnitude::ONE.add_down(lower.mul_down(lower)));
    if size(x.midpoint()) <= 0 {
        return Ok(atan_to_one(x.midpoint(), spread, bits));
    }
    // The slope of the arctangent is at most one. Rounding may put the inverse just above one, and
    // its radius then covers one as well, at which it may be taken.
    let working = bits + GUARD;
    let inverse = quotient(&Ball::one(), &x.center(), working)?;
    let complement = atan_to_one(inverse.midpoint(), spread.add_up(inverse.radius()), working);
    Ok(negate_if(x.midpoint().negative, pi(working).scale(-1)).sub(&complement, bits))
}

/// Encloses the numbers within `spread` of the arctangent of `|x| ≤ 1`.
fn atan_to_one(x: Midpoint<'_>, spread: Magnitude, bits: Bits) -> Ball {
    let finish = Finish { spread, ..Finish::at(bits) };
    match absolute_precision(order_of(x), 2, bits) {
        Some(working) => point::atan(x, working, finish),
        None => finish.apply(within_cube(x)),
    }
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
    on_unit_circle(x, bits, atan2)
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
    monotonic(x, bits, &at, gap, &|_| Magnitude::ONE.div_up(square.sqrt_down()))
}
