//! Every function of the language, in ereal and in MPFR.

use std::cmp::Ordering;
use std::sync::LazyLock;

use ereal::{Real, real};
use rug::Float;
use rug::float::{Round::Zero, Special};
use rug::ops::{AssignRound, Pow};

/// A function of `x`, or of `x` and `y`.
pub struct Function {
    pub formula: &'static str,
    /// With floats for inputs, which the quick tier needs.
    pub of_floats: fn(f64, f64) -> Real,
    pub of_reals: fn(&Real, &Real) -> Real,
    /// Sets the first number to the value rounded toward zero, and says how it then compares with
    /// the true value. Where there is no value, the result is NaN or an exact infinity.
    pub mpfr: fn(&mut Float, &Float, &Float) -> Ordering,
}

macro_rules! functions {
    ($x:ident, $y:ident, $out:ident; $(($($formula:tt)*) => $mpfr:expr,)*) => {
        #[allow(unused_variables, reason = "most functions have no `y`")]
        pub const ALL: &[Function] = &[$(Function {
            formula: stringify!($($formula)*),
            of_floats: |$x, $y| real!($($formula)*),
            of_reals: |$x, $y| real!($($formula)*),
            mpfr: |$out, $x, $y| {
                let value = $mpfr;
                $out.assign_round(value, Zero)
            },
        }),*];
    };
}

functions! {
    x, y, out;
    (-x) => -x,
    (abs(x)) => x.abs_ref(),
    (sqrt(x)) => x.sqrt_ref(),
    (cbrt(x)) => x.cbrt_ref(),
    (exp(x)) => x.exp_ref(),
    (expm1(x)) => x.exp_m1_ref(),
    (ln(x)) => x.ln_ref(),
    (log1p(x)) => x.ln_1p_ref(),
    (log2(x)) => x.log2_ref(),
    (log10(x)) => x.log10_ref(),
    (sin(x)) => x.sin_ref(),
    (cos(x)) => x.cos_ref(),
    (tan(x)) => x.tan_ref(),
    (cot(x)) => x.cot_ref(),
    (asin(x)) => x.asin_ref(),
    (acos(x)) => x.acos_ref(),
    (atan(x)) => x.atan_ref(),
    (acot(x)) => ONE.atan2_ref(x),
    (sinh(x)) => x.sinh_ref(),
    (cosh(x)) => x.cosh_ref(),
    (tanh(x)) => x.tanh_ref(),
    (asinh(x)) => x.asinh_ref(),
    (acosh(x)) => x.acosh_ref(),
    (atanh(x)) => x.atanh_ref(),
    (floor(x)) => x.clone().floor(),
    (ceil(x)) => x.clone().ceil(),
    (round(x)) => x.clone().round(),
    (trunc(x)) => x.clone().trunc(),
    (sin(pi * x)) => x.sin_pi_ref(),
    (cos(pi * x)) => x.cos_pi_ref(),
    (x + y) => x + y,
    (x - y) => x - y,
    (x * y) => x * y,
    (x / y) => x / y,
    (x ^ y) => x.pow(y),
    (log(x, y)) => logarithm(x, y, out.prec()),
    (atan2(x, y)) => if x.is_zero() && y.is_zero() { &NAN } else { x }.atan2_ref(y),
    (hypot(x, y)) => x.hypot_ref(y),
    (min(x, y)) => x.min_ref(y),
    (max(x, y)) => x.max_ref(y),
}

static ONE: LazyLock<Float> = LazyLock::new(|| Float::with_val(1, 1));
static NAN: LazyLock<Float> = LazyLock::new(|| Float::with_val(1, Special::Nan));

/// MPFR has no logarithm to any base, so this quotient is accurate but not correctly rounded.
fn logarithm(x: &Float, base: &Float, bits: u32) -> Float {
    let ln = |x: &Float| Float::with_val(bits + 8, x.ln_ref());
    if base.is_zero() { NAN.clone() } else { ln(x) / ln(base) }
}

impl Function {
    /// Whether [`Function::mpfr`] is exact enough to settle a rounding.
    pub fn is_correctly_rounded(&self) -> bool {
        !self.formula.starts_with("log(")
    }
}
