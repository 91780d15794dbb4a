//! Finds a short integer combination of logarithms near a given number.
//!
//! A combination is a lattice point: its exponents, each weighted by its cost, and then its value,
//! magnified. Each stage magnifies the value more than the last, reduces the last stage's basis
//! (Lenstra, Lenstra and Lovász), and moves to a nearby point (Babai). A stage gains so few bits
//! that floats are enough. Nothing here bears on correctness, since any exponents will do.

use std::sync::OnceLock;

use super::primes::{COUNT, Exponents};
use crate::ball::{Ball, Midpoint};
use crate::bits::Bits;
use crate::limbs;

/// What a stage adds to the magnification. It about doubles the exponents.
const STAGE_BITS: i64 = 12;
const STAGES: usize = 24;

/// The precision of a target that is enough for the last stage.
pub const TARGET_BITS: Bits = Bits(STAGE_BITS as u64 * STAGES as u64);

/// The places after the point in a [`Value`].
pub const LOGARITHM_BITS: Bits = Bits(384);

/// No exponent reaches this.
const EXPONENT_LIMIT: f64 = (1u64 << 40) as f64;

/// A number in two's complement, with two limbs before the point.
type Value = [u64; LOGARITHM_BITS.limbs() + 2];

/// Exponents times their costs, and then a magnified value.
type Point = [f64; COUNT + 1];

/// Exponents, which floats hold exactly.
type Powers = [f64; COUNT];

pub struct Lattice {
    logarithms: [Value; COUNT],
    costs: [f64; COUNT],
    stages: [OnceLock<Box<Basis>>; STAGES],
}

#[derive(Clone, Default)]
struct Basis {
    powers: [Powers; COUNT],
    points: [Point; COUNT],
    /// Each point less its projection on the earlier ones.
    orthogonal: [Point; COUNT],
    /// The squared lengths of those.
    squares: [f64; COUNT],
}

impl Lattice {
    /// `costs` are the bits by which each power lengthens a product.
    pub fn new(logarithms: &[Ball], costs: [f64; COUNT]) -> Lattice {
        let logarithms = std::array::from_fn(|index| value(logarithms[index].midpoint()));
        Lattice { logarithms, costs, stages: [const { OnceLock::new() }; STAGES] }
    }

    /// The nearest combination to `|target| < 2^8` that the stages find within a total cost.
    pub fn approximate(&self, target: Midpoint<'_>, budget: f64) -> Exponents {
        let start = value(Midpoint { negative: !target.negative, ..target });
        let mut best = Powers::default();
        for stage in 0..STAGES {
            let (mut powers, mut point) = (best, self.point(&best, start, stage));
            self.basis(stage).shorten(&mut powers, &mut point, COUNT);
            let cost: f64 = point[..COUNT].iter().map(|part| part.abs()).sum();
            let is_affordable =
                cost <= budget && powers.iter().all(|power| power.abs() < EXPONENT_LIMIT);
            if !is_affordable {
                break;
            }
            best = powers;
        }
        best.map(|power| power as i64)
    }

    /// The point of a combination, with `offset` added to its value.
    fn point(&self, powers: &Powers, mut offset: Value, stage: usize) -> Point {
        const SPARE_BITS: i64 = 40;
        for (&power, logarithm) in powers.iter().zip(&self.logarithms) {
            let accumulate = if power < 0.0 { limbs::submul_1 } else { limbs::addmul_1 };
            accumulate(&mut offset, logarithm, power.abs() as u64);
        }
        let (mut window, magnification) = ([0; 2], STAGE_BITS * (stage as i64 + 1));
        limbs::extract(&mut window, &offset, LOGARITHM_BITS.0 as i64 - magnification - SPARE_BITS);
        let value = (i128::from(window[1]) << 64 | i128::from(window[0])) as f64;
        std::array::from_fn(|index| match index {
            COUNT => value / (1u64 << SPARE_BITS) as f64,
            _ => powers[index] * self.costs[index],
        })
    }

    fn basis(&self, stage: usize) -> &Basis {
        self.stages[stage].get_or_init(|| {
            let unit = |row| std::array::from_fn(|column| f64::from(u8::from(row == column)));
            let powers = match stage {
                0 => std::array::from_fn(unit),
                _ => self.basis(stage - 1).powers,
            };
            let points = powers.map(|powers| self.point(&powers, Value::default(), stage));
            let mut basis = Box::new(Basis { powers, points, ..Basis::default() });
            basis.reduce();
            basis
        })
    }
}

impl Basis {
    /// Takes from a point the nearest multiples of the first `count` of the basis, last first.
    fn shorten(&self, powers: &mut Powers, point: &mut Point, count: usize) {
        for row in (0..count).rev() {
            let multiple = dot(point, &self.orthogonal[row]) / self.squares[row];
            let multiple = (multiple + 0.5f64.copysign(multiple)) as i64 as f64;
            subtract(powers, &self.powers[row], multiple);
            subtract(point, &self.points[row], multiple);
        }
    }

    fn reduce(&mut self) {
        // Exact arithmetic needs a few hundred rounds. The limit is for the sake of rounding errors.
        const MOST_ROUNDS: usize = 10_000;
        let mut row = 0;
        for _ in 0..MOST_ROUNDS {
            let (mut powers, mut point) = (self.powers[row], self.points[row]);
            self.shorten(&mut powers, &mut point, row);
            (self.powers[row], self.points[row]) = (powers, point);
            // The squared length that this row would have, were it one place earlier.
            let mut earlier_square = 0.0;
            for earlier in 0..row {
                earlier_square = dot(&point, &point);
                let multiple = dot(&point, &self.orthogonal[earlier]) / self.squares[earlier];
                subtract(&mut point, &self.orthogonal[earlier], multiple);
            }
            (self.orthogonal[row], self.squares[row]) = (point, dot(&point, &point));
            if row > 0 && earlier_square < 0.95 * self.squares[row - 1] {
                self.powers.swap(row - 1, row);
                self.points.swap(row - 1, row);
                row -= 1;
            } else if row + 1 == COUNT {
                return;
            } else {
                row += 1;
            }
        }
    }
}

fn value(x: Midpoint<'_>) -> Value {
    let mut value = Value::default();
    limbs::extract(&mut value, x.limbs, -(LOGARITHM_BITS.0 as i64) - x.exponent);
    if x.negative {
        limbs::negate(&mut value);
    }
    value
}

fn dot(a: &Point, b: &Point) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract<const N: usize>(from: &mut [f64; N], other: &[f64; N], multiple: f64) {
    from.iter_mut().zip(other).for_each(|(from, other)| *from -= multiple * other);
}
