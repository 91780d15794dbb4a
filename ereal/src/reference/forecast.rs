//! Prices a whole request before any of it runs.

use ereal_core::bits::Bits;

use super::algorithms::{arctangent, exponential, logarithm, pi, rounding, square_root, taylor};
use super::budget::{Budget, Work};
use super::expression::{Expression, Term, TermId};
use super::refusal::Located;

/// Refuses a request that is too costly even if nothing cancels and every argument is small.
///
/// What depends on the values is priced by each algorithm, once it has seen them.
pub fn check(
    expression: &Expression,
    root: TermId,
    p: Bits,
    budget: &Budget,
) -> Result<(), Located> {
    let mut demands = vec![None; root.0 + 1];
    demands[root.0] = Some(p);
    let mut total = Work(0.0);
    for id in (0..=root.0).rev().map(TermId) {
        let Some(p) = demands[id.0] else { continue };
        let term = expression.term(id);
        let (work, asked_of_operands) = least(term, p);
        total = total + Work::STEP + work;
        budget.afford(total).map_err(|refusal| (refusal, expression.origin(id)))?;
        for operand in term.operands() {
            demands[operand.0] = demands[operand.0].max(Some(asked_of_operands));
        }
    }
    Ok(())
}

/// The least that a term's algorithm costs, and the least precision that it asks of an operand.
fn least(term: Term, p: Bits) -> (Work, Bits) {
    const FREE: Work = Work(0.0);
    match term {
        Term::Constant(_) | Term::Negation(_) | Term::Sum(..) => (FREE, p),
        Term::Product(..) => (FREE, p + 2),
        Term::Inverse(_) => (FREE, p + 1),
        Term::Pi => (pi::work(p), p),
        Term::Rounded(_) => (rounding::work(p, Bits(0)), p + 1),
        Term::Sqrt(_) => (square_root::work(p, Bits(0)), square_root::plan(p + 1).0),
        Term::Exp(_) => (exponential::work(p, 0), p + 3),
        Term::Ln(_) => (logarithm::least_work(p), p + 6),
        Term::Arctan(_) => (arctangent::least_work(p), p + 7),
        Term::Sin(_) | Term::Cos(_) => (taylor::least_work(p), p + 4),
    }
}
