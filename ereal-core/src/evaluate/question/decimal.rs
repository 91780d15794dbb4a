//! Rounding to decimal digits.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, Zero};

use super::{Aid, Goal, Oracle, Question};
use crate::ball::{Ball, Magnitude};
use crate::bits::Bits;
use crate::evaluate::{Cause, LARGEST_REQUEST};
use crate::natural::Natural;
use crate::watch;

/// The bits beyond the last digit that are tried first.
const MARGIN: u64 = 20;

/// A tie is put to the oracle only if its power of ten is at most this long.
const LONGEST_TIE: u64 = 1 << 20;

/// At least the bits in this many digits: lg 10 < 3.32193.
fn bits_in(digits: usize) -> Bits {
    Bits((digits as u128 * 332_193).div_ceil(100_000).try_into().unwrap_or(u64::MAX))
}

/// At most `⌊log10 size⌋`, and less by one only within a millionth of a power of ten.
fn decimal_exponent(size: Magnitude) -> i64 {
    /// ⌊2^96·log10 2⌋, in two parts. Its error times an exponent below 2^61 is under 2^−35.
    const HIGH: i128 = 0x4D10_4D42_7DE7_FBCC;
    const LOW: i128 = 0x47C4_ACD6;
    let (units, scale) = size.parts();
    // In units of 2^−64. The margin of 2^−24 covers the float logarithm and the truncations.
    let of_scale = i128::from(scale) * HIGH + ((i128::from(scale) * LOW) >> 32);
    let of_units = ((units as f64).log2() * LOG10_2 * 2f64.powi(64)) as i128;
    ((of_scale + of_units - (1 << 40)) >> 64) as i64
}

/// The integer nearest to the magnitude of the ball's midpoint, with ties to even.
fn nearest(ball: &Ball) -> Natural {
    let midpoint = ball.midpoint();
    let units = Natural::from_limbs(midpoint.limbs);
    if midpoint.exponent >= 0 {
        return &units << midpoint.exponent as u64;
    }
    let below_half = (-midpoint.exponent - 1) as u64;
    if below_half >= units.bit_length() {
        return Natural::from_limbs(&[]);
    }
    let halves = &units >> below_half;
    let down_to_even = units.trailing_zeros() == below_half && halves.limbs()[0] & 2 == 0;
    &(&halves + &Natural::from_limbs(&[u64::from(!down_to_even)])) >> 1
}

/// The integers nearest to the least and the greatest `|x|·10^shift` in the ball.
struct Rounded {
    low: Natural,
    high: Natural,
    shift: i64,
    negative: bool,
}

impl Rounded {
    /// `bits` is at least the length of the integers.
    fn new(ball: &Ball, shift: i64, bits: Bits) -> Option<Self> {
        let bits = bits + 64;
        let fives = Ball::from_i64(5).pow_u64(shift.unsigned_abs(), bits);
        let size = ball.round_to(bits).abs().scale(shift);
        let scaled = if shift < 0 { size.div(&fives, bits)? } else { size.mul(&fives, bits) };
        let (low, high) = scaled.endpoints(bits + 64);
        let low = nearest(&if low.midpoint().negative { Ball::zero() } else { low });
        Some(Rounded {
            low,
            high: nearest(&high),
            shift,
            negative: ball.sign() == Some(Ordering::Less),
        })
    }

    /// The integer for the value itself. The ball's sign is known, unless both integers are zero.
    fn settle(self, oracle: Option<Oracle<'_>>) -> Option<Natural> {
        if self.low == self.high {
            return Some(self.low);
        }
        let adjacent = &self.low + &Natural::from_limbs(&[1]) == self.high;
        let oracle = oracle.filter(|_| adjacent && self.shift.unsigned_abs() <= LONGEST_TIE)?;
        let halves = BigInt::from((&self.low + &self.high).to_biguint());
        let tie = tie(halves, self.shift);
        let order = if self.negative { oracle(&-tie)?.reverse() } else { oracle(&tie)? };
        let low_is_even = self.low.limbs().first().is_none_or(|limb| limb % 2 == 0);
        Some(if order.is_lt() || order.is_eq() && low_is_even { self.low } else { self.high })
    }
}

