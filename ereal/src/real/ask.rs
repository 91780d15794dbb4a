//! Puts a question to the evaluator, under a value's limits and with what it remembers.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use ereal_core::bits::Bits;
use ereal_core::evaluate::question::{Precise, Question};
use ereal_core::evaluate::{
    Cause, Form, Run, Settings, Subject, Tape, attempt, evaluate, evaluate_once,
};
use ereal_core::failure::Failure;
use ereal_core::print::Printer;
use ereal_core::program::{Program, Table};

use super::flatten::{Flat, Memory};
use super::scout::scout;
use super::vertex::Vertex;
use super::{Inline, Real, Repr};
use crate::{Error, Explanation};

/// From this precision, a result is worth the allocation that remembers it.
const WORTH_REMEMBERING: Bits = Bits(2048);

/// A macro call on floats, whose tables run as they stand.
struct Call<'a> {
    program: &'a Program,
    inputs: &'a [f64],
    /// Where to leave the result, if it is worth remembering.
    keeper: Option<&'a Inline>,
}

impl Subject for Call<'_> {
    #[inline]
    fn written(&self) -> Tape<'_> {
        Tape::new(&self.program.written, self.inputs)
    }

    #[inline]
    fn rewritten(&self) -> Option<Tape<'_>> {
        self.program.rewritten.as_ref().map(|table| Tape::new(table, self.inputs))
    }

    #[inline]
    fn settled(&self, _: Form, run: &Run<'_>) {
        if let Some(keeper) = self.keeper
            && let Some(ball) = run.result()
        {
            keeper.vertex().remember(ball);
        }
    }
}

impl Call<'_> {
    #[cold]
    fn blame(&self, cause: &Cause) -> Error {
        let written = &self.program.written;
        Error::new(cause.describe(&Printer::new(written).labelled(self.program, written, |id| id)))
    }
}

/// A graph, whose written form is laid out only if it is needed.
struct Graph<'a> {
    root: &'a Arc<Vertex>,
    memory: Memory,
    best: Flat,
    written: OnceCell<Flat>,
    observer: &'a dyn Fn(&Flat, &Run<'_>),
}

impl Graph<'_> {
    fn flat(&self, form: Form) -> &Flat {
        if self.best.form == form {
            return &self.best;
        }
        self.written.get_or_init(|| Flat::new(self.root, Form::Written, self.memory))
    }

    fn ask<Q: Question>(&self, question: &Q, settings: Settings) -> Result<Q::Answer, Failure> {
        evaluate(self, question, settings).map_err(|cause| match cause.at {
            Some(_) => cause.describe(&self.flat(Form::Written).printer()),
            None => impersonal(&cause),
        })
    }
}

impl Subject for Graph<'_> {
    fn written(&self) -> Tape<'_> {
        self.flat(Form::Written).tape()
    }

    fn rewritten(&self) -> Option<Tape<'_>> {
        (self.best.form == Form::Rewritten).then(|| self.best.tape())
    }

    fn settled(&self, form: Form, run: &Run<'_>) {
        (self.observer)(self.flat(form), run);
    }
}

/// The words for a cause that blames no node.
fn impersonal(cause: &Cause) -> Failure {
    cause.describe(&Printer::new(&Table::default()))
}

impl Real {
    #[inline]
    fn settings(&self) -> Settings {
        Settings { cap: self.limits().and_then(|limits| limits.cap), scout: Some(scout) }
    }

    /// Runs `work` under this value's deadline and cancel flag.
    pub(crate) fn watched<T>(&self, work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Error> {
        let outcome = match self.limits() {
            Some(limits) => limits.watch.run(work),
            None => Ok(work()),
        };
        outcome.unwrap_or_else(|stopped| Err(impersonal(&stopped.into()))).map_err(Error::new)
    }

    #[inline]
    pub(super) fn ask<Q: Question>(&self, question: &Q) -> Result<Q::Answer, Error> {
        match &self.0 {
            Repr::Inline(inline) if inline.vertex.get().is_none() => {
                let keeper = (question.goal().bits() >= WORTH_REMEMBERING).then_some(inline);
                let call =
                    Call { program: inline.compiled.program(), inputs: &inline.inputs, keeper };
                let blame = |cause| call.blame(&cause);
                match keeper {
                    Some(_) => evaluate(&call, question, self.settings()).map_err(blame),
                    None => evaluate_once(&call, question, self.settings(), blame),
                }
            }
            _ => self.watched(|| self.ask_graph(question)),
        }
    }

    /// Tries first with remembered values as leaves, so that a loop which asks about each value
    /// in turn does not lay out the whole graph every time.
    fn ask_graph<Q: Question>(&self, question: &Q) -> Result<Q::Answer, Failure> {
        let (root, memory) = (&self.vertex(), Memory::Use);
        let mut best = Flat::new(root, Form::Rewritten, Memory::StopAt(question.goal().bits()));
        if best.is_cut {
            let answer = attempt(best.tape(), question, self.settings(), |run| best.remember(run));
            if let Some(answer) = answer {
                return Ok(answer);
            }
            best = Flat::new(root, Form::Rewritten, memory);
        }
        let graph =
            Graph { root, memory, best, written: OnceCell::new(), observer: &Flat::remember };
        graph.ask(question, self.settings())
    }

    /// Evaluates to `precision` bits afresh, and reports each subexpression's condition number,
    /// the bits demanded of it, and how often it was computed.
    ///
    /// # Errors
    ///
    /// As for [`compute`](Real::compute).
    ///
    /// # Examples
    ///
    /// ```
    /// let x = 0.3;
    /// let report = ereal::real!(atan(x) * sqrt(1 + x) / 7).explain(10_000)?;
    /// assert_eq!(report.passes(), 1);
    /// assert!(report.steps().iter().all(|step| step.bits() < 10_032));
    /// # Ok::<(), ereal::Error>(())
    /// ```
    pub fn explain(&self, precision: u64) -> Result<Explanation, Error> {
        self.watched(|| {
            let report = Cell::new(None);
            let observer = &|flat: &Flat, run: &Run<'_>| {
                report.set(Some(Explanation::new(run, &flat.printer(), &flat.rules)));
            };
            let (root, memory) = (&self.vertex(), Memory::Ignore);
            let best = Flat::new(root, Form::Rewritten, memory);
            let graph = Graph { root, memory, best, written: OnceCell::new(), observer };
            graph.ask(&Precise(Bits(precision)), self.settings())?;
            Ok(report.take().expect("an answer comes with its run"))
        })
    }
}
