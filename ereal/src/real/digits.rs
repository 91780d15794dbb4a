//! The questions that take a precision.

use ereal_core::bits::Bits;
use ereal_core::evaluate::question::{Fixed, Precise, Scientific};
use ereal_core::failure::Failure;

use super::Real;
use crate::approximation::Approximate;
use crate::{Approximation, Error, ErrorKind};

impl Real {
    /// The value to `digits` significant digits, with ties to even, spelled as `{:e}` does.
    ///
    /// # Errors
    ///
    /// As for [`to_f64`](Real::to_f64), with `Undecided` also for a value that cannot be told from
    /// zero, and `Limit` for no digits or more than 2^28 bits of them.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ereal::real!(-1/8000000).to_scientific(3)?, "-1.25e-7");
    /// assert_eq!(ereal::real!(9^9^9).to_scientific(8)?, "4.2812477e369693099");
    /// # Ok::<(), ereal::Error>(())
    /// ```
    pub fn to_scientific(&self, digits: usize) -> Result<String, Error> {
        if digits == 0 {
            let message = "at least one significant digit is needed";
            return Err(Error::new(Failure::new(ErrorKind::Limit, message)));
        }
        self.ask(&Scientific(digits))
    }

    /// The value to `decimals` places, with ties to even. A result of zero has no minus sign.
    ///
    /// # Errors
    ///
    /// As for [`to_f64`](Real::to_f64), with `Limit` for a result of more than 2^28 bits.
    ///
    /// # Examples
    ///
    /// ```
    /// let almost_whole = ereal::real!(exp(pi*sqrt(163)));
    /// assert_eq!(almost_whole.to_fixed(15)?, "262537412640768743.999999999999250");
    /// # Ok::<(), ereal::Error>(())
    /// ```
    pub fn to_fixed(&self, decimals: usize) -> Result<String, Error> {
        self.ask(&Fixed(decimals))
    }

    /// A fraction whose error is less than 2^−`precision` of itself, or exactly zero.
    ///
    /// # Errors
    ///
    /// As for [`sign`](Real::sign), with `Limit` for a precision above 2^28, or a value whose
    /// binary exponent is beyond ±2^32.
    ///
    /// # Examples
    ///
    /// ```
    /// let near = ereal::real!(pi).compute(200)?;
    /// assert_eq!(near.numerator() * 100_000 / near.denominator(), 314_159.into());
    /// # Ok::<(), ereal::Error>(())
    /// ```
    pub fn compute(&self, precision: u64) -> Result<Approximation, Error> {
        self.ask(&Approximate(Precise(Bits(precision))))
    }
}
