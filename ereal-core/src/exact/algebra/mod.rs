//! A normal form for real numbers, and proofs of its sign.
//!
//! A [`Form`] is a polynomial in [`Generator`]s, each of which is one definite number. Every
//! operation gives a form of exactly the right value, so a form with no terms is zero. The converse
//! is never assumed: that generators are independent makes proofs likely, and no proof rests on it.
//!
//! Sines and cosines are written with complex exponentials, so a term may be complex. The form of a
//! real number is nevertheless its own conjugate, term for term.

mod arithmetic;
mod coprime;
mod enclose;
mod exponential;
mod form;
mod gaussian;
mod lattice;
mod operations;
mod power;
mod relation;
mod separation;
mod sign;
mod surds;
mod tactics;
mod trigonometric;

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashMap};

use num_bigint::BigUint;

use self::coprime::CoprimeBase;
use self::enclose::Enclosures;
pub use self::form::Form;
use self::form::Symbol;
use self::relation::Relations;
use super::budget::Budget;
use crate::bits::Bits;
use crate::ordered;
use crate::program::Id;

/// The work allowed for one step even when the budget is spent, so that plain cancellation is still
/// seen above a part that was too large.
const WORK_PER_STEP: u64 = 10_000;

/// The most attempts that are open at once, which bounds the stack.
const DEEPEST: u32 = 32;

/// A number of which forms take powers. The forms within it are real.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Generator {
    /// π.
    Pi,
    /// An integer above one.
    Integer(BigUint),
    /// A form that is proved positive.
    Sum(Form),
    /// `e^x`.
    Exp(Form),
    /// `|ln g|`, for a positive generator `g` that is proved to differ from one.
    Log { of: Symbol, below_one: bool },
    /// The angle in (0, π/2) with this cosine and sine.
    Angle { cosine: Form, sine: Form },
    /// `e^(ix)`, whose power `q` means `e^(iqx)`.
    Turn(Form),
    /// A node that has no better form. Its exponents are integers.
    Unknown(Id),
}

impl Generator {
    /// The generators that its definition mentions.
    fn symbols(&self) -> Vec<Symbol> {
        match self {
            Generator::Pi | Generator::Integer(_) | Generator::Unknown(_) => Vec::new(),
            Generator::Sum(x) | Generator::Exp(x) | Generator::Turn(x) => x.symbols().collect(),
            Generator::Log { of, .. } => vec![*of],
            Generator::Angle { cosine, sine } => cosine.symbols().chain(sine.symbols()).collect(),
        }
    }
}

/// The generators met so far, and what is known of forms in them.
pub struct Algebra {
    cap: Bits,
    budget: Budget,
    /// The number of attempts that are open.
    depth: u32,
    generators: Vec<Generator>,
    /// Whether each generator is built from integers and roots of unity alone.
    algebraic: Vec<bool>,
    symbols: HashMap<Generator, Symbol>,
    base: CoprimeBase,
    enclosures: HashMap<Bits, Enclosures>,
    /// Powers multiplied out, and `None` for those that proved too large.
    powers: HashMap<(Form, u32), Option<Form>>,
    /// `None` while no relations are sought.
    relations: Option<Relations>,
    /// Signs proved, and `None` where a proof has failed or is under way.
    signs: HashMap<Form, Option<Ordering>>,
}

impl Algebra {
    pub fn new(cap: Bits, budget: Budget) -> Self {
        let mut algebra = Algebra {
            cap,
            budget,
            depth: 0,
            generators: Vec::new(),
            algebraic: Vec::new(),
            symbols: HashMap::new(),
            base: CoprimeBase::default(),
            enclosures: HashMap::new(),
            powers: HashMap::new(),
            relations: None,
            signs: HashMap::new(),
        };
        algebra.intern(Generator::Pi);
        algebra.intern(Generator::Turn(Form::pi()));
        algebra
    }

    /// The form of a node of which nothing is known.
    pub fn unknown(&mut self, node: Id) -> Form {
        Form::symbol(self.intern(Generator::Unknown(node)))
    }

    /// A number that changes when forms made earlier become worth making again. They are still
    /// right, but may no longer cancel against new ones.
    pub fn edition(&self) -> u64 {
        self.base.splits() + u64::from(self.relations.is_some())
    }

    /// Does the work for one node.
    pub fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.budget.top_up(WORK_PER_STEP);
        self.attempt(work)
    }

    /// Does work that may fail, and leaves some of the budget for what is tried instead. All
    /// recursion passes through here.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == DEEPEST {
            return None;
        }
        let reserve = self.budget.withhold();
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        self.budget.grant(reserve);
        outcome
    }

    fn intern(&mut self, generator: Generator) -> Symbol {
        if let Some(&symbol) = self.symbols.get(&generator) {
            return symbol;
        }
        let symbol = Symbol(self.generators.len());
        self.algebraic.push(match &generator {
            Generator::Integer(_) => true,
            Generator::Sum(sum) => self.is_algebraic(sum),
            _ => symbol == Symbol::HALF_TURN,
        });
        self.generators.push(generator.clone());
        self.symbols.insert(generator, symbol);
        symbol
    }

    fn generator(&self, symbol: Symbol) -> &Generator {
        &self.generators[symbol.0]
    }

    fn is_positive(&self, symbol: Symbol) -> bool {
        !matches!(self.generator(symbol), Generator::Turn(_) | Generator::Unknown(_))
    }

    fn is_turn(&self, symbol: Symbol) -> bool {
        matches!(self.generator(symbol), Generator::Turn(_))
    }

    fn is_algebraic(&self, form: &Form) -> bool {
        form.symbols().all(|symbol| self.algebraic[symbol.0])
    }

    /// The generators on which a form depends, in increasing order, without those that are `done`
    /// and what only they need.
    fn support(&mut self, x: &Form, done: impl Fn(Symbol) -> bool) -> Option<Vec<Symbol>> {
        self.budget.spend(x.weight() / 16)?;
        let mut pending: BinaryHeap<_> = x.symbols().collect();
        let mut support = Vec::new();
        while let Some(symbol) = ordered::pop_distinct(&mut pending) {
            if !done(symbol) {
                let mentioned = self.generator(symbol).symbols();
                self.budget.spend(100 + 30 * mentioned.len() as u64)?;
                pending.extend(mentioned);
                support.push(symbol);
            }
        }
        support.reverse();
        Some(support)
    }
}
