//! Repeats passes over one table until the question is answered or the cap is reached.

use super::cause::Cause;
use super::decide::Decider;
use super::plan::{self, Aim, Demands};
use super::question::{Aid, Goal, Question};
use super::run::Run;
use super::value::Value;
use super::{DEFAULT_CAP, LARGEST_REQUEST, Settings, Tape, short};
use crate::ball::{Ball, Magnitude};
use crate::bits::Bits;
use crate::kernels::Fault;
use crate::op::Binary;
use crate::program::Node;

/// The first guess at the bits lost to a cancellation. Each later one is four times the last.
const FIRST_GUESS: Bits = Bits(128);

/// Approximation alone is tried up to this guess, which covers the whole range of `f64`.
pub const BEFORE_PROOFS: Bits = Bits(2048);

/// The bits that an unplanned pass carries for modest condition numbers.
const MARGIN: u64 = 10;

/// A ball's stated accuracy is up to two bits short, and a kernel's radius a few times too large.
const SLACK: u64 = 5;

/// Above this goal, a hidden magnitude is first sought at [`SEEKING`] bits.
const LARGE_GOAL: Bits = Bits(1024);
const SEEKING: Bits = Bits(32);

/// Under the default cap, a guess is not tried if it would take more limb operations than this.
/// Only formulas of many thousand nodes come near it.
const COSTLIEST_GUESS: f64 = 3e10;

/// Nor if the values that callers still hold would take more memory than this.
const MOST_KEPT: Bits = Bits(1 << 33);

/// From this goal, the scout goes first if a formula may cancel and has a costly node.
const SCOUT_IF_CANCELLING: Bits = Bits(2048);
/// From this goal, the scout always goes first.
const SCOUT_ALWAYS: Bits = Bits(8000);

#[inline]
fn is_worth_scouting<Q: Question>(tape: Tape<'_>, question: &Q, settings: Settings) -> bool {
    let (nodes, goal) = (&*tape.table.nodes, question.goal().bits());
    let may_cancel = || {
        nodes.iter().any(|node| matches!(node, Node::Binary(Binary::Add | Binary::Sub, ..)))
            && nodes.iter().any(|&node| plan::is_costly(tape.table, node))
    };
    settings.scout.is_some()
        && (Q::SCOUT_MAY_ANSWER
            || !tape.known.is_empty()
            || goal >= SCOUT_ALWAYS
            || goal >= SCOUT_IF_CANCELLING && may_cancel())
}

/// The precision of a pass that knows no magnitudes.
#[inline]
fn unplanned_bits(tape: Tape<'_>, question: &impl Question) -> Bits {
    question.goal().bits() + plan::guard(tape.table.nodes.len()) + MARGIN
}

/// The greatest exponent of an angle that may be reduced.
#[inline]
fn reach(question: &impl Question, settings: Settings) -> Bits {
    question.goal().bits() + settings.cap.unwrap_or(DEFAULT_CAP) + 1024
}

/// The pass with which a search would start, if it is unplanned and the table is short.
#[inline]
pub fn short_pass<'a>(
    tape: Tape<'a>,
    question: &impl Question,
    settings: Settings,
) -> Option<short::Pass<'a>> {
    let is_short = tape.table.nodes.len() <= short::MOST_NODES
        && question.goal().bits() < SCOUT_ALWAYS
        && !is_worth_scouting(tape, question, settings);
    let (bits, reach) = (unplanned_bits(tape, question), reach(question, settings));
    is_short.then_some(short::Pass { tape, bits, reach })
}

/// The state of the search for one answer.
pub struct Search<'a, Q> {
    run: Run<'a>,
    question: &'a Q,
    settings: Settings,
    /// The present guess at the bits that are lost where no slope tells.
    guess: Bits,
    /// Whether the last pass was planned from magnitudes alone.
    jumped: bool,
    /// Whether the next pass must happen even if the present values would do.
    unevaluated: bool,
}

impl<'a, Q: Question> Search<'a, Q> {
    #[inline]
    pub fn new(tape: Tape<'a>, question: &'a Q, settings: Settings) -> Self {
        let run = Run::new(tape, reach(question, settings));
        Search { run, question, settings, guess: Bits(0), jumped: false, unevaluated: false }
    }

