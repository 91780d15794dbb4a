//! General powers and the cube root.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::exponential::exp;
use super::logarithm::ln;
use super::{ONE, ZERO, signed_by};
use crate::quick::float::{U, power_of_two, two_product};
use crate::quick::{Cpu, Enclosure};

/// `x^y = e^(y·ln x)`.
#[inline(always)]
pub fn pow(cpu: Cpu, x: Enclosure, y: Enclosure) -> Enclosure {
    if x.high > 0.0 && x != ONE && y != ZERO {
        return exp(cpu, y * ln(cpu, x));
    }
    match (x.sign(), sign_of_power(y)) {
        _ if x.is_failed() || y.is_failed() => Enclosure::FAILED,
        _ if x == ONE || y == ZERO => ONE,
        (Some(Equal), _) if y.sign() == Some(Greater) => ZERO,
        (Some(Less), Some(sign)) => signed_by((-x).pow(y, cpu), sign),
        _ => Enclosure::FAILED,
    }
}

/// `(−1)^y`, if `y` is certainly an integer.
#[inline(always)]
pub fn sign_of_power(y: Enclosure) -> Option<f64> {
    let is_integer = y.radius == 0.0 && y.high.fract() == 0.0 && y.low.fract() == 0.0;
    let is_odd = ((0.5 * y.high).fract() == 0.0) != ((0.5 * y.low).fract() == 0.0);
    is_integer.then_some(if is_odd { -1.0 } else { 1.0 })
}

/// The real cube root. Apart from zero, it fails outside 2^±900.
#[inline(always)]
pub fn cbrt(_: Cpu, x: Enclosure) -> Enclosure {
    let Enclosure { high, low, radius } = x.abs();
    if !(power_of_two(-900)..power_of_two(900)).contains(&high) {
        return if x == ZERO { ZERO } else { Enclosure::FAILED };
    }
    let root = estimate_cbrt(high);
    let (square, square_lost) = two_product(root, root);
    let (cube, cube_lost) = two_product(square, root);
    let residual = square_lost.mul_add(-root, (high - cube) + (low - cube_lost));
    let correction = residual / (3.0 * square);
    // The midpoint is root³·(1 + 3κ). Its cube root is within 1.1κ²·root of root·(1 + κ). The
    // roundings cost (6u·|κ| + 2u²)·root, and 6u·|κ| ≤ 3κ² + 3u².
    let kappa = correction / root;
    let own = root * (kappa * kappa).mul_add(5.0, 6.0 * U * U);
    // |a − b| = |a³ − b³|/(a² + ab + b²) ≤ |a³ − b³|/(¾·b²)
    let radius = (radius / square).mul_add(1.5, own);
    signed_by(Enclosure::from_sum(root, correction, radius), x.high)
}

/// The cube root of a positive float, to well within the 1% that the bound on [`cbrt`] needs.
#[inline(always)]
fn estimate_cbrt(x: f64) -> f64 {
    // The bits of a float are its biased logarithm to within 0.09, so this is within 5%.
    let mut root = f64::from_bits(x.to_bits() / 3 + (682 << 52) - (1 << 47));
    // Halley's iteration cubes the relative error.
    for _ in 0..2 {
        let cube = root * root * root;
        root *= x.mul_add(2.0, cube) / cube.mul_add(2.0, x);
    }
    root
}
