//! The quick tier gives the evaluator's answers, and gives them often.

use ereal::{Real, real};
use fastrand::Rng;
use num_traits::ToPrimitive;

type Formula = fn(f64, f64, f64) -> Real;

macro_rules! formulas {
    (|$x:ident, $y:ident, $z:ident| $([$($formula:tt)*])*) => {
        [$((stringify!($($formula)*), (|$x, $y, $z| {
            let _ = ($x, $y, $z);
            real!($($formula)*)
        }) as Formula)),*]
    };
}

/// Between them, these use every construct of the generated code.
const FORMULAS: &[(&str, Formula)] = &formulas! { |x, y, z|
    [x]
    [x + y + z]
    [-x * y - z / 3 + 0.1]
    [(x / 2 + 4 * y) / -8]
    [(x - y) / (y - z)]
    [x^7 - y^-6 + z^0]
    [abs(x)^1.5 + abs(y - 1)^-0.5]
    [hypot(x, y) * pi]
    [(-y + sqrt(y*y + 4*abs(x*z))) / (2*x)]
    [sqrt(x*x + 1) - x]
    [min(x, y) + max(x * z, 1/3)]
    [floor(x) + ceil(y * z) + round(z / 3) + trunc(x + y) + 0.3]
    [x * sin(y) + z * cos(y)]
    [ln(abs(x)) / ln(10) + exp(1) * atan2(y, z)]
    [log1p(abs(x)) - cbrt(y)]
    [abs(x)^tanh(y)]
};

fn draw(rng: &mut Rng, reach: i32) -> f64 {
    let significand =
        if rng.u8(..4) == 0 { f64::from(rng.u8(4..8)) / 4.0 } else { 1.0 + rng.f64() };
    significand * 2f64.powi(rng.i32(-reach..=reach)) * if rng.bool() { 1.0 } else { -1.0 }
}

/// Checks every question against 2,400 bits from the evaluator, which is enough to show the least
/// of these inputs beside the greatest.
fn check(value: &Real, case: &str) {
    let Some(nearest) = value.quick_f64() else { return };
    let precise =
        value.compute(2400).unwrap_or_else(|error| panic!("{case}: {error}")).to_rational();
    let near = precise.to_f64().unwrap();
    // The approximation may be a hair off an exact tie or an exact float.
    if near != nearest {
        let tie = real!((near + nearest) / 2);
        assert!(real!(abs(precise / tie - 1) - 2 ^ -2390).sign().unwrap().is_lt(), "{case}");
    }
    let (down, up) = value.bounds_f64().unwrap();
    assert!((down == nearest || up == nearest) && up <= down.next_up(), "{case}");
    assert_eq!(value.sign().unwrap(), precise.numer().cmp(&0.into()), "{case}");
    assert!([down as f32, up as f32].contains(&value.to_f32().unwrap()), "{case}");
}

#[test]
fn everyday_inputs_are_settled_by_the_code_and_agree_with_the_evaluator() {
    let mut rng = Rng::with_seed(1);
    for (text, formula) in FORMULAS {
        let (mut by_code, mut by_table) = (0, 0);
        for _ in 0..100 {
            let [x, y, z] = [(); 3].map(|()| draw(&mut rng, 12));
            let value = formula(x, y, z);
            by_code += u32::from(value.compiled_f64().is_some());
            by_table += u32::from(value.quick_f64().is_some());
            check(&value, &format!("{text} at {x:e}, {y:e}, {z:e}"));
        }
        assert!(by_table >= 95 && (by_code >= 90 || !runs_code()), "{text}: {by_code}, {by_table}");
    }
}

#[test]
fn wide_inputs_are_settled_and_agree_with_the_evaluator() {
    let mut rng = Rng::with_seed(2);
    for (text, formula) in FORMULAS {
        let mut settled = 0;
        for _ in 0..40 {
            let [x, y, z] = [(); 3].map(|()| draw(&mut rng, 1000));
            let value = formula(x, y, z);
            settled += u32::from(value.quick_f64().is_some());
            if let Some(nearest) = value.quick_f64() {
                let digits = value.compute(200).unwrap().to_rational().to_f64().unwrap();
                assert_eq!(nearest, digits, "{text} at {x:e}, {y:e}, {z:e}");
            }
        }
        assert!(settled >= 34, "{text}: {settled}");
    }
}

/// Whether this processor has what the generated code needs.
fn runs_code() -> bool {
    ereal::quick::Fma::detect().is_some()
}

#[test]
fn an_input_that_is_not_finite_is_never_settled() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for (text, formula) in FORMULAS {
            let value = formula(bad, 2.0, 3.0);
            assert!(value.quick_f64().is_none() && value.sign().is_err(), "{text} at {bad}");
        }
        for value in [real!(0 * bad), real!(1 / bad), real!(bad ^ 0), real!(min(bad, 1))] {
            assert!(value.quick_f64().is_none() && value.sign().is_err(), "{bad}");
        }
    }
}

#[test]
fn a_tie_between_two_f32s_is_not_rounded_twice() {
    let (one, tie, nudge) = (1.0, 2f64.powi(-24), 2f64.powi(-70));
    assert_eq!(real!(one + tie + nudge).to_f32().unwrap(), 1f32.next_up());
    assert_eq!(real!(one + 3 * tie - nudge).to_f32().unwrap(), 1f32.next_up());
}

#[test]
fn orientation_is_right_on_a_grid_of_nearly_collinear_points() {
    let (b, c) = (12.0, 24.0);
    for (i, j) in (0..32).flat_map(|i| (0..32).map(move |j| (i, j))) {
        let [x, y] = [i, j].map(|steps| 0.5 + f64::from(steps) * f64::EPSILON / 2.0);
        let turn = real!(#![no_rewrite] (b - x) * (c - y) - (b - y) * (c - x));
        assert_eq!(turn.sign().unwrap(), j.cmp(&i));
    }
}

#[test]
fn small_graphs_and_many_inputs_are_settled_too() {
    let v: Vec<f64> = (1..=18).map(f64::from).collect();
    let sum = real!(
        v[0] + v[1]
            + v[2]
            + v[3]
            + v[4]
            + v[5]
            + v[6]
            + v[7]
            + v[8]
            + v[9]
            + v[10]
            + v[11]
            + v[12]
            + v[13]
            + v[14]
            + v[15]
            + v[16]
            - v[17]
    );
    assert_eq!(sum.compiled_f64(), runs_code().then_some(135.0));
    let third = Real::from(1) / 3;
    assert_eq!(real!(sum * third + 0.5).quick_f64(), Some(45.5));
    assert_eq!((third + u64::MAX).sqrt().quick_f64(), Some(4294967296.0));
}

#[test]
fn the_names_in_the_code_do_not_meet_the_callers() {
    #[allow(non_upper_case_globals, dead_code)]
    const t2: u8 = 0;
    let (t1, cpu, input0, quick) = (3.0, 0.0, 4.0, 1.0);
    assert_eq!(real!(hypot(t1, input0) * exp(cpu) + quick).to_f64().unwrap(), 6.0);
}
