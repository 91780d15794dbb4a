//! [`Natural`] against `num-bigint`.

use fastrand::Rng;
use num_integer::Integer;

use super::*;
use crate::limbs::testing::{random_len, random_limbs};

fn random_natural(rng: &mut Rng, most_limbs: usize) -> Natural {
    let len = random_len(rng, most_limbs) - 1;
    random_limbs(rng, len).into()
}

#[test]
fn arithmetic_agrees_with_num_bigint() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..3000 {
        let (a, b) = (random_natural(&mut rng, 40), random_natural(&mut rng, 40));
        let (x, y) = (a.to_biguint(), b.to_biguint());
        let (shift, power, limb) = (rng.u64(..700), rng.u32(..5), rng.u64(..) >> rng.u32(..64));
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_eq!(
            (a.bit_length(), a.trailing_zeros()),
            (x.bits(), x.trailing_zeros().unwrap_or(0))
        );
        let mut accumulated = a.clone();
        accumulated *= limb;
        accumulated += &b;
        for (result, expected) in [
            (&a + &b, &x + &y),
            (&(&a + &b) - &a, y.clone()),
            (&a * &b, &x * &y),
            (&a * limb, &x * limb),
            (accumulated, &x * limb + &y),
            (&a << shift, &x << shift),
            (&a >> shift, &x >> shift),
            (a.pow(power.into()), x.pow(power)),
            (a.sqrt(), x.sqrt()),
        ] {
            assert_eq!(result, Natural::from(&expected));
        }
        if !b.is_zero() {
            let (quotient, remainder) = x.div_rem(&y);
            assert_eq!(a.div_rem(&b), ((&quotient).into(), (&remainder).into()));
        }
    }
}

#[test]
fn decimal_digits_agree_with_num_bigint() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..300 {
        let value = random_natural(&mut rng, 2000);
        assert_eq!(value.to_decimal(), value.to_biguint().to_string());
    }
}

#[test]
fn powers_of_ten_and_their_neighbours_keep_every_zero_and_nine() {
    for zeros in (1..1000).chain([1823, 1824, 1825, 30_000]) {
        let power = Natural::from(10u64).pow(zeros as u64);
        assert_eq!(power.to_decimal(), format!("1{}", "0".repeat(zeros)));
        assert_eq!((&power - &Natural::from(1u64)).to_decimal(), "9".repeat(zeros));
    }
}
