//! Containment and tightness of every operation, against exact dyadic arithmetic.

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::*;
use crate::limbs::testing::random_limbs;

/// Every number in these tests is a multiple of 2^−SCALE, and is held as that multiple.
const SCALE: i64 = 1 << 13;

fn fixed(ball: &Ball) -> BigInt {
    let Midpoint { negative, limbs, exponent } = ball.midpoint();
    assert!(limbs.first() != Some(&0) && limbs.last().is_none_or(|top| top >> 63 == 1));
    assert!(!(negative && limbs.is_empty()) && exponent >= -SCALE);
    let size = BigInt::from(crate::natural::to_biguint(limbs) << (exponent + SCALE));
    if negative { -size } else { size }
}

fn fixed_magnitude(magnitude: Magnitude) -> BigInt {
    fixed(&Ball::from_magnitude(magnitude))
}

fn ends(ball: &Ball) -> [BigInt; 2] {
    let (midpoint, radius) = (fixed(ball), fixed_magnitude(ball.radius()));
    [&midpoint - &radius, midpoint + radius]
}

fn random_len(rng: &mut Rng) -> usize {
    if rng.u8(..8) == 0 { rng.usize(..30) } else { rng.usize(..8) }
}

fn random_ball(rng: &mut Rng) -> Ball {
    let len = random_len(rng);
    let spread = [2, 70, 500][rng.usize(..3)];
    let top = rng.i64(-spread..spread);
    let ball = Ball::from_limbs(rng.bool(), &random_limbs(rng, len), top - 64 * len as i64);
    let depth = match rng.u8(..8) {
        0..3 => return ball,
        3 => rng.i64(-3..40),
        4 => rng.i64(0..600),
        _ => 64 * len as i64 - rng.i64(0..8),
    };
    ball.widen(Magnitude::from_u64_up(rng.u64(..)).scale(top - 64 - depth))
}

/// Runs `check` on many operands, of which some nearly cancel and some divide exactly.
fn for_random_cases(check: impl Fn(&Ball, &Ball, Bits)) {
    let mut rng = Rng::with_seed(7);
    for _ in 0..6000 {
        let (a, b) = (random_ball(&mut rng), random_ball(&mut rng));
        let bits = Bits(64 * random_len(&mut rng) as u64 + [2, 16, 60, 61][rng.usize(..4)]);
        let a = match rng.u8(..8) {
            0 => b.add(&a.scale(-rng.i64(0..300)), bits),
            1 => a.mul(&b, Bits(2000)),
            2 => a.square(Bits(2000)),
            _ => a,
        };
        check(&a, &b, bits);
    }
}

/// Checks `result` against `operation`, which is monotone in each operand and rounds down, and
/// says whether it is exact.
fn check_binary(
    (a, b, bits): (&Ball, &Ball, Bits),
    result: &Ball,
    operation: impl Fn(&BigInt, &BigInt) -> (BigInt, bool),
) {
    let context = || format!("{a:?}\n{b:?}\n{bits:?}\n{result:?}");
    let (central, exact) = operation(&fixed(a), &fixed(b));
    let [low, high] = ends(result);
    let mut spread = BigInt::zero();
    for (x, y) in ends(a).iter().flat_map(|x| ends(b).map(|y| (x, y))) {
        let (value, exact) = operation(x, &y);
        assert!(low <= value && &value + u8::from(!exact) <= high, "contains: {}", context());
        spread = spread.max((value - &central).abs());
    }
    let allowed = &spread + (&spread >> 8) + (central.abs() >> bits.0);
    assert!(fixed_magnitude(result.radius()) <= allowed, "tight: {}", context());
    assert!(result.midpoint().limbs.len() <= limbs_for(bits), "short: {}", context());
    let fits = central.bits() - central.trailing_zeros().unwrap_or(0) <= bits.0;
    if a.is_exact() && b.is_exact() && exact && fits {
        assert!(result.is_exact(), "exact: {}", context());
    }
}

