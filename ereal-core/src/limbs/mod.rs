//! Arithmetic on natural numbers held as slices of 64-bit limbs, least significant first.
//!
//! Throughout, B is 2^64. Operands may have leading zero limbs unless a function says otherwise,
//! and an `out` slice is written in full, whatever it held.

mod buffer;
mod cpu;
mod divide;
mod linear;
mod multiply;
mod root;
mod shift;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub use buffer::Buffer;
pub use divide::{Divisor, div_1, div_high, div_rem};
pub use linear::{
    add, add_1, add_assign, addmul_1, bit_length, cmp, is_zero, mul_1, mul_1_assign, negate, sub,
    sub_1, sub_assign, submul_1, trim,
};
pub use multiply::{mul, mul_high, square, square_high};
pub use root::{sqrt_high, sqrt_rem};
pub use shift::{extract, has_bits_below, shl, shl_assign, shr, shr_assign};

use buffer::with_scratch;
pub(crate) use cpu::Cpu;
pub(crate) use divide::div_fixed;
use linear::join;
pub(crate) use linear::top;
pub(crate) use multiply::mul_fixed;
pub(crate) use root::sqrt_fixed;
pub(crate) use shift::funnel_left;

/// Evaluates `$body` with `$n` as a constant, and returns, if `$len` is one of the listed lengths.
macro_rules! return_if_fixed {
    ($len:expr, $n:ident in [$($value:literal),*] => $body:expr) => {
        match $len {
            $($value => {
                const $n: usize = $value;
                return $body;
            })*
            _ => {}
        }
    };
}

pub(crate) use return_if_fixed;
