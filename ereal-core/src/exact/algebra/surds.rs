//! Inverses and square roots of `a + b`, where `a²` and `b²` are rational.
//!
//! Written without a new generator, any number of them add up in a field of small degree.

use super::Algebra;
use super::form::{Form, Term};
use crate::exact::rational::Rational;

impl Algebra {
    /// `x^exponent`, if one of the two rules applies.
    pub(super) fn power_of_surd(&mut self, x: &Form, exponent: &Rational) -> Option<Form> {
        let [a, b] = x.terms() else { return None };
        if *exponent == Rational::integer(-1) {
            // 1/(a + b) = (a − b)/(a² − b²)
            let norm = self.norm(a, b)?;
            self.scale(&Form::from_sorted([a.clone(), b.neg()]), &norm.recip()?)
        } else if *exponent == Rational::fraction(1, 2) {
            self.denest(a, b)
        } else {
            None
        }
    }

    /// `a² − b²`, if both squares are rational.
    fn norm(&mut self, a: &Term, b: &Term) -> Option<Rational> {
        let [a, b] = [a, b].map(|term| Form::from(self.mul_terms(term, term)?).as_rational());
        self.plus(&a?, &-&b?)
    }

    /// For a rational `a > 0` and `d² = a² − b²`, `√(a ± |b|) = √((a + d)/2) ± √((a − d)/2)`: the
    /// right side is not negative, and has the right square. This helps if `d` is rational.
    fn denest(&mut self, a: &Term, b: &Term) -> Option<Form> {
        let is_plain = b.monomial.iter().all(|factor| self.is_positive(factor.symbol));
        if !is_plain || !a.monomial.is_empty() || a.coefficient.sign().is_lt() {
            return None;
        }
        let norm = self.norm(a, b).filter(|norm| norm.sign().is_ge())?;
        let d = self.sqrt(&Form::constant(norm))?.as_rational()?;
        let [greater, lesser] = [d.clone(), -&d].map(|d| {
            let twice = Form::constant(self.plus(&a.coefficient, &d)?);
            self.halve(&twice).and_then(|square| self.sqrt(&square))
        });
        let lesser = self.scale(&lesser?, &Rational::integer(b.coefficient.sign() as i8))?;
        self.add(&greater?, &lesser)
    }
}
