//! The exponential and the logarithm, by factors `1 + κ`.

use super::fraction::{Fraction, PRODUCT_ERROR, STEP_ERROR, enclose, unit};
use super::tables::{ENTRY_ERROR, LOGARITHMS, MOST_LEVELS, Step, levels, zeros_left};
use crate::ball::{Ball, Magnitude, Midpoint};
use crate::bits::Bits;
use crate::kernels::enclose::size;
use crate::kernels::functions::integer::low_limb;
use crate::kernels::point::Finish;
use crate::kernels::series::{Quarters, Series, Signs};
use crate::limbs::{self, Buffer};

/// `e^x = 2^twos·Π(1 + κ)·e^rest`, where `rest = x − twos·ln 2 − Σ ln(1 + κ)`.
pub fn exp<F: Fraction>(x: Midpoint<'_>, len: usize, bits: Bits, spread: Magnitude) -> Ball {
    let mut rest = F::of(x, 0, len);
    let (twos, levels) = (take_out_twos(x, &mut rest), levels(len));
    let mut steps = [Step::ONE; MOST_LEVELS + 1];
    for level in 1..levels + 1 {
        // Since ln(1 + κ) ≤ κ ≤ rest, nothing is borrowed. Less than a step and κ²/2 is left.
        let step =
            if level == 1 { first_step(rest.top()) } else { Step::within(level, rest.head()) };
        rest.subtract(LOGARITHMS.get(step, len));
        steps[level as usize] = step;
    }
    let Quarters { sums: [mut quarter], error } =
        rest.series(zeros_left(len), [Series::Factorials], Signs::Positive);
    for level in 1..levels + 1 {
        rest.copy_from_slice(&quarter);
        quarter.add_times(steps[level as usize], &rest);
    }
    // The quarter is about 1/2 at most, so it errs by less than the argument does. The product of
    // the factors, which magnifies the other errors, is below 3.
    let argument = 1 + ENTRY_ERROR * (twos.unsigned_abs() + u64::from(levels));
    let error = argument + 3 * (error + STEP_ERROR * u64::from(levels));
    // That error and the lower limbs are each less than a unit of the leading one.
    let spread = Magnitude::from_u64_up(quarter.top() + 2).scale(twos - 62).mul_up(spread);
    enclose(&quarter, unit(len) + twos + 2, error, Finish { spread, ..Finish::at(bits) })
}

/// Writes `x` as a multiple of the tables' ln 2, which it returns, and a `rest` from zero to that,
/// within one unit. At first `rest` is the fractional part of `|x|`.
#[inline(never)]
fn take_out_twos(x: Midpoint<'_>, rest: &mut [u64]) -> i64 {
    let ln_2 = LOGARITHMS.get(Step::ONE, rest.len());
    let (top, mut whole, mut twos) = (rest.len() - 1, 0, 0);
    if size(x) > 0 {
        // The quotient of the leading limbs is never too high, and too low by at most two.
        whole = low_limb(x, 0);
        let leading = u128::from(whole) << 64 | u128::from(rest[top]);
        twos = (leading / u128::from(ln_2[top] + 1)) as u64;
        whole -= limbs::submul_1(rest, ln_2, twos);
    }
    while whole > 0 || rest.iter().rev().ge(ln_2.iter().rev()) {
        whole -= u64::from(limbs::sub_assign(rest, ln_2));
        twos += 1;
    }
    if !x.negative {
        return twos as i64;
    }
    limbs::negate(rest);
    limbs::add_assign(rest, ln_2);
    -1 - twos as i64
}

/// A step `κ ≤ e^t − 1` that is short of it by less than 1.06 steps, for `t ≤ ln 2` with this
/// leading limb.
#[inline(always)]
fn first_step(top: u64) -> Step {
    // The terms left out are positive and below 0.05 steps. The margin covers rounding.
    let t = (top >> 11) as i64 as f64 * (1.0 / (1u64 << 53) as f64);
    let steps = t * (256.0 + t * 128.0)
        + t * t * t * (256.0 / 6.0 + t * (256.0 / 24.0 + t * (256.0 / 120.0)));
    Step::at_most(1, (steps - 0.001) as i32 as u64)
}

/// `ln x = twos·ln 2 − Σ ln(1 + κ) + ln(1 − gap)`, where `1 − gap = x/2^twos·Π(1 + κ)`.
pub fn ln<F: Fraction>(x: Midpoint<'_>, len: usize, finish: Finish) -> Ball {
    let (twos, levels) = (size(x), levels(len));
    let (mut scaled, mut previous, mut deficit) =
        (F::of(x, -twos, len), F::blank(len), F::zero(len));
    for level in 1..levels + 1 {
        // Each step has κ·scaled < 1 − scaled, so the product stays below one. The first is short
        // of the greatest such by less than 1.01 steps, and a later one leaves a step and gap².
        let step = match level {
            1 => Step::at_most(1, !scaled.top() / ((scaled.top() >> 8) + 1)),
            _ => Step::within(level, !scaled.head()),
        };
        previous.copy_from_slice(&scaled);
        scaled.add_times(step, &previous);
        deficit.add(LOGARITHMS.get(step, len));
    }
    let mut gap = scaled;
    limbs::negate(&mut gap);
    let Quarters { sums: [quarter], error } =
        gap.series(zeros_left(len), [Series::Integers], Signs::Positive);
    let mut last = gap.mul(&quarter);
    limbs::shl_assign(&mut last, 2);
    deficit.add(&last);
    // The scaled number is at least 1/2, so an error in it is at most doubled in the logarithm.
    // The error of the series is multiplied by 4·gap < 1.
    let levels = u64::from(levels);
    let error = 2 * (1 + STEP_ERROR * levels) + ENTRY_ERROR * levels + error + 4 * PRODUCT_ERROR;
    if twos == 0 {
        return enclose(&deficit, unit(len), error, finish.negated_if(true));
    }
    add_twos(twos, &deficit, error, finish)
}

/// Encloses `twos·ln 2 − deficit`, where the deficit errs by `error` units.
#[inline(never)]
fn add_twos(twos: i64, deficit: &[u64], error: u64, finish: Finish) -> Ball {
    let (len, count) = (deficit.len(), twos.unsigned_abs());
    let mut total = Buffer::new(len + 1);
    total[len] = limbs::mul_1(&mut total[..len], LOGARITHMS.get(Step::ONE, len), count);
    let mut negative = twos < 0;
    if negative {
        limbs::add_assign(&mut total, deficit);
    } else if limbs::sub_assign(&mut total, deficit) {
        negative = limbs::negate(&mut total);
    }
    enclose(&total, unit(len), error + ENTRY_ERROR * count, finish.negated_if(negative))
}
