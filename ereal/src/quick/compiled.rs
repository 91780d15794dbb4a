//! What a macro call expands to.

#![allow(unsafe_code)]

use std::cmp::Ordering;

use ereal_core::program::Program;

use super::{Cpu, Estimate, Fma};

/// A formula as code, which the macro writes.
pub trait StraightLine {
    /// Whether it has only sums, products and constants, so that plain floats can show its sign.
    const IS_POLYNOMIAL: bool = false;

    /// The formula at these inputs, or `None` if a condition on them is in doubt.
    fn estimate(inputs: &[f64], cpu: Cpu) -> Option<Estimate>;
}

/// A formula in static memory: its tables, and its code if it has any.
///
/// The code is compiled only for fused multiply-add. Other processors interpret the tables.
#[derive(Debug)]
pub struct Compiled {
    program: Program,
    nearest: Fused<f64>,
    plain_sign: Fused<Ordering>,
}

/// A function that is safe to call if the processor has fused multiply-add.
type Fused<T> = unsafe fn(Fma, &[f64]) -> Option<T>;

impl Compiled {
    /// A formula that has only its tables.
    pub const fn new(program: Program) -> Self {
        Compiled { program, nearest: |_, _| None, plain_sign: |_, _| None }
    }

    /// The same formula with its code.
    #[must_use]
    pub const fn with_code<F: StraightLine>(mut self) -> Self {
        self.nearest = nearest::<F>;
        if let Some(plain_sign) = const { Self::filter::<F>() } {
            self.plain_sign = plain_sign;
        }
        self
    }

    /// The filter for the sign. Evaluated as a constant, this compiles none that is not used.
    const fn filter<F: StraightLine>() -> Option<Fused<Ordering>> {
        if F::IS_POLYNOMIAL { Some(plain_sign::<F>) } else { None }
    }

    /// The tables.
    #[inline]
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The nearest float, if the code settles it. It is finite, and zero only if the value is.
    #[inline(always)]
    pub(crate) fn nearest(&self, inputs: &[f64]) -> Option<f64> {
        call(self.nearest, inputs)
    }

    /// The sign, if plain float arithmetic settles it.
    #[inline(always)]
    pub(crate) fn plain_sign(&self, inputs: &[f64]) -> Option<Ordering> {
        call(self.plain_sign, inputs)
    }
}

#[inline(always)]
fn call<T>(function: Fused<T>, inputs: &[f64]) -> Option<T> {
    let fma = Fma::detect()?;
    // SAFETY: an `Fma` exists only if the processor has the one feature that a `Fused` needs.
    unsafe { function(fma, inputs) }
}

#[cfg_attr(any(target_arch = "x86", target_arch = "x86_64"), target_feature(enable = "fma"))]
fn nearest<F: StraightLine>(fma: Fma, inputs: &[f64]) -> Option<f64> {
    F::estimate(inputs, Some(fma))?.nearest()
}

#[cfg_attr(any(target_arch = "x86", target_arch = "x86_64"), target_feature(enable = "fma"))]
fn plain_sign<F: StraightLine>(fma: Fma, inputs: &[f64]) -> Option<Ordering> {
    F::estimate(inputs, Some(fma))?.plain_sign()
}
