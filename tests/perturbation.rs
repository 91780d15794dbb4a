//! The paper's claim, seen through `explain`: nothing is computed again unless its condition
//! number makes that unavoidable.

use ereal::{Explanation, Real, Step, real};

const PRECISIONS: [u64; 9] = [0, 10, 53, 200, 399, 1000, 5000, 8000, 30_000];

fn step<'a>(report: &'a Explanation, formula: &str) -> &'a Step {
    let found = report.steps().iter().find(|step| step.formula() == formula);
    found.unwrap_or_else(|| panic!("no {formula} in\n{report}"))
}

/// A formula of products, inverses, roots, arctangents and sums of positive terms.
fn well_conditioned(rng: &mut fastrand::Rng, depth: u32) -> Real {
    if depth == 0 {
        return Real::from((rng.f64() + 0.5) * 2_f64.powi(rng.i32(-300..300)));
    }
    let (x, y) = (well_conditioned(rng, depth - 1), well_conditioned(rng, depth / 2));
    match rng.u8(0..6) {
        0 => x * y,
        1 => x / y,
        2 => x + y,
        3 => x.sqrt(),
        4 => x.atan(),
        _ => x.recip(),
    }
}

#[test]
fn bounded_condition_numbers_take_one_pass_at_any_precision() {
    let mut rng = fastrand::Rng::with_seed(3);
    for precision in PRECISIONS {
        for _ in 0..12 {
            let report = well_conditioned(&mut rng, 6).explain(precision).unwrap();
            assert_eq!(report.passes(), 1, "{report}");
            let modest = |step: &Step| step.evaluations() == 1 && step.bits() <= precision + 32;
            assert!(report.steps().iter().all(modest), "{report}");
        }
    }
}

#[test]
fn guard_bits_do_not_add_up_along_a_product() {
    let product: Real = (2..2002).map(|k| Real::from(k).sqrt()).product();
    for precision in [200, 9000] {
        let report = product.explain(precision).unwrap();
        assert_eq!(report.passes(), 1);
        assert!(report.steps().iter().all(|step| step.bits() <= precision + 32));
    }
}

#[test]
fn the_conjugate_turns_cancellation_into_one_pass() {
    let x = 1e300;
    let rewritten = real!(sqrt(x + 1) - sqrt(x)).explain(200).unwrap();
    assert_eq!((rewritten.passes(), rewritten.rewrites().is_empty()), (1, false), "{rewritten}");

    let written = real!(#![no_rewrite] sqrt(x + 1) - sqrt(x)).explain(200).unwrap();
    assert!((2..=5).contains(&written.passes()) && written.rewrites().is_empty(), "{written}");
    // The operands are about 1e150 and the difference is 5e-151.
    let condition = step(&written, "sqrt(x + 1) - sqrt(x)").condition();
    assert!((condition / 2e300 - 1.0).abs() < 1e-5, "{written}");
}

#[test]
fn a_factor_beside_a_cancellation_is_evaluated_once() {
    let (x, y) = (1e300, 0.7);
    for precision in [200, 399, 400, 1000, 5000, 30_000] {
        let value = real!(#![no_rewrite] arctan(y) * (sqrt(x + 1) - sqrt(x)));
        let report = value.explain(precision).unwrap();
        let arctangent = step(&report, "atan(y)");
        assert_eq!(arctangent.evaluations(), 1, "{report}");
        assert!((precision..precision + 32).contains(&arctangent.bits()), "{report}");
        assert!(report.passes() <= 5, "{report}");
    }
}

#[test]
fn a_known_loss_is_met_by_one_jump() {
    // The sine needs its operand to 2^-precision absolutely, which is 333 bits more.
    let report = real!(sin(sqrt(2) * 1e100)).explain(2000).unwrap();
    assert!(report.passes() <= 2, "{report}");
    assert!((2333..2400).contains(&step(&report, "sqrt(2)").bits()), "{report}");
}

#[test]
fn condition_numbers_are_those_of_calculus() {
    let x = 0.3_f64;
    let cases = [
        (real!(sqrt(x)), 0.5),
        (real!(1 / x), 1.0),
        (real!(exp(x)), x),
        (real!(ln(x)), 1.0 / -x.ln()),
        (real!(atan(x)), x / ((1.0 + x * x) * x.atan())),
        (real!(sin(x)), x / x.tan()),
        (real!(cos(x)), x * x.tan()),
        (real!(tan(x)), x / (x.sin() * x.cos())),
        (real!(asin(x)), x / ((1.0 - x * x).sqrt() * x.asin())),
        (real!(x ^ 7), 7.0),
        (real!(1 - x), 1.0 / 0.7),
    ];
    for (value, expected) in cases {
        let report = value.explain(100).unwrap();
        let condition = report.steps().last().unwrap().condition();
        assert!((condition / expected - 1.0).abs() < 1e-5, "expected {expected} in\n{report}");
    }
}
