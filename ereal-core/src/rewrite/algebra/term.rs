//! A product of powers.

use std::ops::Neg;

use super::Coefficient;
use crate::program::Id;

/// No factor is raised higher than this.
const HIGHEST_POWER: i32 = 32;

/// A rational times integer powers of nodes. Arithmetic gives `None` if a part grows too large.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub coefficient: Coefficient,
    /// In order of id, with no power of zero.
    factors: Vec<(Id, i32)>,
}

impl Term {
    pub const ONE: Self = Self::constant(Coefficient::ONE);

    pub const fn constant(coefficient: Coefficient) -> Self {
        Term { coefficient, factors: Vec::new() }
    }

    /// A node, taken as it is.
    pub fn factor(id: Id) -> Self {
        Term { coefficient: Coefficient::ONE, factors: vec![(id, 1)] }
    }

    pub fn factors(&self) -> &[(Id, i32)] {
        &self.factors
    }

    pub fn power_of(&self, id: Id) -> i32 {
        self.factors.iter().find(|factor| factor.0 == id).map_or(0, |factor| factor.1)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficient == Coefficient::ZERO
    }

    /// Whether the two differ only in their coefficients.
    pub fn is_like(&self, other: &Term) -> bool {
        self.factors == other.factors
    }

    /// The node, if the term is nothing but that node to this power.
    pub fn as_power(&self, power: i32) -> Option<Id> {
        match self.factors[..] {
            [(id, found)] if found == power && self.coefficient == Coefficient::ONE => Some(id),
            _ => None,
        }
    }

    pub fn with_coefficient(&self, coefficient: Coefficient) -> Term {
        Term { coefficient, factors: self.factors.clone() }
    }

    /// The same term with other powers of its factors.
    pub fn with_powers(&self, mut new: impl FnMut(Id, i32) -> i32) -> Term {
        let mut term = self.clone();
        term.factors.retain_mut(|(id, power)| {
            *power = new(*id, *power);
            *power != 0
        });
        term
    }

    pub fn without(&self, factor: Id) -> Term {
        self.with_powers(|id, power| if id == factor { 0 } else { power })
    }

    pub fn scaled(&self, by: Coefficient) -> Option<Term> {
        Some(self.with_coefficient(self.coefficient.times(by)?))
    }

    pub fn times(&self, other: &Term) -> Option<Term> {
        let factors = self.merge(other, |a, b| a + b);
        Self::checked(self.coefficient.times(other.coefficient)?, factors)
    }

    pub fn over(&self, other: &Term) -> Option<Term> {
        let factors = self.merge(other, |a, b| a - b);
        Self::checked(self.coefficient.times(other.coefficient.pow(-1)?)?, factors)
    }

    pub fn pow(&self, exponent: i32) -> Option<Term> {
        let factors = self.with_powers(|_, power| power.saturating_mul(exponent)).factors;
        Self::checked(self.coefficient.pow(exponent)?, factors)
    }

    /// A square root, if the term is plainly a square.
    pub fn sqrt(&self) -> Option<Term> {
        self.factors.iter().all(|(_, power)| power % 2 == 0).then_some(())?;
        Some(self.with_powers(|_, power| power / 2).with_coefficient(self.coefficient.sqrt()?))
    }

    /// The greatest product that leaves neither term with a denominator when it is taken out.
    pub fn common(&self, other: &Term) -> Term {
        Term { coefficient: Coefficient::ONE, factors: self.merge(other, i32::min) }
    }

    /// The greatest product that is part of both terms.
    pub fn shared(&self, other: &Term) -> Term {
        let nearer_zero = |a: i32, b: i32| a.min(b).max(0) + a.max(b).min(0);
        Term { coefficient: Coefficient::ONE, factors: self.merge(other, nearer_zero) }
    }

    fn checked(coefficient: Coefficient, factors: Vec<(Id, i32)>) -> Option<Term> {
        let fits =
            factors.iter().all(|(_, power)| (-HIGHEST_POWER..=HIGHEST_POWER).contains(power));
        fits.then_some(Term { coefficient, factors })
    }

    /// Combines the two powers of each factor.
    fn merge(&self, other: &Term, combine: impl Fn(i32, i32) -> i32) -> Vec<(Id, i32)> {
        let mut merged = Vec::with_capacity(self.factors.len() + other.factors.len());
        let (mut left, mut right) = (&self.factors[..], &other.factors[..]);
        loop {
            let id = match (left, right) {
                ([], []) => return merged,
                ([(a, _), ..], [(b, _), ..]) => *a.min(b),
                ([(id, _), ..], []) | ([], [(id, _), ..]) => *id,
            };
            let power = combine(take_power(&mut left, id), take_power(&mut right, id));
            if power != 0 {
                merged.push((id, power));
            }
        }
    }
}

/// Removes the first factor if it is `id`, and gives its power.
fn take_power(factors: &mut &[(Id, i32)], id: Id) -> i32 {
    match *factors {
        [(first, power), rest @ ..] if *first == id => {
            *factors = rest;
            *power
        }
        _ => 0,
    }
}

impl Neg for Term {
    type Output = Self;

    fn neg(self) -> Self {
        Term { coefficient: -self.coefficient, ..self }
    }
}
