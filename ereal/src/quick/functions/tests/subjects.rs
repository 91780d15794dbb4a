//! The functions under test, each beside the ball kernel that it must agree with.

use ereal_core::ball::Ball;
use ereal_core::bits::Bits;
use ereal_core::kernels::Outcome;
use ereal_core::op::{Binary, Unary};

use crate::quick::{Cpu, Enclosure, Wide};

/// A function in its three forms. One of a single operand ignores the second.
pub struct Subject {
    pub name: &'static str,
    pub is_binary: bool,
    pub plain: fn(Enclosure, Enclosure, Cpu) -> Enclosure,
    pub wide: fn(Wide, Wide, Cpu) -> Wide,
    pub truth: fn(&Ball, &Ball, Bits) -> Outcome,
}

macro_rules! unary {
    ($op:ident, $method:ident $(.$part:tt)?) => {
        Subject {
            name: stringify!($method),
            is_binary: false,
            plain: |x, _, cpu| x.$method(cpu)$(.$part)?,
            wide: |x, _, cpu| x.$method(cpu)$(.$part)?,
            truth: |x, _, bits| Unary::$op.kernel()(x, bits),
        }
    };
}

macro_rules! binary {
    ($op:ident, $method:ident) => {
        Subject {
            name: stringify!($method),
            is_binary: true,
            plain: Enclosure::$method,
            wide: Wide::$method,
            truth: |x, y, bits| Binary::$op.kernel()(x, y, bits),
        }
    };
}

pub const SUBJECTS: &[Subject] = &[
    unary!(Cbrt, cbrt),
    unary!(Exp, exp),
    unary!(Expm1, expm1),
    unary!(Ln, ln),
    unary!(Log1p, log1p),
    unary!(Log2, log2),
    unary!(Log10, log10),
    unary!(Sin, sin),
    unary!(Cos, cos),
    unary!(Tan, tan),
    unary!(Cot, cot),
    unary!(Asin, asin),
    unary!(Acos, acos),
    unary!(Atan, atan),
    unary!(Acot, acot),
    unary!(Sinh, sinh),
    unary!(Cosh, cosh),
    unary!(Tanh, tanh),
    unary!(Asinh, asinh),
    unary!(Acosh, acosh),
    unary!(Atanh, atanh),
    unary!(SinPi, sin_pi),
    unary!(CosPi, cos_pi),
    unary!(ExpTail, exp_tail),
    unary!(LogTail, log_tail),
    unary!(SinTail, sin_tail),
    unary!(TanTail, tan_tail),
    unary!(SinhTail, sinh_tail),
    unary!(AtanTail, atan_tail),
    unary!(Sin, sin_cos.0),
    unary!(Cos, sin_cos.1),
    binary!(Pow, pow),
    binary!(Log, log),
    binary!(Atan2, atan2),
];
