//! The quick tier: a formula on pairs of floats with a proved error, which settles most roundings
//! to `f64` without allocating.
//!
//! There are two stages. A macro call has [`Compiled`] code, which runs on [`Estimate`]s. Where that
//! is in doubt or overflows, [`wide`] interprets the formula's table. Both get their transcendental
//! functions from [`Enclosure`].
//!
//! Throughout, `u` is 2^−53. One float operation errs by at most `u` times its result, or by
//! 2^−1075 if it underflows. A sum or difference that underflows is exact.

mod compiled;
pub(crate) mod cpu;
mod enclosure;
mod estimate;
pub mod float;
mod functions;
#[cfg(test)]
mod trial;
pub mod wide;

pub use compiled::{Compiled, StraightLine};
pub use cpu::{Cpu, Fma};
pub use enclosure::Enclosure;
pub use estimate::Estimate;
pub use wide::Wide;
