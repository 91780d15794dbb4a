//! The transcendental functions on a [`Wide`].
//!
//! An operand of ordinary size goes to the function on [`Enclosure`]. A tiny one needs only the
//! leading term of a series, and a huge one an identity that takes out its exponent.

mod circular;
mod exponential;
mod hyperbolic;
mod tails;

use super::Wide;
use crate::quick::cpu::kernel;
use crate::quick::float::power_of_two;
use crate::quick::functions::methods;
use crate::quick::{Cpu, Enclosure};

methods! { Wide:
    exponential::{exp(), expm1(), ln(), log1p(), log2(), log10(), log(base), pow(exponent), cbrt()};
    circular::{sin(), cos(), sin_cos() -> (Wide, Wide), tan(), cot(), sin_pi(), cos_pi()};
    circular::{atan(), acot(), asin(), acos(), atan2(abscissa)};
    hyperbolic::{sinh(), cosh(), tanh(), asinh(), acosh(), atanh()};
    tails::{exp_tail(), log_tail(), sin_tail(), tan_tail(), sinh_tail(), atan_tail()};
}

/// Up to this exponent, either way, the cube of a value is still far from overflow and underflow.
const ORDINARY: i64 = 300;

/// More than sixteen times any tiny value, and than the inverse of any huge one.
const SLIVER: f64 = power_of_two(-290);

/// A function on plain enclosures.
type Plain = fn(Enclosure, Cpu) -> Enclosure;

impl Wide {
    /// Whether the magnitude is below 2^−298. Zero is tiny, and a failure is not.
    #[inline(always)]
    fn is_tiny(self) -> bool {
        self.exponent < -ORDINARY
    }

    /// Whether the midpoint or the radius is above 2^300.
    #[inline(always)]
    fn is_huge(self) -> bool {
        self.exponent > ORDINARY
    }

    /// Whether it is neither tiny nor huge.
    #[inline(always)]
    fn is_ordinary(self) -> bool {
        self.exponent.abs() <= ORDINARY
    }

    /// Encloses any number within `x²` of a tiny `x`.
    #[inline(always)]
    fn nudged(self) -> Self {
        if self.is_zero() { self } else { Wide::new(self.mantissa.widen(SLIVER), self.exponent) }
    }

    /// Applies a function on plain enclosures.
    #[inline(always)]
    fn through(self, function: Plain, cpu: Cpu) -> Self {
        Wide::from(function(self.to_enclosure(), cpu))
    }

    /// Applies a function on plain enclosures that is within `x²` of `x` near zero.
    #[inline(always)]
    fn through_unless_tiny(self, function: Plain, cpu: Cpu) -> Self {
        if self.is_tiny() { self.nudged() } else { self.through(function, cpu) }
    }

    /// The value, negated if the midpoint of `other` is negative.
    #[inline(always)]
    fn signed_by(self, other: Self) -> Self {
        if other.mantissa.high.is_sign_negative() { -self } else { self }
    }
}
