//! The arithmetic operators of [`Natural`].

use std::ops::{Add, AddAssign, Mul, MulAssign, Shl, Shr, Sub, SubAssign};

use super::Natural;
use crate::limbs;

impl AddAssign<&Natural> for Natural {
    fn add_assign(&mut self, other: &Natural) {
        if self.limbs.len() < other.limbs.len() {
            self.limbs.resize(other.limbs.len(), 0);
        }
        if limbs::add_assign(&mut self.limbs, &other.limbs) {
            self.limbs.push(1);
        }
    }
}

impl Add for &Natural {
    type Output = Natural;

    fn add(self, other: &Natural) -> Natural {
        Natural::build(self.limbs.len().max(other.limbs.len()) + 1, |sum| {
            sum[..self.limbs.len()].copy_from_slice(&self.limbs);
            limbs::add_assign(sum, &other.limbs);
        })
    }
}

/// Takes away a number that is no greater.
impl SubAssign<&Natural> for Natural {
    fn sub_assign(&mut self, other: &Natural) {
        let borrow = limbs::sub_assign(&mut self.limbs, &other.limbs);
        debug_assert!(!borrow);
        self.trim();
    }
}

/// Takes away a number that is no greater.
impl Sub for &Natural {
    type Output = Natural;

    fn sub(self, other: &Natural) -> Natural {
        let mut difference = self.clone();
        difference -= other;
        difference
    }
}

fn product(a: &[u64], b: &[u64]) -> Natural {
    Natural::build(a.len() + b.len(), |out| limbs::mul(out, a, b))
}

impl Mul for &Natural {
    type Output = Natural;

    fn mul(self, other: &Natural) -> Natural {
        product(&self.limbs, &other.limbs)
    }
}

impl Mul<u64> for &Natural {
    type Output = Natural;

    fn mul(self, factor: u64) -> Natural {
        product(&self.limbs, &[factor])
    }
}

impl MulAssign<u64> for Natural {
    fn mul_assign(&mut self, factor: u64) {
        match limbs::mul_1_assign(&mut self.limbs, factor) {
            0 => self.trim(),
            carry => self.limbs.push(carry),
        }
    }
}

impl Shl<u64> for &Natural {
    type Output = Natural;

    fn shl(self, shift: u64) -> Natural {
        if self.is_zero() {
            return Natural::ZERO;
        }
        let len = self.bit_length().saturating_add(shift).div_ceil(64) as usize;
        Natural::build(len, |out| limbs::extract(out, &self.limbs, -(shift as i64)))
    }
}

impl Shr<u64> for &Natural {
    type Output = Natural;

    fn shr(self, shift: u64) -> Natural {
        let len = self.bit_length().saturating_sub(shift).div_ceil(64) as usize;
        Natural::build(len, |out| limbs::extract(out, &self.limbs, shift as i64))
    }
}
