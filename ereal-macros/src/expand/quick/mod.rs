//! The straight-line code of the quick tier: one `let` for each distinct subexpression.
//!
//! The code stands in a module of its own, where none of the caller's names can reach it. The
//! arithmetic and its error analysis are those of `ereal::quick::Estimate`.

mod body;
mod constants;
mod expression;
mod scopes;

use ereal_core::op::{Binary, Unary};
use ereal_core::program::{Node, Program, Table};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A longer formula would be slow to compile, and is interpreted from its table.
const MOST_NODES: usize = 500;

/// The expression `compiled`, which is a `Compiled`, with the formula's code added if it has any.
/// `runtime` is the path of `ereal`.
pub fn with_code(runtime: &TokenStream, program: &Program, compiled: TokenStream) -> TokenStream {
    if program.best().nodes.len() > MOST_NODES {
        return compiled;
    }
    let table = &constants::evaluate(program.best());
    let names = input_names(program);
    let Some(body) = body::write(table, &names) else { return compiled };
    let patterns = (0..).zip(&names).map(|(index, name)| {
        if table.nodes.contains(&Node::Input(index)) { quote!(#name) } else { quote!(_) }
    });
    let count = Literal::usize_unsuffixed(names.len());
    let needs_cpu = table.nodes.iter().any(|&node| expression::needs_cpu(table, node));
    let cpu = if needs_cpu { quote!(cpu) } else { quote!(_) };
    let is_polynomial = is_polynomial(table).then(|| quote! { const IS_POLYNOMIAL: bool = true; });
    quote! {{
        mod quick {
            use ::core::option::Option::{self, Some};
            use #runtime::quick::{Cpu, Estimate, StraightLine};

            pub(super) struct Formula;

            impl StraightLine<#count> for Formula {
                #is_polynomial

                #[inline(always)]
                fn estimate([#(#patterns),*]: [f64; #count], #cpu: Cpu) -> Option<Estimate> {
                    #body
                }
            }
        }
        #compiled.with_code::<quick::Formula, #count>()
    }}
}

/// The caller's name for each input where that is plain and free, and otherwise a numbered one.
fn input_names(program: &Program) -> Vec<Ident> {
    let name = |(index, name): (usize, &str)| {
        let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
            && name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_');
        let is_temporary = name.strip_prefix('t').is_some_and(|rest| rest.parse::<u32>().is_ok());
        let is_taken = is_temporary
            || name.starts_with("input")
            || ["cpu", "gen"].contains(&name)
            || program.inputs[..index].iter().any(|earlier| earlier == name);
        let own = syn::parse_str(name).ok().filter(|_| is_plain && !is_taken);
        own.unwrap_or_else(|| format_ident!("input{index}"))
    };
    program.inputs.iter().map(AsRef::as_ref).enumerate().map(name).collect()
}

fn is_polynomial(table: &Table) -> bool {
    table.nodes.iter().all(|&node| match node {
        Node::Input(_) | Node::Number(_) | Node::Ratio(_) | Node::Pi => true,
        Node::Unary(Unary::Neg, _) | Node::Binary(Binary::Add | Binary::Sub | Binary::Mul, ..) => {
            true
        }
        Node::Binary(Binary::Div, _, y) => matches!(table[y], Node::Number(_)),
        Node::Binary(Binary::Pow, _, y) => {
            expression::half_steps(table[y]).is_some_and(|halves| halves > 0 && halves % 2 == 0)
        }
        _ => false,
    })
}
