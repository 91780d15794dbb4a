//! A line of `f64` code means the same inside `real!`, and the same again as text.

use ereal::{ErrorKind, Formula, real};

/// Compares each expression in `x` and `y` with what the standard library makes of it.
macro_rules! assert_agree {
    ($x:ident, $y:ident, $tolerance:expr; $([$($code:tt)*])*) => {$(
        let (text, float): (_, f64) = (stringify!($($code)*), $($code)*);
        let parsed = Formula::parse(text, &["x", "y"]).unwrap().at(&[$x, $y]);
        let [compiled, parsed] =
            [real!($($code)*), parsed].map(|value| value.to_f64().map_err(|error| error.kind()));
        assert_eq!(compiled, parsed, "{text} at {}, {}", $x, $y);
        match compiled {
            Ok(exact) => assert!(
                (exact - float).abs() <= $tolerance * exact.abs(),
                "{text} at {}, {}: {exact} against {float}", $x, $y
            ),
            Err(kind) => assert!(
                kind == ErrorKind::Undefined && !float.is_finite(),
                "{text} at {}, {}: {kind:?} against {float}", $x, $y
            ),
        }
    )*};
}

#[test]
fn methods_that_round_once_agree_exactly() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        // Quarters reach zero, ties and exact quotients.
        let [x, y] = [(); 2].map(|()| f64::from(rng.i32(-14..=14)) / 4.0);
        assert_agree!(x, y, 0.0;
            [x.abs()] [x.floor()] [x.ceil()] [x.round()] [x.round_ties_even()] [x.trunc()]
            [x.fract()] [x.signum()] [x.copysign(y)] [x.recip()] [x.sqrt()] [x.min(y)] [x.max(y)]
            [x.midpoint(y)] [x.mul_add(y, 0.5)] [x.div_euclid(y)] [x.rem_euclid(y)]
            [x.clamp(-1.0, y.abs())] [-x.powi(2) + (x - y).abs() * 2.0]
        );
    }
}

#[test]
fn transcendental_methods_agree_closely() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..50 {
        let [x, y] = [(); 2].map(|()| rng.f64() * 6.0 - 3.0);
        assert_agree!(x, y, 1e-13;
            [x.cbrt()] [x.hypot(y)] [x.powf(y)] [x.powi(-3)] [x.exp()] [x.exp2()] [x.exp_m1()]
            [x.ln()] [x.ln_1p()] [x.log2()] [x.log10()] [x.log(y)] [x.to_radians()] [x.to_degrees()]
            [x.sin()] [x.cos()] [x.tan()] [x.asin()] [x.acos()] [x.atan()] [x.atan2(y)]
            [x.sinh()] [x.cosh()] [x.tanh()] [x.asinh()] [x.acosh()] [x.atanh()]
        );
    }
}

#[test]
fn abs_sub_is_the_positive_difference_and_clamp_needs_ordered_bounds() {
    let (x, y) = (2.0, 5.0);
    assert_eq!(real!(x.abs_sub(y) + 10 * y.abs_sub(x)).to_f64().unwrap(), 30.0);
    let error = real!(3.clamp(y, x)).to_f64().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Undefined);
    assert!(error.to_string().contains("`clamp`"), "{error}");
}
