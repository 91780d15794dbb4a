//! Values, against the standard library's floats and against series of integers.

use std::f64::consts::{FRAC_PI_2, PI};

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::ball::{Ball, Magnitude};
use crate::bits::Bits;
use crate::kernels::constants::{ln_2, ln_10};
use crate::kernels::{Fault, Outcome, pi};
use crate::op::{Binary, Unary};

fn unary_float(op: Unary, x: f64) -> f64 {
    match op {
        Unary::Neg => -x,
        Unary::Abs => x.abs(),
        Unary::Sqrt => x.sqrt(),
        Unary::Cbrt => x.cbrt(),
        Unary::Exp => x.exp(),
        Unary::Expm1 => x.exp_m1(),
        Unary::Ln => x.ln(),
        Unary::Log1p => x.ln_1p(),
        Unary::Log2 => x.log2(),
        Unary::Log10 => x.log10(),
        Unary::Sin => x.sin(),
        Unary::Cos => x.cos(),
        Unary::Tan => x.tan(),
        Unary::Cot => x.tan().recip(),
        Unary::Asin => x.asin(),
        Unary::Acos => x.acos(),
        Unary::Atan => x.atan(),
        Unary::Acot => FRAC_PI_2 - x.atan(),
        Unary::Sinh => x.sinh(),
        Unary::Cosh => x.cosh(),
        Unary::Tanh => x.tanh(),
        Unary::Asinh => x.asinh(),
        Unary::Acosh => x.acosh(),
        Unary::Atanh => x.atanh(),
        Unary::Floor => x.floor(),
        Unary::Ceil => x.ceil(),
        Unary::Round => x.round(),
        Unary::Trunc => x.trunc(),
        Unary::SinPi => (PI * x).sin(),
        Unary::CosPi => (PI * x).cos(),
        Unary::ExpTail => x.exp_m1() - x,
        Unary::LogTail => x.ln_1p() - x,
        Unary::SinTail => x.sin() - x,
        Unary::TanTail => x.tan() - x,
        Unary::SinhTail => x.sinh() - x,
        Unary::AtanTail => x.atan() - x,
    }
}

fn binary_float(op: Binary, x: f64, y: f64) -> f64 {
    match op {
        Binary::Add => x + y,
        Binary::Sub => x - y,
        Binary::Mul => x * y,
        Binary::Div => x / y,
        Binary::Pow => x.powf(y),
        Binary::Log if y > 0.0 => x.log(y),
        Binary::Log => f64::NAN,
        Binary::Atan2 if x == 0.0 && y == 0.0 => f64::NAN,
        Binary::Atan2 => x.atan2(y),
        Binary::Hypot => x.hypot(y),
        Binary::Min => x.min(y),
        Binary::Max => x.max(y),
    }
}

fn agrees(outcome: Outcome, float: f64) -> bool {
    if !float.is_finite() {
        return outcome.err() == Some(Fault::Undefined);
    }
    let slack = Ball::from_f64(1e-12 * (float.abs() + 1.0)).abs_upper();
    outcome.is_ok_and(|value| Ball::from_f64(float).widen(slack).contains(&value))
}

#[test]
fn every_operation_agrees_with_floats_in_value_and_domain() {
    let mut rng = Rng::with_seed(1);
    let mut draw = || match rng.u8(..3) {
        0 => f64::from(rng.i32(-12..=12)) / 4.0,
        1 => rng.f64() * 2.0 - 1.0,
        _ => rng.f64() * 40.0 - 20.0,
    };
    for _ in 0..400 {
        let (x, y) = (draw(), draw());
        let (a, b) = (Ball::from_f64(x), Ball::from_f64(y));
        for &op in Unary::ALL {
            assert!(agrees(op.kernel()(&a, Bits(60)), unary_float(op, x)), "{op:?} {x}");
        }
        for &op in Binary::ALL {
            assert!(
                agrees(op.kernel()(&a, &b, Bits(60)), binary_float(op, x, y)),
                "{op:?} {x} {y}"
            );
        }
    }
}

/// `Σ sign^k / ((2k + 1)·n^(2k + 1))`, summed in integers.
fn inverse_tangent(sign: i32, n: u32, places: u64) -> Ball {
    let (mut power, mut sum, mut k) = ((BigInt::one() << places) / n, BigInt::zero(), 0);
    while !power.is_zero() {
        sum += &power / (2 * k + 1);
        power = power * sign / (n * n);
        k += 1;
    }
    // Each term is short by less than three units, and so is the rest.
    Ball::from_bigint(&sum).widen(Magnitude::from_u64_up(3 * k + 3)).scale(-(places as i64))
}

#[test]
fn constants_agree_with_other_formulas_summed_in_integers() {
    for bits in [1, 64, 500, 501, 3000, 61_000, 2000].map(Bits) {
        let working = bits + 64;
        let part = |weight, sign, n| {
            Ball::from_i64(weight).mul(&inverse_tangent(sign, n, working.0), working)
        };
        let checks = [
            (pi(bits), part(16, -1, 5).sub(&part(4, -1, 239), working)),
            (ln_2(bits), part(2, 1, 3)),
            (ln_10(bits), part(6, 1, 3).add(&part(2, 1, 9), working)),
        ];
        for (value, expected) in checks {
            assert!(value.overlaps(&expected) && value.accuracy() >= bits.0 as i64 - 1, "{bits:?}");
        }
    }
}
