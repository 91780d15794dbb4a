//! Products of short numbers, limb by limb.
//!
//! Column `c` of a product is the sum of `a[j]·b[i]` over `i + j = c`. The columns below `cut` add up
//! to less than `cut·B^(cut + 1)`, so leaving them out disturbs limb `cut + 2` by less than one unit.

use crate::limbs::cpu::{Cpu, Triangle};

/// `out = a·b`, where `out` is as long as both together.
pub fn mul(cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64]) {
    out[..a.len()].fill(0);
    add_rows(cpu, out, a, b);
}

/// Adds `a·b` to the lowest `a.len()` limbs of `out`, and writes the limbs above them.
#[inline(always)]
fn add_rows(cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64]) {
    for (start, &factor) in b.iter().enumerate() {
        let window = &mut out[start..][..=a.len()];
        window[a.len()] = cpu.addmul_1(&mut window[..a.len()], a, factor, 0);
    }
}

/// The top limbs of `a·b`, too low by less than two units.
///
/// Below `out` it forms one column whole, and the high limbs of the products in the next. The low
/// limbs of those are worth as little as the columns left out.
pub fn mul_high(cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64]) {
    let dropped = a.len() + b.len() - out.len();
    // Rows before `first` end below `out`, and those before `whole` start below it.
    let (first, whole) = (dropped.saturating_sub(a.len()), dropped.min(b.len()));
    let guard = match (a.last(), first.checked_sub(1)) {
        (Some(top), Some(i)) => top.carrying_mul(b[i], 0).1,
        _ => 0,
    };
    let len = a.len().saturating_sub(dropped);
    if len > 0 {
        out[..len].fill(0);
    }
    cpu.add_triangle(Triangle { out, a, factors: &b[first..whole], len, guard });
    if whole < b.len() {
        add_rows(cpu, out, a, &b[whole..]);
    }
}

/// `out = a² / B^cut` without the columns below an even `cut`. It has `2·a.len() − cut` limbs.
///
/// Each product off the diagonal is formed once.
pub fn square(cpu: Cpu, out: &mut [u64], a: &[u64], cut: usize) {
    out.fill(0);
    for (i, &factor) in a.iter().enumerate().skip(cut.saturating_sub(a.len())) {
        let first = (i + 1).max(cut.saturating_sub(i));
        let (start, end) = (i + first - cut, i + a.len() - cut);
        out[end] = cpu.addmul_1(&mut out[start..end], &a[first..], factor, 0);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for ([low, high], &limb) in out.as_chunks_mut().0.iter_mut().zip(&a[cut / 2..]) {
        let (square_low, square_high) = limb.carrying_mul(limb, shifted_out);
        let doubled = (*low << 1, *high << 1 | *low >> 63);
        shifted_out = *high >> 63;
        (*low, carry) = doubled.0.carrying_add(square_low, carry);
        (*high, carry) = doubled.1.carrying_add(square_high, carry);
    }
}

/// The low and high halves of `a·b` without the columns below `cut`, in straight-line code.
#[inline(always)]
pub fn mul_fixed<const N: usize>(a: &[u64; N], b: &[u64; N], cut: usize) -> [[u64; N]; 2] {
    let mut halves = [[0; N]; 2];
    let product = halves.as_flattened_mut();
    for i in 0..N {
        let mut carry = 0;
        for j in 0..N {
            if i + j >= cut {
                (product[i + j], carry) = a[j].carrying_mul_add(b[i], product[i + j], carry);
            }
        }
        product[i + N] = carry;
    }
    halves
}
