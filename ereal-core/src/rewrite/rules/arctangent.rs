//! Differences of angles.

use super::Pair;
use super::sines::same_function;
use crate::op::Binary;
use crate::op::Unary::{Acos, Acot, Asin, Atan};
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::Coefficient;

/// `atan a − atan b = atan2(a − b, 1 + a·b)`, for all `a` and `b`: the point is `(1 + ia)(1 − ib)`,
/// and the difference lies in (−π, π). Two values of `acot` differ by the opposite.
pub(super) fn difference(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    match same_function(this, pair)? {
        (Atan, a, b) | (Acot, b, a) => Some(angle_between(this, a, b)),
        _ => None,
    }
}

/// An inverse function less a multiple of π/4 that it can approach, by `atan x + acot x = π/2`,
/// `asin x + acos x = π/2`, `acos x + acos(−x) = π` and `atan 1 = π/4`. The domains are the same.
pub(super) fn complement(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let (op, x) = this.as_call(&pair.left)?;
    let pi = pair.right.with_coefficient(Coefficient::ONE).as_power(1)?;
    (this.graph[pi] == Node::Pi).then_some(())?;
    let quarters = pair.right.coefficient.times(Coefficient::integer(4))?.to_integer()?;
    let (sign, other, inner_sign) = match (op, quarters) {
        (Atan, -1 | 1) => {
            let unit = this.integer(quarters as i32);
            return Some(angle_between(this, x, unit));
        }
        (Atan, 2) => (-1, Acot, 1),
        (Atan, -2) => (1, Acot, -1),
        (Acot, 2) => (-1, Atan, 1),
        (Acot, 4) => (-1, Acot, -1),
        (Asin, 2) => (-1, Acos, 1),
        (Asin, -2) => (1, Acos, -1),
        (Acos, 2) => (-1, Asin, 1),
        (Acos, 4) => (-1, Acos, -1),
        _ => return None,
    };
    let operand = this.scale(Coefficient::integer(inner_sign), x);
    let angle = this.call(other, operand);
    Some(this.scale(Coefficient::integer(sign), angle))
}

/// `atan a − atan b`.
fn angle_between(this: &mut Rewriter, a: Id, b: Id) -> Id {
    let (ordinate, product) = (this.difference(a, b), this.mul(a, b));
    let abscissa = this.one_plus(product);
    this.graph.binary(Binary::Atan2, ordinate, abscissa)
}
