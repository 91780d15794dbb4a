//! `Display`, `LowerExp` and `Debug`.

use std::fmt::{self, Alignment, Write};

use super::Real;
use crate::{Error, ErrorKind};

/// The significant digits that are shown when no precision is given.
const DIGITS: usize = 20;

/// The decimal exponents that `{}` shows without scientific notation.
const POSITIONAL: std::ops::Range<i64> = -6..DIGITS as i64;

impl Real {
    /// Twenty digits without trailing zeros, in positional notation if `positional` and it fits.
    fn readable(&self, positional: bool) -> Result<String, Error> {
        let text = self.to_scientific(DIGITS)?;
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let mantissa = mantissa.trim_end_matches('0').trim_end_matches('.');
        let (sign, unsigned) = mantissa.split_at(mantissa.starts_with('-').into());
        let digits = unsigned.replace('.', "");
        Ok(match exponent.parse().ok().filter(|e| positional && POSITIONAL.contains(e)) {
            None => format!("{mantissa}e{exponent}"),
            Some(e @ ..0) => format!("{sign}0.{}{digits}", "0".repeat(-e as usize - 1)),
            Some(e) => match digits.split_at_checked(e as usize + 1) {
                Some((whole, rest)) if !rest.is_empty() => format!("{sign}{whole}.{rest}"),
                _ => format!("{sign}{digits:0<0$}", e as usize + 1),
            },
        })
    }
}

/// Writes a number with the formatter's width, fill and sign, or else the cause of its failure.
fn pad(f: &mut fmt::Formatter<'_>, text: Result<String, Error>) -> fmt::Result {
    let cause = match text.map_err(|error| error.kind()) {
        Ok(text) => {
            return f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'));
        }
        Err(ErrorKind::Undecided) => "undecided",
        Err(ErrorKind::Limit) => "over limit",
        Err(ErrorKind::Cancelled) => "cancelled",
        Err(_) => "undefined",
    };
    // `Formatter::pad` would cut the word to the precision.
    let spare = f.width().unwrap_or(0).saturating_sub(cause.len());
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => spare / 2,
        _ => spare,
    };
    (0..before).try_for_each(|_| f.write_char(f.fill()))?;
    f.write_str(cause)?;
    (before..spare).try_for_each(|_| f.write_char(f.fill()))
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, f.precision().map_or_else(|| self.readable(true), |count| self.to_fixed(count)))
    }
}

impl fmt::LowerExp for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |decimals: usize| self.to_scientific(decimals.saturating_add(1));
        pad(f, f.precision().map_or_else(|| self.readable(false), digits))
    }
}

/// Shows the formula, or its outermost part if it is long, and evaluates nothing.
impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.flatten().table;
        write!(f, "Real({})", ereal_core::print::Printer::new(&table).formula(table.root()))
    }
}
