//! Top-down evaluation: from a table and a question to a certain answer.
//!
//! Values are balls, so the plan of precisions decides the speed and never the answer.

mod cause;
pub mod constant;
mod decide;
mod extreme;
mod plan;
mod query;
pub mod question;
mod run;
mod search;
mod short;
mod slope;
mod value;

pub use cause::Cause;
pub use query::{Query, pose};
pub use run::{Record, Run};

use crate::ball::Ball;
use crate::bits::Bits;
use crate::failure::ErrorKind;
use crate::program::{Id, Table};
use question::{Aid, Question};
use search::Search;

/// The default for the working precision beyond a request.
pub const DEFAULT_CAP: Bits = Bits(1 << 17);

/// The greatest precision that can be requested.
pub const LARGEST_REQUEST: Bits = Bits(1 << 28);

/// One of the two forms of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The definition.
    Written,
    /// The better way to compute it.
    Rewritten,
}

/// A table, with all that it needs to run.
#[derive(Clone, Copy)]
pub struct Tape<'a> {
    /// The nodes.
    pub table: &'a Table,
    /// The values of its inputs.
    pub inputs: &'a [f64],
    /// Enclosures from earlier work.
    pub known: &'a [(Id, Ball)],
    /// The nodes whose values are wanted afterwards, besides the root.
    pub kept: &'a [Id],
}

impl<'a> Tape<'a> {
    /// A tape of which nothing is known, and only the root is wanted.
    #[inline]
    pub fn new(table: &'a Table, inputs: &'a [f64]) -> Self {
        Tape { table, inputs, known: &[], kept: &[] }
    }
}

/// A value to be evaluated.
pub trait Subject {
    /// Its definition.
    fn written(&self) -> Tape<'_>;

    /// Its rewritten form, if it has one.
    fn rewritten(&self) -> Option<Tape<'_>>;

    /// Receives the run that gave the answer.
    fn settled(&self, _form: Form, _run: &Run<'_>) {}
}

/// Gives a cheap enclosure of each node in turn, or `None` where it has none.
pub type Scout = fn(&Table, &[f64], &mut dyn FnMut(Option<Ball>));

/// How to go about an evaluation.
#[derive(Clone, Copy)]
pub struct Settings {
    /// The working precision beyond the request, if the user chose it.
    pub cap: Option<Bits>,
    /// The source of first magnitudes.
    pub scout: Option<Scout>,
}

/// Answers `question`. A [`Cause`] refers to the written table.
pub fn evaluate<Q: Question>(
    subject: &dyn Subject,
    question: &Q,
    settings: Settings,
) -> Result<Q::Answer, Cause> {
    pose(question, |query| settle(subject, query, settings, &[]))
}

/// Answers `question` from the first pass over a short tape, where that is how a search would start.
///
/// If that is not enough, `go_on` gets what the pass found, for [`settle`].
#[inline]
pub fn glance<Q: Question, E>(
    tape: Tape<'_>,
    question: &Q,
    settings: Settings,
    go_on: impl Fn(&[&Ball]) -> Result<Q::Answer, E>,
) -> Result<Q::Answer, E> {
    if Q::SCOUT_MAY_ANSWER {
        return go_on(&[]);
    }
    let Some(pass) = search::short_pass(tape, question.goal().bits(), settings) else {
        return go_on(&[]);
    };
    pass.run(&|done| {
        if let Some(root) = done.get(tape.table.root().index())
            && question.admit(root).is_ok()
            && let Some(answer) = question.answer(root, Aid::default())
        {
            return Ok(answer);
        }
        go_on(done)
    })
}

/// Leaves its answer with `query`. `done` is empty, or what a [`glance`] at the best tape found.
pub fn settle(
    subject: &dyn Subject,
    query: &dyn Query,
    settings: Settings,
    done: &[&Ball],
) -> Result<(), Cause> {
    let (form, tape) = match subject.rewritten() {
        Some(tape) => (Form::Rewritten, tape),
        None => (Form::Written, subject.written()),
    };
    let mut search = Search::new(tape, query, settings);
    search.start(done)?;
    let outcome = match form {
        Form::Written => search.decide(),
        Form::Rewritten => match search.approximate(search::BEFORE_PROOFS) {
            Ok(()) => Ok(()),
            Err(cause) => return fall_back(subject, &mut search, &cause),
        },
    };
    outcome.inspect(|()| subject.settled(form, search.run()))
}

/// Turns from a rewritten form that gave no answer to the written one, which has no singularity
/// of the rewriter's making and is what the prover reads.
#[cold]
fn fall_back(
    subject: &dyn Subject,
    rewritten: &mut Search<'_>,
    setback: &Cause,
) -> Result<(), Cause> {
    let mut written = rewritten.successor(subject.written());
    written.start(&[])?;
    let cause = match written.decide() {
        Ok(()) => {
            subject.settled(Form::Written, written.run());
            return Ok(());
        }
        Err(cause) => cause,
    };
    if cause.kind != ErrorKind::Undecided || setback.kind != ErrorKind::Undecided {
        return Err(cause);
    }
    match rewritten.approximate(Bits(u64::MAX)) {
        Ok(()) => {
            subject.settled(Form::Rewritten, rewritten.run());
            Ok(())
        }
        Err(last) if last.kind == ErrorKind::Cancelled => Err(last),
        Err(last) => Err(cause.narrowed_by(&last)),
    }
}

/// Tries to settle `query` in one pass, on a tape whose known nodes have no operands to return to.
pub fn attempt(
    tape: Tape<'_>,
    query: &dyn Query,
    settings: Settings,
    settled: &dyn Fn(&Run<'_>),
) -> bool {
    let mut search = Search::new(tape, query, settings);
    let outcome = search.sweep(&[]).and_then(|()| search.approximate(Bits(0)));
    outcome.inspect(|()| settled(search.run())).is_ok()
}
