//! The transcendental functions on an [`Enclosure`].
//!
//! Four kernels look up a table and finish with a short series: [`exponential`], [`logarithm`],
//! [`trigonometric`] and [`arctangent`]. The others are identities over these, whose error the
//! arithmetic of enclosures tracks.
//!
//! In the error analyses, `h`, `l` and `ρ` are an operand's high part, low part and radius. Each
//! constant is rounded up far enough to cover terms of higher order, and the roundings made in
//! computing the radius itself.

pub(super) mod angle;
mod arctangent;
mod exponential;
mod hyperbolic;
mod logarithm;
pub(super) mod power;
mod series;
pub(super) mod tables;
mod tails;
#[cfg(test)]
mod tests;
mod trigonometric;

use super::cpu::kernel;
use super::float::{TINY, U, power_of_two};
use super::{Cpu, Enclosure};

/// Makes a method of each function in the modules named. The method calls one shared copy, so that
/// a formula that uses it stays quick to compile.
macro_rules! methods {
    ($kind:ident: $($module:ident::{$($name:ident($($other:ident)?) $(-> $pair:ty)?),*};)*) => {
        impl $kind {$($(
            #[doc = concat!("Encloses `", stringify!($name), "`, or fails if it may be undefined.")]
            #[inline(always)]
            pub fn $name(self, $($other: Self,)? cpu: Cpu) -> methods!(@result $kind $($pair)?) {
                kernel! {
                    fn $name(cpu: Cpu, x: $kind $(, $other: $kind)?)
                        -> methods!(@result $kind $($pair)?)
                    {
                        $module::$name(cpu, x $(, $other)?)
                    }
                }
                $name(cpu, self $(, $other)?)
            }
        )*)*}
    };
    (@result $kind:ident) => { $kind };
    (@result $kind:ident $pair:ty) => { $pair };
}

pub(super) use methods;

methods! { Enclosure:
    exponential::{exp(), expm1()};
    logarithm::{ln(), log1p(), log2(), log10(), log(base)};
    power::{pow(exponent), cbrt()};
    trigonometric::{sin(), cos(), sin_cos() -> (Enclosure, Enclosure), tan(), cot()};
    trigonometric::{sin_pi(), cos_pi()};
    arctangent::{atan(), acot(), asin(), acos(), atan2(abscissa)};
    hyperbolic::{sinh(), cosh(), tanh(), asinh(), acosh(), atanh()};
    tails::{exp_tail(), log_tail(), sin_tail(), tan_tail(), sinh_tail(), atan_tail()};
}

const ZERO: Enclosure = Enclosure::exact(0.0);
const ONE: Enclosure = Enclosure::exact(1.0);

/// Within this, the square of an operand is too small to show in a pair.
const NEGLIGIBLE: f64 = power_of_two(-54);

/// Whether `|h| + ρ` is at most `limit`, give or take a rounding.
#[inline(always)]
fn is_within(x: Enclosure, limit: f64) -> bool {
    x.high.abs() + x.radius <= limit
}

/// Encloses any number within `u²·|x|` of `x`. For a [`NEGLIGIBLE`] `x`, that is more than `|x|³`.
#[inline(always)]
fn near_identity(x: Enclosure) -> Enclosure {
    let size = x.abs_upper();
    if size == 0.0 { x } else { x.widen(size.mul_add(U * U, TINY)) }
}

/// Encloses any number within `x²` of one.
#[inline(always)]
fn near_one(x: Enclosure) -> Enclosure {
    let size = x.abs_upper();
    Enclosure { radius: if size == 0.0 { 0.0 } else { size.mul_add(size, TINY) }, ..ONE }
}

/// `x − 1`, with no new error where the two cancel.
#[inline(always)]
fn less_one(x: Enclosure) -> Enclosure {
    if (0.5..=2.0).contains(&x.high) {
        // The difference is exact by Sterbenz's lemma, and a multiple of the ulp of `high`.
        return Enclosure::from_sum(x.high - 1.0, x.low, x.radius);
    }
    x - 1.0
}

/// `x`, negated if the sign bit of `sign` is set.
#[inline(always)]
fn signed_by(x: Enclosure, sign: f64) -> Enclosure {
    let factor = 1f64.copysign(sign);
    Enclosure { high: x.high * factor, low: x.low * factor, radius: x.radius }
}

/// The integer nearest to `x·factor`, for a product below 2^51 in magnitude.
#[inline(always)]
fn nearest_integer(x: f64, factor: f64) -> (f64, i64) {
    // Floats from 2^52 to 2^53 are the integers, and their bits count up with them.
    const SHIFT: f64 = 1.5 * power_of_two(52);
    let shifted = x.mul_add(factor, SHIFT);
    (shifted - SHIFT, shifted.to_bits().wrapping_sub(SHIFT.to_bits()) as i64)
}

/// `a·b + c` as a normalised pair, to within `u²` times its high part.
///
/// `c` minus that high part must be a float. It is if `c` is zero, or if `−½ ≤ a·b/c ≤ 1`.
#[inline(always)]
fn fused_sum(a: f64, b: f64, c: f64) -> (f64, f64) {
    let sum = a.mul_add(b, c);
    (sum, a.mul_add(b, c - sum))
}
