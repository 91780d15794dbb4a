//! What a name stands for. This is where the macro and text differ.

use std::collections::HashMap;

use super::advice;
use super::functions::Function;
use super::token::{Kind, Token};
use crate::program::Id;

/// Where a formula comes from.
#[derive(Clone, Copy, Debug)]
pub enum Dialect<'a> {
    /// A macro call. Any unknown name is an input, which the compiler resolves.
    Rust,
    /// Text, whose inputs are these. Functions and constants may be in either case.
    Text(&'a [&'a str]),
}

/// What an operand's name stands for.
pub(super) enum Meaning {
    Bound(Id),
    Input(usize),
    Pi,
    Euler,
}

/// A token's text and scope.
type Identity<'a> = (&'a str, usize);

/// The names that a formula can use so far.
pub(super) struct Names<'a> {
    pub(super) dialect: Dialect<'a>,
    bindings: HashMap<Identity<'a>, Id>,
    inputs: HashMap<Identity<'a>, usize>,
    /// The index of the token that first names each input of a macro call.
    pub(super) first_uses: Vec<usize>,
}

impl<'a> Names<'a> {
    pub(super) fn new(dialect: Dialect<'a>) -> Self {
        let inputs = match dialect {
            Dialect::Rust => HashMap::new(),
            Dialect::Text(names) => names.iter().map(|&name| (name, 0)).zip(0..).collect(),
        };
        Names { dialect, bindings: HashMap::new(), inputs, first_uses: Vec::new() }
    }

    pub(super) fn bind(&mut self, name: &'a Token<'a>, value: Id) {
        self.bindings.insert((&name.text, name.scope), value);
    }

    fn spells(&self, text: &str, name: &str) -> bool {
        text == name || matches!(self.dialect, Dialect::Text(_)) && text.eq_ignore_ascii_case(name)
    }

    pub(super) fn function(&self, text: &str) -> Option<Function> {
        Function::all().find(|(name, _)| self.spells(text, name)).map(|(_, function)| function)
    }

    /// What a token stands for without becoming a new input.
    pub(super) fn known(&self, token: &Token) -> Option<Meaning> {
        let (text, identity) = (&*token.text, (&*token.text, token.scope));
        let input = self.inputs.get(&identity).map(|&index| Meaning::Input(index));
        if token.kind == Kind::Input {
            return input;
        }
        let bound = self.bindings.get(&identity).map(|&value| Meaning::Bound(value));
        let constant = if self.spells(text, "pi") || text == "π" {
            Some(Meaning::Pi)
        } else {
            self.spells(text, "e").then_some(Meaning::Euler)
        };
        match self.dialect {
            // Writing `{pi}` in one place does not change what `pi` means in another.
            Dialect::Rust => bound.or(constant).or(input),
            // `E` beside an input called `e` is more likely a slip than Euler's number.
            Dialect::Text(_) if bound.is_none() && input.is_none() => {
                constant.filter(|_| !self.is_taken(&text.to_ascii_lowercase()))
            }
            Dialect::Text(_) => bound.or(input),
        }
    }

    fn is_taken(&self, text: &str) -> bool {
        self.bindings.contains_key(&(text, 0)) || self.inputs.contains_key(&(text, 0))
    }

    /// What the token at index `at` stands for, or why it stands for nothing.
    pub(super) fn resolve(&mut self, token: &'a Token<'a>, at: usize) -> Result<Meaning, String> {
        if let Some(meaning) = self.known(token) {
            return Ok(meaning);
        }
        let text = &*token.text;
        match self.dialect {
            Dialect::Rust => {
                self.inputs.insert((text, token.scope), self.first_uses.len());
                self.first_uses.push(at);
                Ok(Meaning::Input(self.first_uses.len() - 1))
            }
            Dialect::Text(_) => {
                let known = self.inputs.keys().chain(self.bindings.keys());
                Err(advice::unknown_name(text, known.map(|&(name, _)| name).collect()))
            }
        }
    }
}
