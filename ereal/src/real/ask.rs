//! Puts a question to the evaluator, under a value's limits and with what it remembers.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use ereal_core::ball::Ball;
use ereal_core::bits::Bits;
use ereal_core::evaluate::question::{Precise, Question};
use ereal_core::evaluate::{
    Cause, Form, Query, Run, Settings, Subject, Tape, attempt, glance, pose, settle,
};
use ereal_core::failure::Failure;
use ereal_core::print::Printer;
use ereal_core::program::{Program, Table};

use super::flatten::{Flat, Memory};
use super::scout::scout;
use super::vertex::Vertex;
use super::{Inline, Real, Repr};
use crate::approximation::Approximate;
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

    fn settle(&self, query: &dyn Query, settings: Settings) -> Result<(), Failure> {
        settle(self, query, settings, &[]).map_err(|cause| match cause.at {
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

    /// The macro call that this is, unless it has joined the graph.
    #[inline]
    fn call(&self, goal: Bits) -> Option<Call<'_>> {
        let Repr::Inline(inline) = &*self.0 else { return None };
        inline.vertex.get().is_none().then(|| Call {
            program: inline.compiled.program(),
            inputs: &inline.inputs,
            keeper: (goal >= WORTH_REMEMBERING).then_some(inline),
        })
    }

    #[inline]
    pub(super) fn ask<Q: Question>(&self, question: &Q) -> Result<Q::Answer, Error> {
        let go_on = |done: &[&Ball]| pose(question, |query| self.settle(query, done));
        match self.call(question.goal().bits()) {
            Some(Call { program, inputs, keeper: None }) => {
                glance(Tape::new(program.best(), inputs), question, self.settings(), go_on)
            }
            _ => go_on(&[]),
        }
    }

    fn settle(&self, query: &dyn Query, done: &[&Ball]) -> Result<(), Error> {
        let Some(call) = self.call(query.goal().bits()) else {
            return self.watched(|| self.settle_graph(query));
        };
        settle(&call, query, self.settings(), done).map_err(|cause| {
            let written = &call.program.written;
            let printer = Printer::new(written).labelled(call.program, written, |id| id);
            Error::new(cause.describe(&printer))
        })
    }

    /// Tries first with remembered values as leaves, so that a loop which asks about each value
    /// in turn does not lay out the whole graph every time.
    fn settle_graph(&self, query: &dyn Query) -> Result<(), Failure> {
        let (root, memory) = (&self.vertex(), Memory::Use);
        let mut best = Flat::new(root, Form::Rewritten, Memory::StopAt(query.goal().bits()));
        if best.is_cut {
            if attempt(best.tape(), query, self.settings(), &|run| best.remember(run)) {
                return Ok(());
            }
            best = Flat::new(root, Form::Rewritten, memory);
        }
        let graph =
            Graph { root, memory, best, written: OnceCell::new(), observer: &Flat::remember };
        graph.settle(query, self.settings())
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
            pose(&Approximate(Precise(Bits(precision))), |query| {
                graph.settle(query, self.settings())
            })?;
            Ok(report.take().expect("an answer comes with its run"))
        })
    }
}
