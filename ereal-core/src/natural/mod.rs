//! Natural numbers of any size.

mod decimal;
mod operators;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::limbs;

/// A natural number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Natural {
    /// Least significant first, with no leading zero.
    limbs: Vec<u64>,
}

impl Natural {
    /// Zero.
    pub const ZERO: Natural = Natural { limbs: Vec::new() };

    /// The number with these limbs, least significant first.
    pub fn from_limbs(limbs: &[u64]) -> Self {
        Natural { limbs: limbs::trim(limbs).to_vec() }
    }

    /// Its limbs, least significant first, with no leading zero.
    #[inline]
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// Gives up its limbs.
    pub fn into_limbs(self) -> Vec<u64> {
        self.limbs
    }

    /// The same number in `num-bigint`'s type.
    pub fn to_biguint(&self) -> BigUint {
        to_biguint(&self.limbs)
    }

    /// Whether it is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    /// The least `k` with `self < 2^k`.
    #[inline]
    pub fn bit_length(&self) -> u64 {
        limbs::bit_length(&self.limbs)
    }

    /// The number of times that two divides it, or zero for zero.
    pub fn trailing_zeros(&self) -> u64 {
        let lowest = self.limbs.iter().position(|&limb| limb != 0);
        lowest.map_or(0, |i| 64 * i as u64 + u64::from(self.limbs[i].trailing_zeros()))
    }

    /// Its square.
    pub fn square(&self) -> Natural {
        Natural::build(2 * self.limbs.len(), |out| limbs::square(out, &self.limbs))
    }

    /// Its power, with `0^0 = 1`.
    pub fn pow(&self, exponent: u64) -> Natural {
        let twos = self.trailing_zeros();
        let odd = self >> twos;
        let mut power = Natural::from(1u64);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.square();
            if exponent >> bit & 1 == 1 {
                power = &power * &odd;
            }
        }
        if twos == 0 { power } else { &power << (twos * exponent) }
    }

    /// The quotient and remainder by a divisor other than zero.
    pub fn div_rem(&self, divisor: &Natural) -> (Natural, Natural) {
        let Some(excess) = self.limbs.len().checked_sub(divisor.limbs.len()) else {
            return (Natural::ZERO, self.clone());
        };
        let (mut quotient, mut remainder) = (vec![0; excess + 1], vec![0; divisor.limbs.len()]);
        limbs::div_rem(&mut quotient, &mut remainder, &self.limbs, &divisor.limbs);
        (quotient.into(), remainder.into())
    }

    /// Its square root, rounded down.
    pub fn sqrt(&self) -> Natural {
        self.sqrt_rem().0
    }

    /// Its square root rounded down, and what is left after taking away that root's square.
    pub fn sqrt_rem(&self) -> (Natural, Natural) {
        if self.is_zero() {
            return (Natural::ZERO, Natural::ZERO);
        }
        let len = self.limbs.len().div_ceil(2);
        let (mut root, mut remainder) = (vec![0; len], vec![0; len + 1]);
        limbs::sqrt_rem(&mut root, &mut remainder, &self.limbs);
        (root.into(), remainder.into())
    }

    /// The number that `fill` writes over `len` zero limbs.
    #[inline]
    fn build(len: usize, fill: impl FnOnce(&mut [u64])) -> Natural {
        let mut limbs = vec![0; len];
        fill(&mut limbs);
        limbs.into()
    }

    #[inline]
    fn trim(&mut self) {
        self.limbs.truncate(limbs::trim(&self.limbs).len());
    }
}

/// The number with these limbs, least significant first, in `num-bigint`'s type.
pub fn to_biguint(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

impl From<Vec<u64>> for Natural {
    #[inline]
    fn from(limbs: Vec<u64>) -> Self {
        let mut natural = Natural { limbs };
        natural.trim();
        natural
    }
}

impl From<u64> for Natural {
    fn from(value: u64) -> Self {
        Natural::from_limbs(&[value])
    }
}

impl From<u128> for Natural {
    fn from(value: u128) -> Self {
        Natural::from_limbs(&[value as u64, (value >> 64) as u64])
    }
}

impl From<&BigUint> for Natural {
    fn from(value: &BigUint) -> Self {
        value.to_u64_digits().into()
    }
}

impl Ord for Natural {
    fn cmp(&self, other: &Self) -> Ordering {
        limbs::cmp(&self.limbs, &other.limbs)
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
