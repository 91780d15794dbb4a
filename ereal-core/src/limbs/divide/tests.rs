//! Every method of division against `num-bigint`.

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};

use super::*;
use crate::limbs::extract;
use crate::limbs::testing::{on_each_path, random_len, random_limbs};
use crate::natural::to_biguint;

/// Runs `check` on dividends and divisors, of which many are within one of dividing exactly.
fn for_random_cases(check: impl Fn(&mut Rng, &[u64], &mut [u64])) {
    on_each_path(|rng| {
        let edges = [estimate_limbs(), newton_limbs(), 2 * newton_limbs()];
        let mut lengths: Vec<_> =
            edges.iter().flat_map(|&edge| edge - 4..edge + 4).map(|len| [len; 2]).collect();
        for (count, most) in [(10_000, 10), (1000, 150), (300, 1500)] {
            lengths.extend((0..count).map(|_| [0; 2].map(|_| random_len(rng, most))));
        }
        lengths.extend((0..30).map(|_| [0; 2].map(|_| rng.usize(newton_limbs()..1200))));
        for [quotient_len, len] in lengths {
            let mut divisor = random_limbs(rng, len);
            divisor[len - 1] |= 1 << if rng.bool() { 63 } else { rng.u32(..64) };
            let mut a = random_limbs(rng, quotient_len + len);
            if rng.bool() {
                mul(&mut a, &random_limbs(rng, quotient_len), &divisor);
                sub_1(&mut a, rng.u64(..2));
            }
            check(rng, &a, &mut divisor);
        }
    });
}

#[test]
fn quotients_and_remainders_are_exact() {
    for_random_cases(|_, a, divisor| {
        let (mut quotient, mut remainder) =
            (vec![7; a.len() - divisor.len() + 1], vec![7; divisor.len()]);
        div_rem(&mut quotient, &mut remainder, a, divisor);
        assert!(to_biguint(&remainder) < to_biguint(divisor));
        assert!(
            to_biguint(&quotient) * to_biguint(divisor) + to_biguint(&remainder) == to_biguint(a)
        );
    });
}

#[test]
fn ratios_of_fractions_are_within_their_bound() {
    for_random_cases(|rng, a, divisor| {
        divisor[divisor.len() - 1] |= 1 << 63;
        let mut out = vec![7; a.len() - divisor.len() + rng.usize(..3)];
        let mut dividend = vec![0; if rng.bool() { a.len() } else { rng.usize(..=a.len()) }];
        extract(&mut dividend, a, 0);
        div_high(&mut out, &dividend, divisor);
        let numerator = to_biguint(&dividend) << (64 * (out.len() - 1 + divisor.len()));
        let denominator = to_biguint(divisor) << (64 * dividend.len());
        let error = BigInt::from(to_biguint(&out) * &denominator) - BigInt::from(numerator);
        assert!(error.magnitude() * BigUint::from(2u8) < denominator * 3u8);
    });
}
