//! Writes the code that a macro call stands for.

mod quick;
mod table;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;

use crate::parse::{self, Formula};

/// Expands `real!`. `runtime` is the path of `ereal`.
pub fn real(runtime: &TokenStream, stream: TokenStream) -> Result<TokenStream> {
    let Formula { program, inputs } = parse::formula(stream)?;
    let tables = table::program(&program);
    let compiled = quick::with_code(runtime, &program, quote!(Compiled::new(#tables)));
    let operands = inputs.iter().map(|input| operand(runtime, input));
    // The items have a block of their own, so that they shadow nothing in an input.
    Ok(quote! {
        #runtime::__private::apply(
            {
                use #runtime::__private::*;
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