    /// The same search on another tape.
    pub fn successor<'b>(&self, tape: Tape<'b>) -> Search<'b, Q>
    where
        'a: 'b,
    {
        let mut search = Search::new(tape, self.question, self.settings);
        search.run.passes = self.run.passes;
        search
    }

    #[inline]
    pub fn run(&self) -> &Run<'a> {
        &self.run
    }

    fn cap(&self) -> Bits {
        self.settings.cap.unwrap_or(DEFAULT_CAP)
    }

    /// Gives every node a first value: from the scout if a wasted pass would cost more than that.
    ///
    /// `done` is what the [`short_pass`] found, if there was one.
    #[inline]
    pub fn start(&mut self, done: &[&Ball]) -> Result<(), Cause> {
        if !is_worth_scouting(self.run.tape, self.question, self.settings) {
            return self.sweep(done);
        }
        self.check_request()?;
        self.run.seed(self.settings.scout);
        self.unevaluated = !Q::SCOUT_MAY_ANSWER && self.run.tape.known.is_empty();
        Ok(())
    }

    /// Gives every node a first value by one unplanned pass, of which the start may be `done`.
    #[inline]
    pub fn sweep(&mut self, done: &[&Ball]) -> Result<(), Cause> {
        self.check_request()?;
        Ok(self.run.sweep(unplanned_bits(self.run.tape, self.question), done)?)
    }

    #[inline]
    fn check_request(&self) -> Result<(), Cause> {
        if self.question.requested() > LARGEST_REQUEST { Err(Cause::request()) } else { Ok(()) }
    }

    /// Searches by approximation alone, with guesses up to `most`.
    #[inline]
    pub fn approximate(&mut self, most: Bits) -> Result<Q::Answer, Cause> {
        loop {
            if let Some(answer) = self.answer(None)? {
                return Ok(answer);
            }
            let demands = self.next(most).ok_or_else(|| Cause::unsettled(&self.run))?;
            self.run.pass(&demands, None)?;
        }
    }

    /// Searches up to the cap, with the prover's help once approximation has had its turn.
    #[inline]
    pub fn decide(&mut self) -> Result<Q::Answer, Cause> {
        match self.approximate(BEFORE_PROOFS) {
            Err(cause) if cause.is_open() => self.prove(),
            outcome => outcome,
        }
    }

    #[cold]
    fn prove(&mut self) -> Result<Q::Answer, Cause> {
        let mut decider = Decider::new(self.run.tape, self.cap());
        let mut demands = plan::plan(&self.run, self.aim(self.guess));
        // A proof may uncover a magnitude, which allows another jump.
        self.jumped = false;
        loop {
            self.run.pass(&demands, Some(&mut decider))?;
            if let Some(answer) = self.answer(Some(&mut decider))? {
                return Ok(answer);
            }
            demands = self.next(Bits(u64::MAX)).ok_or_else(|| Cause::unsettled(&self.run))?;
        }
    }

    /// The answer, if the root's present value gives it.
    #[inline]
    fn answer(&self, decider: Option<&mut Decider<'_>>) -> Result<Option<Q::Answer>, Cause> {
        let root = self.run.tape.table.root();
        match &self.run[root] {
            Value::Ball(ball) => {
                self.question.admit(ball)?;
                if self.unevaluated {
                    return Ok(None);
                }
                let extra = self.guess;
                let Some(decider) = decider else {
                    return Ok(self.question.answer(ball, Aid { extra, oracle: None }));
                };
                let oracle = &mut |boundary: &_| decider.compare(root, boundary);
                Ok(self.question.answer(ball, Aid { extra, oracle: Some(oracle) }))
            }
            Value::Extreme(extreme) => {
                (self.question.beyond_range(extreme.sign(), extreme.is_huge()))
                    .map(Some)
                    .ok_or_else(|| Cause::out_of_range(root))
            }
            Value::Failed(Fault::Undefined) => Err(Cause::undefined(&self.run)),
            Value::Failed(_) => Ok(None),
        }
    }

    /// The demands of the next pass: a jump by the shortfall if there is one, or else a new guess.
    fn next(&mut self, most: Bits) -> Option<Demands> {
        let first = std::mem::take(&mut self.unevaluated) && self.root_weight().is_some();
        if first || !self.jumped && self.falls_short() {
            self.jumped = true;
            return Some(plan::plan(&self.run, self.aim(Bits(0))));
        }
        let most = most.min(self.cap());
        if self.guess >= most {
            return None;
        }
        self.guess = (self.guess * 4).max(FIRST_GUESS).min(most);
        self.jumped = false;
        let demands = plan::plan(&self.run, self.aim(self.guess));
        let too_costly = self.settings.cap.is_none()
            && self.guess > BEFORE_PROOFS.max(self.question.goal().bits())
            && (plan::cost(&self.run, &demands) > COSTLIEST_GUESS
                || self.run.tape.kept.iter().map(|id| demands[id.index()].0).sum::<u64>()
                    > MOST_KEPT.0);
        (!too_costly).then_some(demands)
    }

    /// The reciprocal of the error that the goal allows, if the root's value tells it.
    fn root_weight(&self) -> Option<Magnitude> {
        let root = &self.run[self.run.tape.table.root()];
        match self.question.goal() {
            Goal::Relative(bits) => {
                Some(Magnitude::power_of_two(bits.0 as i64).div_up(root.sharp()?.abs_lower()))
            }
            Goal::Absolute(bits) => root.is_tame().then(|| Magnitude::power_of_two(bits.0 as i64)),
        }
    }

    /// Whether the root has a known magnitude, and more error than the goal allows.
    fn falls_short(&self) -> bool {
        let root = self.run[self.run.tape.table.root()].ball();
        (root.zip(self.root_weight()))
            .is_some_and(|(root, weight)| root.radius().mul_up(weight).exponent() > -2)
    }

    /// The aim of beating the goal by `surplus`.
    fn aim(&self, surplus: Bits) -> Aim {
        let goal = self.question.goal();
        let whole_part = match (goal, self.run[self.run.tape.table.root()].sharp()) {
            (Goal::Absolute(_), Some(root)) => root.abs_lower().exponent().max(0) as u64,
            _ => 0,
        };
        let seeking = goal.bits() > LARGE_GOAL && self.guess < self.cap();
        let plain = if seeking { SEEKING } else { goal.bits() + SLACK };
        Aim {
            weight: self.root_weight().map(|weight| weight.scale((surplus + SLACK).0 as i64)),
            plain,
            boosted: plain + self.guess,
            most: goal.bits() + whole_part + self.cap() + 64,
        }
    }
}
