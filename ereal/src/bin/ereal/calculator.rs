//! Answers formulas under the inputs and options of the command line.

use std::f64::consts::LOG2_10;
use std::time::Instant;

use ereal::{Error, ErrorKind, Formula, Limits, Real};

use crate::arguments::{Form, Request};
use crate::progress;
use crate::report::Report;

/// The number of significant digits that `{}` prints of a `Real`.
const READABLE_DIGITS: usize = 20;

pub struct Calculator<'a> {
    request: &'a Request,
    names: Vec<&'a str>,
    values: Vec<Real>,
}

impl<'a> Calculator<'a> {
    /// Checks the inputs first, so that a fault in one is reported once, and in its own text.
    pub fn new(request: &'a Request) -> Result<Self, Report> {
        let mut calculator = Calculator { request, names: Vec::new(), values: Vec::new() };
        for input in &request.inputs {
            let value = calculator.input(&input.value);
            let value =
                value.map_err(|error| Report::of(&error, &input.value).in_input(&input.name));
            calculator.names.push(&input.name);
            calculator.values.push(value?);
        }
        Formula::parse("0", &calculator.names).map_err(|error| Report::of(&error, ""))?;
        Ok(calculator)
    }

    fn input(&self, text: &str) -> Result<Real, Error> {
        let value: Real = text.parse()?;
        match progress::shown(|| value.with_limits(self.limits()).to_f64()) {
            Err(error) if error.kind() == ErrorKind::Undefined => Err(error),
            // A formula may have an answer although its input is hard to round.
            _ => Ok(value),
        }
    }

    /// Starts the clock.
    fn limits(&self) -> Limits {
        let deadline = self.request.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        deadline.map_or_else(Limits::new, |deadline| Limits::new().with_deadline(deadline))
    }

    /// What to print for a formula.
    pub fn answer(&self, text: &str) -> Result<String, Report> {
        progress::shown(|| self.evaluate(text)).map_err(|error| Report::of(&error, text))
    }

    fn evaluate(&self, text: &str) -> Result<String, Error> {
        let limits = self.limits();
        let value = Formula::parse(text, &self.names)?.at(&self.values).with_limits(limits);
        let (answer, digits) = match self.request.form {
            Form::Readable => (readable(&value)?, READABLE_DIGITS),
            Form::Digits(digits) => (value.to_scientific(digits)?, digits),
            Form::Decimals(decimals) => {
                let answer = value.to_fixed(decimals)?;
                let digits = answer.trim_start_matches(['-', '0', '.']).len();
                (answer, digits.max(1))
            }
            Form::Float => (format!("{:?}", value.to_f64()?), 16),
        };
        if !self.request.explain {
            return Ok(answer);
        }
        let explanation = value.explain((digits as f64 * LOG2_10) as u64)?.to_string();
        Ok(format!("{answer}\n\n{}", explanation.trim_end()))
    }
}

/// `{}` shows a failure as a word, so the digits are asked for first. They are then remembered, and
/// the deadline must not strike while they are spelled.
fn readable(value: &Real) -> Result<String, Error> {
    value.to_scientific(READABLE_DIGITS)?;
    Ok(value.with_limits(Limits::new()).to_string())
}
