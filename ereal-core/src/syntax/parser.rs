//! The grammar.
//!
//! ```text
//! formula = ["#![no_rewrite]"] {"let" name "=" sum ";"} sum
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed}
//! signed  = ("+" | "-" | "√" | "∛") signed | power
//! power   = postfix [("^" | "**") signed]
//! postfix = primary {"." name "(" [list] ")" | superscript}
//! primary = number | name | input | name "(" list ")" | "(" sum ")"
//! list    = sum {"," sum} [","]
//! ```
//!
//! What waits for the rest of its operands is kept on a stack, so nothing here recurses.

use super::functions::Function;
use super::names::{Dialect, Meaning, Names};
use super::token::{Kind, Mistake, Token};
use super::written::Written;
use super::{MAX_NESTING, advice, literal, pasted};
use crate::failure::ErrorKind;
use crate::graph::Graph;
use crate::op::{Binary, Unary};
use crate::program::{Id, Node};

/// How tightly an operator holds its operands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Sum,
    Product,
    Sign,
    Power,
}

/// An operator that waits for its last operand.
struct Operator {
    action: Action,
    precedence: Precedence,
    at: usize,
}

enum Action {
    Prefix(Unary),
    Infix(Binary, Id),
}

/// A parenthesis that is still open.
struct Group {
    at: usize,
    /// How many operators were waiting outside it.
    operators_outside: usize,
    call: Option<Call>,
}

/// A call whose name is the token before its parenthesis.
struct Call {
    function: Function,
    /// The arguments so far, starting with the receiver of a method.
    arguments: Vec<Id>,
    is_method: bool,
    last_comma: Option<usize>,
}

struct Parser<'a> {
    tokens: &'a [Token<'a>],
    next: usize,
    names: Names<'a>,
    operators: Vec<Operator>,
    groups: Vec<Group>,
    graph: Graph,
    /// The index of the token that first made each node of the graph.
    origins: Vec<usize>,
}

