//! Every method for square roots against its definition.

use super::*;
use crate::limbs::testing::{on_each_path, random_len, random_limbs};
use crate::natural::to_biguint;

/// Runs `check` on numbers of even length, of which many are within one of a square.
fn for_random_cases(check: impl Fn(&mut fastrand::Rng, &mut [u64])) {
    on_each_path(|rng| {
        let edges = [estimate_limbs(), 2 * estimate_limbs()];
        let mut lengths: Vec<_> = edges.iter().flat_map(|&edge| edge - 4..edge + 4).collect();
        for (count, most) in [(20_000, 2 * HERON_LIMBS), (300, 1500)] {
            lengths.extend((0..count).map(|_| random_len(rng, most)));
        }
        for len in lengths {
            let mut a = random_limbs(rng, 2 * len);
            if rng.bool() {
                square(&mut a, &random_limbs(rng, len));
                sub_1(&mut a, rng.u64(..2));
            }
            check(rng, &mut a);
        }
    });
}

#[test]
fn roots_and_remainders_are_exact() {
    for_random_cases(|_, a| {
        let a = crate::limbs::trim(a);
        if !a.is_empty() {
            let (mut root, mut remainder) =
                (vec![7; a.len().div_ceil(2)], vec![7; a.len().div_ceil(2) + 1]);
            sqrt_rem(&mut root, &mut remainder, a);
            let (root, remainder) = (to_biguint(&root), to_biguint(&remainder));
            assert!(remainder <= &root * 2u8 && root.pow(2) + remainder == to_biguint(a));
        }
    });
}

#[test]
fn roots_of_fractions_are_within_two_units() {
    for_random_cases(|rng, a| {
        a[a.len() - 1] = a[a.len() - 1].max(1 << 62);
        let mut out = vec![7; a.len() / 2 + rng.usize(..2)];
        let a = &a[if rng.bool() { 0 } else { rng.usize(..a.len()) }..];
        sqrt_high(&mut out, a);
        let (root, scaled) = (to_biguint(&out), to_biguint(a) << (64 * (2 * out.len() - a.len())));
        assert_eq!(root.bits(), 64 * out.len() as u64);
        assert!((&root - 2u8).pow(2) < scaled && scaled < (root + 2u8).pow(2));
    });
}
