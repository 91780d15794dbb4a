//! The unit of precision.

use std::ops::{Add, Mul};

/// A precision, or a length, in binary digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bits(pub u64);

impl Bits {
    /// The number of 64-bit limbs that hold this many bits.
    #[inline]
    pub const fn limbs(self) -> usize {
        self.0.div_ceil(64) as usize
    }
}

impl Add<u64> for Bits {
    type Output = Bits;

    #[inline]
    fn add(self, extra: u64) -> Bits {
        Bits(self.0.saturating_add(extra))
    }
}

impl Add for Bits {
    type Output = Bits;

    #[inline]
    fn add(self, extra: Bits) -> Bits {
        self + extra.0
    }
}

impl Mul<u64> for Bits {
    type Output = Bits;

    #[inline]
    fn mul(self, factor: u64) -> Bits {
        Bits(self.0.saturating_mul(factor))
    }
}
