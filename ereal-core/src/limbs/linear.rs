//! Sums, differences, comparisons and products by one limb.

use std::cmp::Ordering;

/// `a` without its leading zero limbs.
#[inline]
pub fn trim(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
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
    a.last().map_or(0, |top| 64 * a.len() as u64 - u64::from(top.leading_zeros()))
}

/// Compares numbers of any two lengths.
#[inline]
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

/// `a += b`, returning the carry. `b` is no longer than `a`.
#[inline]
pub fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    let mut carry = false;
    for (x, &y) in low.iter_mut().zip(b) {
        (*x, carry) = x.carrying_add(y, carry);
    }
    add_1(high, carry.into())
}

/// `a −= b`, returning the borrow. `b` is no longer than `a`.
#[inline]
pub fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    let mut borrow = false;
    for (x, &y) in low.iter_mut().zip(b) {
        (*x, borrow) = x.borrowing_sub(y, borrow);
    }
    sub_1(high, borrow.into())
}

/// `out = a + b`, returning the carry. `out` is as long as `a`, and `b` no longer.
#[inline]
pub fn add(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    out.copy_from_slice(a);
    add_assign(out, b)
}

/// `out = a − b`, returning the borrow. `out` is as long as `a`, and `b` no longer.
#[inline]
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
#[inline]
pub fn mul_1_assign(a: &mut [u64], factor: u64) -> u64 {
    let mut carry = 0;
    for x in a {
        (*x, carry) = x.carrying_mul(factor, carry);
    }
    carry
}

/// `sum += a·factor` for equal lengths, returning the limb above.
#[inline]
pub fn addmul_1(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    debug_assert_eq!(sum.len(), a.len());
    let mut carry = 0;
    for (x, &y) in sum.iter_mut().zip(a) {
        (*x, carry) = y.carrying_mul_add(factor, *x, carry);
    }
    carry
}

/// `sum −= a·factor` for equal lengths, returning the limb borrowed from above.
#[inline]
pub fn submul_1(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    debug_assert_eq!(sum.len(), a.len());
    let mut carry = 0;
    for (x, &y) in sum.iter_mut().zip(a) {
        let (low, high) = y.carrying_mul(factor, carry);
        let borrow;
        (*x, borrow) = x.overflowing_sub(low);
        carry = high + u64::from(borrow);
    }
    carry
}
