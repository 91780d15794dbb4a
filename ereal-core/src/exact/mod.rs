//! The last tier: exact decisions about values that approximation cannot tell apart.
//!
//! A question goes first to `values`, which does rational arithmetic and finds equal subterms in
//! time linear in the table. What is left is put in the normal form of `algebra`, which then looks
//! for a proof of its sign. Every step is paid for from a budget, and `None` always means "not
//! proved". `docs/exact-decisions.md` describes the methods.

mod algebra;
mod budget;
mod gcd;
mod rational;
#[cfg(test)]
mod tests;
mod values;

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashMap};

use num_rational::BigRational;

use self::algebra::{Algebra, Form};
use self::budget::Budget;
use self::rational::Rational;
use self::values::{Value, Values};
use crate::ball::Ball;
use crate::bits::Bits;
use crate::op::Unary;
use crate::ordered;
use crate::program::{Id, Node, Table};

/// A greater cap buys no more work than this one, which bounds the memory that is used.
const GREATEST_CAP: Bits = Bits(1 << 21);

/// Proves facts about the nodes of one written table, within one budget of work.
///
/// Every node that it is asked about must be known to be defined.
pub struct Prover<'a> {
    table: &'a Table,
    values: Values<'a>,
    algebra: Algebra,
    /// The normal forms of standing nodes.
    forms: HashMap<Id, Form>,
    /// The edition of the algebra in which they were made.
    edition: u64,
    /// How many more nodes may be put in normal form.
    nodes_left: usize,
}

impl<'a> Prover<'a> {
    /// A prover whose precision stays below `cap`, and whose budget is in proportion to it.
    pub fn new(table: &'a Table, inputs: &'a [f64], cap: Bits) -> Self {
        let cap = cap.min(GREATEST_CAP);
        Prover {
            table,
            values: Values::new(table, inputs, cap * 2, Budget::new(cap.0 * 512)),
            algebra: Algebra::new(cap, Budget::new(cap.0 * 2048)),
            forms: HashMap::new(),
            edition: 0,
            nodes_left: cap.0 as usize / 8 + 256,
        }
    }

    /// The node's value, if it can cheaply be shown to be rational.
    pub fn rational(&mut self, node: Id) -> Option<BigRational> {
        if let Value::Rational(value) = self.values.of(node) {
            return Some(value.to_big());
        }
        let form = self.form(node);
        let value = self.algebra.as_rational(&form)?;
        self.values.learn(node, value.clone());
        Some(value.to_big())
    }

    /// The order of the node against `value`, if it can be proved.
    pub fn compare(&mut self, node: Id, value: &BigRational) -> Option<Ordering> {
        let value = Rational::from_big(value.clone());
        if let Value::Rational(own) = self.values.of(node) {
            return Some(Rational::cmp(&own, &value));
        }
        let constant = Form::constant(value.clone());
        let order = self.sign(node, |algebra, form| algebra.sub(form, &constant))?;
        if order.is_eq() {
            self.values.learn(node, value);
        }
        Some(order)
    }

    /// A ball around the node that excludes zero, if its normal form gives one at this precision.
    /// It may where the table does not, because the large terms have cancelled exactly.
    pub fn enclose(&mut self, node: Id, bits: Bits) -> Option<Ball> {
        let form = self.form(node);
        self.algebra.enclose_reduced(&form, bits).filter(|ball| ball.sign().is_some())
    }

    /// Whether `op(node)` is proved zero, where `op` is the sine or the cosine.
    pub fn vanishes(&mut self, op: Unary, node: Id) -> bool {
        self.sign(node, |algebra, form| algebra.unary(op, form)) == Some(Ordering::Equal)
    }

    /// The sign of a function of the node.
    fn sign(
        &mut self,
        node: Id,
        function: impl Fn(&mut Algebra, &Form) -> Option<Form>,
    ) -> Option<Ordering> {
        let image = |prover: &mut Self| {
            let form = prover.form(node);
            prover.algebra.step(|algebra| function(algebra, &form))
        };
        image(self).and_then(|image| self.algebra.decide(&image)).or_else(|| {
            self.algebra.seek_relations();
            image(self).and_then(|image| self.algebra.sign(&image))
        })
    }

    /// The node's normal form.
    fn form(&mut self, node: Id) -> Form {
        loop {
            if self.edition != self.algebra.edition() {
                self.edition = self.algebra.edition();
                self.forms.clear();
            }
            for (id, standing) in self.missing(node) {
                if !self.forms.contains_key(&standing) {
                    let form = self.translate(id).unwrap_or_else(|| self.algebra.unknown(standing));
                    self.forms.insert(standing, form);
                }
            }
            if self.edition == self.algebra.edition() {
                return self.operand(node);
            }
        }
    }

    /// The nodes that `node` uses and that have no form yet, operands first, each with the node
    /// that stands for it. Of a large table only the last are taken, and the rest stay unknown.
    fn missing(&mut self, node: Id) -> Vec<(Id, Id)> {
        let (mut missing, mut pending) = (Vec::new(), BinaryHeap::from([node]));
        while missing.len() < self.nodes_left / 2
            && let Some(id) = ordered::pop_distinct(&mut pending)
        {
            if let Value::Like(standing) = self.values.of(id)
                && !self.forms.contains_key(&standing)
            {
                missing.push((id, standing));
                pending.extend(self.table[id].operands());
            }
        }
        self.nodes_left -= missing.len();
        missing.reverse();
        missing
    }

    /// The best form at hand for a node.
    fn operand(&mut self, node: Id) -> Form {
        match self.values.of(node) {
            Value::Rational(value) => Form::constant(Rational::clone(&value)),
            Value::Like(id) => {
                self.forms.get(&id).cloned().unwrap_or_else(|| self.algebra.unknown(id))
            }
        }
    }

    fn translate(&mut self, id: Id) -> Option<Form> {
        match self.table[id] {
            Node::Pi => Some(Form::pi()),
            Node::Unary(op, x) => {
                let x = self.operand(x);
                self.algebra.step(|algebra| algebra.unary(op, &x))
            }
            Node::Binary(op, x, y) => {
                let [x, y] = [x, y].map(|operand| self.operand(operand));
                self.algebra.step(|algebra| algebra.binary(op, &x, &y))
            }
            Node::Given { value, .. } => Some(self.operand(value)),
            _ => None,
        }
    }
}
