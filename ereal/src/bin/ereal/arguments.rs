//! The command line.

use std::ffi::OsString;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, value_parser};

const AFTER_HELP: &str = "\
Examples:
  ereal 'exp(pi*sqrt(163))' --decimals 15
  ereal 'sqrt(x+1) - sqrt(x)' x=1e30 --f64
  ereal --digits 50 < formulas.txt

Exit codes:
  0 success      1 input or output   2 usage   3 syntax
  4 undefined    5 undecided         6 limit   7 timeout";

/// Put before a word that starts with a minus sign, so that clap does not take it for an option.
const SHIELD: char = '\u{feff}';

/// How an answer is written.
#[derive(Clone, Copy)]
pub enum Form {
    Readable,
    Digits(usize),
    Decimals(usize),
    Float,
}

/// An input as it was given.
pub struct Assignment {
    pub name: String,
    pub value: String,
}

/// All that the command line asks for.
pub struct Request {
    /// `None` if the formulas are on standard input.
    pub formula: Option<String>,
    pub inputs: Vec<Assignment>,
    pub form: Form,
    pub explain: bool,
    pub timeout: Option<Duration>,
}

fn command() -> Command {
    let option = |name, value, help| Arg::new(name).long(name).value_name(value).help(help);
    let flag = |name, help| Arg::new(name).long(name).action(ArgAction::SetTrue).help(help);
    Command::new("ereal")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Evaluates a formula exactly, and prints only correct digits")
        .override_usage("ereal [OPTIONS] [FORMULA] [NAME=VALUE]...")
        .after_help(AFTER_HELP)
        .arg(Arg::new("words").value_name("FORMULA | NAME=VALUE").action(ArgAction::Append).help(
            "A formula, and exact values for its inputs. \
             With no formula, each line of standard input is one",
        ))
        .arg(
            option("digits", "N", "Print N significant digits, in scientific notation")
                .value_parser(RangedU64ValueParser::<usize>::new().range(1..)),
        )
        .arg(
            option("decimals", "N", "Print N digits after the point")
                .value_parser(value_parser!(usize)),
        )
        .arg(flag("f64", "Print the nearest 64-bit float"))
        .group(ArgGroup::new("form").args(["digits", "decimals", "f64"]))
        .arg(flag("explain", "Show the rewrites, and the precision that each step needed"))
        .arg(
            option("timeout", "SECONDS", "Give up on a formula after this long")
                .value_parser(seconds),
        )
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&s: &f64| s > 0.0);
    let seconds = seconds.ok_or("write a positive number of seconds, such as `2.5`")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn shielded(argument: OsString) -> OsString {
    let Some(text) = argument.to_str() else { return argument };
    let is_option = match text.strip_prefix("--") {
        Some(name) => name.chars().next().is_none_or(|first| first.is_ascii_alphabetic()),
        None => ["-h", "-V"].contains(&text),
    };
    if text.starts_with('-') && !is_option { format!("{SHIELD}{text}").into() } else { argument }
}

/// No formula starts with one word and `=`, so such an argument is an input.
fn assignment(word: &str) -> Option<Assignment> {
    let (name, value) = word.split_once('=')?;
    let name = name.trim();
    let is_word = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_word.then(|| Assignment { name: name.to_owned(), value: value.to_owned() })
}

fn form(matches: &ArgMatches) -> Form {
    let count = |name| matches.get_one::<usize>(name).copied();
    match (count("digits"), count("decimals")) {
        (Some(digits), _) => Form::Digits(digits),
        (_, Some(decimals)) => Form::Decimals(decimals),
        _ if matches.get_flag("f64") => Form::Float,
        _ => Form::Readable,
    }
}

impl Request {
    /// Ends the process if the command line is wrong, or asks for help.
    pub fn from_command_line() -> Self {
        let matches = command().get_matches_from(std::env::args_os().map(shielded));
        let (mut formula, mut inputs) = (None, Vec::new());
        for word in matches.get_many::<String>("words").into_iter().flatten() {
            let word = word.trim_start_matches(SHIELD);
            if let Some(input) = assignment(word) {
                inputs.push(input);
            } else if formula.replace(word.to_owned()).is_some() {
                let message = format!(
                    "`{word}` is a second formula; put the whole formula in quotes, \
                     and write each input as NAME=VALUE"
                );
                command().error(ErrorKind::TooManyValues, message).exit();
            }
        }
        let (explain, timeout) = (matches.get_flag("explain"), matches.get_one("timeout").copied());
        Request { formula, inputs, form: form(&matches), explain, timeout }
    }
}
