//! Long and heavily shared graphs, on the 2 MiB stack of a test thread.

use std::sync::Barrier;

use ereal::{BigInt, Limits, Real, real};

#[test]
fn the_logistic_map_is_right_after_ten_thousand_steps() {
    let mut x = real!(1 / 2);
    for _ in 0..10_000 {
        x = real!(15 / 4 * x * (1 - x));
    }
    assert_eq!(x.to_scientific(20).unwrap(), "8.2420480075653418140e-1");
}

#[test]
fn a_chaotic_orbit_with_an_inexact_constant_agrees_with_fixed_point() {
    let one = BigInt::from(1) << 4000;
    let (mut x, mut fixed) = (real!(1 / 2), &one / 2);
    for _ in 0..1500 {
        x = &x * (1 - &x) * real!(3.9);
        fixed = (&fixed * (&one - &fixed) * 39 / 10) >> 4000;
    }
    // Each step multiplies the error by less than 4, which leaves 1000 bits.
    assert_eq!(x.to_fixed(50).unwrap(), (Real::from(fixed) / one).to_fixed(50).unwrap());
}

#[test]
fn a_sum_of_a_million_terms_is_evaluated_printed_and_dropped() {
    let mut sum = Real::from(0);
    for k in 1..=1_000_000 {
        sum = real!(sum + 1 / k);
    }
    // ln n + γ + 1/2n − 1/12n².
    assert_eq!(sum.to_scientific(20).unwrap(), "1.4392726722865723631e1");
    assert!(format!("{sum:?}").len() < 1000);
}

#[test]
fn a_product_of_many_roots_telescopes() {
    let product: Real = (1..=100_000).map(|k| real!(sqrt((k + 1) / k))).product();
    assert_eq!(product.to_fixed(30).unwrap(), real!(sqrt(100001)).to_fixed(30).unwrap());
}

#[test]
fn a_long_sum_at_high_precision_frees_its_terms_and_stays_right() {
    let sum: Real = (1..=30_000_u64).map(|k| real!(1 / (k * (k + 1)))).sum();
    let expected = real!(30000 / 30001).to_fixed(3000).unwrap();
    assert_eq!(sum.to_fixed(3000).unwrap(), expected);
}

#[test]
fn a_shared_value_is_visited_once() {
    let mut x = real!(sqrt(2));
    for _ in 0..500 {
        x = (&x + &x) / 2;
    }
    assert_eq!(x.to_fixed(20).unwrap(), "1.41421356237309504880");
    let report = x.explain(500).unwrap();
    assert!(report.steps().len() < 2000 && report.passes() == 1);
    assert!(format!("{x:?}").len() < 1000);
}

#[test]
fn each_value_of_a_long_loop_can_be_asked_for() {
    let mut sum = Real::from(0);
    for k in 1..=20_000_u64 {
        sum += real!(1 / (k * (k + 1)));
        assert_eq!(sum.to_f64().unwrap(), k as f64 / (k + 1) as f64);
    }
}

#[test]
fn threads_ask_one_value_for_different_precisions() {
    let make = || real!(exp(pi)).sqrt() + real!(ln(2));
    let (shared, start) = (make(), Barrier::new(6));
    std::thread::scope(|scope| {
        for digits in [1, 20, 300, 1000, 3000, 5000] {
            let (shared, start) = (&shared, &start);
            scope.spawn(move || {
                start.wait();
                for digits in [digits, digits / 2 + 1, digits * 2] {
                    let alone = make().to_scientific(digits).unwrap();
                    assert_eq!(shared.to_scientific(digits).unwrap(), alone);
                }
            });
        }
    });
}

#[test]
fn a_value_already_computed_is_not_computed_again() {
    // This cap is too low to compute the sine, so an answer under it comes from memory.
    let capped = |value: &Real| value.with_limits(Limits::new().with_precision_cap(0));
    let sine = real!(sin(10 ^ 2000));
    assert!(capped(&sine).to_fixed(100).is_err());
    let digits = sine.to_fixed(1000).unwrap();
    assert_eq!(capped(&sine.clone()).to_fixed(1000).unwrap(), digits);
    assert_eq!(capped(&(&sine * 2 - &sine)).to_fixed(100).unwrap(), sine.to_fixed(100).unwrap());
}
