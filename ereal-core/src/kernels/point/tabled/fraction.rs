//! Numbers in [0, 1) of a fixed length, on the stack when they are short.

use std::ops::{Deref, DerefMut};

use super::tables::Step;
use crate::ball::{Ball, Magnitude, Midpoint};
use crate::kernels::point::Finish;
use crate::kernels::series::{Quarters, Series, Signs, horner, rectangular};
use crate::limbs::{self, Buffer, Cpu};

/// A product with a step is too low by less than this many units: the low half of the lowest limb's
/// product is dropped, and so is the product of any limb below that.
pub const STEP_ERROR: u64 = 2;

/// A product is too low by less than this many units.
pub const PRODUCT_ERROR: u64 = horner::MOST_LIMBS as u64 + 1;

/// The limbs after the point, at least two, least significant first. Operands have equal lengths,
/// and the caller sees to it that results lie in [0, 1).
pub trait Fraction: DerefMut<Target = [u64]> + Sized {
    /// Room for `len` limbs, with arbitrary contents.
    fn blank(len: usize) -> Self;

    /// Zero.
    #[inline(always)]
    fn zero(len: usize) -> Self {
        let mut zero = Self::blank(len);
        zero.fill(0);
        zero
    }

    /// The product, too low by less than [`PRODUCT_ERROR`].
    fn mul(&self, other: &Self) -> Self;

    /// The quotient by a fraction that is at least 1/2, within two units. It is at most 3/4.
    fn div(&self, divisor: &Self) -> Self;

    /// Sums each series at `±self`, which has at least `zeros` leading zeros: more than five for
    /// each limb if it is [`Short`], and otherwise at least seven.
    fn series<const K: usize>(
        &self,
        zeros: u32,
        series: [Series; K],
        signs: Signs,
    ) -> Quarters<Self, K>;

    /// Adds a fraction of the same length.
    fn add(&mut self, other: &[u64]);

    /// Takes away a fraction of the same length.
    fn subtract(&mut self, other: &[u64]);

    /// Adds `κ·x`, too low by less than [`STEP_ERROR`].
    fn add_times(&mut self, step: Step, x: &Self);

    /// Takes away what [`Fraction::add_times`] adds.
    fn subtract_times(&mut self, step: Step, x: &Self);

    /// The fractional part of `|x|·2^shift`, too low by less than one unit.
    #[inline(always)]
    fn of(x: Midpoint<'_>, shift: i64, len: usize) -> Self {
        let mut fraction = Self::blank(len);
        limbs::extract(&mut fraction, x.limbs, unit(len) - x.exponent - shift);
        fraction
    }

    /// The leading limb.
    #[inline(always)]
    fn top(&self) -> u64 {
        self[self.len() - 1]
    }

    /// The two leading limbs.
    #[inline(always)]
    fn head(&self) -> u128 {
        u128::from(self.top()) << 64 | u128::from(self[self.len() - 2])
    }
}

/// Delivers the ball of `error` units around `limbs·2^exponent`.
#[inline(never)]
pub fn enclose(limbs: &[u64], exponent: i64, error: u64, finish: Finish) -> Ball {
    let radius = Magnitude::from_u64_up(error).scale(exponent).add_up(finish.spread);
    Ball::enclosing(Midpoint { negative: finish.negate, limbs, exponent }, radius, finish.bits)
}

/// The exponent of the last place of a fraction of `len` limbs.
#[inline(always)]
pub fn unit(len: usize) -> i64 {
    -64 * len as i64
}

/// A fraction whose length the compiler knows.
pub struct Short<const N: usize>([u64; N]);

impl<const N: usize> Deref for Short<N> {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.0
    }
}

impl<const N: usize> DerefMut for Short<N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}

impl<const N: usize> Short<N> {
    /// Combines each limb with that of `other`, from the lowest up.
    #[inline(always)]
    fn ripple(&mut self, other: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) {
        let mut carry = false;
        for (limb, &other) in self.0.iter_mut().zip(&other[..N]) {
            (*limb, carry) = step(*limb, other, carry);
        }
    }

