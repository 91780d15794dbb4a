//! Reducing an angle to whole steps of π/512 and an offset, and the sine from there.

use std::f64::consts::FRAC_1_PI;

use super::tables::{INVERSE_TURN, SINES};
use super::{ZERO, fused_sum, nearest_integer};
use crate::quick::cpu::kernel;
use crate::quick::float::{TINY, U, fast_two_sum, power_of_two, two_sum};
use crate::quick::{Cpu, Enclosure};

/// π/512.
const STEP: Enclosure = Enclosure {
    high: Enclosure::PI.high / 512.0,
    low: Enclosure::PI.low / 512.0,
    radius: Enclosure::PI.radius / 512.0,
};

/// All that is known of a sine or cosine when the angle is too vague to reduce.
pub const ANY_SINE: Enclosure = Enclosure { radius: 1.0, ..ZERO };

const TURN: usize = SINES.len();
const QUARTER_TURN: usize = TURN / 4;

/// The angle `steps·π/512 + offset`, up to whole turns. The offset's `|h|` is at most 0.0031, which
/// is 1% over half a step. Its radius may be short by a rounding.
#[derive(Clone, Copy, Debug)]
pub struct Angle {
    steps: usize,
    offset: Enclosure,
}

impl Angle {
    /// The greatest exponent that [`Angle::from_scaled`] takes.
    pub const MAX_EXPONENT: i64 = 4096;

    /// The angle of `x` radians, unless the radius is over 1 or the high part is not finite.
    #[inline(always)]
    pub fn from_radians(cpu: Cpu, x: Enclosure) -> Option<Self> {
        let size = x.high.abs();
        if size < power_of_two(26) && x.radius <= 1.0 {
            let (steps, count) = nearest_integer(x.high, 512.0 * FRAC_1_PI);
            // Unless `steps` is zero, `h` is a multiple of 2^−61, and so is the first part. That is
            // below 2^−8 and hence exact. With |steps·π/512| ≤ 2.01·|h|, the rounding of the second
            // part and the error of π cost 5.1u²·|h|.
            let offset = Enclosure::from_sum(
                steps.mul_add(-STEP.high, x.high),
                steps.mul_add(-STEP.low, x.low),
                size.mul_add(6.0 * U * U, x.radius),
            );
            // Otherwise so much has cancelled that fewer than 67 bits are left.
            if offset.high.abs() >= size * power_of_two(-36) {
                return Some(Angle { steps: count as usize % TURN, offset });
            }
        }
        (x.radius <= 1.0 && !x.is_failed()).then(
            #[inline(always)]
            || Self::from_scaled(cpu, x, 0),
        )
    }

    /// The angle of `x·2^exponent` radians, which is finite and has an exponent of at most
    /// [`Self::MAX_EXPONENT`]. The radius is not scaled.
    #[inline(always)]
    pub fn from_scaled(cpu: Cpu, x: Enclosure, exponent: i64) -> Self {
        reduce_in_fixed_point(cpu, x.high, x.low, x.radius, exponent)
    }

    /// The angle of `π·x` radians, unless the radius is over 1.
    #[inline(always)]
    pub fn from_half_turns(x: Enclosure) -> Option<Self> {
        let (high, low) = if x.high.abs() < power_of_two(30) {
            (x.high, x.low)
        } else {
            two_sum(less_whole_turns(x.high), less_whole_turns(x.low))
        };
        let (steps, count) = nearest_integer(high, 512.0);
        // The first part is exact and a multiple of the ulp of 512·high. The second is below 2^−14.
        let left = Enclosure::from_sum(high.mul_add(512.0, -steps), 512.0 * low, 512.0 * x.radius);
        let offset = if left == ZERO { ZERO } else { left * STEP };
        (x.radius <= 1.0).then_some(Angle { steps: count as usize % TURN, offset })
    }

    /// The angle whose sine is the cosine of this one.
    #[inline(always)]
    pub fn plus_quarter_turn(self) -> Self {
        Angle { steps: self.steps + QUARTER_TURN, ..self }
    }

    /// The sine, if this is exactly a multiple of a right angle.
    #[inline(always)]
    pub fn exact_sin(self) -> Option<Enclosure> {
        let is_right = self.steps.is_multiple_of(QUARTER_TURN) && self.offset == ZERO;
        is_right.then_some(Enclosure::exact(SINES[self.steps % TURN][0]))
    }

    /// The cosine.
    #[inline(always)]
    pub fn cos(self) -> Enclosure {
        self.plus_quarter_turn().sin()
    }