/// `halves/(2·10^shift)` in lowest terms, for an odd `halves`. Only fives can cancel, and a general
/// gcd would take quadratic time.
fn tie(mut halves: BigInt, shift: i64) -> BigRational {
    let five = BigInt::from(5);
    let mut fives = shift.unsigned_abs();
    if shift < 0 {
        return BigRational::from_integer((halves * five.pow(fives)) << (fives - 1));
    }
    for step in (0..u64::BITS).rev().map(|bit| 1 << bit) {
        if step <= fives && step <= halves.bits() / 2 && (&halves % 5u8).is_zero() {
            watch::poll();
            let (quotient, remainder) = halves.div_rem(&Pow::pow(&five, step));
            if remainder.is_zero() {
                (halves, fives) = (quotient, fives - step);
            }
        }
    }
    BigRational::new_raw(halves, five.pow(fives) << (shift + 1))
}

/// This many significant digits, at least one, spelled as `{:e}` does.
pub struct Scientific(pub usize);

impl Scientific {
    fn spell(negative: bool, mut digits: String, exponent: i64) -> String {
        if digits.len() > 1 {
            digits.insert(1, '.');
        }
        format!("{}{digits}e{exponent}", if negative { "-" } else { "" })
    }
}

impl Question for Scientific {
    type Answer = String;

    fn goal(&self) -> Goal {
        Goal::Relative(self.requested() + MARGIN)
    }

    fn requested(&self) -> Bits {
        bits_in(self.0)
    }

    fn answer(&self, ball: &Ball, aid: Aid<'_>) -> Option<String> {
        if ball.is_zero() {
            return Some(Self::spell(false, "0".repeat(self.0), 0));
        }
        if ball.accuracy() <= self.requested().0 as i64 + 2 {
            return None;
        }
        let mut exponent = decimal_exponent(ball.abs_lower());
        let mut oracle = aid.oracle;
        // Every point is at least 10^exponent, or rounds up to it at the previous exponent. So the
        // digits are never too few, and when they are too many the next exponent is the right one.
        loop {
            let shift = self.0 as i64 - 1 - exponent;
            let rounded = Rounded::new(ball, shift, self.goal().bits() + aid.extra)?;
            let negative = rounded.negative;
            let mut digits = rounded.low.to_decimal();
            if digits.len() == self.0 && rounded.low != rounded.high {
                digits = rounded.settle(oracle.take())?.to_decimal();
            }
            if digits.len() == self.0 {
                return Some(Self::spell(negative, digits, exponent));
            }
            // Too few digits come only from a lower end that was rounded down too far.
            if digits.len() < self.0 {
                return None;
            }
            exponent += 1;
        }
    }
}

/// This many digits after the point.
pub struct Fixed(pub usize);

impl Fixed {
    fn spell(&self, negative: bool, units: &Natural) -> String {
        let digits = units.to_decimal();
        let mut text = String::from(if negative && !units.is_zero() { "-" } else { "" });
        text.extend(std::iter::repeat_n('0', (self.0 + 1).saturating_sub(digits.len())));
        text += &digits;
        if self.0 > 0 {
            text.insert(text.len() - self.0, '.');
        }
        text
    }
}

impl Question for Fixed {
    type Answer = String;

    fn goal(&self) -> Goal {
        Goal::Absolute(self.requested() + MARGIN)
    }

    fn requested(&self) -> Bits {
        bits_in(self.0)
    }

    fn admit(&self, ball: &Ball) -> Result<(), Cause> {
        let length = self.requested() + ball.abs_lower().exponent().max(0) as u64;
        if length > LARGEST_REQUEST { Err(Cause::request()) } else { Ok(()) }
    }

    fn answer(&self, ball: &Ball, aid: Aid<'_>) -> Option<String> {
        if ball.radius().exponent() > -(self.requested().0 as i64) - 2 {
            return None;
        }
        // The radius is under a quarter of a unit, so a ball that reaches a tie has a known sign.
        let bits = self.goal().bits() + ball.abs_upper().exponent().max(0) as u64 + aid.extra;
        let rounded = Rounded::new(ball, self.0 as i64, bits)?;
        Some(self.spell(rounded.negative, &rounded.settle(aid.oracle)?))
    }

    fn beyond_range(&self, _sign: Ordering, huge: bool) -> Option<String> {
        (!huge).then(|| self.spell(false, &Natural::from_limbs(&[])))
    }
}
