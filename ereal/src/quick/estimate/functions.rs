//! The other operations, by way of [`Enclosure`] or [`Wide`].

use super::Estimate;
use crate::quick::{Cpu, Enclosure, Wide};

/// Defines the roundings to an integer. That of a float is a float, and is not finite if it is not.
macro_rules! steps {
    ($($name:ident)*) => {$(
        #[doc = concat!("As [`Wide::", stringify!($name), "`].")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name(self, cpu: Cpu) -> Self {
            if self.is_single() {
                return Self::exact(self.high.$name());
            }
            self.to_wide().$name(cpu).to_enclosure().into()
        }
    )*};
}

/// Defines functions by the methods of [`Enclosure`] with the same names.
macro_rules! functions {
    ($($name:ident($($other:ident)?))*) => {$(
        #[doc = concat!("As [`Enclosure::", stringify!($name), "`].")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name(self, $($other: Self,)? cpu: Cpu) -> Self {
            Enclosure::from(self).$name($($other.into(),)? cpu).into()
        }
    )*};
}

impl Estimate {
    functions! {
        cbrt() pow(exponent) exp() expm1() ln() log1p() log2() log10() log(base)
        sin() cos() tan() cot() sin_pi() cos_pi() asin() acos() atan() acot() atan2(abscissa)
        sinh() cosh() tanh() asinh() acosh() atanh()
        exp_tail() log_tail() sin_tail() tan_tail() sinh_tail() atan_tail()
    }

    steps!(floor ceil round trunc);

    /// `sin x` and `cos x`, for little more than the cost of one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sin_cos(self, cpu: Cpu) -> (Self, Self) {
        let (sine, cosine) = Enclosure::from(self).sin_cos(cpu);
        (sine.into(), cosine.into())
    }

    /// The lesser.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn min(self, other: Self, cpu: Cpu) -> Self {
        if self.is_single() & other.is_single() {
            let is_defined = self.high.is_finite() & other.high.is_finite();
            return Self::exact(if is_defined { self.high.min(other.high) } else { f64::NAN });
        }
        self.to_wide().min(other.to_wide(), cpu).to_enclosure().into()
    }

    /// The greater.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn max(self, other: Self, cpu: Cpu) -> Self {
        -(-self).min(-other, cpu)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn to_wide(self) -> Wide {
        Enclosure::from(self).into()
    }
}
