//! Why a run gave no answer, and which node is to blame.

use std::borrow::Cow;

use super::question::enclosure;
use super::run::Run;
use super::value::Value;
use crate::failure::{ErrorKind, Failure};
use crate::kernels::Fault;
use crate::op::{Binary, Unary};
use crate::print::Printer;
use crate::program::{Id, Node, Table};
use crate::watch::Stopped;

/// A failure that has not been put into words yet.
#[derive(Clone, Debug)]
pub struct Cause {
    /// The reason.
    pub kind: ErrorKind,
    /// The node to blame.
    pub at: Option<Id>,
    why: Cow<'static, str>,
    enclosure: Option<(f64, f64)>,
    /// Whether more precision or a proof might still give the answer.
    open: bool,
}

impl Cause {
    /// `why` completes a sentence that begins with the node's formula, if there is a node.
    pub fn new(kind: ErrorKind, at: Option<Id>, why: impl Into<Cow<'static, str>>) -> Self {
        Cause { kind, at, why: why.into(), enclosure: None, open: false }
    }

    pub(super) fn request() -> Self {
        Cause::new(ErrorKind::Limit, None, "the result would be longer than 2^28 bits")
    }

    pub(super) fn out_of_range(at: Id) -> Self {
        Cause::new(ErrorKind::Limit, Some(at), "has a binary exponent beyond ±2^60")
    }

    /// The first node that is proved undefined.
    #[cold]
    pub(super) fn undefined(run: &Run<'_>) -> Self {
        let root = run.tape.table.root();
        let is_undefined = |&id: &Id| matches!(run[id], Value::Failed(Fault::Undefined));
        let at = (0..root.0).map(Id).find(is_undefined).unwrap_or(root);
        Cause::undefined_at(run.tape.table, at)
    }

    pub(super) fn undefined_at(table: &Table, at: Id) -> Self {
        Cause::new(ErrorKind::Undefined, Some(at), why_undefined(table[at]))
    }

    /// The node that keeps the root from an answer.
    #[cold]
    pub(super) fn unsettled(run: &Run<'_>) -> Self {
        let (table, root) = (run.tape.table, run.tape.table.root());
        let mut at = root;
        while let Value::Failed(_) = run[at]
            && let Some(x) = table[at].operands().find(|&x| matches!(run[x], Value::Failed(_)))
        {
            at = x;
        }
        let undecided = |why: &'static str| Cause::new(ErrorKind::Undecided, Some(at), why);
        let cause = match (&run[at], extreme_to_blame(run, at)) {
            (_, Some(extreme)) => Cause::out_of_range(extreme),
            (Value::Failed(Fault::Range), _) if table[at].operands().all(|x| run[x].is_tame()) => {
                Cause::out_of_range(at)
            }
            (Value::Failed(Fault::Doubt), _) => {
                undecided("could not be shown to be defined within the precision cap")
            }
            (Value::Ball(ball), _) if ball.sign().is_some() => {
                undecided("could not be rounded with certainty within the precision cap")
            }
            _ => undecided("could not be told from zero within the precision cap"),
        };
        let enclosure =
            run[root].ball().filter(|_| cause.kind == ErrorKind::Undecided).map(enclosure);
        Cause { enclosure, open: true, ..cause }
    }

    pub(super) fn is_open(&self) -> bool {
        self.open
    }

    /// The same cause, with what another run on the same value learned of its enclosure.
    pub(super) fn narrowed_by(self, other: &Cause) -> Self {
        let enclosure = match (self.enclosure, other.enclosure) {
            (Some(ours), Some(theirs)) => Some((ours.0.max(theirs.0), ours.1.min(theirs.1))),
            (ours, theirs) => ours.or(theirs),
        };
        Cause { enclosure, ..self }
    }

    /// Puts it into words.
    pub fn describe(&self, printer: &Printer<'_>) -> Failure {
        let mut message = match self.at {
            Some(at) => format!("`{}` {}", printer.formula(at), self.why),
            None => self.why.to_string(),
        };
        if let Some((low, high)) = self.enclosure {
            message += &format!("; it lies in [{low:e}, {high:e}]");
        }
        let place = self.at.and_then(|at| printer.place(at));
        Failure { kind: self.kind, message, place, enclosure: self.enclosure }
    }
}

impl From<Stopped> for Cause {
    fn from(_: Stopped) -> Self {
        Cause::new(ErrorKind::Cancelled, None, "the deadline passed or the cancel flag was set")
    }
}

fn why_undefined(node: Node) -> &'static str {
    use Unary::*;
    match node {
        Node::Input(_) => "is undefined: an input is NaN or infinite",
        Node::Unary(Sqrt, _) => "is undefined: square root of a negative number",
        Node::Unary(Ln | Log2 | Log10 | Log1p, _) => {
            "is undefined: logarithm of zero or a negative number"
        }
        Node::Unary(Tan | Cot, _) => "is undefined: the angle is at a pole",
        Node::Unary(Asin | Acos, _) => "is undefined: the operand is outside [-1, 1]",
        Node::Unary(Atanh, _) => "is undefined: the operand is outside (-1, 1)",
        Node::Unary(Acosh, _) => "is undefined: the operand is less than 1",
        Node::Binary(Binary::Div, ..) => "is undefined: division by zero",
        Node::Binary(Binary::Pow, ..) => {
            "is undefined: zero to a negative power, or a negative number to a fractional one"
        }
        Node::Binary(Binary::Log, ..) => {
            "is undefined: a logarithm needs a positive operand, and a positive base other than 1"
        }
        Node::Binary(Binary::Atan2, ..) => "is undefined: the origin has no angle",
        Node::Given { .. } => "is undefined: the bounds of `clamp` are out of order",
        _ => "is undefined",
    }
}

/// The value out of range, if any, behind the first node up to `at` that has lost its sign. With no
/// such node, it is the one behind `at`.
fn extreme_to_blame(run: &Run<'_>, at: Id) -> Option<Id> {
    let mut behind: Vec<Option<Id>> = Vec::new();
    for id in (0..=at.0).map(Id) {
        let inherited = run.tape.table[id].operands().find_map(|x| behind[x.index()]);
        behind.push(inherited.or(matches!(run[id], Value::Extreme(_)).then_some(id)));
        if run[id].sign().is_none() && !matches!(run[at], Value::Failed(Fault::Range)) {
            break;
        }
    }
    behind.pop().flatten()
}
