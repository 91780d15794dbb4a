//! Square roots with remainders.

use super::{Buffer, add_1, add_assign, bit_length, div_rem, extract, square, sub_1, sub_assign};

/// `root = ⌊√a⌋` and `remainder = a − root²`, where the top limb of `a` is not zero.
///
/// `root` has `⌈a.len()/2⌉` limbs, and `remainder` one more.
pub fn sqrt_rem(root: &mut [u64], remainder: &mut [u64], a: &[u64]) {
    let len = root.len();
    let half_shift = (128 * len as u64 - bit_length(a)) / 2;
    let mut wide = Buffer::new(2 * len);
    extract(&mut wide, a, -2 * half_shift as i64);
    normal_sqrt_rem(root, remainder, &wide);
    if half_shift > 0 {
        super::shr_assign(root, half_shift as u32);
        square(&mut wide, root);
        extract(remainder, a, 0);
        sub_assign(remainder, &wide[..=len]);
    }
}

/// Zimmermann's recursion, for an even length and a top limb of at least B/4.
fn normal_sqrt_rem(root: &mut [u64], remainder: &mut [u64], a: &[u64]) {
    let len = root.len();
    if let [low, high] = *a {
        let a = u128::from(high) << 64 | u128::from(low);
        let rest = a - a.isqrt().pow(2);
        root[0] = a.isqrt() as u64;
        return remainder.copy_from_slice(&[rest as u64, (rest >> 64) as u64]);
    }
    let low = len / 2;
    let (root_low, root_high) = root.split_at_mut(low);
    let mut dividend = Buffer::new(len + 1);
    normal_sqrt_rem(root_high, &mut dividend[low..], &a[2 * low..]);
    dividend[..low].copy_from_slice(&a[low..2 * low]);
    let mut quotient = Buffer::new(low + 2);
    remainder[..low].copy_from_slice(&a[..low]);
    remainder[len] = 0;
    div_rem(&mut quotient, &mut remainder[low..len], &dividend, root_high);
    if super::shr_assign(&mut quotient, 1) != 0 {
        add_assign(&mut remainder[low..], root_high);
    }
    if quotient[low] != 0 {
        sub_1(&mut quotient, 1);
        add_assign(&mut remainder[low..], root_high);
        add_assign(&mut remainder[low..], root_high);
    }
    root_low.copy_from_slice(&quotient[..low]);
    square(&mut dividend[..2 * low], root_low);
    if sub_assign(remainder, &dividend[..2 * low]) {
        sub_1(root, 1);
        add_assign(remainder, root);
        add_assign(remainder, root);
        add_1(remainder, 1);
    }
}
