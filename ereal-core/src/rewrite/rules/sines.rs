//! Differences of sines, cosines and tangents, circular or hyperbolic, as products.

use super::Pair;
use crate::op::Unary::{self, Cos, CosPi, Cosh, Cot, Sin, SinPi, Sinh, Tan, Tanh};
use crate::program::Id;
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::Coefficient;

/// `sin a − sin b = 2·cos m·sin h` and `cos a − cos b = −2·sin m·sin h`, for the mean `m` and the
/// half gap `h` of any `a` and `b`. The hyperbolic identities lack the minus sign.
pub(super) fn sines_or_cosines(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let (op, a, b) = same_function(this, pair)?;
    let (factor, of_mean, of_half_gap) = match op {
        Sin => (2, Cos, Sin),
        SinPi => (2, CosPi, SinPi),
        Sinh => (2, Cosh, Sinh),
        Cos => (-2, Sin, Sin),
        CosPi => (-2, SinPi, SinPi),
        Cosh => (2, Sinh, Sinh),
        _ => return None,
    };
    // Two cosines also cancel wherever both operands are small, however far apart.
    let gap = match of_mean == of_half_gap && pair.alone {
        true => this.difference(a, b),
        false => this.operand_difference(pair, a, b)?,
    };
    let half_gap = this.scale(Coefficient::HALF, gap);
    // For `a = b + d`, the mean `b + d/2` is exact in a pair of floats, and `(a + b)/2` is not.
    let mean = match (this.is_sum(a), this.is_sum(b)) {
        (true, false) => this.add(b, half_gap),
        (false, true) => this.sub(a, half_gap),
        _ => {
            let total = this.add(a, b);
            this.scale(Coefficient::HALF, total)
        }
    };
    let (first, second) = (this.call(of_mean, mean), this.call(of_half_gap, half_gap));
    let product = this.mul(first, second);
    Some(this.scale(Coefficient::integer(factor), product))
}

/// `tan a − tan b = sin(a − b)/(cos a·cos b)`, and likewise for `tanh` and for `−cot`. Both sides
/// have the same poles.
pub(super) fn tangents(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let (op, a, b) = same_function(this, pair)?;
    let (sign, of_gap, of_each) = match op {
        Tan => (1, Sin, Cos),
        Cot => (-1, Sin, Sin),
        Tanh => (1, Sinh, Cosh),
        _ => return None,
    };
    let gap = this.operand_difference(pair, a, b)?;
    let (above, [first, second]) = (this.call(of_gap, gap), [a, b].map(|x| this.call(of_each, x)));
    let below = this.mul(first, second);
    let quotient = this.div(above, below);
    Some(this.scale(Coefficient::integer(sign), quotient))
}

/// The function and its two operands, if the pair is `f(a) − f(b)`.
pub(super) fn same_function(this: &Rewriter, pair: &Pair) -> Option<(Unary, Id, Id)> {
    let Pair { left, right, .. } = pair.in_order()?;
    let ((op, a), (other, b)) = (this.as_call(left)?, this.as_call(right)?);
    (op == other).then_some((op, a, b))
}