#[test]
fn sums_and_differences_are_tight_enclosures() {
    for_random_cases(|a, b, bits| {
        check_binary((a, b, bits), &a.add(b, bits), |x, y| (x + y, true));
        check_binary((a, b, bits), &a.sub(b, bits), |x, y| (x - y, true));
        check_binary((a, b, bits), &a.round_to(bits), |x, _| (x.clone(), true));
    });
}

#[test]
fn products_are_tight_enclosures() {
    let product = |x: &BigInt, y: &BigInt| {
        let product = x * y;
        (&product >> SCALE, product.trailing_zeros().is_none_or(|twos| twos >= SCALE as u64))
    };
    for_random_cases(|a, b, bits| {
        check_binary((a, b, bits), &a.mul(b, bits), product);
        check_binary((b, b, bits), &b.square(bits), product);
    });
}

#[test]
fn quotients_are_tight_enclosures() {
    for_random_cases(|a, b, bits| {
        let [low, high] = ends(b);
        let Some(quotient) = a.div(b, bits) else {
            return assert!(!low.is_positive() && !high.is_negative());
        };
        check_binary((a, b, bits), &quotient, |x, y| {
            let (quotient, remainder) = num_integer::Integer::div_mod_floor(&(x << SCALE), y);
            (quotient, remainder.is_zero())
        });
    });
}

#[test]
fn square_roots_are_tight_enclosures() {
    for_random_cases(|a, _, bits| {
        let Some(root) = a.sqrt(bits) else { return assert!(ends(a)[0].is_negative()) };
        check_binary((a, &Ball::one(), bits), &root, |x, _| {
            let square = crate::natural::Natural::from((x << SCALE).magnitude());
            let (root, remainder) = square.sqrt_rem();
            (root.to_biguint().into(), remainder.is_zero())
        });
    });
}

#[test]
fn bounds_and_comparisons_agree_with_the_ends() {
    for_random_cases(|a, b, bits| {
        let ([low, high], [other_low, other_high]) = (ends(a), ends(b));
        assert_eq!(a.overlaps(b), low <= other_high && other_low <= high);
        assert_eq!(a.contains(b), low <= other_low && other_high <= high);
        let signs = [&low, &high].map(|end| end.cmp(&BigInt::zero()));
        assert_eq!(a.sign(), (signs[0] == signs[1]).then_some(signs[0]));
        let farthest = low.abs().max(high.abs());
        let nearest = if a.sign().is_some() { low.abs().min(high.abs()) } else { BigInt::zero() };
        let (lower, upper) = (fixed_magnitude(a.abs_lower()), fixed_magnitude(a.abs_upper()));
        assert!(lower <= nearest && &nearest - lower <= &nearest >> 20);
        assert!(upper >= farthest && upper - &farthest <= &farthest >> 20);
        let (below, above) = a.endpoints(bits);
        assert!(below.is_exact() && above.is_exact());
        for (slack, end) in [(&low - fixed(&below), &low), (fixed(&above) - &high, &high)] {
            assert!(!slack.is_negative() && slack <= end.abs() >> bits.0);
        }
    });
}

#[test]
fn powers_and_rationals_contain_the_exact_value() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..300 {
        let ratio = BigRational::new(rng.i64(..).into(), rng.u64(1..).into());
        let (power, bits) = (rng.u64(0..40), Bits(rng.u64(2..500)));
        let result = Ball::from_rational(&ratio, bits + 8).pow_u64(power, bits);
        let error = (result.midpoint_rational() - ratio.pow(power as i32)).abs();
        assert!(error <= Ball::from_magnitude(result.radius()).midpoint_rational());
        assert!(result.accuracy() >= bits.0 as i64 - 1);
    }
}

