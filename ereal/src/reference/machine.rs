//! Runs the paper's `Compute` without recursion.
//!
//! Each algorithm is an `async fn` that awaits its operands, only so that a call can be suspended:
//! the calls in progress stand in a `Vec`, and a formula may be of any depth.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use ereal_core::bits::Bits;

use super::algorithms::{
    Operand, Outcome, addition, arctangent, cosine, exponential, inverse, logarithm,
    multiplication, negation, pi, rounding, sine, square_root,
};
use super::budget::{Budget, Work};
use super::expression::{Expression, Term, TermId};
use super::fraction::Fraction;
use super::refusal::Located;

/// The finest approximation so far of each term, and its precision.
#[derive(Default)]
pub struct Cache(Vec<Option<(Fraction, Bits)>>);

/// Where a suspended call leaves its request, and finds the reply.
#[derive(Default)]
struct Mailbox {
    request: Cell<Option<(TermId, Bits)>>,
    reply: Cell<Option<Fraction>>,
}

/// An operand that is computed by another call.
struct Callee<'a>(TermId, &'a Mailbox);

impl Operand for Callee<'_> {
    async fn compute(&self, p: Bits) -> Fraction {
        let Callee(term, mailbox) = *self;
        mailbox.request.set(Some((term, p)));
        poll_fn(|_| mailbox.reply.take().map_or(Poll::Pending, Poll::Ready)).await
    }
}

type Call<'a> = Pin<Box<dyn Future<Output = Outcome> + 'a>>;

/// The algorithm for a term's shape.
fn call<'a>(
    expression: &'a Expression,
    term: TermId,
    p: Bits,
    mailbox: &'a Mailbox,
    budget: &'a Budget,
) -> Call<'a> {
    let of = |operand| Callee(operand, mailbox);
    let pi = of(Expression::PI);
    match expression.term(term) {
        Term::Constant(index) => Box::pin(async move { Ok(expression.constant(index).clone()) }),
        Term::Pi => Box::pin(async move { pi::compute(p, budget) }),
        Term::Rounded(x) => Box::pin(rounding::compute(of(x), p, budget)),
        Term::Negation(x) => Box::pin(negation::compute(of(x), p)),
        Term::Product(x, y) => Box::pin(multiplication::compute(of(x), of(y), p)),
        Term::Inverse(x) => Box::pin(inverse::compute(of(x), p)),
        Term::Sum(x, y) => Box::pin(addition::compute(of(x), of(y), p, budget)),
        Term::Sqrt(x) => Box::pin(square_root::compute(of(x), p, budget)),
        Term::Exp(x) => Box::pin(exponential::compute(of(x), p, budget)),
        Term::Ln(x) => Box::pin(logarithm::compute(of(x), p, budget)),
        Term::Arctan(x) => Box::pin(arctangent::compute(of(x), p, budget)),
        Term::Sin(x) => Box::pin(sine::compute(of(x), pi, p, budget)),
        Term::Cos(x) => Box::pin(cosine::compute(of(x), pi, p, budget)),
    }
}

/// `Compute(root, p)`.
pub fn compute(
    expression: &Expression,
    root: TermId,
    p: Bits,
    Cache(cache): &mut Cache,
    budget: &Budget,
) -> Result<Fraction, Located> {
    cache.resize(expression.len(), None);
    let mailbox = Mailbox::default();
    let mut calls: Vec<(TermId, Bits, Call)> = Vec::new();
    let mut request = Some((root, p));
    loop {
        if let Some((term, p)) = request {
            match &cache[term.0] {
                Some((value, precision)) if *precision >= p => {
                    // This also pays for the few exact operations that the caller does with it.
                    let price = Work::STEP + Work::product(value.size());
                    budget.spend(price).map_err(|refusal| (refusal, expression.origin(term)))?;
                    if calls.is_empty() {
                        return Ok(value.clone());
                    }
                    mailbox.reply.set(Some(value.clone()));
                }
                _ => calls.push((term, p, call(expression, term, p, &mailbox, budget))),
            }
        }
        let Some((term, p, call)) = calls.last_mut() else { unreachable!("a call is in progress") };
        request = match call.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Pending => mailbox.request.take(),
            Poll::Ready(Err(refusal)) => return Err((refusal, expression.origin(*term))),
            Poll::Ready(Ok(value)) => {
                cache[term.0] = Some((value, *p));
                calls.pop().map(|(term, p, _)| (term, p))
            }
        };
    }
}
