//! The code for one operation.

use std::ops::RangeInclusive;

use ereal_core::op::{Binary, Unary};
use ereal_core::program::{Near, Node, Number, Table};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The greatest exponent that is written out as squares and products.
const GREATEST_EXPONENT: f64 = 128.0;

/// The exponents at which the low part of a constant, a multiple of 2^−105, scales exactly.
pub const EXPONENTS: RangeInclusive<i64> = -900..=1000;

/// An operand's node, and how the code refers to it.
type Operand<'a> = (Node, &'a TokenStream);

/// A constant that is a float.
pub fn exact(value: f64) -> TokenStream {
    let value = float(value);
    quote!(Estimate::exact(#value))
}

/// Any other constant, unless it is near or beyond the ends of the range of floats.
pub fn constant(near: Near) -> Option<TokenStream> {
    let exponent = EXPONENTS.contains(&near.exponent).then_some(near.exponent)?;
    let scale = f64::from_bits(((exponent + 1023) as u64) << 52);
    let [high, low] = [near.high, near.low].map(|part| float(part * scale));
    Some(quote!(Estimate::constant(#high, #low)))
}

pub fn unary(op: Unary, x: &TokenStream) -> TokenStream {
    let name = format_ident!("{}", op.name());
    match op {
        Unary::Neg => quote!(-#x),
        Unary::Abs | Unary::Sqrt => quote!(#x.#name()),
        _ => quote!(#x.#name(cpu)),
    }
}

pub fn binary(op: Binary, [(left, x), (right, y)]: [Operand; 2]) -> TokenStream {
    let name = format_ident!("{}", op.name());
    let scale = |x, factor| {
        let factor = float(factor);
        quote!(#x.scale(#factor))
    };
    match op {
        Binary::Add => quote!(#x + #y),
        Binary::Sub => quote!(#x - #y),
        Binary::Mul if let Some(factor) = power_of_two(left) => scale(y, factor),
        Binary::Mul if let Some(factor) = power_of_two(right) => scale(x, factor),
        Binary::Mul => quote!(#x * #y),
        Binary::Div if let Some(divisor) = power_of_two(right) => scale(x, 1.0 / divisor),
        Binary::Div => quote!(#x / #y),
        Binary::Hypot => quote!(#x.hypot(#y)),
        Binary::Pow if let Some(halves) = half_steps(right) => power(x, halves),
        _ => quote!(#x.#name(#y, cpu)),
    }
}

/// Whether the code for `node` calls a function that is out of line.
pub fn needs_cpu(table: &Table, node: Node) -> bool {
    match node {
        Node::Unary(op, _) => !matches!(op, Unary::Neg | Unary::Abs | Unary::Sqrt),
        Node::Binary(Binary::Pow, _, y) => half_steps(table[y]).is_none(),
        Node::Binary(op, ..) => {
            matches!(op, Binary::Log | Binary::Atan2 | Binary::Min | Binary::Max)
        }
        _ => false,
    }
}

/// Twice the exponent, if the power can be written with products and one square root.
pub fn half_steps(exponent: Node) -> Option<i32> {
    let Node::Number(Number(exponent)) = exponent else { return None };
    let halves = 2.0 * exponent;
    (exponent.abs() <= GREATEST_EXPONENT && halves.fract() == 0.0).then_some(halves as i32)
}

/// `x^(halves/2)`, by squaring from the top bit of the exponent down.
fn power(x: &TokenStream, halves: i32) -> TokenStream {
    let one = exact(1.0);
    let (base, count) = match halves.unsigned_abs() {
        0 => return quote!({ #x.require_defined()?; #one }),
        even if even % 2 == 0 => (x.clone(), even / 2),
        odd => (quote!(#x.sqrt()), odd),
    };
    let (mut power, mut factor) = (base.clone(), base.clone());
    for bit in (0..count.ilog2()).rev() {
        let square = quote!(#factor.square());
        (power, factor) = match count >> bit & 1 {
            0 => (square.clone(), square),
            _ => (quote!(#square * #base), quote!((#square * #base))),
        };
    }
    if halves < 0 { quote!(#one / #factor) } else { power }
}

/// The value of a constant ±2^n, if both it and its inverse are normal.
fn power_of_two(node: Node) -> Option<f64> {
    let Node::Number(Number(value)) = node else { return None };
    (value.to_bits() << 12 == 0 && value.is_normal() && value.recip().is_normal()).then_some(value)
}

/// A finite float in its shortest spelling.
fn float(value: f64) -> TokenStream {
    format!("{value:?}").parse().expect("a finite float prints as a literal")
}
