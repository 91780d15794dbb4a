//! Circular and hyperbolic functions, less the value or the function that they approach. Every
//! identity here holds for all real operands.

use super::Pair;
use crate::op::Unary::{Cos, CosPi, Cosh, Exp, Sin, SinPi, Sinh, Tanh};
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::{Coefficient, Term};

/// `cos x − 1 = −2·sin²(x/2)`, `cos x + 1 = 2·cos²(x/2)` and `cosh x − 1 = 2·sinh²(x/2)`.
pub(super) fn half_angle(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let (op, x) = this.as_call(&pair.left)?;
    let (factor, of_half) = match (op, unit(&pair.right)?) {
        (Cos, 1) => (-2, Sin),
        (CosPi, 1) => (-2, SinPi),
        (Cosh, 1) => (2, Sinh),
        (Cos | CosPi, _) if pair.alone => (2, op),
        _ => return None,
    };
    let half = this.term(x).scaled(Coefficient::HALF)?;
    let half = this.build(&half);
    let value = this.call(of_half, half);
    let square = this.square(value);
    Some(this.scale(Coefficient::integer(factor), square))
}

/// `sin² x + cos² x = 1`, `cosh² x − sinh² x = 1` and `tanh² x + 1/cosh² x = 1`.
pub(super) fn squares(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    (pair.right == Term::ONE).then_some(())?;
    let Node::Unary(op, x) = this.view(pair.left.as_power(2)?) else { return None };
    let (sign, other, power) = match op {
        Sin => (-1, Cos, 2),
        Cos => (-1, Sin, 2),
        SinPi => (-1, CosPi, 2),
        CosPi => (-1, SinPi, 2),
        Cosh => (1, Sinh, 2),
        Tanh => (-1, Cosh, -2),
        _ => return None,
    };
    let square = Term::factor(this.call(other, x)).pow(power)?;
    Some(this.build(&square.with_coefficient(Coefficient::integer(sign))))
}

/// `tanh x − s = −2s·d/(1 + d)`, for `s = ±1` and `d = exp(−2s·x)`. It is chosen where `s·x > 0`.
pub(super) fn saturated_tanh(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let (Tanh, x) = this.as_call(&pair.left)? else { return None };
    let factor = Coefficient::integer(-2 * unit(&pair.right)?);
    let exponent = this.scale(factor, x);
    let decay = this.call(Exp, exponent);
    let (above, below) = (this.scale(factor, decay), this.one_plus(decay));
    let (left, right) = (this.build(&pair.left), this.build(&pair.right));
    let (better, plain) = (this.div(above, below), this.sub(left, right));
    let by = this.term(x).times(&pair.right)?;
    Some(this.where_positive(&by, better, plain))
}

/// `cosh x − s·sinh x = exp(−s·x)`, for `s = ±1`.
pub(super) fn cosh_and_sinh(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let (Cosh, x) = this.as_call(&pair.left)? else { return None };
    let sign = pair.right.coefficient;
    let magnitude = pair.right.with_coefficient(sign.abs());
    (this.as_call(&magnitude)? == (Sinh, x)).then_some(())?;
    let exponent = this.scale(-sign, x);
    Some(this.call(Exp, exponent))
}

/// The value of a term that is 1 or −1.
fn unit(term: &Term) -> Option<i32> {
    [1, -1].into_iter().find(|&sign| *term == Term::constant(Coefficient::integer(sign)))
}
