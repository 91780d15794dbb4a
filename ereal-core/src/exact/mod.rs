//! The last tier: exact decisions about values that approximation cannot tell apart.

use std::cmp::Ordering;
use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::Zero;

use crate::bits::Bits;
use crate::op::{Binary, Unary};
use crate::program::{Id, Node, Table};
use crate::watch;

/// Proves facts about the nodes of one written table, within one budget of work.
///
/// Every node that it is asked about must be known to be defined.
pub struct Prover<'a> {
    table: &'a Table,
    inputs: &'a [f64],
    budget: u64,
    values: HashMap<Id, Option<BigRational>>,
}

impl<'a> Prover<'a> {
    /// A prover whose precision stays below `cap`, and whose budget is in proportion to it.
    pub fn new(table: &'a Table, inputs: &'a [f64], cap: Bits) -> Self {
        Prover { table, inputs, budget: (cap * 256).0, values: HashMap::new() }
    }

    /// The node's value, if it can cheaply be shown to be rational.
    pub fn rational(&mut self, node: Id) -> Option<BigRational> {
        let mut pending = vec![node];
        while let Some(&id) = pending.last() {
            watch::poll();
            match self.table[id].operands().find(|operand| !self.values.contains_key(operand)) {
                Some(operand) => pending.push(operand),
                None => {
                    let value = self.fold(id);
                    self.values.insert(id, value);
                    pending.pop();
                }
            }
        }
        self.values[&node].clone()
    }

    /// The order of the node against `value`, if it can be proved.
    pub fn compare(&mut self, node: Id, value: &BigRational) -> Option<Ordering> {
        Some(self.rational(node)?.cmp(value))
    }

    /// Whether `op(node)` is proved zero, where `op` is the sine or the cosine.
    pub fn vanishes(&mut self, op: Unary, node: Id) -> bool {
        op == Unary::Sin && self.rational(node).is_some_and(|x| x.is_zero())
    }

    fn fold(&mut self, id: Id) -> Option<BigRational> {
        let of = |id| self.values[&id].as_ref();
        let value = match self.table[id] {
            Node::Input(index) => BigRational::from_float(self.inputs[index as usize])?,
            Node::Number(number) => BigRational::from_float(number.0)?,
            Node::Ratio(index) => self.table.ratios[index as usize].to_rational(),
            Node::Given { value, .. } => of(value)?.clone(),
            Node::Unary(Unary::Neg, x) => -of(x)?,
            Node::Binary(Binary::Add, x, y) => of(x)? + of(y)?,
            Node::Binary(Binary::Sub, x, y) => of(x)? - of(y)?,
            Node::Binary(Binary::Mul, x, y) => of(x)? * of(y)?,
            Node::Binary(Binary::Div, x, y) => of(x)? / of(y).filter(|y| !y.is_zero())?,
            _ => return None,
        };
        let limbs = (value.numer().bits() + value.denom().bits()) / 64 + 1;
        self.budget = self.budget.checked_sub(limbs * limbs)?;
        Some(value)
    }
}
