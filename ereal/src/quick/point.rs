//! A formula at float inputs, and the stages that each question about it goes through.

use std::cmp::Ordering;

use ereal_core::program::Program;

use super::{Compiled, Wide, wide};

/// A formula with its inputs. Each method answers for certain or gives `None`.
#[derive(Clone, Copy, Debug)]
pub enum Point<'a> {
    /// From a macro call.
    Compiled(&'a Compiled, &'a [f64]),
    /// From text.
    Interpreted(&'a Program, &'a [f64]),
}

/// A stage of the quick tier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The formula's own code, on estimates.
    Code,
    /// Its table, on wide enclosures.
    Table,
}

impl Point<'_> {
    /// The nearest `f64`.
    #[inline(always)]
    pub fn nearest_f64(self) -> Option<f64> {
        self.run_code().or_else(|| self.interpret(Wide::nearest_f64))
    }

    /// The nearest `f32`.
    #[inline(always)]
    pub fn nearest_f32(self) -> Option<f32> {
        self.run_code().and_then(narrow).or_else(|| self.interpret(Wide::nearest_f32))
    }

    /// The value rounded down and rounded up.
    pub fn bounds_f64(self) -> Option<(f64, f64)> {
        self.interpret(Wide::bounds_f64)
    }

    /// The sign.
    #[inline(always)]
    pub fn sign(self) -> Option<Ordering> {
        if let Point::Compiled(compiled, inputs) = self
            && let Some(sign) = compiled.plain_sign(inputs)
        {
            return Some(sign);
        }
        self.run_code().map_or_else(|| self.interpret(Wide::sign), |x| x.partial_cmp(&0.0))
    }

    /// The stage that settles the nearest `f64`.
    pub fn stage(self) -> Option<Stage> {
        let by_code = self.run_code().map(|_| Stage::Code);
        by_code.or_else(|| self.interpret(Wide::nearest_f64).map(|_| Stage::Table))
    }

    /// The first stage: the nearest `f64` by the formula's own code.
    #[inline(always)]
    fn run_code(self) -> Option<f64> {
        match self {
            Point::Compiled(compiled, inputs) => compiled.nearest(inputs),
            Point::Interpreted(..) => None,
        }
    }

    /// The second stage: asks the rewritten table, and then the written one.
    #[inline(never)]
    fn interpret<T>(self, question: impl Fn(Wide) -> Option<T>) -> Option<T> {
        let (program, inputs) = match self {
            Point::Compiled(compiled, inputs) => (compiled.program(), inputs),
            Point::Interpreted(program, inputs) => (program, inputs),
        };
        let ask = |table| wide::ask(table, inputs, &question);
        ask(program.best()).or_else(|| program.rewritten.as_ref().and_then(|_| ask(&program.written)))
    }
}

/// The nearest `f32` to a value, given its nearest `f64`. Every tie between two `f32`s is an `f64`,
/// so rounding twice can go wrong only by way of one. Ties have at most 25 significant bits.
#[inline(always)]
fn narrow(nearest: f64) -> Option<f32> {
    let narrowed = nearest as f32;
    (nearest.to_bits().trailing_zeros() < 28 || f64::from(narrowed) == nearest).then_some(narrowed)
}
