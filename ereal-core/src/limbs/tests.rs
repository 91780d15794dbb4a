//! The operations that make one pass over their limbs, against `num-bigint`.

use num_bigint::BigInt;

use super::testing::{on_each_path, random_limbs};
use super::*;
use crate::natural::to_biguint;

fn value(a: &[u64]) -> BigInt {
    to_biguint(a).into()
}

#[test]
fn single_passes_are_exact_and_stay_within_their_slices() {
    on_each_path(|rng| {
        for len in (0..20).flat_map(|_| 0..100) {
            let (a, b) = (random_limbs(rng, len), random_limbs(rng, len));
            let (factor, shift) = (random_limbs(rng, 1)[0], rng.u32(..64));
            let (x, y) = (value(&a), value(&b));
            // `pass` works on a copy of `a`, and returns what it carries above.
            let check = |expected: BigInt, pass: &dyn Fn(&mut [u64]) -> i128| {
                let mut fenced = [&[7], &a[..], &[7]].concat();
                let above = BigInt::from(pass(&mut fenced[1..=len])) << (64 * len);
                assert_eq!(value(&fenced[1..=len]) + above, expected);
                assert_eq!((fenced[0], fenced[len + 1]), (7, 7));
            };
            check(&x + &y, &|a| add_assign(a, &b).into());
            check(&x - &y, &|a| -i128::from(sub_assign(a, &b)));
            check(-&x, &|a| -i128::from(negate(a)));
            check(&x * factor, &|a| mul_1_assign(a, factor).into());
            check(&y * factor, &|a| mul_1(a, &b, factor).into());
            check(&x + &y * factor, &|a| addmul_1(a, &b, factor).into());
            check(&x - &y * factor, &|a| -i128::from(submul_1(a, &b, factor)));
            check(&x << shift, &|a| shl_assign(a, shift).into());
            check(&y << shift, &|a| shl(a, &b, shift).into());
        }
    });
}

#[test]
fn any_window_of_bits_can_be_extracted() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..5000 {
        let [a, mut out] = [0; 2].map(|_| rng.usize(..6)).map(|len| random_limbs(&mut rng, len));
        let offset = rng.i64(-500..500) & if rng.bool() { !63 } else { !0 };
        extract(&mut out, &a, offset);
        let scaled = value(&a) << (500 - offset);
        assert_eq!(value(&out), (&scaled >> 500) % (BigInt::from(1) << (64 * out.len())));
        assert_eq!(
            has_bits_below(&a, offset),
            scaled.trailing_zeros().is_some_and(|twos| twos < 500)
        );
    }
}
