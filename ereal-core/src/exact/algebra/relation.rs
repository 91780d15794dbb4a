//! Finds exponents, logarithms and angles that are rational combinations of earlier ones.
//!
//! The normal form cannot see that `e^√(5 + 2√6)` is `e^√2·e^√3`. Here such a relation is guessed
//! from approximations, and used only once it is proved.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::{Algebra, Form, lattice};
use crate::ball::Magnitude;
use crate::bits::Bits;
use crate::exact::rational::Rational;

/// The most numbers among which a relation is sought.
const LARGEST_BASIS: usize = 12;

/// The bits after the point of the approximations.
const FRACTION: i64 = 320;

/// Numbers farther than this many bits from one are related to no others.
const RANGE: i64 = 32;

/// What the search has found.
pub struct Relations {
    /// Numbers with no known relation, and their approximations.
    basis: Vec<(Form, BigInt)>,
    /// Each direction met, in terms of the basis if that was possible.
    known: HashMap<Form, Form>,
}

impl Algebra {
    /// Turns the search on, which is worth its cost once a proof has failed without it.
    pub fn seek_relations(&mut self) {
        if self.relations.is_none() {
            self.relations = Some(Relations { basis: Vec::new(), known: HashMap::new() });
            self.related(&Form::integer(1));
            self.related(&Form::pi());
        }
    }

    /// The value of a form that is rational as it stands, or is proved to be a simple fraction.
    pub fn as_rational(&mut self, x: &Form) -> Option<Rational> {
        x.as_rational().or_else(|| {
            self.attempt(|algebra| {
                let one = (Form::integer(1), BigInt::from(1) << FRACTION);
                let approximation = algebra.fixed_point(x)?;
                algebra.express(x, approximation, &[one])?.as_rational()
            })
        })
    }

    /// An equal form, with every direction written in the basis, if the search is on.
    pub(super) fn related(&mut self, x: &Form) -> Form {
        // The search is off during its own proofs.
        let Some(mut relations) = self.relations.take() else { return x.clone() };
        let related = self.attempt(|algebra| {
            let mut terms = Vec::new();
            for (direction, multiple) in algebra.directions(x)? {
                let direction = algebra.relate(direction, &mut relations);
                terms.extend_from_slice(algebra.scale(&direction, &multiple)?.terms());
            }
            algebra.sum(terms)
        });
        self.relations = Some(relations);
        related.unwrap_or_else(|| x.clone())
    }

    fn relate(&mut self, direction: Form, relations: &mut Relations) -> Form {
        let Relations { basis, known } = relations;
        let entry = known.entry(direction).or_insert_with_key(|direction| {
            let approximation = self.fixed_point(direction);
            let found =
                approximation.filter(|n| n.bits() as i64 > FRACTION - RANGE).and_then(|n| {
                    let found =
                        self.attempt(|algebra| algebra.express(direction, n.clone(), basis));
                    if found.is_none() && basis.len() < LARGEST_BASIS {
                        basis.push((direction.clone(), n));
                    }
                    found
                });
            found.unwrap_or_else(|| direction.clone())
        });
        entry.clone()
    }

    /// An integer near `x·2^FRACTION`.
    fn fixed_point(&mut self, x: &Form) -> Option<BigInt> {
        let ball = self.enclose(x, Bits(512).min(self.cap))?.scale(FRACTION);
        match ball.abs_upper().exponent() {
            ..=0 => Some(BigInt::ZERO),
            exponent if exponent > FRACTION + RANGE => None,
            // Otherwise the midpoint is about 1/2 or more, and so its fraction is short.
            _ if ball.radius() > Magnitude::power_of_two(-1) => None,
            _ => Some(Rational::from_big(ball.midpoint_rational()).round()),
        }
    }

    /// A rational combination of the basis that is proved equal to `x`.
    fn express(
        &mut self,
        x: &Form,
        approximation: BigInt,
        basis: &[(Form, BigInt)],
    ) -> Option<Form> {
        let numbers: Vec<_> = basis.iter().map(|(_, n)| n.clone()).chain([approximation]).collect();
        let relation = lattice::relation(&numbers, FRACTION as u64, &mut self.budget)?;
        let per_unit = Rational::integer(-*relation.last()?).recip()?;
        let mut terms = Vec::new();
        for ((element, _), count) in basis.iter().zip(relation) {
            let multiple = &Rational::integer(count) * &per_unit;
            terms.extend_from_slice(self.scale(element, &multiple)?.terms());
        }
        let combination = self.sum(terms)?;
        let difference = self.sub(x, &combination)?;
        self.decide(&difference)?.is_eq().then_some(combination)
    }
}
