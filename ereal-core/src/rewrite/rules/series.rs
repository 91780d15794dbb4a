//! Functions less the first term of their series, which have kernels of their own.

use super::Pair;
use crate::op::Unary::{self, *};
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::Coefficient;

/// Beyond this, two functions that both begin with `x` differ by enough to be subtracted.
const SMALL: Coefficient = Coefficient::HALF;

/// `c·f(x) − c·x = c·tail(x)`, on the whole domain of `f`.
pub(super) fn remainder(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    pair.left.factors().iter().find_map(|&(call, power)| {
        let (Node::Unary(op, x), 1) = (this.view(call), power) else { return None };
        let cofactor = pair.left.without(call);
        (cofactor.times(&this.term(x))? == pair.right).then_some(())?;
        let (tail, cofactor) = (tail(this, op, x)?, this.build(&cofactor));
        Some(this.mul(cofactor, tail))
    })
}

/// `f(x) − g(x)` is the difference of their tails. It is chosen where `x` is small.
pub(super) fn two_remainders(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let Pair { left, right, .. } = pair.in_order()?;
    let ((f, x), (g, other)) = (this.as_call(left)?, this.as_call(right)?);
    (x == other).then_some(())?;
    let (first, second) = (tail(this, f, x)?, tail(this, g, x)?);
    let (left, right) = (this.build(left), this.build(right));
    let (better, plain) = (this.sub(first, second), this.sub(left, right));
    Some(this.where_small(x, SMALL, better, plain))
}

/// `op(x) − x`. For an inverse function that is `y − op⁻¹(y)`, at `y = op(x)`.
fn tail(this: &mut Rewriter, op: Unary, x: Id) -> Option<Id> {
    let (tail, is_of_inverse) = match op {
        Expm1 => (ExpTail, false),
        Log1p => (LogTail, false),
        Sin => (SinTail, false),
        Tan => (TanTail, false),
        Sinh => (SinhTail, false),
        Atan => (AtanTail, false),
        Asin => (SinTail, true),
        Asinh => (SinhTail, true),
        _ => return None,
    };
    let operand = if is_of_inverse { this.call(op, x) } else { x };
    let value = this.call(tail, operand);
    Some(if is_of_inverse { this.neg(value) } else { value })
}
