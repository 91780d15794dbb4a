//! A question without the type of its answer, so that the search is compiled only once.

use std::cell::Cell;
use std::cmp::Ordering;

use super::Cause;
use super::question::{Aid, Goal, Question};
use crate::ball::Ball;
use crate::bits::Bits;

/// A [`Question`] that keeps its own answer.
pub trait Query {
    /// As [`Question::goal`].
    fn goal(&self) -> Goal;

    /// As [`Question::requested`].
    fn requested(&self) -> Bits;

    /// As [`Question::SCOUT_MAY_ANSWER`].
    fn scout_may_answer(&self) -> bool;

    /// As [`Question::admit`].
    fn admit(&self, ball: &Ball) -> Result<(), Cause>;

    /// Keeps [`Question::answer`], and says whether there was one.
    fn take(&self, ball: &Ball, aid: Aid<'_>) -> bool;

    /// Keeps [`Question::beyond_range`], and says whether there was one.
    fn take_extreme(&self, sign: Ordering, huge: bool) -> bool;
}

struct Posed<'a, Q: Question> {
    question: &'a Q,
    answer: Cell<Option<Q::Answer>>,
}

impl<Q: Question> Posed<'_, Q> {
    fn keep(&self, answer: Option<Q::Answer>) -> bool {
        let is_answered = answer.is_some();
        self.answer.set(answer);
        is_answered
    }
}

impl<Q: Question> Query for Posed<'_, Q> {
    fn goal(&self) -> Goal {
        self.question.goal()
    }

    fn requested(&self) -> Bits {
        self.question.requested()
    }

    fn scout_may_answer(&self) -> bool {
        Q::SCOUT_MAY_ANSWER
    }

    fn admit(&self, ball: &Ball) -> Result<(), Cause> {
        self.question.admit(ball)
    }

    fn take(&self, ball: &Ball, aid: Aid<'_>) -> bool {
        self.keep(self.question.answer(ball, aid))
    }

    fn take_extreme(&self, sign: Ordering, huge: bool) -> bool {
        self.keep(self.question.beyond_range(sign, huge))
    }
}

/// The answer that `settle` leaves with a query, as it does whenever it succeeds.
pub fn pose<Q: Question, E>(
    question: &Q,
    settle: impl FnOnce(&dyn Query) -> Result<(), E>,
) -> Result<Q::Answer, E> {
    let posed = Posed { question, answer: Cell::new(None) };
    settle(&posed)?;
    Ok(posed.answer.into_inner().expect("a settled query has its answer"))
}
