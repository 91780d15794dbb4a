//! Writes the code that a macro call stands for.

mod quick;
mod table;

use std::fmt::Debug;

use ereal_core::evaluate::constant::Refusal;
use ereal_core::program::Program;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Result;

use crate::check;
use crate::parse::{self, Formula};

/// Expands `real!`. `runtime` is the path of `ereal`.
pub fn real(runtime: &TokenStream, stream: TokenStream) -> Result<TokenStream> {
    let formula = parse::formula(stream)?;
    check::constants_are_defined(&formula)?;
    let Formula { program, inputs, .. } = formula;
    let tables = table::program(&program);
    let compiled = quick::with_code(runtime, &program, quote!(Compiled::new(#tables)));
    let operands = inputs.iter().map(|input| operand(runtime, input));
    // The items have a block of their own, so that they shadow nothing in an input.
    Ok(quote! {
        #runtime::__private::apply(
            {
                use #runtime::__private::*;
                #[allow(clippy::approx_constant)]
                static FORMULA: Compiled = #compiled;
                &FORMULA
            },
            [#(#operands),*],
        )
    })
}

/// Borrows an input. A type error points at the input, and lints see generated code.
fn operand(runtime: &TokenStream, input: &TokenStream) -> TokenStream {
    let place = input.clone().into_iter().next().map_or_else(Span::call_site, |tree| tree.span());
    let borrowed = quote_spanned!(Span::call_site().located_at(place)=> &#input);
    quote!(#runtime::__private::operand(#borrowed))
}

/// Expands `const_f64!` or `const_f32!`, whose type has this name and this way of rounding.
pub fn constant<F: Copy + Debug + Into<f64>>(
    stream: TokenStream,
    type_name: &str,
    round: fn(&Program) -> std::result::Result<F, Refusal>,
) -> Result<TokenStream> {
    let formula = parse::formula(stream)?;
    check::has_no_inputs(&formula)?;
    let value = round(&formula.program).map_err(|refusal| check::refused(&formula, refusal))?;
    let float = format_ident!("{type_name}");
    Ok(match value.into() {
        f64::INFINITY => quote!(::core::primitive::#float::INFINITY),
        f64::NEG_INFINITY => quote!(::core::primitive::#float::NEG_INFINITY),
        _ => {
            // Clippy refuses a bare literal that equals a constant of the standard library.
            let literal = table::float(value, type_name);
            quote!({
                #[allow(clippy::approx_constant)]
                const NEAREST: ::core::primitive::#float = #literal;
                NEAREST
            })
        }
    })
}
