//! Products of short numbers, limb by limb.
//!
//! Column `c` of a product is the sum of `a[j]·b[i]` over `i + j = c`. The columns below `cut` add up
//! to less than `cut·B^(cut + 1)`, so leaving them out disturbs limb `cut + 2` by less than one unit.

use crate::limbs::cpu::Cpu;

/// `out = a·b / B^cut` without the columns below `cut`. It has `a.len() + b.len() − cut` limbs.
pub fn mul(cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64], cut: usize) {
    // Rows that end below the cut are empty, and those that start below it are shortened.
    let (first, whole) = (cut.saturating_sub(a.len()), cut.min(b.len()));
    out[..a.len().saturating_sub(cut)].fill(0);
    for (i, &factor) in b[..whole].iter().enumerate().skip(first) {
        let row = &a[cut - i..];
        out[row.len()] = cpu.addmul_1(&mut out[..row.len()], row, factor);
    }
    for (start, &factor) in b[whole..].iter().enumerate() {
        out[start + a.len()] = cpu.addmul_1(&mut out[start..start + a.len()], a, factor);
    }
}

/// [`mul`] of `a` by itself, for an even `cut`. Each product off the diagonal is formed once.
pub fn square(cpu: Cpu, out: &mut [u64], a: &[u64], cut: usize) {
    out.fill(0);
    for (i, &factor) in a.iter().enumerate().skip(cut.saturating_sub(a.len())) {
        let first = (i + 1).max(cut.saturating_sub(i));
        let (start, end) = (i + first - cut, i + a.len() - cut);
        out[end] = cpu.addmul_1(&mut out[start..end], &a[first..], factor);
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
