//! Evaluates at compile time the parts that have no inputs, such as `ln(10)`.

use ereal_core::ball::Ball;
use ereal_core::bits::Bits;
use ereal_core::kernels::sweep;
use ereal_core::program::{Id, Node, Ratio, Table};

use super::expression::{EXPONENTS, needs_cpu};

const WORKING_PRECISION: Bits = Bits(192);

/// The relative accuracy, in bits, at which an error is lost beside that of a pair of floats.
const ENOUGH: i64 = 128;

/// The table with such parts replaced by ratios that are within 2^−128 of them, relatively. That
/// is right only for the quick tier, which takes no ratio to be exact.
pub fn evaluate(table: &Table) -> Table {
    let mut is_constant = Vec::new();
    for &node in table.nodes.iter() {
        let operands_are = node.operands().all(|id| is_constant[id.index()]);
        is_constant.push(operands_are && !matches!(node, Node::Input(_)));
    }
    // The compiler folds the arithmetic that is inline.
    let mut nodes = table.nodes.iter().zip(&is_constant);
    if !nodes.any(|(&node, &is_constant)| is_constant && needs_cpu(table, node)) {
        return table.clone();
    }
    let mut table = table.clone();
    // With no inputs given, only the parts that need none have a value.
    for (index, ball) in sweep(&table, &[], WORKING_PRECISION).iter().enumerate() {
        let is_operation = matches!(table.nodes[index], Node::Unary(..) | Node::Binary(..));
        if let Some(ratio) = ball.as_ref().ok().filter(|_| is_operation).and_then(to_ratio) {
            table.nodes.to_mut()[index] = Node::Ratio(table.ratios.len() as u32);
            table.ratios.to_mut().push(ratio);
        }
    }
    without_unused(table)
}

/// The midpoint, if it is accurate and well within the range of floats.
fn to_ratio(ball: &Ball) -> Option<Ratio> {
    let exponent = ball.sign().filter(|sign| sign.is_ne()).map(|_| ball.abs_upper().exponent())?;
    let is_in_range = EXPONENTS.contains(&(exponent - 2)) && EXPONENTS.contains(&(exponent + 2));
    (is_in_range && ball.accuracy() >= ENOUGH).then(|| Ratio::new(&ball.midpoint_rational()))
}

/// The table without the nodes that its result no longer uses.
fn without_unused(table: Table) -> Table {
    let mut is_used = vec![false; table.nodes.len()];
    is_used[table.root().index()] = true;
    for (index, node) in table.nodes.iter().enumerate().rev() {
        if is_used[index] {
            node.operands().for_each(|id| is_used[id.index()] = true);
        }
    }
    let (mut nodes, mut new_ids) = (Vec::new(), Vec::new());
    for (node, is_used) in table.nodes.iter().zip(is_used) {
        new_ids.push(Id::at(nodes.len()));
        nodes.extend(is_used.then(|| node.map(|id| new_ids[id.index()])));
    }
    Table { nodes: nodes.into(), ..table }
}
