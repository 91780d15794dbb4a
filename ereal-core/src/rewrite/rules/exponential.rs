//! Differences of exponentials. Every identity here holds for all real operands.

use super::Pair;
use crate::op::Unary;
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::{Coefficient, Term};

/// `eᵃ − 1 = expm1(a)`.
pub(super) fn minus_one(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    (pair.right == Term::ONE).then_some(())?;
    let a = exponent(this, &pair.left)?;
    Some(this.call(Unary::Expm1, a))
}

/// `eᵃ − e⁻ᵃ = 2·sinh a` and `eᵃ + e⁻ᵃ = 2·cosh a`.
pub(super) fn opposite_exponents(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let Pair { left, right, .. } = pair.in_order()?;
    let a = exponent(this, left)?;
    let b = exponent(this, &right.with_coefficient(right.coefficient.abs()))?;
    let total = this.total(a, b);
    this.is(total, 0.0).then_some(())?;
    let op = if right.coefficient.is_negative() { Unary::Cosh } else { Unary::Sinh };
    let half = this.call(op, a);
    Some(this.scale(Coefficient::integer(2), half))
}

/// `eᵃ − eᵇ = eᵇ·expm1(a − b)`.
pub(super) fn difference(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let Pair { left, right, .. } = pair.in_order()?;
    let (a, b) = (exponent(this, left)?, exponent(this, right)?);
    let gap = this.difference(a, b);
    let (left, right) = (this.build(left), this.build(right));
    Some(by_log_ratio(this, left, right, gap))
}

/// `left − right`, given the logarithm of their ratio. The greater of the two is taken out, so that
/// no factor is larger than that.
pub(super) fn by_log_ratio(this: &mut Rewriter, left: Id, right: Id, log_ratio: Id) -> Id {
    let opposite = this.neg(log_ratio);
    let [over_right, over_left] = [log_ratio, opposite].map(|x| this.call(Unary::Expm1, x));
    let if_negative = this.mul(right, over_right);
    let negated = this.mul(left, over_left);
    let (otherwise, plain) = (this.neg(negated), this.sub(left, right));
    let by = this.term(log_ratio);
    this.choose(&by, if_negative, otherwise, plain)
}

/// The logarithm of a term that is a product of one or more exponentials.
fn exponent(this: &mut Rewriter, term: &Term) -> Option<Id> {
    (term.coefficient == Coefficient::ONE).then_some(())?;
    let mut total = None;
    for &(factor, power) in term.factors() {
        let Node::Unary(Unary::Exp, x) = this.view(factor) else { return None };
        let part = this.scale(Coefficient::integer(power), x);
        total = Some(total.map_or(part, |total| this.add(total, part)));
    }
    total
}
