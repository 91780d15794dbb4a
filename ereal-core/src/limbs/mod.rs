//! Arithmetic on natural numbers held as slices of 64-bit limbs, least significant first.
//!
//! Throughout, B is 2^64. Operands may have leading zero limbs unless a function says otherwise,
//! and an `out` slice is written in full, whatever it held.

mod buffer;
mod divide;
mod linear;
mod multiply;
mod root;
mod shift;
#[cfg(test)]
pub(crate) mod testing;

pub use buffer::Buffer;
pub use divide::{Divisor, div_1, div_rem};
pub use linear::{
    add, add_1, add_assign, addmul_1, bit_length, cmp, is_zero, mul_1, mul_1_assign, negate, sub,
    sub_1, sub_assign, submul_1, trim,
};
pub use multiply::{mul, mul_high, square, square_high};
pub use root::sqrt_rem;
pub use shift::{extract, has_bits_below, shl, shl_assign, shr, shr_assign};
