//! Numbers in [0, 1) of a fixed length, on the stack when they are short.

use std::ops::{Deref, DerefMut};

use crate::ball::{Ball, Magnitude, Midpoint};
use crate::bits::Bits;
use crate::kernels::series::{Quarters, Series, Signs, horner, rectangular};
use crate::limbs::{self, Buffer};

/// A product is too low by less than this many units.
pub const PRODUCT_ERROR: u64 = horner::MOST_LIMBS as u64 + 1;

/// The limbs after the point, at least two, least significant first. Operands have equal lengths,
/// and the caller sees to it that results lie in [0, 1).
pub trait Fraction: DerefMut<Target = [u64]> + Sized {
    /// Room for `len` limbs, with arbitrary contents.
    fn blank(len: usize) -> Self;

    /// The product, too low by less than [`PRODUCT_ERROR`].
    fn mul(&self, other: &Self) -> Self;

    /// Sums each series at `±self`, which has more than five leading zeros for each limb if it is
    /// [`Short`], and otherwise at least seven.
    fn series<const K: usize>(&self, series: [Series; K], signs: Signs) -> Quarters<Self, K>;

    /// The fractional part of `|x|·2^shift`, too low by less than one unit.
    #[inline(always)]
    fn of(x: Midpoint<'_>, shift: i64, len: usize) -> Self {
        let mut fraction = Self::blank(len);
        limbs::extract(&mut fraction, x.limbs, -64 * len as i64 - x.exponent - shift);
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

    /// The ball of `error` units around `self·2^shift`.
    #[inline(always)]
    fn enclose(&self, negative: bool, shift: i64, error: u64, bits: Bits) -> Ball {
        let exponent = shift - 64 * self.len() as i64;
        let radius = Magnitude::from_u64_up(error).scale(exponent);
        Ball::enclosing(Midpoint { negative, limbs: self, exponent }, radius, bits)
    }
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

impl<const N: usize> Fraction for Short<N> {
    #[inline(always)]
    fn blank(_: usize) -> Self {
        Short([0; N])
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        Short(horner::product(&self.0, &other.0))
    }

    #[inline(always)]
    fn series<const K: usize>(&self, series: [Series; K], signs: Signs) -> Quarters<Self, K> {
        let Quarters { sums, error } = horner::sum(&self.0, series, signs);
        Quarters { sums: sums.map(Short), error }
    }
}

impl Fraction for Buffer {
    #[inline]
    fn blank(len: usize) -> Self {
        Buffer::new(len)
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        let mut product = Buffer::new(self.len());
        limbs::mul_high(&mut product, self, other);
        product
    }

    #[inline]
    fn series<const K: usize>(&self, series: [Series; K], signs: Signs) -> Quarters<Self, K> {
        rectangular::sum(self, series, signs)
    }
}
