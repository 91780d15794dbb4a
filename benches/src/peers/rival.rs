//! Rival 3: a machine that is built once, and applied to each point.

use ereal_core::op::{Binary, Unary};
use ereal_core::program::{Node, Number, Table};
use rival::{Discretization, Expr, Ival, Machine, MachineBuilder};
use rug::Float;

const PRECISION: u32 = f64::MANTISSA_DIGITS;

/// Rounding to `f64`.
#[derive(Clone)]
struct Binary64;

impl Discretization for Binary64 {
    fn target(&self) -> u32 {
        PRECISION
    }

    fn convert(&self, _: usize, value: &Float) -> Float {
        value.clone()
    }

    /// Rival tells apart only equal floats, neighbours and the rest.
    fn distance(&self, _: usize, low: &Float, high: &Float) -> usize {
        let (low, high) = (low.to_f64(), high.to_f64());
        usize::from(low != high) + usize::from(low.next_up() < high)
    }
}

/// A compiled formula.
pub struct Rival(Machine<Binary64>);

impl Rival {
    pub fn new(table: &Table, inputs: &[&str]) -> Self {
        let mut trees: Vec<Box<Expr>> = Vec::new();
        for &node in table.nodes.iter() {
            trees.push(Box::new(match node {
                Node::Input(input) => Expr::Var(inputs[input as usize].into()),
                Node::Number(Number(x)) => Expr::Literal(Float::with_val(PRECISION, x)),
                Node::Ratio(ratio) => Expr::Rational(super::to_gmp(&table.ratios[ratio as usize])),
                Node::Pi => Expr::Pi,
                Node::Unary(op, x) => unary(op)(trees[x.index()].clone()),
                Node::Binary(op, x, y) => {
                    binary(op)(trees[x.index()].clone(), trees[y.index()].clone())
                }
                _ => unreachable!("no benchmark has a condition"),
            }));
        }
        let result = *trees.swap_remove(table.root().index());
        let names = inputs.iter().map(|&name| name.into()).collect();
        Rival(MachineBuilder::new(Binary64).enable_profiling(false).build(vec![result], names))
    }

    /// Converts a point. This is left out of Rival's time.
    pub fn point(inputs: &[f64]) -> Vec<Ival> {
        let floats = inputs.iter().map(|&x| Float::with_val(PRECISION, x));
        floats.map(|x| Ival::from_lo_hi(x.clone(), x)).collect()
    }

    /// The nearest `f64`.
    pub fn nearest(&mut self, point: &[Ival]) -> Option<f64> {
        const ITERATIONS: usize = 5;
        Some(self.0.apply(point, None, ITERATIONS).ok()?.first()?.lo().to_f64())
    }
}

fn unary(op: Unary) -> fn(Box<Expr>) -> Expr {
    match op {
        Unary::Neg => Expr::Neg,
        Unary::Sqrt => Expr::Sqrt,
        Unary::Cbrt => Expr::Cbrt,
        Unary::Exp => Expr::Exp,
        Unary::Ln => Expr::Log,
        Unary::Sin => Expr::Sin,
        Unary::Cos => Expr::Cos,
        Unary::Tan => Expr::Tan,
        Unary::Asin => Expr::Asin,
        Unary::Acos => Expr::Acos,
        Unary::Atan => Expr::Atan,
        Unary::Sinh => Expr::Sinh,
        Unary::Cosh => Expr::Cosh,
        Unary::Tanh => Expr::Tanh,
        _ => unreachable!("no benchmark uses {op:?}"),
    }
}

fn binary(op: Binary) -> fn(Box<Expr>, Box<Expr>) -> Expr {
    match op {
        Binary::Add => Expr::Add,
        Binary::Sub => Expr::Sub,
        Binary::Mul => Expr::Mul,
        Binary::Div => Expr::Div,
        Binary::Pow => Expr::Pow,
        Binary::Atan2 => Expr::Atan2,
        Binary::Hypot => Expr::Hypot,
        _ => unreachable!("no benchmark uses {op:?}"),
    }
}
