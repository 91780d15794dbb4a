//! The paper's algorithms, through `ereal::reference::compute`.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ereal::{BigInt, BigRational, ErrorKind, Limits, Real, real, reference};
use fastrand::Rng;
use num_traits::{Signed, Zero};

fn parse(text: &str) -> Real {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Whether `|truth − near| < |near|·2^−p`, or both are zero.
fn approximates(near: &BigRational, truth: &BigRational, p: u64) -> bool {
    let (near, truth) = (near.numer() * truth.denom(), truth.numer() * near.denom());
    (&truth - &near).abs() << p < near.abs() || (near.is_zero() && truth.is_zero())
}

#[track_caller]
fn assert_engines_agree(x: &Real, p: u64) {
    let near = reference::compute(x, p).unwrap_or_else(|error| panic!("{x:?} at {p}: {error}"));
    let truth = x.compute(p + 100).unwrap().to_rational();
    assert!(approximates(&near.to_rational(), &truth, p), "{x:?} at {p}");
}

/// Checks against values from the standard library, which share nothing with either engine.
#[track_caller]
fn assert_near(cases: &[(&str, u64, f64)]) {
    for &(text, p, truth) in cases {
        let near = reference::compute(&parse(text), p).unwrap().to_rational();
        assert!(approximates(&near, &BigRational::from_float(truth).unwrap(), p), "{text} at {p}");
    }
}

#[track_caller]
fn assert_refused(x: &Real, p: u64, kind: ErrorKind) {
    let outcome = reference::compute(x, p).map(drop).map_err(|error| error.kind());
    assert_eq!(outcome, Err(kind), "{x:?}");
}

#[test]
fn the_exponential_scales_its_argument() {
    let exp = f64::exp;
    assert_near(&[("exp(-1)", 0, exp(-1.0)), ("exp(1)", 1, exp(1.0)), ("exp(7)", 0, exp(7.0))]);
}

#[test]
fn the_exponential_takes_an_even_and_sufficient_number_of_factors() {
    assert_near(&[("exp(9/10)", 6, 0.9f64.exp())]);
    assert_near(&[0, 9, 30].map(|p| ("exp(1/2)", p, 0.5f64.exp())));
}

#[test]
fn the_sine_changes_sign_with_each_shift_by_pi() {
    assert_near(&[("sin(-1)", 0, (-1f64).sin()), ("sin(4)", 0, 4f64.sin())]);
}

#[test]
fn cancellation_in_the_reduction_of_a_positive_argument_is_counted() {
    assert_near(&[("sin(355)", 0, 355f64.sin()), ("cos(366)", 0, 366f64.cos())]);
}

#[test]
fn the_cosine_sizes_all_four_sums_from_the_precision_of_its_argument() {
    assert_near(&[("cos(-543)", 15, 543f64.cos()), ("cos(544)", 15, 544f64.cos())]);
}

#[test]
fn cancellation_between_pi_and_the_reduced_argument_is_counted() {
    assert_near(&[("sin(3)", 3, 3f64.sin()), ("sin(3.1415926)", 3, 5.358_979_323_846e-8)]);
}

#[test]
fn loops_run_until_they_return() {
    assert_near(&[("2 + -1", 0, 1.0), ("sqrt(5) - sqrt(2)", 0, 5f64.sqrt() - 2f64.sqrt())]);
}

#[test]
fn inverse_cosine_and_cotangent_are_right_on_the_whole_domain() {
    use std::f64::consts::PI;
    assert_near(&[
        ("arccos(-1/2)", 8, PI * 2.0 / 3.0),
        ("arccos(0)", 8, PI / 2.0),
        ("arccos(-1)", 40, PI),
        ("arccos(1)", 40, 0.0),
        ("arccot(-1)", 8, PI * 0.75),
        ("arccot(0)", 40, PI / 2.0),
        ("arcsin(1)", 40, PI / 2.0),
        ("arcsin(-1)", 40, -PI / 2.0),
    ]);
}

#[test]
fn exact_zeros_are_carried_exactly() {
    let zeros = ["1 + -1", "ln(1)", "sin(0)", "atan(0)", "sqrt(0)", "0 * pi", "sqrt(9/4) - 1.5"];
    assert_near(&zeros.map(|text| (text, 40, 0.0)));
    assert_near(&["exp(0)", "cos(0)", "1 + (pi - pi)", "0^0", "pi^0"].map(|text| (text, 40, 1.0)));
}

#[test]
fn other_zeros_are_undecided() {
    for text in ["sin(pi)", "sqrt(2) * sqrt(2) - 2", "ln(sqrt(2) * sqrt(1/2))", "tan(pi/2)"] {
        let x = parse(text).with_limits(Limits::new().with_precision_cap(2000));
        assert_refused(&x, 0, ErrorKind::Undecided);
    }
}

#[test]
fn a_formula_is_undefined_wherever_a_part_is() {
    let texts = "sqrt(-2); sqrt(1 - pi); ln(0); ln(3 - pi); 1/0; cot(0); 0 * sqrt(-pi); \
        sqrt(-pi)^0; sqrt(-pi) - sqrt(-pi); 1^ln(-pi); asin(2); acos(-pi); acosh(1/2); acosh(-2); \
        atanh(1); atanh(-1); atanh(pi); atan2(0, 0); (-2)^(1/3); 0^-pi; log(2, 1)";
    for text in texts.split(';').chain(["let unused = sqrt(-pi); 1"]) {
        assert_refused(&parse(text), 4, ErrorKind::Undefined);
    }
    assert_refused(&real!({ f64::NAN } + 1), 4, ErrorKind::Undefined);
}

#[test]
fn other_functions_go_through_identities() {
    let texts = "tan(2); cot(-2); asin(-0.6); abs(1 - pi); cbrt(-pi); cbrt(0); expm1(1e-9); \
        log1p(2); log2(5); log10(1/3); log(3, 1/2); sinh(-2); cosh(2); tanh(1e-5); asinh(-3); \
        acosh(2); acosh(1); atanh(-1/2); atan2(1, 2); atan2(1, -2); atan2(-1, -2); atan2(-1, 2); \
        atan2(0, -2); atan2(-1, 0); hypot(pi, -1); min(pi, 3); max(pi, 3); max(pi, pi); (-pi)^5; \
        pi^-6; pi^-1.5; 2^pi; 0^pi";
    texts.split(';').for_each(|text| assert_engines_agree(&parse(text), 2));
    for x in [-2.5, -0.25, 0.5, 7.0] {
        let rounded = [real!(floor(x)), real!(ceil(x)), real!(round(x)), real!(trunc(x))];
        rounded.iter().for_each(|integer| assert_engines_agree(integer, 20));
    }
}

#[test]
fn what_has_no_identity_is_a_limit() {
    assert_refused(&parse("floor(pi)"), 4, ErrorKind::Limit);
    assert_refused(&parse("(-2)^(sqrt(2) * sqrt(2))"), 4, ErrorKind::Limit);
}

#[test]
fn what_would_take_too_long_is_a_limit() {
    for text in ["ln(2)", "atan(1)", "exp(1e18)", "exp(-1e300)", "9^9^9^9", "sin(1) * ln(3)"] {
        assert_refused(&parse(text), 64, ErrorKind::Limit);
    }
    for text in ["ln(1e300)", "ln(1 + 1e-30)", "atan(1e300)"] {
        assert_refused(&parse(text), 0, ErrorKind::Limit);
    }
    for text in ["pi", "sqrt(2)", "exp(1)", "ln(2)", "atan(1)", "sin(1/2)", "cos(4)"] {
        assert_refused(&parse(text), 1 << 28, ErrorKind::Limit);
        assert_refused(&parse(text), u64::MAX, ErrorKind::Limit);
    }
}

#[test]
fn a_cancel_flag_is_obeyed() {
    let limits = Limits::new().with_cancel_flag(Arc::new(AtomicBool::new(true)));
    assert_refused(&real!(sqrt(2)).with_limits(limits), 64, ErrorKind::Cancelled);
}

#[test]
fn a_constant_is_returned_unchanged_and_in_lowest_terms() {
    let (x, y) = (9, -21);
    let near = reference::compute(&real!(x / y), 0).unwrap();
    assert_eq!(near.to_rational().into_raw(), (BigInt::from(-3), BigInt::from(7)));
}

#[test]
fn a_deep_formula_does_not_overflow_the_stack() {
    let x = (0..50_000).fold(real!(sqrt(2)), |x, _| -x);
    assert_engines_agree(&x, 30);
}

#[test]
fn a_shared_operand_is_not_computed_once_for_each_use() {
    let x = (0..500).fold(real!(sqrt(2)), |x, _| real!((x + x) / 2));
    assert_engines_agree(&x, 30);
}

#[test]
fn neither_retries_nor_fractions_double_with_each_level() {
    let x = (0..40).fold(real!(1 / 2), |x, _| real!(15 / 4 * x * (1 - x)));
    assert_engines_agree(&x, 30);
}

fn random_formula(rng: &mut Rng, depth: u32, functions: &[&str]) -> String {
    if depth == 0 {
        return format!("({}/{})", rng.i32(-40..=40), rng.i32(1..=12));
    }
    let operand = random_formula(rng, depth - 1, functions);
    if rng.bool() {
        return format!("{}({operand})", rng.choice(functions).unwrap());
    }
    let (operator, depth) = (rng.choice(['+', '-', '*', '/']).unwrap(), rng.u32(0..depth));
    format!("({operand} {operator} {})", random_formula(rng, depth, functions))
}

/// Compares the engines on formulas of this depth, and counts those with a value.
fn compare(cases: u64, depth: u32, most_bits: u64, functions: &[&str]) -> u64 {
    let mut compared = 0;
    for seed in 0..cases {
        let rng = &mut Rng::with_seed(seed);
        let (text, p) = (random_formula(rng, depth, functions), rng.u64(0..=most_bits));
        let x = parse(&text).with_limits(Limits::new().with_precision_cap(1000));
        let main = x.compute(p + 100).map_err(|error| error.kind());
        match (reference::compute(&x, p).map_err(|error| error.kind()), main) {
            (Ok(near), Ok(truth)) => {
                let (near, truth) = (near.to_rational(), truth.to_rational());
                assert!(approximates(&near, &truth, p), "{text} at {p}");
                compared += 1;
            }
            (Ok(_), Err(ErrorKind::Undefined)) | (Err(ErrorKind::Undefined), Ok(_)) => {
                panic!("the engines disagree on whether {text} is defined")
            }
            _ => {}
        }
    }
    compared
}

#[test]
fn the_engines_agree_on_random_formulas() {
    assert!(compare(600, 4, 150, &["-", "sqrt", "exp", "sin", "cos", "tan", "cot"]) > 400);
}

#[test]
fn the_engines_agree_on_random_formulas_with_riemann_sums() {
    assert!(compare(100, 2, 2, &["ln", "atan", "acot", "asin", "acos", "sqrt"]) > 40);
}