    /// `κ·self`, for a step that lies within the first limb, as all do at these lengths.
    #[inline(always)]
    fn times(&self, step: Step) -> [u64; N] {
        debug_assert_eq!(step.skipped_limbs(), 0);
        let (mut product, factor) = ([0; N], step.factor());
        let mut carry = self.0[0].carrying_mul(factor, 0).1;
        for i in 1..N {
            (product[i - 1], carry) = self.0[i].carrying_mul(factor, carry);
        }
        product[N - 1] = carry;
        product
    }
}

impl<const N: usize> Fraction for Short<N> {
    #[inline(always)]
    fn add(&mut self, other: &[u64]) {
        self.ripple(other, u64::carrying_add);
    }

    #[inline(always)]
    fn subtract(&mut self, other: &[u64]) {
        self.ripple(other, u64::borrowing_sub);
    }

    #[inline(always)]
    fn add_times(&mut self, step: Step, x: &Self) {
        self.add(&x.times(step));
    }

    #[inline(always)]
    fn subtract_times(&mut self, step: Step, x: &Self) {
        self.subtract(&x.times(step));
    }

    #[inline(always)]
    fn blank(_: usize) -> Self {
        Short([0; N])
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        Short(horner::product(&self.0, &other.0))
    }

    #[inline(never)]
    fn div(&self, divisor: &Self) -> Self {
        Short(limbs::div_fixed([[0; N], self.0], &divisor.0).0)
    }

    #[inline(always)]
    fn series<const K: usize>(
        &self,
        zeros: u32,
        series: [Series; K],
        signs: Signs,
    ) -> Quarters<Self, K> {
        let Quarters { sums, error } = horner::sum(&self.0, zeros, series, signs);
        Quarters { sums: std::array::from_fn(|i| Short(sums[i])), error }
    }
}

impl Fraction for Buffer {
    fn add(&mut self, other: &[u64]) {
        limbs::add_assign(self, other);
    }

    fn subtract(&mut self, other: &[u64]) {
        limbs::sub_assign(self, other);
    }

    fn add_times(&mut self, step: Step, x: &Self) {
        let (high, carry) = align(step, x);
        let (low, top) = self.split_at_mut(high.len());
        limbs::add_1(top, Cpu::detect().addmul_1(low, high, step.factor(), carry));
    }

    fn subtract_times(&mut self, step: Step, x: &Self) {
        let (high, carry) = align(step, x);
        let (low, top) = self.split_at_mut(high.len());
        limbs::sub_1(top, Cpu::detect().submul_1(low, high, step.factor(), carry));
    }

    #[inline]
    fn blank(len: usize) -> Self {
        Buffer::new(len)
    }

    fn mul(&self, other: &Self) -> Self {
        let mut product = Buffer::new(self.len());
        limbs::mul_high(&mut product, self, other);
        product
    }

    fn div(&self, divisor: &Self) -> Self {
        // Leading zero limbs of the dividend are leading zero limbs of the quotient.
        let (dividend, mut quotient) = (limbs::trim(self), Buffer::zeroed(self.len() + 1));
        if !dividend.is_empty() {
            limbs::div_high(&mut quotient[..=dividend.len()], dividend, divisor);
        }
        quotient.truncate(self.len());
        quotient
    }

    #[inline]
    fn series<const K: usize>(
        &self,
        _: u32,
        series: [Series; K],
        signs: Signs,
    ) -> Quarters<Self, K> {
        rectangular::sum(self, series, signs)
    }
}

/// `κ·x` as `factor·high + carry`.
#[inline]
fn align(step: Step, x: &[u64]) -> (&[u64], u64) {
    let skip = step.skipped_limbs();
    (&x[skip + 1..], x[skip].carrying_mul(step.factor(), 0).1)
}
