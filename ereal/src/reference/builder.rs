//! Builds terms, folding rational ones exactly.
//!
//! The paper cannot represent zero. Every operation on an exact zero is settled here, so the
//! algorithms never see one.

use std::cmp::Ordering;

use ereal_core::bits::Bits;
use ereal_core::evaluate::LARGEST_REQUEST;
use ereal_core::program::Id;
use num_rational::BigRational;

use super::budget::{Budget, Work};
use super::expression::{Expression, Term, TermId};
use super::fraction::Fraction;
use super::machine::{self, Cache};
use super::refusal::{Located, Refusal};
use super::{algorithms, forecast};

/// A term, or the reason that there is none.
pub type Built = Result<TermId, Located>;

/// An expression under construction, which can already be evaluated.
pub struct Builder {
    expression: Expression,
    cache: Cache,
    budget: Budget,
    /// The node of the written formula that is being translated.
    pub origin: Id,
}

impl Builder {
    /// Starts on the formula whose result is the node `whole`.
    pub fn new(whole: Id, budget: Budget) -> Self {
        let expression = Expression::new(whole);
        Builder { expression, cache: Cache::default(), budget, origin: whole }
    }

    /// `Compute(x, p)`, in lowest terms.
    pub fn finish(mut self, x: TermId, p: Bits) -> Result<BigRational, Located> {
        if p > LARGEST_REQUEST {
            return self.refuse(Refusal::TooCostly);
        }
        // A binary fraction is reduced at no cost, however long it is.
        let x = if self.value(x).is_some() { x } else { self.insert(Term::Rounded(x))? };
        forecast::check(&self.expression, x, p, &self.budget)?;
        machine::compute(&self.expression, x, p, &mut self.cache, &self.budget)
            .map(Fraction::into_rational)
    }

    /// The sign of `x`, which every approximation of it shares. Success proves `x` defined.
    pub fn sign(&mut self, x: TermId) -> Result<Ordering, Located> {
        Ok(machine::compute(&self.expression, x, Bits(0), &mut self.cache, &self.budget)?.sign())
    }

    /// The value of `x`, if it is a constant.
    pub fn value(&self, x: TermId) -> Option<&Fraction> {
        self.expression.value(x)
    }

    /// Whether `x` is this constant.
    pub fn is(&self, x: TermId, integer: i64) -> bool {
        self.value(x) == Some(&integer.into())
    }

    /// Stops at the node that is being translated.
    pub fn refuse<T>(&self, refusal: Refusal) -> Result<T, Located> {
        Err((refusal, self.origin))
    }

    fn spend(&self, work: Work) -> Result<(), Located> {
        self.budget.spend(work).or_else(|refusal| self.refuse(refusal))
    }

    fn insert(&mut self, term: Term) -> Built {
        self.spend(Work::STEP)?;
        Ok(self.expression.insert(term, self.origin))
    }

    /// A rational.
    pub fn constant(&mut self, value: impl Into<Fraction>) -> Built {
        let value = value.into();
        self.spend(Work::STEP + Work::product(value.size()))?;
        Ok(self.expression.insert_constant(value, self.origin))
    }

    /// `−x`.
    pub fn negate(&mut self, x: TermId) -> Built {
        match self.value(x) {
            Some(x) => self.constant(-x),
            None => self.insert(Term::Negation(x)),
        }
    }

    /// `x · y`.
    pub fn multiply(&mut self, x: TermId, y: TermId) -> Built {
        match (self.value(x), self.value(y)) {
            (Some(x), Some(y)) => self.constant(x * y),
            _ if self.is(x, 0) => self.sign(y).and(Ok(x)),
            _ if self.is(y, 0) => self.sign(x).and(Ok(y)),
            _ if self.is(x, 1) => Ok(y),
            _ if self.is(y, 1) => Ok(x),
            _ => self.insert(Term::Product(x, y)),
        }
    }

    /// `1/x`.
    pub fn invert(&mut self, x: TermId) -> Built {
        match self.value(x) {
            _ if self.is(x, 0) => self.refuse(Refusal::Undefined("division by zero")),
            Some(x) => self.constant(x.inverse()),
            None => self.insert(Term::Inverse(x)),
        }
    }

    /// `x + y`.
    pub fn add(&mut self, x: TermId, y: TermId) -> Built {
        let negates = |x, y| self.expression.term(x) == Term::Negation(y);
        match (self.value(x), self.value(y)) {
            (Some(x), Some(y)) => self.constant(x + y),
            _ if self.is(x, 0) => Ok(y),
            _ if self.is(y, 0) => Ok(x),
            _ if negates(x, y) || negates(y, x) => self.sign(x).and_then(|_| self.constant(0)),
            _ => self.insert(Term::Sum(x, y)),
        }
    }

    /// `√x`.
    pub fn sqrt(&mut self, x: TermId) -> Built {
        let Some(value) = self.value(x) else { return self.insert(Term::Sqrt(x)) };
        if value.sign().is_lt() {
            return self.refuse(algorithms::square_root::NEGATIVE);
        }
        self.spend(Work::quotient(value.size(), value.size()) * 8.0)?;
        // √(m/n) = √(mn)/n
        let square = value.numerator() * value.denominator();
        let root = square.sqrt();
        if &root * &root == square {
            self.constant(Fraction::new(root, value.denominator().clone()))
        } else {
            self.insert(Term::Sqrt(x))
        }
    }

    /// `e^x`.
    pub fn exp(&mut self, x: TermId) -> Built {
        if self.is(x, 0) { self.constant(1) } else { self.insert(Term::Exp(x)) }
    }

    /// `ln x`.
    pub fn ln(&mut self, x: TermId) -> Built {
        match self.value(x) {
            Some(x) if x.sign().is_le() => self.refuse(algorithms::logarithm::NOT_POSITIVE),
            _ if self.is(x, 1) => self.constant(0),
            _ => self.insert(Term::Ln(x)),
        }
    }

    /// `arctan x`.
    pub fn arctan(&mut self, x: TermId) -> Built {
        if self.is(x, 0) { Ok(x) } else { self.insert(Term::Arctan(x)) }
    }

    /// `sin x`.
    pub fn sin(&mut self, x: TermId) -> Built {
        if self.is(x, 0) { Ok(x) } else { self.insert(Term::Sin(x)) }
    }

    /// `cos x`.
    pub fn cos(&mut self, x: TermId) -> Built {
        if self.is(x, 0) { self.constant(1) } else { self.insert(Term::Cos(x)) }
    }
}