#[test]
fn magnitudes_round_the_way_they_say_and_by_little() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..5000 {
        let [a, b] = [0; 2].map(|_| {
            let units = random_limbs(&mut rng, 1)[0] >> rng.u32(..64);
            Magnitude::from_u64_down(units).scale(rng.i64(-50..50))
        });
        let (x, y) = (fixed_magnitude(a), fixed_magnitude(b));
        let close = |low: BigInt, high: BigInt| low <= high && &high - low <= high >> 27;
        let brackets = |down: Magnitude, value: BigInt, up: Magnitude| {
            close(fixed_magnitude(down), value.clone()) && close(value, fixed_magnitude(up))
        };
        assert!(brackets(a.add_down(b), &x + &y, a.add_up(b)));
        assert!(brackets(a.mul_down(b), (&x * &y) >> SCALE, a.mul_up(b)));
        assert!(close(fixed_magnitude(a.sub_down(b)), (&x - &y).max(BigInt::zero())));
        assert!(close(fixed_magnitude(a.sqrt_down()).pow(2), &x << SCALE));
        assert!(close(&x << SCALE, fixed_magnitude(a.sqrt_up()).pow(2)));
        assert!(b.is_zero() || close(x << SCALE, fixed_magnitude(a.div_up(b)) * y));
    }
}

#[test]
fn long_quotients_and_roots_undo_products_and_stay_exact() {
    let mut rng = Rng::with_seed(10);
    for len in [40, 130, 210, 450, 1000] {
        let [a, b] = [0; 2].map(|_| Ball::from_limbs(false, &random_limbs(&mut rng, len), -99));
        let b = b.add(&Ball::one(), Bits(1 << 20));
        for bits in [Bits(64 * len as u64 - 4), Bits(128 * len as u64 + 128)] {
            let quotient = a.mul(&b, bits).div(&b, bits).unwrap();
            for undone in [quotient, a.square(bits).sqrt(bits).unwrap()] {
                assert!(undone.contains(&a) && undone.accuracy() >= bits.0 as i64 - 2);
                assert!(undone.is_exact() || bits.limbs() == len);
            }
        }
    }
}

#[test]
fn floats_convert_exactly() {
    for value in [0.0, -0.0, 5e-324, f64::MIN_POSITIVE, -0.1, 3.0, f64::MAX] {
        assert_eq!(Some(Ball::from_f64(value).midpoint_rational()), BigRational::from_float(value));
    }
}

#[test]
fn extreme_exponents_cost_nothing() {
    let third = Ball::one().div(&Ball::from_i64(3), Bits(100)).unwrap();
    let [huge, tiny] = [1 << 60, -1 << 60].map(|shift| third.scale(shift));
    let blurred = huge.center().widen(tiny.abs_upper());
    for bits in [Bits(100), Bits(1000)] {
        assert!(huge.add(&tiny, bits).overlaps(&huge) && !huge.overlaps(&tiny));
        assert!(huge.mul(&tiny, bits).overlaps(&third.square(bits)));
        assert!(tiny.div(&huge, bits).unwrap().scale(1 << 61).contains(&Ball::one()));
        assert!(tiny.sqrt(bits).unwrap().square(bits).overlaps(&tiny));
        let (below, above) = blurred.endpoints(bits);
        assert!(!blurred.overlaps(&below) && !blurred.overlaps(&above));
        assert!(huge.pow_u64(u64::MAX, bits).abs_upper().exponent() > 1 << 61);
        assert!(tiny.pow_u64(u64::MAX, bits).abs_upper().exponent() < -1 << 60);
    }
}

#[test]
fn a_power_of_a_wide_ball_keeps_its_midpoint_in_range() {
    let wide = Ball::one().scale(-100).widen(Magnitude::ONE);
    assert!(wide.pow_u64(1 << 62, Bits(64)).contains(&Ball::one()));
}

#[test]
fn a_ball_is_small() {
    assert!(size_of::<Option<Ball>>() <= 96);
}