/// Parses a whole formula.
pub fn parse(tokens: &[Token], dialect: Dialect) -> Result<Written, Mistake> {
    let mut parser = Parser {
        tokens,
        next: 0,
        names: Names::new(dialect),
        operators: Vec::new(),
        groups: Vec::new(),
        graph: Graph::default(),
        origins: Vec::new(),
    };
    let may_rewrite = !parser.no_rewrite()?;
    let mut bindings = Vec::new();
    while parser.peek().kind == Kind::Name && parser.eat("let") {
        bindings.push(parser.binding()?);
    }
    let root = parser.sum()?;
    if parser.peek().kind == Kind::Semicolon {
        return Err(Mistake::new(parser.next, "only a `let` ends with `;`; remove it"));
    }
    let Parser { graph, origins, names, .. } = parser;
    let mut written = Written { graph, root, origins, inputs: names.first_uses, may_rewrite };
    written.require_defined(&bindings);
    Ok(written)
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a Token<'a> {
        self.tokens.get(self.next).unwrap_or(Token::END)
    }

    /// The next token and its index.
    fn advance(&mut self) -> (&'a Token<'a>, usize) {
        let token = self.peek();
        self.next += 1;
        (token, self.next - 1)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().text == text;
        self.next += usize::from(found);
        found
    }

    /// Adds nodes to the graph on behalf of the token at `at`.
    fn build<T>(&mut self, at: usize, add: impl FnOnce(&mut Graph) -> T) -> T {
        let built = add(&mut self.graph);
        self.origins.resize(self.graph.nodes().len(), at);
        built
    }

    fn no_rewrite(&mut self) -> Result<bool, Mistake> {
        let found = self.eat("#");
        if found && !["!", "[", "no_rewrite", "]"].into_iter().all(|text| self.eat(text)) {
            return Err(Mistake::new(self.next, "the only attribute is `#![no_rewrite]`"));
        }
        Ok(found)
    }

    /// What follows `let`. Gives the value and the index of its name.
    fn binding(&mut self) -> Result<(Id, usize), Mistake> {
        let malformed = |at| Err(Mistake::new(at, "write a binding as `let name = …;`"));
        let (name, at) = self.advance();
        if name.kind != Kind::Name || name.text == "let" {
            return malformed(at);
        }
        // Float code may give the type, which changes nothing.
        if self.eat(":") && !(self.eat("f64") || self.eat("f32")) || !self.eat("=") {
            return malformed(self.next);
        }
        let value = self.sum()?;
        if !self.eat(";") {
            return Err(Mistake::new(self.next, "a `let` needs a `;` and then the result"));
        }
        self.names.bind(name, value);
        Ok((value, at))
    }

    /// Reads up to a semicolon or the end.
    fn sum(&mut self) -> Result<Id, Mistake> {
        let mut value = self.operand()?;
        while !matches!(self.peek().kind, Kind::Semicolon | Kind::End) {
            let (token, at) = self.advance();
            value = match token.kind {
                Kind::Plus => self.infix(value, Binary::Add, Precedence::Sum, at),
                Kind::Minus => self.infix(value, Binary::Sub, Precedence::Sum, at),
                Kind::Times => self.infix(value, Binary::Mul, Precedence::Product, at),
                Kind::Slash => self.infix(value, Binary::Div, Precedence::Product, at),
                Kind::Caret => self.infix(value, Binary::Pow, Precedence::Power, at),
                Kind::Superscript => self.superscript(value, at),
                Kind::Dot => self.method(value),
                Kind::Comma => self.comma(value, at),
                Kind::Close => self.close(Some(value), at),
                _ => Err(advice::missing_operator(self.tokens, at, self.names.dialect)),
            }?;
        }
        match self.groups.last() {
            Some(group) => Err(Mistake::new(group.at, "this `(` is never closed; add a `)`")),
            None => Ok(self.reduce(value, Precedence::Sum)),
        }
    }

    /// Reads up to the first number or name, leaving what opens before it on the stacks.
    fn operand(&mut self) -> Result<Id, Mistake> {
        loop {
            let (token, at) = self.advance();
            match token.kind {
                Kind::Plus => {}
                Kind::Minus => self.prefix(Unary::Neg, at),
                Kind::SquareRoot => self.prefix(Unary::Sqrt, at),
                Kind::CubeRoot => self.prefix(Unary::Cbrt, at),
                Kind::Open => self.open(None, at)?,
                Kind::Number => {
                    let value = self.build(at, |graph| literal::build(graph, &token.text));
                    return value.map_err(|message| Mistake::new(at, message));
                }
                Kind::Name if token.text == "let" => {
                    return Err(Mistake::new(at, "move this `let` to the start of the formula"));
                }
                Kind::Name if self.peek().kind == Kind::Open => {
                    if let Some(value) = self.call(None, at)? {
                        return Ok(value);
                    }
                }
                Kind::Name | Kind::Input => {
                    if let Some(value) = self.named(at)? {
                        return Ok(value);
                    }
                }
                _ => return Err(advice::missing_operand(self.tokens, at, self.names.dialect)),
            }
        }
    }

    /// The value of a name, or `None` if it is the start of `e^…`.
    fn named(&mut self, at: usize) -> Result<Option<Id>, Mistake> {
        let (name, next) = (&self.tokens[at], self.peek());
        // A Rust variable may be called `min`, but no operand can follow it.
        let may_be_variable = matches!(self.names.dialect, Dialect::Rust)
            && !matches!(next.kind, Kind::Number | Kind::Name | Kind::Input);
        if !may_be_variable
            && self.names.known(name).is_none()
            && let Some(function) = self.names.function(&name.text)
        {
            return Err(Mistake::new(at, advice::function_without_call(name, function, next)));
        }
        let meaning = self.names.resolve(name, at);
        let node = match meaning.map_err(|message| Mistake::new(at, message))? {
            Meaning::Bound(value) => return Ok(Some(value)),
            Meaning::Input(index) => Node::Input(index as u32),
            Meaning::Pi => Node::Pi,
            Meaning::Euler if self.peek().kind == Kind::Caret => {
                self.next += 1;
                self.prefix(Unary::Exp, at);
                return Ok(None);
            }
            Meaning::Euler if matches!(self.names.dialect, Dialect::Rust) => {
                let message = "`e` is ambiguous; write `exp(1)` for Euler's number, \
                               or `{e}` for a variable";
                return Err(Mistake::new(at, message));
            }
            Meaning::Euler => Node::Unary(Unary::Exp, self.build(at, |graph| graph.integer(1))),
        };
        Ok(Some(self.build(at, |graph| graph.insert(node))))
    }

    fn prefix(&mut self, op: Unary, at: usize) {
        self.operators.push(Operator {
            action: Action::Prefix(op),
            precedence: Precedence::Sign,
            at,
        });
    }

    fn infix(
        &mut self,
        left: Id,
        op: Binary,
        precedence: Precedence,
        at: usize,
    ) -> Result<Id, Mistake> {
        // Nothing binds tighter than a power, and powers group to the right.
        let left = if op == Binary::Pow { left } else { self.reduce(left, precedence) };
        self.operators.push(Operator { action: Action::Infix(op, left), precedence, at });
        self.operand()
    }

    /// Applies to `value` the waiting operators of this group that bind at least so tightly.
    fn reduce(&mut self, mut value: Id, precedence: Precedence) -> Id {
        let outside = self.groups.last().map_or(0, |group| group.operators_outside);
        while self.operators.len() > outside
            && let Some(operator) = self.operators.pop_if(|top| top.precedence >= precedence)
        {
            value = self.build(operator.at, |graph| match operator.action {
                Action::Prefix(op) => graph.unary(op, value),
                Action::Infix(op, left) => graph.binary(op, left, value),
            });
        }
        value
    }

    fn superscript(&mut self, base: Id, at: usize) -> Result<Id, Mistake> {
        let text: String = self.tokens[at].text.chars().filter_map(pasted::lowered).collect();
        let digits = text.strip_prefix(['+', '-']).unwrap_or(&text);
        if digits.is_empty() || digits.contains(['+', '-']) {
            return Err(Mistake::new(at, "a raised exponent must be an integer; write `^(…)`"));
        }
        Ok(self.build(at, |graph| {
            let exponent = graph.rational(literal::integer(&text).into());
            graph.binary(Binary::Pow, base, exponent)
        }))
    }

    /// What follows a dot.
    fn method(&mut self, receiver: Id) -> Result<Id, Mistake> {
        let (name, at) = self.advance();
        if name.kind != Kind::Name || self.peek().kind != Kind::Open {
            return Err(Mistake::new(at, "expected a method call after `.`, as in `x.sqrt()`"));
        }
        self.call(Some(receiver), at)?.map_or_else(|| self.operand(), Ok)
    }

    /// Opens a call of the name at `at`, and gives its value if it closes at once.
    fn call(&mut self, receiver: Option<Id>, at: usize) -> Result<Option<Id>, Mistake> {
        let (name, dialect) = (&self.tokens[at], self.names.dialect);
        let Some(function) = self.names.function(&name.text) else {
            return Err(if receiver.is_none() && self.names.known(name).is_some() {
                advice::missing_operator(self.tokens, at + 1, dialect)
            } else {
                Mistake::new(at, advice::unknown_function(&name.text, dialect))
            });
        };
        let (arguments, is_method) = (Vec::from_iter(receiver), receiver.is_some());
        let (_, open) = self.advance();
        self.open(Some(Call { function, arguments, is_method, last_comma: None }), open)?;
        self.eat(")").then(|| self.close(None, open + 1)).transpose()
    }

    fn open(&mut self, call: Option<Call>, at: usize) -> Result<(), Mistake> {
        if self.groups.len() == MAX_NESTING {
            let message = format!(
                "parentheses are nested more than {MAX_NESTING} deep; name the inner parts with `let`"
            );
            return Err(Mistake { kind: ErrorKind::Limit, at, message });
        }
        self.groups.push(Group { at, operators_outside: self.operators.len(), call });
        Ok(())
    }

    fn comma(&mut self, value: Id, at: usize) -> Result<Id, Mistake> {
        let value = self.reduce(value, Precedence::Sum);
        let is_trailing = self.peek().kind == Kind::Close;
        let Some(Group { call: Some(call), .. }) = self.groups.last_mut() else {
            return Err(advice::missing_operator(self.tokens, at, self.names.dialect));
        };
        if is_trailing {
            return Ok(value);
        }
        call.arguments.push(value);
        call.last_comma = Some(at);
        self.operand()
    }

    /// Closes a group whose last operand is `value`, or a call with nothing between its parentheses.
    fn close(&mut self, value: Option<Id>, at: usize) -> Result<Id, Mistake> {
        let value = value.map(|value| self.reduce(value, Precedence::Sum));
        match (self.groups.pop(), value) {
            (Some(Group { call: Some(mut call), at: open, .. }), _) => {
                call.arguments.extend(value);
                self.finish_call(&call, open - 1)
            }
            (Some(_), Some(value)) => Ok(value),
            _ => Err(Mistake::new(at, "this `)` closes nothing; remove it, or add a `(`")),
        }
    }

    fn finish_call(&mut self, call: &Call, at: usize) -> Result<Id, Mistake> {
        let Call { function, ref arguments, is_method, last_comma } = *call;
        self.build(at, |graph| function.call(graph, arguments)).ok_or_else(|| {
            let name = &self.tokens[at].text;
            let mut message = advice::wrong_arity(name, function, arguments.len(), is_method);
            if matches!(function, Function::Unary(_))
                && let Some(hint) =
                    last_comma.and_then(|at| advice::comma_in_number(self.tokens, at))
            {
                message = format!("{message} ({hint})");
            }
            Mistake::new(at, message)
        })
    }
}
