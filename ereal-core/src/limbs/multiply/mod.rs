//! Products, and the choice of a method for each size.

mod fft;
mod karatsuba;
mod schoolbook;
#[cfg(test)]
mod tests;

pub(crate) use schoolbook::mul_fixed;

use super::{Buffer, Cpu, return_if_fixed, top, with_scratch};
use crate::watch;

/// Whole products use Karatsuba's method from this length of the shorter operand.
const KARATSUBA_LIMBS: usize = 36;
/// Whole products use the transform from this harmonic mean of the lengths.
const FFT_LIMBS: usize = 56;
/// Truncated products use the transform from this length.
const HIGH_FFT_LIMBS: usize = 88;
/// A product by a short number is split at this length, so that it polls and stays in the cache.
const STRETCH_LIMBS: usize = 1 << 13;
/// The columns that a truncated product forms below its result.
const GUARD_COLUMNS: usize = 2;

/// A threshold for the transform, which gains more from the extensions than other methods do.
fn fft_threshold(cpu: Cpu, limbs: usize) -> usize {
    if cpu.is_extended() { limbs } else { 2 * limbs }
}

/// `out = a·b`, where `out` is as long as both together.
pub fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    debug_assert_eq!(out.len(), a.len() + b.len());
    if a.len() == b.len() {
        return_if_fixed!(a.len(), N in [1, 2, 3, 4, 5, 6] => {
            out.copy_from_slice(mul_fixed::<N>(fixed(a), fixed(b), 0).as_flattened())
        });
    }
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let cpu = Cpu::detect();
    if a.len() > STRETCH_LIMBS {
        watch::poll();
        if a.len() > 8 * b.len() {
            return karatsuba::multiply(out, a, b);
        }
    }
    let twice_area = 2 * a.len() as u128 * b.len() as u128;
    if twice_area > fft_threshold(cpu, FFT_LIMBS) as u128 * out.len() as u128
        && let Some(plan) = fft::Plan::new(a.len(), b.len(), out.len())
    {
        fft::multiply(cpu, plan, out, a, b);
    } else if std::ptr::eq(a, b) && a.len() < 2 * KARATSUBA_LIMBS {
        schoolbook::square(cpu, out, a, 0);
    } else if b.len() < KARATSUBA_LIMBS {
        schoolbook::mul(cpu, out, a, b, 0);
    } else {
        karatsuba::multiply(out, a, b);
    }
}

/// `out = a²`, where `out` is twice as long as `a`.
#[inline]
pub fn square(out: &mut [u64], a: &[u64]) {
    mul(out, a, a);
}

/// The top limbs of `a·b`, too low by less than two units.
///
/// With `k = a.len() + b.len() − out.len() ≥ 0`, the result has `0 ≤ a·b/B^k − out < 2`.
pub fn mul_high(out: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() == out.len() && b.len() == out.len() {
        return_if_fixed!(out.len(), N in [1, 2, 3, 4, 5, 6, 7, 8] => {
            let cut = N.saturating_sub(GUARD_COLUMNS);
            out.copy_from_slice(&mul_fixed::<N>(fixed(a), fixed(b), cut)[1])
        });
    }
    // Dropping the limbs of an operand below these costs less than 1/B of a unit.
    let (a, b) = (top(a, out.len() + 1), top(b, out.len() + 1));
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (cpu, total) = (Cpu::detect(), a.len() + b.len());
    let cut = (total - out.len()).saturating_sub(GUARD_COLUMNS);
    let threshold = fft_threshold(cpu, HIGH_FFT_LIMBS);
    // Truncation saves the triangle below the cut, which must be a fair share of the whole.
    let truncates = b.len() < threshold && a.len() < threshold + cut || b.len() < KARATSUBA_LIMBS;
    if !truncates || a.len() > STRETCH_LIMBS {
        let mut product = Buffer::new(total);
        mul(&mut product, a, b);
        return out.copy_from_slice(top(&product, out.len()));
    }
    let squaring = std::ptr::eq(a, b);
    let cut = if squaring { cut & !1 } else { cut };
    with_scratch(total - cut, |product| {
        if squaring {
            schoolbook::square(cpu, product, a, cut);
        } else {
            schoolbook::mul(cpu, product, a, b, cut);
        }
        out.copy_from_slice(top(product, out.len()));
    });
}

/// [`mul_high`] of `a` by itself.
#[inline]
pub fn square_high(out: &mut [u64], a: &[u64]) {
    mul_high(out, a, a);
}

/// The limbs of `a·b` from `skip` on, within two units modulo `B^out.len()`.
///
/// They end within the product, and `skip ≥ 1`.
pub(super) fn mul_middle(out: &mut [u64], a: &[u64], b: &[u64], skip: usize) {
    let (cpu, total, end) = (Cpu::detect(), a.len() + b.len(), skip + out.len());
    // With this span, what wraps around is below B^skip: less than one unit.
    let span = end.max(total - skip).max(a.len()).max(b.len());
    if a.len().min(b.len()) >= fft_threshold(cpu, FFT_LIMBS) / 2
        && let Some(plan) = fft::Plan::new(a.len(), b.len(), span)
    {
        let mut low = Buffer::new(end);
        fft::multiply(cpu, plan, &mut low, a, b);
        out.copy_from_slice(&low[skip..]);
    } else {
        let mut high = Buffer::new(total - skip);
        mul_high(&mut high, a, b);
        out.copy_from_slice(&high[..out.len()]);
    }
}

/// A slice of `N` limbs as an array.
#[inline(always)]
fn fixed<const N: usize>(a: &[u64]) -> &[u64; N] {
    &a.as_chunks().0[0]
}