    /// The sine: `S·cos r + C·sin r`, for the tabulated sine `S` and cosine `C` and the offset `r`.
    #[inline(always)]
    pub fn sin(self) -> Enclosure {
        let [sine, sine_low] = SINES[self.steps % TURN];
        let [cosine, cosine_low] = SINES[(self.steps + QUARTER_TURN) % TURN];
        let Enclosure { high: h, low: l, radius } = self.offset;
        let square = h * h;

        // sin r − h. Its cubic part, h³/6, takes five roundings: 0.85u·|h|³ with the truncation.
        let odd = square.mul_add(square.mul_add(-1.0 / 5040.0, 1.0 / 120.0), -1.0 / 6.0);
        let sin_rest = square.mul_add(h.mul_add(odd, -0.5 * l), l);
        // cos r − 1 + h²/2. It errs by less than 0.6u·h⁴, even after the roundings below.
        let even = square.mul_add(square.mul_add(1.0 / 40320.0, -1.0 / 720.0), 1.0 / 24.0);
        let cos_rest = (square * square).mul_add(even, -h * l);

        // S + h·(C − S·h/2). An entry is zero or at least 0.0061, so only the second sum, with that
        // least S, can cancel by over half. Then the sum is above 2^−9 and the product below 2^−8,
        // so the difference that must be a float still is one.
        let (chord, chord_lost) = fused_sum(sine, -0.5 * h, cosine);
        let (lead, lost) = fused_sum(chord, h, sine);
        let lows = lost + sine_low.mul_add(-0.5 * square, sine_low);
        let lows = h.mul_add(chord_lost + cosine_low, lows);
        let rest = cosine.mul_add(sin_rest, sine.mul_add(cos_rest, lows));

        // The last rounding, and leaving out cosine_low·sin_rest, bring 0.85 up to 1.2. The other
        // errors are multiples of u²·(|S| + |h|): 1 from the table, 2 from the fused sums, 14 from
        // the six roundings of low parts and 2 from `l`.
        let own = (sine.abs() + h.abs()).mul_add(20.0 * U * U, TINY);
        // No cosine within the radius is greater than this.
        let slope = cosine.abs() + h.abs() + radius;
        let spread = (square * h.abs()).mul_add(1.25 * U, radius * 1.01);
        Enclosure::from_sum(lead, rest, slope.mul_add(spread, own))
    }
}

/// `x` less the nearest even integer, exactly.
#[inline(always)]
fn less_whole_turns(x: f64) -> f64 {
    (0.5 * x).round_ties_even().mul_add(-2.0, x)
}

kernel! {
    /// Payne and Hanek's reduction, which uses only the bits of 1/2π that bear on the fraction.
    fn reduce_in_fixed_point(_: Cpu, high: f64, low: f64, radius: f64, exponent: i64) -> Angle {
        let turns = fraction_of_turn(high, exponent).wrapping_add(fraction_of_turn(low, exponent));
        let steps = (turns.wrapping_add(1 << 117) >> 118) as usize;
        // What is left, in units of 2^−128 steps, is cut into three exact floats.
        let left = (turns << 10) as i128;
        let top = (left >> 75) as i64 as f64 * power_of_two(-53);
        let middle = ((left >> 22) as i64 & ((1 << 53) - 1)) as f64 * power_of_two(-106);
        let bottom = (left as i64 & ((1 << 22) - 1)) as f64 * power_of_two(-128);
        let (lead, rest) = fast_two_sum(top, middle);
        // The two fractions err by 2.2·2^−118 steps, and adding `bottom` is rounded.
        let error = lead.abs().mul_add(2.0 * U * U, power_of_two(-116));
        let offset = Enclosure::from_sum(lead, rest + bottom, error) * STEP;
        Angle { steps, offset: offset.widen(radius) }
    }
}

/// `x·2^exponent/2π` modulo 1, in units of 2^−128 and to within 1.1 of them.
#[inline(always)]
fn fraction_of_turn(x: f64, exponent: i64) -> u128 {
    let biased = (x.to_bits() >> 52 & 0x7ff) as i64;
    let significand = x.to_bits() & ((1 << 52) - 1) | u64::from(biased != 0) << 52;
    // The operand is significand·2^(position − 192). Before the table starts it is below 2^−139.
    let Ok(position) = usize::try_from(biased.max(1) - 1075 + exponent + 192) else { return 0 };
    let factor = u128::from(significand << (position % 8));
    // Earlier bytes give whole turns. Later ones, times a factor below 2^60, give under 2^−132.
    let (words, _) = INVERSE_TURN[position / 8..][..24].as_chunks::<8>();
    let [first, second, third] =
        [0, 1, 2].map(|i| factor * u128::from(u64::from_be_bytes(words[i])));
    let fraction = (first << 64).wrapping_add(second + (third >> 64));
    if x.is_sign_negative() { fraction.wrapping_neg() } else { fraction }
}
