//! The distance between two values.

use std::cmp::Ordering;

use super::Real;
use crate::Error;

impl Real {
    /// The order of the value against `other`, under this value's limits.
    ///
    /// # Errors
    ///
    /// As for the [`sign`](Real::sign) of their difference.
    ///
    /// # Examples
    ///
    /// ```
    /// use ereal::real;
    ///
    /// assert!(real!(e^pi).try_cmp(&real!(pi^exp(1)))?.is_gt());
    /// assert!(real!(sqrt(2) + sqrt(3)).try_cmp(&real!(sqrt(5 + 2*sqrt(6))))?.is_eq());
    /// # Ok::<(), ereal::Error>(())
    /// ```
    pub fn try_cmp(&self, other: &Real) -> Result<Ordering, Error> {
        self.lend_limits(self - other).sign()
    }

    /// The distance from `float` to the value, in units of the spacing of `f64`s at the value.
    ///
    /// It is never negative, and at most 0.5 for the correctly rounded float.
    ///
    /// # Errors
    ///
    /// As for [`to_f64`](Real::to_f64). A `float` that is NaN or infinite is `Undefined`. The
    /// spacing changes at a power of two, so a value that cannot be told from one may be `Undecided`.
    ///
    /// # Examples
    ///
    /// ```
    /// let x = 1e-10_f64;
    /// let truth = ereal::real!(exp(x) - 1);
    /// assert!(truth.ulps_from(x.exp_m1())? < 1.0);
    /// assert!(truth.ulps_from(x.exp() - 1.0)? > 1e8);
    /// # Ok::<(), ereal::Error>(())
    /// ```
    pub fn ulps_from(&self, float: f64) -> Result<f64, Error> {
        let in_units = |distance: Real, unit: f64| self.lend_limits(distance / unit).to_f64();
        let nearest = self.to_f64()?.abs().min(f64::MAX);
        let below = nearest - nearest.next_down();
        let above = if nearest == f64::MAX { below } else { nearest.next_up() - nearest };
        // At a power of two the spacing depends on the side, which matters unless the distance is nil.
        let is_below = below < above
            && in_units(self - float, below)? != 0.0
            && self.lend_limits(self.abs() - nearest).sign()?.is_lt();
        Ok(in_units(self - float, if is_below { below } else { above })?.abs())
    }
}
