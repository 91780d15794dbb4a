//! The circular functions and their inverses.

use std::cmp::Ordering::{Greater, Less};

use super::{ORDINARY, SLIVER};
use crate::quick::functions::angle::{ANY_SINE, Angle};
use crate::quick::{Cpu, Enclosure, Wide};

/// `sin x`.
#[inline(always)]
pub fn sin(cpu: Cpu, x: Wide) -> Wide {
    if x.is_huge() { x.sin_cos(cpu).0 } else { x.through_unless_tiny(Enclosure::sin, cpu) }
}

/// `cos x`.
#[inline(always)]
pub fn cos(cpu: Cpu, x: Wide) -> Wide {
    if x.is_huge() { x.sin_cos(cpu).1 } else { x.through(Enclosure::cos, cpu) }
}

/// `sin x` and `cos x`.
#[inline(always)]
pub fn sin_cos(cpu: Cpu, x: Wide) -> (Wide, Wide) {
    let (sine, cosine) = if x.exponent <= 1000 {
        x.to_enclosure().sin_cos(cpu)
    } else if x.exponent <= Angle::MAX_EXPONENT && x.is_exact() {
        let angle = Angle::from_scaled(cpu, x.mantissa, x.exponent);
        (angle.sin(), angle.cos())
    } else {
        (ANY_SINE, ANY_SINE)
    };
    (if x.is_tiny() { x.nudged() } else { Wide::from(sine) }, Wide::from(cosine))
}

/// `tan x`.
#[inline(always)]
pub fn tan(cpu: Cpu, x: Wide) -> Wide {
    let (sine, cosine) = x.sin_cos(cpu);
    sine / cosine
}

/// `cot x`.
#[inline(always)]
pub fn cot(cpu: Cpu, x: Wide) -> Wide {
    let (sine, cosine) = x.sin_cos(cpu);
    cosine / sine
}

/// `sin πx`.
#[inline(always)]
pub fn sin_pi(cpu: Cpu, x: Wide) -> Wide {
    if x.is_tiny() { x.nudged() * Enclosure::PI } else { Wide::from(half_turns(x).sin_pi(cpu)) }
}

/// `cos πx`.
#[inline(always)]
pub fn cos_pi(cpu: Cpu, x: Wide) -> Wide {
    Wide::from(half_turns(x).cos_pi(cpu))
}

/// A plain enclosure that differs from `x` by an even integer.
#[inline(always)]
fn half_turns(x: Wide) -> Enclosure {
    match x.exponent {
        ..=1000 => x.to_enclosure(),
        _ if x.is_single() => Enclosure::exact(0.0),
        _ => Enclosure { radius: 2.0, ..Enclosure::exact(0.0) },
    }
}

/// `arctan x`.
#[inline(always)]
pub fn atan(cpu: Cpu, x: Wide) -> Wide {
    if x.is_huge() { x.atan2(Wide::ONE, cpu) } else { x.through_unless_tiny(Enclosure::atan, cpu) }
}

/// `π/2 − arctan x`.
#[inline(always)]
pub fn acot(cpu: Cpu, x: Wide) -> Wide {
    Wide::ONE.atan2(x, cpu)
}

/// `arcsin x`.
#[inline(always)]
pub fn asin(cpu: Cpu, x: Wide) -> Wide {
    x.through_unless_tiny(Enclosure::asin, cpu)
}

/// `arccos x`.
#[inline(always)]
pub fn acos(cpu: Cpu, x: Wide) -> Wide {
    x.through(Enclosure::acos, cpu)
}

/// The angle in (−π, π] of the point with ordinate `y` and abscissa `x`.
#[inline(always)]
pub fn atan2(cpu: Cpu, y: Wide, x: Wide) -> Wide {
    if y.exponent < x.exponent - 2 * ORDINARY {
        // Scaled to the size of `x`, the ordinate might lose its digits and its sign.
        let slope = y / x;
        let half_turn = Wide::from(Enclosure::PI.widen(SLIVER));
        return match (x.sign(), y.sign()) {
            _ if !slope.is_tiny() => Wide::FAILED,
            (Some(Greater), _) => slope.nudged(),
            (_, Some(Less)) => -half_turn,
            (_, Some(_)) => half_turn,
            (_, None) => Wide::FAILED,
        };
    }
    let shift = -y.exponent.max(x.exponent);
    Wide::from(y.scale(shift).to_enclosure().atan2(x.scale(shift).to_enclosure(), cpu))
}
