//! Products.

use super::{Buffer, add_assign, addmul_1, mul_1, sub_assign};
use crate::watch;

const KARATSUBA_LIMBS: usize = 32;

/// `out = a·b`, where `out` is as long as both together.
pub fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    debug_assert_eq!(out.len(), a.len() + b.len());
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.is_empty() {
        return out.fill(0);
    }
    if b.len() < KARATSUBA_LIMBS {
        out[a.len()] = mul_1(&mut out[..a.len()], a, b[0]);
        for (i, &factor) in b.iter().enumerate().skip(1) {
            out[i + a.len()] = addmul_1(&mut out[i..i + a.len()], a, factor);
        }
        return;
    }
    if b.len() > 512 {
        watch::poll();
    }
    let half = a.len().div_ceil(2);
    let (a_low, a_high) = a.split_at(half);
    if b.len() <= half {
        let mut high = Buffer::new(a_high.len() + b.len());
        mul(&mut high, a_high, b);
        mul(&mut out[..half + b.len()], a_low, b);
        out[half + b.len()..].fill(0);
        add_assign(&mut out[half..], &high);
        return;
    }
    let (b_low, b_high) = b.split_at(half);
    let sum = |low: &[u64], high: &[u64]| {
        let mut sum = Buffer::new(half + 1);
        sum[half] = super::add(&mut sum[..half], low, high).into();
        sum
    };
    let mut middle = Buffer::new(2 * half + 2);
    mul(&mut middle, &sum(a_low, a_high), &sum(b_low, b_high));
    let (low, high) = out.split_at_mut(2 * half);
    mul(low, a_low, b_low);
    mul(high, a_high, b_high);
    sub_assign(&mut middle, low);
    sub_assign(&mut middle, high);
    add_assign(&mut out[half..], super::trim(&middle));
}

/// `out = a²`, where `out` is twice as long as `a`.
pub fn square(out: &mut [u64], a: &[u64]) {
    mul(out, a, a);
}

/// The top limbs of `a·b`, too low by less than two units.
///
/// With `k = a.len() + b.len() − out.len() ≥ 0`, the result has `0 ≤ a·b/B^k − out < 2`.
pub fn mul_high(out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut product = Buffer::new(a.len() + b.len());
    mul(&mut product, a, b);
    out.copy_from_slice(&product[product.len() - out.len()..]);
}

/// [`mul_high`] of `a` by itself.
pub fn square_high(out: &mut [u64], a: &[u64]) {
    mul_high(out, a, a);
}
