//! The procedural macros behind `ereal::real!`, `const_f64!` and `const_f32!`. Depend on `ereal`:
//! nothing here is a stable API.
//!
//! A call goes through `read` (token trees to tokens), `parse` (the grammar that text shares),
//! `check` and `expand`.

mod check;
mod expand;
mod parse;
mod read;
#[cfg(test)]
mod tests;

use ereal_core::evaluate::constant;
use proc_macro::TokenStream;

/// Takes the path of `ereal` as one token, and then a formula.
#[proc_macro]
pub fn real(input: TokenStream) -> TokenStream {
    let mut trees = proc_macro2::TokenStream::from(input).into_iter();
    let runtime = trees.next().into_iter().collect();
    finish(expand::real(&runtime, trees.collect()))
}

/// Takes a formula without inputs.
#[proc_macro]
pub fn const_f64(input: TokenStream) -> TokenStream {
    finish(expand::constant(input.into(), "f64", constant::to_f64))
}

/// Takes a formula without inputs.
#[proc_macro]
pub fn const_f32(input: TokenStream) -> TokenStream {
    finish(expand::constant(input.into(), "f32", constant::to_f32))
}

fn finish(expansion: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(syn::Error::into_compile_error).into()
}
