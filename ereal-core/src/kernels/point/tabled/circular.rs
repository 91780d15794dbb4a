//! Sine, cosine and arctangent, by factors `1 + iκ`.
//!
//! A factor turns a vector by `arctan κ`. It also lengthens it, which does no harm: only the
//! vector's angle is used.

use super::fraction::{Fraction, PRODUCT_ERROR};
use super::tables::{ANGLES, ENTRY_ERROR, STEP_ERROR, Step, levels};
use crate::ball::{Ball, Midpoint};
use crate::bits::Bits;
use crate::kernels::point::Direction;
use crate::kernels::series::{Quarters, Series, Signs};
use crate::limbs::{self, Buffer};

/// A turn moves a vector from its true place by less than this many units: √2 times a step's error.
const TURN_ERROR: u64 = STEP_ERROR * 3 / 2;

/// Finds a vector `a + ib` at half the angle. Its square has the whole angle and length `a² + b²`.
pub fn direction<F: Fraction>(x: Midpoint<'_>, len: usize, bits: Bits) -> Direction {
    let (mut rest, levels) = (F::of(x, -1, len), levels(len));
    let mut steps = [Step::ONE; 16];
    for level in 1..levels + 1 {
        // Since arctan κ ≤ κ ≤ rest, nothing is borrowed. Less than a step and κ³/3 is left.
        let step =
            if level == 1 { first_step(rest.top()) } else { Step::within(level, rest.head()) };
        limbs::sub_assign(&mut rest, ANGLES.get(step, len));
        steps[level as usize] = step;
    }
    let series = [Series::EvenFactorials, Series::OddFactorials];
    let Quarters { sums: [mut a, sinc], error } =
        rest.mul(&rest).series(series, Signs::Alternating);
    let mut b = sinc.mul(&rest);
    for level in 1..levels + 1 {
        let step = steps[level as usize];
        let (from_a, to_b) = (step.times(&b), step.times(&a));
        limbs::sub_assign(&mut a, &from_a);
        limbs::add_assign(&mut b, &to_b);
    }
    // The square's error moves `a` by less than a unit, and the error of `sinc` moves `b` by less
    // than one. The vector is about 1/4 long or more, so a unit turns it by less than 5.
    let levels = u64::from(levels);
    let moved = error + 2 + PRODUCT_ERROR + TURN_ERROR * levels;
    let half_angle = 5 * moved + 1 + ENTRY_ERROR * levels;
    // The length is below 1/(4·cos(5/8))² + 2^−12 < 1/8, and multiplies the error of the angle.
    let (rounding, turning) = (2 * PRODUCT_ERROR, half_angle.div_ceil(4));
    let (mut cos, mut length, half_sin) = (a.mul(&a), b.mul(&b), a.mul(&b));
    limbs::sub_assign(&mut cos, &length);
    limbs::shl_assign(&mut length, 1);
    limbs::add_assign(&mut length, &cos);
    Direction {
        sin: half_sin.enclose(false, 1, (rounding + turning).div_ceil(2), bits),
        cos: cos.enclose(false, 0, rounding + turning, bits),
        length: length.enclose(false, 0, rounding, bits),
    }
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
pub fn atan<F: Fraction>(x: Midpoint<'_>, len: usize, bits: Bits) -> Ball {
    let (mut a, mut b, mut angle) = (F::blank(len), F::of(x, -1, len), F::blank(len));
    a.fill(0);
    angle.fill(0);
    a[len - 1] = 1 << 63;
    let levels = levels(len);
    for level in 1..levels + 1 {
        // The digit is at most 256^level·b/a, so `b` stays positive, and less than 1.01 short of it.
        // The numerator is below 2^58, since the last level left less than three of its steps.
        let numerator =
            (b.head() << (8 * level) >> 80 | b.head() >> (128 - 8 * level) << 48) as u64;
        let step = Step::at_most(level, numerator / ((a.top() >> 16) + 1));
        let (to_a, from_b) = (step.times(&b), step.times(&a));
        limbs::add_assign(&mut a, &to_a);
        limbs::sub_assign(&mut b, &from_b);
        limbs::add_assign(&mut angle, ANGLES.get(step, len));
    }
    let slope = quotient(&b, &a);
    let Quarters { sums: [quarter], error } =
        slope.mul(&slope).series([Series::OddIntegers], Signs::Alternating);
    let mut last = slope.mul(&quarter);
    limbs::shl_assign(&mut last, 2);
    limbs::add_assign(&mut angle, &last);
    // The vector is at least 1/2 long, so a unit turns it by less than 3. The quotient errs by one,
    // and the errors of the square and the series are multiplied by 4·slope < 2^−16.
    let levels = u64::from(levels);
    let turning = 3 * (1 + TURN_ERROR * levels) + ENTRY_ERROR * levels;
    angle.enclose(false, 0, turning + 2 + (error >> 16) + 4 * PRODUCT_ERROR, bits)
}

/// `b/a` for `b < a` and `a ≥ 1/2`, too low by less than one unit.
#[inline(always)]
fn quotient<F: Fraction>(b: &F, a: &F) -> F {
    let len = a.len();
    let mut scratch = Buffer::new(4 * len + 1);
    let (dividend, rest) = scratch.split_at_mut(2 * len);
    let (whole, remainder) = rest.split_at_mut(len + 1);
    dividend[..len].fill(0);
    dividend[len..].copy_from_slice(b);
    limbs::div_rem(whole, remainder, dividend, a);
    let mut quotient = F::blank(len);
    quotient.copy_from_slice(&whole[..len]);
    quotient
}
