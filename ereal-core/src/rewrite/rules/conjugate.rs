//! Differences of roots, multiplied by what makes them differences of radicands.

use super::{Merge, Pair};
use crate::program::{Id, Node};
use crate::rewrite::Rewriter;
use crate::rewrite::algebra::{Coefficient, Summand, Term};

/// `a − b = (a² − b²)/(a + b)`, where `a + b ≠ 0`. It is chosen where `a` and `b` have one sign.
pub(super) fn square_roots(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let Pair { left, right, .. } = pair.in_order()?;
    if !(has_root(this, left, 2) || has_root(this, right, 2)) {
        return None;
    }
    let product = left.times(right)?;
    this.term_signs(&product).positive.then_some(())?;
    let numerator = power_difference(this, pair, 2)?;
    let (a, b) = (this.build(left), this.build(right));
    Some(quotient(this, numerator, a, b, &product))
}

/// The same identity, where `b` is several terms that each have their square under the root, as
/// in `sqrt((x + y)² + 1) − x − y`.
pub(super) fn root_and_sum(this: &mut Rewriter, sum: &[Summand]) -> Option<Merge> {
    if sum.len() < 3 {
        return None;
    }
    let place = sum.iter().position(|summand| has_root(this, &summand.term, 2))?;
    let root = &sum[place];
    let square = raised(this, &root.term, 2)?;
    let is_partner = |&other: &usize| {
        let Summand { term, group, .. } = &sum[other];
        *group != root.group
            && !has_root(this, term, 2)
            && term.pow(2).is_some_and(|own| this.would_cancel(square.clone(), own))
    };
    let mut taken: Vec<usize> = (0..sum.len()).filter(is_partner).collect();
    if taken.len() < 2 {
        return None;
    }
    let partners = Summand::separate(taken.iter().map(|&other| -sum[other].term.clone()));
    let (a, b) = (this.build(&root.term), this.build_sum(&partners));
    let product = root.term.times(&Term::factor(b))?;
    this.term_signs(&product).positive.then_some(())?;
    let numerator = this.cancelled(vec![square], vec![Term::factor(b).pow(2)?])?;
    let difference = quotient(this, numerator, a, b, &product);
    this.premises.push(difference);
    taken.push(place);
    Some(Merge { taken, terms: vec![this.term(difference)] })
}

/// `a − b = (a³ − b³)/(a² + ab + b²)`, unless both are zero.
pub(super) fn cube_roots(this: &mut Rewriter, pair: &Pair) -> Option<Id> {
    let Pair { left, right, .. } = pair.in_order()?;
    if !(has_root(this, left, 3) || has_root(this, right, 3)) {
        return None;
    }
    let numerator = power_difference(this, pair, 3)?;
    let (a, b) = (this.build(left), this.build(right));
    let denominator = cubic_cofactor(this, a, b);
    Some(this.div(numerator, denominator))
}

/// `a² + ab + b²`, which is at least a third of the sum of its terms' magnitudes.
pub(super) fn cubic_cofactor(this: &mut Rewriter, a: Id, b: Id) -> Id {
    let sum = this.add(a, b);
    let (product, square) = (this.mul(a, sum), this.square(b));
    this.add(product, square)
}

fn quotient(this: &mut Rewriter, numerator: Id, a: Id, b: Id, product: &Term) -> Id {
    let (denominator, plain) = (this.add(a, b), this.sub(a, b));
    let conjugate = this.div(numerator, denominator);
    this.where_positive(product, conjugate, plain)
}

fn has_root(this: &Rewriter, term: &Term, degree: i32) -> bool {
    term.factors()
        .iter()
        .any(|&(id, power)| power % degree != 0 && this.root_degree(id) == Some(degree))
}

/// `leftⁿ − rightⁿ`, if it cancels symbolically or its terms are made of exact operands alone.
fn power_difference(this: &mut Rewriter, pair: &Pair, degree: i32) -> Option<Id> {
    let (a, b) = (raised(this, &pair.left, degree)?, raised(this, &pair.right, degree)?);
    this.cancelled(vec![a.clone()], vec![b.clone()]).or_else(|| {
        let is_input = |&(id, _): &(Id, i32)| matches!(this.graph[id], Node::Input(_));
        let is_exact =
            |term: &Term| term.factors().len() < 2 && term.factors().iter().all(is_input);
        let is_difference = pair.right.coefficient == Coefficient::ONE || b.factors().is_empty();
        (pair.alone && is_difference && is_exact(&a) && is_exact(&b) && !a.is_like(&b)).then(|| {
            let (a, b) = (this.build(&a), this.build(&b));
            this.sub(a, b)
        })
    })
}

/// A power of a term, with radicands in place of the powers of their roots.
fn raised(this: &mut Rewriter, term: &Term, degree: i32) -> Option<Term> {
    this.without_powers_of_roots(&term.pow(degree)?)
}
