//! Multiples of π in an angle, which then need no rounding and no reduction.

use crate::op::Unary::{self, Cos, CosPi, Cot, Sin, SinPi, Tan};
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::{Coefficient, Summand, Term};

/// `sin(π·u) = sin_pi(u)` and `cos(π·u) = cos_pi(u)`. Their quotients have the poles of `tan` and
/// `cot`.
pub(super) fn in_half_turns(this: &mut Rewriter, node: Node, _: Id) -> Option<Id> {
    let Node::Unary(op @ (Sin | Cos | Tan | Cot), angle) = node else { return None };
    let pi = this.graph.insert(Node::Pi);
    let terms = this.terms(angle);
    let count = |term: &Term| (term.power_of(pi) == 1).then(|| term.without(pi));
    let counts = terms.iter().map(count).collect::<Option<Vec<_>>>()?;
    let count = this.build_sum(&Summand::separate(counts));
    let [sine, cosine] = [SinPi, CosPi].map(|op| this.call(op, count));
    (!terms.is_empty()).then(|| from_sine_and_cosine(this, op, sine, cosine))
}

/// A shift by π/2 turns `sin` into `cos`, `cos` into `−sin`, and `tan` and `cot` into each other's
/// opposite. At a shift by π/4, `sin` and `cos` are `cos x ± sin x` over √2, which cancels in a
/// quotient. The poles are kept.
pub(super) fn shift(this: &mut Rewriter, node: Node, _: Id) -> Option<Id> {
    let Node::Unary(mut op @ (Sin | Cos | Tan | Cot), angle) = node else { return None };
    let pi = Term::factor(this.graph.insert(Node::Pi));
    let (shifts, rest): (Vec<_>, Vec<_>) =
        distributed(this, angle)?.into_iter().partition(|term| term.is_like(&pi));
    let [shift] = &shifts[..] else { return None };
    let eighths = shift.coefficient.times(Coefficient::integer(4))?.to_integer()?.rem_euclid(8);
    (eighths % 2 == 0 || matches!(op, Tan | Cot)).then_some(())?;
    let mut sign = 1;
    for _ in 0..eighths / 2 {
        (op, sign) = match op {
            Sin => (Cos, sign),
            Cos => (Sin, -sign),
            Tan => (Cot, -sign),
            _ => (Tan, -sign),
        };
    }
    let x = this.build_sum(&Summand::separate(rest));
    let value = if eighths % 2 == 0 {
        this.call(op, x)
    } else {
        let [sine, cosine] = [Sin, Cos].map(|op| this.call(op, x));
        let (sine, cosine) = (this.add(cosine, sine), this.sub(cosine, sine));
        from_sine_and_cosine(this, op, sine, cosine)
    };
    Some(this.scale(Coefficient::integer(sign), value))
}

/// The terms of an angle, or of a constant times a sum.
fn distributed(this: &mut Rewriter, angle: Id) -> Option<Vec<Term>> {
    let whole = this.term(angle);
    let sum = whole.with_coefficient(Coefficient::ONE).as_power(1)?;
    this.terms(sum).iter().map(|term| term.scaled(whole.coefficient)).collect()
}

fn from_sine_and_cosine(this: &mut Rewriter, op: Unary, sine: Id, cosine: Id) -> Id {
    match op {
        Sin => sine,
        Cos => cosine,
        Tan => this.div(sine, cosine),
        _ => this.div(cosine, sine),
    }
}
