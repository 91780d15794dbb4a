//! `Real` as a number type: conversions, operators and formatting.

use std::cmp::Ordering;

use ereal::{BigInt, BigRational, Error, ErrorKind, Limits, Real, real};
use num_traits::{FromPrimitive, Inv, MulAdd, Pow};

#[test]
fn values_and_errors_cross_threads() {
    fn shareable<T: Clone + Send + Sync + std::fmt::Debug + 'static>() {}
    shareable::<(Real, Error, Limits, ereal::Formula, ereal::Approximation, ereal::Explanation)>();
    let root = real!(sqrt(4));
    assert_eq!(std::thread::spawn(move || root.to_f64()).join().unwrap().unwrap(), 2.0);
}

#[test]
fn integers_convert_exactly() {
    let whole = |value: Real| value.to_fixed(0).unwrap();
    for n in [0, (1 << 53) + 1, i64::MAX, i64::MIN, -(1 << 53) - 1] {
        assert_eq!(whole(n.into()), n.to_string());
    }
    assert_eq!(whole(u128::MAX.into()), u128::MAX.to_string());
    assert_eq!(whole(i128::MIN.into()), i128::MIN.to_string());
    assert_eq!(whole(Real::from_u64(u64::MAX).unwrap()), u64::MAX.to_string());
    let big = Pow::pow(BigInt::from(-7), 999_u32);
    assert_eq!(whole(Real::from(&big)), big.to_string());
}

#[test]
fn what_is_not_a_number_is_undefined() {
    let no_denominator = BigRational::new_raw(1.into(), 0.into());
    for value in [Real::from(f64::NAN), f32::INFINITY.into(), no_denominator.into()] {
        assert_eq!(value.sign().unwrap_err().kind(), ErrorKind::Undefined);
        assert_eq!((value * Real::from(0)).to_fixed(3).unwrap_err().kind(), ErrorKind::Undefined);
    }
    assert!(Real::from_f64(f64::NAN).is_none());
}

#[test]
fn operators_take_owned_and_borrowed_values_and_plain_numbers() {
    let third = real!(1 / 3);
    let mut x = (2 * &third + 0.5 - third.clone()) / &third;
    x *= 4_u64;
    x -= &third;
    x += BigRational::new(1.into(), 3.into());
    x /= -&third;
    assert_eq!((1.0 / -x).inv().to_f64().unwrap(), 30.0);
    assert_eq!((&third).pow(-2).mul_add(2, 1).to_f64().unwrap(), 19.0);
    let terms = [third.clone(), third.clone(), third];
    assert_eq!(terms.iter().sum::<Real>().try_cmp(&1.into()).unwrap(), Ordering::Equal);
    assert_eq!(terms.into_iter().product::<Real>().to_f64().unwrap(), 1.0 / 27.0);
    assert_eq!(std::iter::empty::<Real>().product::<Real>().to_f64().unwrap(), 1.0);
}

#[test]
fn display_is_readable_at_every_magnitude() {
    let cases = [
        (real!(pi), "3.1415926535897932385"),
        (real!(0), "0"),
        (real!(-1200), "-1200"),
        (real!(0.000125), "0.000125"),
        (real!(-1.25e-7), "-1.25e-7"),
        (real!(1e19), "10000000000000000000"),
        (real!(2 ^ 70), "1.1805916207174113034e21"),
    ];
    for (value, text) in cases {
        assert_eq!(value.to_string(), text);
    }
    assert_eq!(format!("{:e}", real!(1200)), "1.2e3");
}

#[test]
fn width_fill_and_sign_work_as_for_floats() {
    for x in [2.5, -1234.5678] {
        let value = Real::from(x);
        assert_eq!(format!("{value:+012.2}"), format!("{x:+012.2}"));
        assert_eq!(format!("{value:*<14.3e}"), format!("{x:*<14.3e}"));
        assert_eq!(format!("{value:^11.0}|{value:9.1}"), format!("{x:^11.0}|{x:9.1}"));
    }
}

#[test]
fn a_failure_prints_its_cause_whole() {
    let zero = 0;
    assert_eq!(format!("{:+.2}", real!(1 / zero)), "undefined");
    assert_eq!(format!("{:_^12.1e}", real!(1 / zero)), "_undefined__");
    assert_eq!(real!(9 ^ 9 ^ 9 ^ 9).to_string(), "over limit");
}

#[test]
fn an_error_names_the_part_at_fault() {
    let inner = Real::from(-2).ln();
    let message = real!(1 + sqrt(inner)).to_f64().unwrap_err().to_string();
    assert_eq!(message, "`inner` is undefined: logarithm of zero or a negative number");
    let error = "1 + 2/(pi - pi)".parse::<Real>().unwrap().to_f64().unwrap_err();
    assert!(error.to_string().ends_with("`2/(pi - pi)` is undefined: division by zero"), "{error}");
    assert!(error.column().is_some_and(|column| (5..=7).contains(&column)), "{error}");
}

#[test]
fn debug_shows_the_formula() {
    let x = 3;
    assert_eq!(
        format!("{:?}", real!(-(x + 1) ^ 2 / (x * pi)).sin()),
        "Real(sin(-(3 + 1)^2/(3*pi)))"
    );
}

#[test]
fn a_rational_input_need_not_be_in_lowest_terms() {
    for (numerator, denominator) in [(125, 375), (-125, -375)] {
        let third = BigRational::new_raw(numerator.into(), denominator.into());
        let below = real!(5 * atan(1 / 2) - atan(1 / 3)).compute(5000).unwrap().to_rational();
        assert!(real!(5 * atan(1 / 2) - atan(third) - below - 2 ^ -4900).sign().unwrap().is_lt());
        assert!(real!(sin(third) - sin(1 / 3)).sign().unwrap().is_eq());
    }
}
