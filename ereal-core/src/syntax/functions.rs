//! The functions that a formula can call: the operations, and those of `f64`'s methods that are
//! written in terms of them.

use crate::graph::Graph;
use crate::op::Binary::{self, Add, Div, Max, Min, Mul, Pow, Sub};
use crate::op::Unary::{self, Abs, Ceil, Floor, Trunc};
use crate::program::{Id, Node, Number, Requirement};

/// What a name in front of parentheses stands for.
#[derive(Clone, Copy)]
pub(super) enum Function {
    Unary(Unary),
    Binary(Binary),
    Derived(&'static Derived),
}

/// A function that has no node of its own.
pub(super) struct Derived {
    name: &'static str,
    parameters: &'static [&'static str],
    /// Takes one argument for each parameter.
    build: fn(&mut Graph, &[Id]) -> Id,
}

const DERIVED: &[Derived] = &[
    Derived { name: "recip", parameters: &["x"], build: recip },
    Derived { name: "exp2", parameters: &["x"], build: exp2 },
    Derived { name: "to_radians", parameters: &["x"], build: to_radians },
    Derived { name: "to_degrees", parameters: &["x"], build: to_degrees },
    Derived { name: "fract", parameters: &["x"], build: fract },
    Derived { name: "round_ties_even", parameters: &["x"], build: round_ties_even },
    Derived { name: "signum", parameters: &["x"], build: signum },
    Derived { name: "copysign", parameters: &["x", "sign"], build: copysign },
    Derived { name: "midpoint", parameters: &["x", "y"], build: midpoint },
    Derived { name: "abs_sub", parameters: &["x", "y"], build: abs_sub },
    Derived { name: "div_euclid", parameters: &["x", "y"], build: div_euclid },
    Derived { name: "rem_euclid", parameters: &["x", "y"], build: rem_euclid },
    Derived { name: "mul_add", parameters: &["x", "a", "b"], build: mul_add },
    Derived { name: "clamp", parameters: &["x", "low", "high"], build: clamp },
];

impl Function {
    /// Every function, once for each of its names.
    pub(super) fn all() -> impl Iterator<Item = (&'static str, Function)> {
        let named = |names: &'static [&str], function| names.iter().map(move |&n| (n, function));
        let unary = Unary::ALL.iter().flat_map(move |&op| named(op.spellings(), Self::Unary(op)));
        let binary =
            Binary::ALL.iter().flat_map(move |&op| named(op.spellings(), Self::Binary(op)));
        unary.chain(binary).chain(DERIVED.iter().map(|row| (row.name, Self::Derived(row))))
    }

    /// The names of its parameters, for messages.
    pub(super) fn parameters(self) -> &'static [&'static str] {
        match self {
            Function::Unary(_) => &["x"],
            Function::Binary(Binary::Log) => &["x", "base"],
            Function::Binary(Binary::Atan2) => &["y", "x"],
            Function::Binary(_) => &["x", "y"],
            Function::Derived(derived) => derived.parameters,
        }
    }

    /// The node for a call, or `None` if the number of arguments is wrong.
    pub(super) fn call(self, graph: &mut Graph, arguments: &[Id]) -> Option<Id> {
        (arguments.len() == self.parameters().len()).then(|| match self {
            Function::Unary(op) => graph.unary(op, arguments[0]),
            Function::Binary(op) => graph.binary(op, arguments[0], arguments[1]),
            Function::Derived(derived) => (derived.build)(graph, arguments),
        })
    }
}

/// `op(x, constant)`. Every constant here is exact as a float.
fn with_constant(graph: &mut Graph, op: Binary, x: Id, constant: f64) -> Id {
    let constant = graph.insert(Node::Number(Number(constant)));
    graph.binary(op, x, constant)
}

fn recip(graph: &mut Graph, arguments: &[Id]) -> Id {
    let one = graph.integer(1);
    graph.binary(Div, one, arguments[0])
}

fn exp2(graph: &mut Graph, arguments: &[Id]) -> Id {
    let two = graph.integer(2);
    graph.binary(Pow, two, arguments[0])
}

