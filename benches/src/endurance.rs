//! Long, deep and hopeless computations, each in a fresh process and on a small stack.

use std::thread;
use std::time::{Duration, Instant};

use ereal::{ErrorKind, Limits, Real, real};

use crate::Result;
use crate::measure::Isolated;

const STACK_BYTES: usize = 2 << 20;

/// A task builds its value, evaluates it and drops it.
type Task = fn() -> Result<String>;

const TASKS: [(&str, Task); 11] = [
    ("logistic map, 1,000 steps", || logistic_map(1000)),
    ("logistic map, 10,000 steps", || logistic_map(10_000)),
    ("sum of 100,000 fractions", || harmonic_sum(100_000)),
    ("sum of 1,000,000 fractions", || harmonic_sum(1_000_000)),
    ("product of 10,000 square roots", || product_of_roots(10_000)),
    ("product of 100,000 square roots", || product_of_roots(100_000)),
    ("x = (x + x)/2, 500 rounds", shared_operand),
    ("one value on four threads", shared_between_threads),
    ("sign of a hidden zero", hidden_zero),
    ("9^9^9^9", || Ok(outcome("9^9^9^9".parse::<Real>().and_then(|x| x.to_scientific(20))))),
    ("10,000,000 digits, 100 ms deadline", deadline),
];

pub fn run() -> Result {
    println!("{:36}{:>10}{:>14}  answer", "", "time", "peak memory");
    for (index, (name, _)) in TASKS.iter().enumerate() {
        let run = Isolated::run(&["endurance", &index.to_string()])?;
        println!("{name:36}{:>10}{:>14}  {}", run.time, run.memory, run.answer);
    }
    Ok(())
}

/// Does the task with this index in this process.
pub fn alone(index: usize) -> Result {
    let &(_, task) = TASKS.get(index).ok_or("no such task")?;
    let worker =
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || Isolated::report(task))?;
    worker.join().map_err(|_| "the task panicked")?
}

/// The answer, or the kind of error.
fn outcome(result: std::result::Result<String, ereal::Error>) -> String {
    result.unwrap_or_else(|error| format!("{:?}", error.kind()))
}

fn logistic_map(steps: u32) -> Result<String> {
    let x = (0..steps).fold(real!(1 / 2), |x, _| real!(15 / 4 * x * (1 - x)));
    Ok(x.to_scientific(20)?)
}

fn harmonic_sum(terms: u32) -> Result<String> {
    let sum = (1..=terms).fold(real!(0), |sum, k| sum + real!(1 / k));
    let digits = sum.to_scientific(20)?;
    Ok(format!("{digits}, and {} bytes of Debug", format!("{sum:?}").len()))
}

fn product_of_roots(factors: u32) -> Result<String> {
    let product = (1..=factors).fold(real!(1), |product, k| product * real!(sqrt(k)));
    Ok(product.to_scientific(20)?)
}

fn shared_operand() -> Result<String> {
    let x = (0..500).fold(real!(sqrt(2)), |x, _| (&x + &x) / 2);
    Ok(x.to_scientific(20)?)
}

fn shared_between_threads() -> Result<String> {
    let x = real!(exp(sqrt(2)) * sin(1));
    thread::scope(|scope| {
        let x = &x;
        let askers =
            [100_000, 30_000, 1000, 50].map(|digits| scope.spawn(move || x.to_fixed(digits)));
        for asker in askers {
            asker.join().map_err(|_| "a thread panicked")??;
        }
        Ok(x.to_scientific(20)?)
    })
}

/// The half-angle identity of the arctangent, at an argument that has no normal form.
fn hidden_zero() -> Result<String> {
    let x = real!(exp(sin(1)));
    let zero = real!(atan(x) - 2 * atan(x / (1 + hypot(1, x))));
    Ok(outcome(zero.sign().map(|sign| format!("{sign:?}"))))
}

fn deadline() -> Result<String> {
    let limits = Limits::new().with_deadline(Instant::now() + Duration::from_millis(100));
    match real!(exp(sqrt(2))).with_limits(limits).to_scientific(10_000_000) {
        Err(error) if error.kind() == ErrorKind::Cancelled => Ok("Cancelled".into()),
        _ => Err("the deadline was ignored".into()),
    }
}
