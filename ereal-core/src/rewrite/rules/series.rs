//! Functions less the first term of their series, which have kernels of their own.

use super::Pair;
use crate::op::Unary::{self, *};
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::{Coefficient, Term};

/// Beyond this, two functions that both begin with `x` differ by enough to be subtracted.
const SMALL: Coefficient = Coefficient::one_over(8);

/// `c·f(x) − c·x·h = c·(tail(x) − x·(h − 1))`, where `f(x)` and `h` are defined. Unless `h` is 1
/// and the tail has a kernel, it is chosen where `x` is small, and only if a rule fits `h − 1`.
pub(super) fn remainder(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    pair.left.factors().iter().find_map(|&(call, power)| {
        let (Node::Unary(op, x), 1) = (this.view(call), power) else { return None };
        let cofactor = pair.left.without(call);
        let h = pair.right.over(&cofactor.times(&this.term(x))?)?;
        let is_one_call = h.coefficient == Coefficient::ONE && h.factors().len() == 1;
        (h == Term::ONE || is_one_call).then_some(())?;
        let mut rest = tail(this, op, x)?;
        if is_one_call {
            let excess = this.cancelled(vec![h], vec![Term::ONE])?;
            let excess = this.mul(x, excess);
            rest = this.sub(rest, excess);
        }
        let cofactor = this.build(&cofactor);
        let better = this.mul(cofactor, rest);
        let is_always_better = !is_one_call && !matches!(op, Tanh | Atanh);
        Some(if is_always_better { better } else { where_small(this, pair, x, better) })
    })
}

/// `x·cot x − 1 = −tan_tail(x)/tan x`, where `tan x` is defined. It is chosen where `x` is small.
pub(super) fn cotangent(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    pair.left.factors().iter().find_map(|&(call, power)| {
        let (Node::Unary(Cot, x), 1) = (this.view(call), power) else { return None };
        (pair.right.times(&this.term(x))? == pair.left.without(call)).then_some(())?;
        let (tail, tangent) = (this.call(TanTail, x), this.call(Tan, x));
        let (quotient, cofactor) = (this.div(tail, tangent), this.build(&-pair.right.clone()));
        let better = this.mul(cofactor, quotient);
        Some(where_small(this, pair, x, better))
    })
}

/// `f(x) − g(x)` is the difference of their tails. It is chosen where `x` is small.
pub(super) fn two_remainders(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let Pair { left, right, .. } = pair.in_order()?;
    let ((f, x), (g, other)) = (this.as_call(left)?, this.as_call(right)?);
    (x == other).then_some(())?;
    let (first, second) = (tail(this, f, x)?, tail(this, g, x)?);
    let better = this.sub(first, second);
    Some(where_small(this, pair, x, better))
}

fn where_small(this: &mut Rewriter, pair: &Pair, x: Id, better: Id) -> Id {
    let (left, right) = (this.build(&pair.left), this.build(&pair.right));
    let plain = this.sub(left, right);
    this.where_small(x, SMALL, better, plain)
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
        Tanh => return Some(tanh_tail(this, x)),
        Atanh => {
            let value = this.call(Atanh, x);
            let tail = tanh_tail(this, value);
            return Some(this.neg(tail));
        }
        _ => return None,
    };
    let operand = if is_of_inverse { this.call(op, x) } else { x };
    let value = this.call(tail, operand);
    Some(if is_of_inverse { this.neg(value) } else { value })
}

/// `tanh x − x = (sinh_tail(x) − x·v)/(1 + v)`, for `v = cosh x − 1 = 2·sinh²(x/2)`.
fn tanh_tail(this: &mut Rewriter, x: Id) -> Id {
    let half = this.scale(Coefficient::HALF, x);
    let sine = this.call(Sinh, half);
    let square = this.square(sine);
    let versine = this.scale(Coefficient::integer(2), square);
    let (tail, excess) = (this.call(SinhTail, x), this.mul(x, versine));
    let (above, below) = (this.sub(tail, excess), this.one_plus(versine));
    this.div(above, below)
}
