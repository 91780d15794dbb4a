//! Sine, cosine, tangent and cotangent.

use std::f64::consts::FRAC_2_PI;

use super::integer::{low_limb, nearest};
use crate::ball::{Ball, Magnitude, Midpoint};
use crate::bits::Bits;
use crate::kernels::enclose::{
    GUARD, estimate, in_range, length, near_identity, negate_if, quotient, ratio, size,
};
use crate::kernels::point::{self, Direction};
use crate::kernels::{Fault, Outcome, pi};

/// An angle below this needs no reduction: its cosine is above 1/4.
const UNREDUCED: f64 = 1.24;

/// Up to this size, a float finds the nearest multiple of π/2 to within 2^−10 of a step.
const FLOAT_QUOTIENT_BITS: i64 = 40;

pub fn sin(x: &Ball, bits: Bits) -> Outcome {
    sine(x, 0, Angle::from_radians, bits)
}

pub fn cos(x: &Ball, bits: Bits) -> Outcome {
    sine(x, 1, Angle::from_radians, bits)
}

pub fn sin_pi(x: &Ball, bits: Bits) -> Outcome {
    sine(x, 0, Angle::from_half_turns, bits)
}

pub fn cos_pi(x: &Ball, bits: Bits) -> Outcome {
    sine(x, 1, Angle::from_half_turns, bits)
}

pub fn tan(x: &Ball, bits: Bits) -> Outcome {
    tangent(x, 0, bits)
}

pub fn cot(x: &Ball, bits: Bits) -> Outcome {
    Ok(tangent(x, 1, bits)?.neg())
}

/// Encloses the sine of an angle `quarters` right angles beyond `x`.
#[inline]
fn sine(x: &Ball, quarters: u64, reduce: impl Fn(&Ball, Bits) -> Angle, bits: Bits) -> Outcome {
    if x.radius() >= Magnitude::ONE {
        return Ok(Ball::around_zero(Magnitude::ONE));
    }
    let angle = reduce(x, bits);
    let (Direction { sin, cos, length }, r) =
        (angle.direction(quarters, bits), angle.rest.radius());
    // |cos(x + h)| ≤ |cos x| + |h|
    let slope = cos.abs_upper().div_up(length.abs_lower()).add_up(r).min(Magnitude::ONE);
    Ok(quotient(&sin, &length, bits)?.widen(slope.mul_up(r)))
}

/// Encloses the tangent of an angle `quarters` right angles beyond `x`.
fn tangent(x: &Ball, quarters: u64, bits: Bits) -> Outcome {
    if x.radius() >= Magnitude::power_of_two(1) {
        return Err(Fault::Doubt);
    }
    let angle = Angle::from_radians(x, bits);
    let (Direction { sin, cos, length }, r) =
        (angle.direction(quarters, bits), angle.rest.radius());
    if r.is_zero() {
        return in_range(quotient(&sin, &cos, bits)?);
    }
    // |tan(x + h) − tan x| = |sin h| / |cos x·cos(x + h)| ≤ r / (|cos x|·(|cos x| − r)), and all
    // of it is scaled by the length twice.
    let (cosine, length) = (cos.abs_lower(), length.abs_upper());
    let scaled = r.mul_up(length);
    let product = cosine.mul_down(cosine.sub_down(scaled));
    if product.is_zero() {
        return Err(Fault::Doubt);
    }
    in_range(quotient(&sin, &cos, bits)?.widen(scaled.mul_up(length).div_up(product)))
}

/// The angle `quarters·π/2 + rest`, where the midpoint of `rest` is below [`UNREDUCED`].
struct Angle {
    /// Modulo four.
    quarters: u64,
    rest: Ball,
}

impl Angle {
    #[inline]
    fn from_radians(x: &Ball, bits: Bits) -> Angle {
        let midpoint = x.midpoint();
        if size(midpoint) <= 1 && estimate(midpoint).abs() < UNREDUCED {
            return Angle { quarters: 0, rest: x.clone() };
        }
        Angle::reduced(x, bits + GUARD)
    }

    fn reduced(x: &Ball, bits: Bits) -> Angle {
        let (center, whole_bits) = (x.center(), size(x.midpoint()));
        let multiple = if whole_bits <= FLOAT_QUOTIENT_BITS {
            let quotient = estimate(x.midpoint()) * FRAC_2_PI;
            Ball::from_i64((quotient + 0.5f64.copysign(quotient)) as i64)
        } else {
            let rough = Bits(whole_bits as u64 + 16);
            nearest(ratio(&center.scale(1), &pi(rough), rough).midpoint())
        };
        // Near a multiple of π/2 the difference cancels, and is tried again with what it lacked.
        // It is not zero, since π is irrational, so this ends.
        let mut working = bits + (whole_bits as u64 + 8);
        loop {
            let rest = center.sub(&multiple.mul(&pi(working), working).scale(-1), bits + GUARD);
            let accuracy = rest.accuracy();
            if accuracy >= bits.0 as i64 || rest.radius().scale(2) <= x.radius() {
                let quarters = modulo_four(multiple.midpoint());
                return Angle { quarters, rest: rest.widen(x.radius()) };
            }
            working =
                if accuracy > 0 { working + (bits.0 + 8 - accuracy as u64) } else { working * 2 };
        }
    }

    /// The angle `πx`.
    fn from_half_turns(x: &Ball, bits: Bits) -> Angle {
        let (multiple, working) = (nearest(x.scale(1).midpoint()), bits + GUARD);
        let rest = x.sub(&multiple.scale(-1), length(x));
        Angle { quarters: modulo_four(multiple.midpoint()), rest: rest.mul(&pi(working), working) }
    }

    /// The direction of the midpoint, `quarters` right angles further on, to a relative `2^−bits`.
    #[inline]
    fn direction(&self, quarters: u64, bits: Bits) -> Direction {
        let center = self.rest.center();
        let Direction { sin, cos, length } = match near_identity(&center, 3, bits) {
            Ok(sin) => {
                // 1 − cos x ≤ x²
                let cos = Ball::one().widen(center.abs_upper().mul_up(center.abs_upper()));
                Direction { sin, cos, length: Ball::one() }
            }
            Err(working) => {
                let midpoint = center.midpoint();
                let direction = point::direction(Midpoint { negative: false, ..midpoint }, working);
                Direction { sin: negate_if(midpoint.negative, direction.sin), ..direction }
            }
        };
        let (sin, cos) = match (self.quarters + quarters) % 4 {
            0 => (sin, cos),
            1 => (cos, sin.neg()),
            2 => (sin.neg(), cos.neg()),
            _ => (cos.neg(), sin),
        };
        Direction { sin, cos, length }
    }
}

fn modulo_four(integer: Midpoint<'_>) -> u64 {
    let low = low_limb(integer, 0);
    (if integer.negative { low.wrapping_neg() } else { low }) % 4
}
