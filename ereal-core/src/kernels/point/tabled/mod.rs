//! The four functions in fixed point, with tables.
//!
//! The argument is reduced eight bits at a time by factors `1 + κ` or `1 + iκ`, where `κ` is a
//! short [`Step`](tables::Step). Multiplying by one takes linear time, and tables hold their
//! logarithms and angles. What is left is so small that its series is short.
//!
//! Errors are counted in units of the last place.

mod circular;
mod exponential;
mod fraction;
mod tables;

use fraction::Short;

use super::Direction;
use crate::ball::{Ball, Midpoint};
use crate::bits::Bits;
use crate::kernels::enclose::size;
use crate::limbs::Buffer;

/// The greatest precision. With its guard bits, it fits the longest tables.
pub const MOST_BITS: Bits = Bits(64 * tables::MOST_LIMBS as u64 - 128);

/// Every count of errors, relative to the size of its result, is below 2^16.
const GUARD: u64 = 16;

/// Calls `$function` on the shortest kind of fraction that has `$working` bits.
macro_rules! on_fractions {
    ($module:ident::$function:ident, $x:expr, $working:expr, $bits:expr) => {
        match $working.limbs() {
            0..=2 => $module::$function::<Short<2>>($x, 2, $bits),
            3 => $module::$function::<Short<3>>($x, 3, $bits),
            4 => $module::$function::<Short<4>>($x, 4, $bits),
            5 => $module::$function::<Short<5>>($x, 5, $bits),
            6 => $module::$function::<Short<6>>($x, 6, $bits),
            len => $module::$function::<Buffer>($x, len, $bits),
        }
    };
}

pub fn exp(x: Midpoint<'_>, bits: Bits) -> Ball {
    // Taking out a multiple of ln 2 loses as many bits as the multiple has.
    on_fractions!(exponential::exp, x, bits + GUARD + size(x).max(0) as u64, bits)
}

pub fn ln(x: Midpoint<'_>, bits: Bits) -> Ball {
    on_fractions!(exponential::ln, x, bits + GUARD, bits)
}

pub fn direction(x: Midpoint<'_>, bits: Bits) -> Direction {
    on_fractions!(circular::direction, x, bits + GUARD, bits)
}

pub fn atan(x: Midpoint<'_>, bits: Bits) -> Ball {
    on_fractions!(circular::atan, x, bits + GUARD, bits)
}
