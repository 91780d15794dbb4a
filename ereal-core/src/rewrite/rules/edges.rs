//! Inverse functions whose operand nears an end of their domain, where they are steep.

use super::logarithm::log_of_ratio;
use crate::op::Binary;
use crate::op::Unary::{Acos, Acosh, Asin, Atanh, Log1p, Sqrt};
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::Coefficient;

/// Writes the function in `1 − a` and `1 + a`, where a rule fits one of them. With `s` for the
/// square root of `±(1 − a)(1 + a)`, each side has the domain of the other:
///
/// - `asin a = atan2(a, s)` and `acos a = atan2(s, a)`.
/// - `acosh a = log1p(a − 1 + s)`. For `a ≤ −1` the operand is below −1.
/// - `atanh a = ln((1 + a)/(1 − a))/2`.
pub(super) fn by_distances(this: &mut Rewriter, node: Node, _: Id) -> Option<Id> {
    let Node::Unary(op @ (Asin | Acos | Acosh | Atanh), a) = node else { return None };
    let (one, minus_one) = (this.integer(1), this.integer(-1));
    let [to_top, to_bottom] =
        [(one, a), (a, minus_one)].map(|(x, y)| this.cancelled_difference(x, y));
    to_top.or(to_bottom)?;
    let to_top = to_top.unwrap_or_else(|| this.sub(one, a));
    let to_bottom = to_bottom.unwrap_or_else(|| this.one_plus(a));
    if op == Atanh {
        let (gap, by) = (this.scale(Coefficient::integer(2), a), this.term(a));
        let logarithm = log_of_ratio(this, to_bottom, to_top, gap, &by);
        return Some(this.scale(Coefficient::HALF, logarithm));
    }
    let distance = if op == Acosh { this.neg(to_top) } else { to_top };
    let product = this.mul(distance, to_bottom);
    let root = this.call(Sqrt, product);
    Some(match op {
        Asin => this.graph.binary(Binary::Atan2, a, root),
        Acos => this.graph.binary(Binary::Atan2, root, a),
        _ => {
            let excess = this.add(distance, root);
            this.call(Log1p, excess)
        }
    })
}