fn to_radians(graph: &mut Graph, arguments: &[Id]) -> Id {
    let (half_turns, pi) = (with_constant(graph, Div, arguments[0], 180.0), graph.insert(Node::Pi));
    graph.binary(Mul, half_turns, pi)
}

fn to_degrees(graph: &mut Graph, arguments: &[Id]) -> Id {
    let pi = graph.insert(Node::Pi);
    let half_turns = graph.binary(Div, arguments[0], pi);
    with_constant(graph, Mul, half_turns, 180.0)
}

fn fract(graph: &mut Graph, arguments: &[Id]) -> Id {
    let whole = graph.unary(Trunc, arguments[0]);
    graph.binary(Sub, arguments[0], whole)
}

/// `⌊x/2 + ¼⌋ + ⌈x/2 − ¼⌉`. The first term steps up at `2n − ½`, and the second just after
/// `2n + ½`, so both ties give `2n`.
fn round_ties_even(graph: &mut Graph, arguments: &[Id]) -> Id {
    let half = with_constant(graph, Div, arguments[0], 2.0);
    let [above, below] = [Add, Sub].map(|op| with_constant(graph, op, half, 0.25));
    let (first, second) = (graph.unary(Floor, above), graph.unary(Ceil, below));
    graph.binary(Add, first, second)
}

/// −1 below zero and 1 elsewhere, as on `f64`: `2·⌊max(min(x, 0), −½)⌋ + 1`.
fn signum(graph: &mut Graph, arguments: &[Id]) -> Id {
    let negative_part = with_constant(graph, Min, arguments[0], 0.0);
    let clamped = with_constant(graph, Max, negative_part, -0.5);
    let step = graph.unary(Floor, clamped);
    let doubled = with_constant(graph, Mul, step, 2.0);
    with_constant(graph, Add, doubled, 1.0)
}

fn copysign(graph: &mut Graph, arguments: &[Id]) -> Id {
    let (magnitude, sign) = (graph.unary(Abs, arguments[0]), signum(graph, &arguments[1..]));
    graph.binary(Mul, magnitude, sign)
}

fn midpoint(graph: &mut Graph, arguments: &[Id]) -> Id {
    let sum = graph.binary(Add, arguments[0], arguments[1]);
    with_constant(graph, Div, sum, 2.0)
}

fn abs_sub(graph: &mut Graph, arguments: &[Id]) -> Id {
    let difference = graph.binary(Sub, arguments[0], arguments[1]);
    with_constant(graph, Max, difference, 0.0)
}

/// `⌊x / |y|⌋` and `|y|`.
fn whole_steps(graph: &mut Graph, arguments: &[Id]) -> (Id, Id) {
    let step = graph.unary(Abs, arguments[1]);
    let quotient = graph.binary(Div, arguments[0], step);
    (graph.unary(Floor, quotient), step)
}

fn div_euclid(graph: &mut Graph, arguments: &[Id]) -> Id {
    let ((count, _), sign) = (whole_steps(graph, arguments), signum(graph, &arguments[1..]));
    graph.binary(Mul, count, sign)
}

fn rem_euclid(graph: &mut Graph, arguments: &[Id]) -> Id {
    let (count, step) = whole_steps(graph, arguments);
    let covered = graph.binary(Mul, count, step);
    graph.binary(Sub, arguments[0], covered)
}

fn mul_add(graph: &mut Graph, arguments: &[Id]) -> Id {
    let product = graph.binary(Mul, arguments[0], arguments[1]);
    graph.binary(Add, product, arguments[2])
}

/// Undefined where `low > high`, which is where `f64::clamp` panics.
fn clamp(graph: &mut Graph, arguments: &[Id]) -> Id {
    let (x, low, high) = (arguments[0], arguments[1], arguments[2]);
    let raised = graph.binary(Max, x, low);
    let (value, width) = (graph.binary(Min, raised, high), graph.binary(Sub, high, low));
    graph.insert(Node::Given { subject: width, is: Requirement::NonNegative, value })
}
