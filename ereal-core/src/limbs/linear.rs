//! Sums, differences, comparisons and products by one limb.

use std::cmp::Ordering;

use super::Cpu;

/// `high·B + low`.
#[inline(always)]
pub(crate) const fn join(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// The highest `len` limbs, or all of them.
#[inline]
pub(crate) fn top(a: &[u64], len: usize) -> &[u64] {
    &a[a.len().saturating_sub(len)..]
}

/// `a` without its leading zero limbs.
#[inline]
pub fn trim(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1)]
}

/// Whether every limb is zero.
#[inline]
pub fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&limb| limb == 0)
}

/// The least `k` with `a < 2^k`.
#[inline]
pub fn bit_length(a: &[u64]) -> u64 {
    let a = trim(a);
    a.last().map_or(0, |last| 64 * a.len() as u64 - u64::from(last.leading_zeros()))
}

/// Compares numbers of any two lengths.
pub fn cmp(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trim(a), trim(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// `a += limb`, returning the carry.
#[inline]
pub fn add_1(a: &mut [u64], mut limb: u64) -> bool {
    for x in a {
        let carry;
        (*x, carry) = x.overflowing_add(limb);
        if !carry {
            return false;
        }
        limb = 1;
    }
    limb != 0
}

/// `a −= limb`, returning the borrow.
#[inline]
pub fn sub_1(a: &mut [u64], mut limb: u64) -> bool {
    for x in a {
        let borrow;
        (*x, borrow) = x.overflowing_sub(limb);
        if !borrow {
            return false;
        }
        limb = 1;
    }
    limb != 0
}

/// Combines equal lengths from the lowest limb up, and returns the last carry.
#[inline(always)]
fn ripple(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    // Within a block, the carry stays in the processor's flag.
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks_mut::<8>(), b.as_chunks::<8>());
    let mut carry = false;
    let mut run = |a: &mut [u64], b: &[u64]| {
        for (x, &y) in a.iter_mut().zip(b) {
            (*x, carry) = step(*x, y, carry);
        }
    };
    a_blocks.iter_mut().zip(b_blocks).for_each(|(a, b)| run(a, b));
    run(a_rest, b_rest);
    carry
}

/// `a += b`, returning the carry. `b` is no longer than `a`.
#[inline]
pub fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    ripple(low, b, u64::carrying_add) && add_1(high, 1)
}

/// `a −= b`, returning the borrow. `b` is no longer than `a`.
#[inline]
pub fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    ripple(low, b, u64::borrowing_sub) && sub_1(high, 1)
}

/// `out = a + b`, returning the carry. `out` is as long as `a`, and `b` no longer.
pub fn add(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    out.copy_from_slice(a);
    add_assign(out, b)
}

/// `out = a − b`, returning the borrow. `out` is as long as `a`, and `b` no longer.
pub fn sub(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    out.copy_from_slice(a);
    sub_assign(out, b)
}

/// `a = −a` modulo B^len, returning whether `a` is other than zero.
#[inline]
pub fn negate(a: &mut [u64]) -> bool {
    a.iter_mut().for_each(|limb| *limb = !*limb);
    !add_1(a, 1)
}

/// `out = a·factor` for equal lengths, returning the limb above.
#[inline]
pub fn mul_1(out: &mut [u64], a: &[u64], factor: u64) -> u64 {
    debug_assert_eq!(out.len(), a.len());
    let mut carry = 0;
    for (x, &y) in out.iter_mut().zip(a) {
        (*x, carry) = y.carrying_mul(factor, carry);
    }
    carry
}

/// `a *= factor`, returning the limb above.
pub fn mul_1_assign(a: &mut [u64], factor: u64) -> u64 {
    Cpu::for_length(a.len()).mul_1_assign(a, factor)
}

/// `sum += a·factor` for equal lengths, returning the limb above.
pub fn addmul_1(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    Cpu::for_length(a.len()).addmul_1(sum, a, factor, 0)
}

/// `sum −= a·factor` for equal lengths, returning the limb borrowed from above.
pub fn submul_1(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    Cpu::for_length(a.len()).submul_1(sum, a, factor, 0)
}
