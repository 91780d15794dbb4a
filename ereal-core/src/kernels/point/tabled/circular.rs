//! Sine, cosine and arctangent, by factors `1 + iκ`.
//!
//! A factor turns a vector by `arctan κ`. It also lengthens it, which does no harm: only the
//! vector's angle is used.

use super::fraction::{Fraction, PRODUCT_ERROR, STEP_ERROR, enclose, unit};
use super::tables::{ANGLES, ENTRY_ERROR, MOST_LEVELS, Step, levels, zeros_left};
use crate::ball::{Ball, Midpoint};
use crate::kernels::enclose::ratio;
use crate::kernels::point::{Circular, Finish};
use crate::kernels::series::{Quarters, Series, Signs};
use crate::limbs;

/// A turn moves a vector from its true place by less than this many units: √2 times a step's error.
const TURN_ERROR: u64 = STEP_ERROR * 3 / 2;

/// Squares a vector `a + ib` at half the angle, which gives `a² − b² + 2iab` of length `a² + b²`.
pub fn circular<F: Fraction>(
    x: Midpoint<'_>,
    len: usize,
    function: Circular,
    finish: Finish,
) -> Ball {
    let (a, b, angle_error) = half_way::<F>(x, len);
    let (mut cos, mut length) = (a.mul(&a), b.mul(&b));
    cos.subtract(&length);
    limbs::shl_assign(&mut length, 1);
    length.add(&cos);
    // The length is from about 1/16 to 1/(4·cos(5/8))² + 2^−12 < 1/8. It, `cos` and `2ab` are each
    // within this of their values for the vector as it stands.
    let rounding = 2 * PRODUCT_ERROR;
    let shift = length.top().leading_zeros();
    let (mut part, part_shift) = match function {
        Circular::Sin => (a.mul(&b), shift),
        Circular::Cos => (cos, shift - 1),
        Circular::Tan | Circular::Cot => {
            // The whole angle errs twice as much as the half, and the length multiplies that.
            return quotient(
                &a.mul(&b),
                &cos,
                rounding + angle_error.div_ceil(4),
                function,
                finish,
            );
        }
    };
    limbs::shl_assign(&mut part, part_shift);
    limbs::shl_assign(&mut length, shift);
    // This is half the result. Dividing by the length magnifies both roundings less than 17 times.
    enclose(&part.div(&length), unit(len) + 1, angle_error + 17 * rounding + 2, finish)
}

/// The tangent or cotangent of a vector whose parts are each within `error` units.
#[inline(never)]
fn quotient(half_sin: &[u64], cos: &[u64], error: u64, function: Circular, finish: Finish) -> Ball {
    let (unit, longer) = (unit(cos.len()), Finish::at(finish.bits + 2));
    let sin = enclose(half_sin, unit + 1, error.div_ceil(2), longer);
    let cos = enclose(cos, unit, error, longer);
    let (rise, run) = if function == Circular::Tan { (&sin, &cos) } else { (&cos, &sin) };
    finish.apply(ratio(rise, run, finish.bits))
}

/// A vector about 1/4 long or more at the angle `x/2`, and the error of its angle.
#[inline(always)]
fn half_way<F: Fraction>(x: Midpoint<'_>, len: usize) -> (F, F, u64) {
    let (mut rest, levels) = (F::of(x, -1, len), levels(len));
    let mut steps = [Step::ONE; MOST_LEVELS + 1];
    for level in 1..levels + 1 {
        // Since arctan κ ≤ κ ≤ rest, nothing is borrowed. Less than a step and κ³/3 is left.
        let step =
            if level == 1 { first_step(rest.top()) } else { Step::within(level, rest.head()) };
        rest.subtract(ANGLES.get(step, len));
        steps[level as usize] = step;
    }
    let series = [Series::EvenFactorials, Series::OddFactorials];
    let Quarters { sums: [mut a, sinc], error } =
        rest.mul(&rest).series(2 * zeros_left(len), series, Signs::Alternating);
    let mut b = sinc.mul(&rest);
    for level in 1..levels + 1 {
        let step = steps[level as usize];
        rest.copy_from_slice(&a);
        a.subtract_times(step, &b);
        b.add_times(step, &rest);
    }
    // The square's error moves `a` by less than a unit, and the error of `sinc` moves `b` by less
    // than one. A unit turns the vector by less than 5.
    let levels = u64::from(levels);
    let moved = error + 2 + PRODUCT_ERROR + TURN_ERROR * levels;
    (a, b, 5 * moved + 1 + ENTRY_ERROR * levels)
}

/// A step `κ ≤ tan t` that is short of it by less than 1.11 steps, for `t ≤ 5/8` with this leading
/// limb.
#[inline(always)]
fn first_step(top: u64) -> Step {
    // The terms left out are positive and below 0.1 steps. The margin covers rounding.
    let t = (top >> 11) as i64 as f64 * (1.0 / (1u64 << 53) as f64);
    let square = t * t;
    let tan = t + t * square * (1.0 / 3.0 + square * (2.0 / 15.0 + square * (17.0 / 315.0)));
    Step::at_most(1, (256.0 * tan - 0.001) as i32 as u64)
}

/// Turns the vector `(1 + ix)/2` back until it almost lies on the axis, and adds up the angles.
pub fn atan<F: Fraction>(x: Midpoint<'_>, len: usize, finish: Finish) -> Ball {
    let (mut a, mut b) = (F::zero(len), F::of(x, -1, len));
    let (mut previous, mut angle) = (F::blank(len), F::zero(len));
    a[len - 1] = 1 << 63;
    let levels = levels(len);
    for level in 1..levels + 1 {
        // The digit is at most 256^level·b/a, so `b` stays positive. It is short of that by less
        // than 1 + 2^−14, or 1.01 at the last level of all, where `head` cuts `b`. The numerator is
        // below 2^58, since the level before left less than three of its steps.
        let numerator = match 8 * level + 48 {
            places @ ..128 => b.head() >> (128 - places),
            places => b.head() << (places - 128),
        } as u64;
        let step = Step::at_most(level, numerator / ((a.top() >> 16) + 1));
        previous.copy_from_slice(&a);
        a.add_times(step, &b);
        b.subtract_times(step, &previous);
        angle.add(ANGLES.get(step, len));
    }
    let slope = b.div(&a);
    let Quarters { sums: [quarter], error } =
        slope.mul(&slope).series(2 * zeros_left(len), [Series::OddIntegers], Signs::Alternating);
    let mut last = slope.mul(&quarter);
    limbs::shl_assign(&mut last, 2);
    angle.add(&last);
    // The vector is at least 1/2 long, so a unit turns it by less than 3. The quotient errs by two,
    // and the errors of the square and the series are multiplied by 4·slope < 2^−16.
    let levels = u64::from(levels);
    let turning = 3 * (1 + TURN_ERROR * levels) + ENTRY_ERROR * levels;
    enclose(&angle, unit(len), turning + 3 + (error >> 16) + 4 * PRODUCT_ERROR, finish)
}
