//! Time and memory.

use std::fmt;
use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;

/// A time, printed to three digits in a fitting unit.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Seconds(pub f64);

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
        let (size, unit) = units.into_iter().find(|unit| self.0 >= unit.0).unwrap_or((1e-9, "ns"));
        let count = self.0 / size;
        let decimals = usize::from(count < 100.0) + usize::from(count < 10.0);
        f.pad(&format!("{count:.decimals$} {unit}"))
    }
}

/// The time of one call, and its result.
pub fn once<T>(work: impl FnOnce() -> T) -> (Seconds, T) {
    let started = Instant::now();
    let result = black_box(work());
    (Seconds(started.elapsed().as_secs_f64()), result)
}

/// The time of a call once caches are warm: the least over several batches, as noise only adds.
pub fn best<T>(mut work: impl FnMut() -> T) -> Seconds {
    const BATCH: Seconds = Seconds(1e-3);
    const ENOUGH: Seconds = Seconds(0.3);
    let mut batch = |calls: u32| once(|| (0..calls).for_each(|_| drop(black_box(work())))).0.0;
    batch(1);
    let estimate = batch(1);
    let calls = (BATCH.0 / estimate).clamp(1.0, 1e5) as u32;
    let batches = (ENOUGH.0 / estimate).min(15.0) as u32;
    Seconds((0..batches).map(|_| batch(calls) / f64::from(calls)).fold(estimate, f64::min))
}

/// The time of a call, averaged over these arguments.
pub fn best_each<A, T>(arguments: &[A], mut work: impl FnMut(&A) -> T) -> Seconds {
    let all = best(|| arguments.iter().for_each(|each| drop(black_box(work(black_box(each))))));
    Seconds(all.0 / arguments.len() as f64)
}

/// The geometric mean.
pub fn mean(times: impl ExactSizeIterator<Item = Seconds>) -> Seconds {
    let count = times.len() as f64;
    Seconds((times.map(|time| time.0.ln()).sum::<f64>() / count).exp())
}

/// What one task took in a process of its own.
pub struct Isolated {
    pub time: Seconds,
    /// The process's peak resident memory, or `?` where there is no `/proc` to say.
    pub memory: String,
    /// What the task answered.
    pub answer: String,
}

impl Isolated {
    /// Runs this program again, as `alone ARGUMENTS`. It answers with [`Isolated::report`].
    pub fn run(arguments: &[&str]) -> Result<Self> {
        let mut command = Command::new(std::env::current_exe()?);
        let output = command.arg("alone").args(arguments).stderr(Stdio::inherit()).output()?;
        let text = String::from_utf8(output.stdout)?;
        let [time, memory, answer] = text.splitn(3, '\t').collect::<Vec<_>>()[..] else {
            return Err(format!("{arguments:?} failed: {}", output.status).into());
        };
        Ok(Isolated { time: Seconds(time.parse()?), memory: memory.into(), answer: answer.into() })
    }

    /// Does the task, and reports to the process that asked for it.
    pub fn report(task: impl FnOnce() -> Result<String>) -> Result {
        let (time, answer) = once(task);
        let memory = peak_kibibytes().map_or("?".into(), |peak| format!("{} MiB", peak / 1024));
        print!("{}\t{memory}\t{}", time.0, answer?);
        Ok(())
    }
}

fn peak_kibibytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}
