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

impl Estimate {
    steps!(floor ceil round trunc);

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
