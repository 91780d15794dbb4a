//! Two sets of small primes, and sums of their logarithms.

use std::sync::OnceLock;

use super::lattice::{self, Lattice};
use super::machin;
use crate::ball::{Ball, Midpoint};
use crate::bits::Bits;
use crate::kernels::constants::Cached;

/// The size of each set.
pub const COUNT: usize = 13;

/// A power for each prime of a set.
pub type Exponents = [i64; COUNT];

pub const RATIONAL_PRIMES: [u64; COUNT] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// The real and imaginary parts of the Gaussian primes off the axes, by norm.
#[rustfmt::skip]
pub const GAUSSIAN_PRIMES: [(i64, i64); COUNT] = [
    (1, 1), (2, 1), (3, 2), (4, 1), (5, 2), (6, 1), (5, 4),
    (7, 2), (6, 5), (8, 3), (8, 5), (9, 4), (10, 1),
];

/// The rational primes, with their logarithms.
pub static RATIONAL: Primes = Primes::new(machin::logarithms, |index| RATIONAL_PRIMES[index], 1.0);

/// The Gaussian primes, with the angles of their squares.
pub static GAUSSIAN: Primes = Primes::new(machin::angles, norm, 0.5);

/// The norm of the Gaussian prime with this index.
pub fn norm(index: usize) -> u64 {
    let (real, imaginary) = GAUSSIAN_PRIMES[index];
    (real * real + imaginary * imaginary) as u64
}

/// A set of primes.
pub struct Primes {
    logarithms: Cached<Vec<Ball>>,
    /// What each power of a prime multiplies the size of a product by.
    growth: fn(usize) -> u64,
    /// The longest product worth forming, as a share of the precision.
    share: f64,
    lattice: OnceLock<Lattice>,
}

impl Primes {
    const fn new(
        logarithms: fn(Bits) -> Vec<Ball>,
        growth: fn(usize) -> u64,
        share: f64,
    ) -> Primes {
        Primes { logarithms: Cached::new(logarithms), growth, share, lattice: OnceLock::new() }
    }

    /// Exponents whose product is short beside `bits`, and has a logarithm near `|x| < 2^8`.
    pub fn approximate(&self, x: Midpoint<'_>, bits: Bits) -> Exponents {
        let lattice = self.lattice.get_or_init(|| {
            // Powers of the first prime are shifts, and so all but free.
            let cost =
                |index| if index == 0 { 1.0 / 64.0 } else { ((self.growth)(index) as f64).log2() };
            let costs = std::array::from_fn(cost);
            self.logarithms
                .with(lattice::LOGARITHM_BITS, |logarithms| Lattice::new(logarithms, costs))
        });
        lattice.approximate(x, self.share * bits.0 as f64)
    }

    /// Encloses the logarithm of a product to an absolute `2^−bits`.
    pub fn logarithm(&self, exponents: &Exponents, bits: Bits) -> Ball {
        if *exponents == Exponents::default() {
            return Ball::zero();
        }
        // The exponents are below 2^40.
        self.logarithms.with(bits + 48, |logarithms| combine(exponents, logarithms, bits + 48))
    }
}

/// `Σ weight·value`.
pub fn combine(weights: &Exponents, values: &[Ball], bits: Bits) -> Ball {
    weights.iter().zip(values).fold(Ball::zero(), |sum, (&weight, value)| {
        sum.add(&value.mul(&Ball::from_i64(weight), bits), bits)
    })
}

/// For each binary place from the highest down, every exponent's bit there, with its sign.
pub fn bit_planes(exponents: &Exponents) -> impl Iterator<Item = Exponents> {
    let any = exponents.iter().fold(0, |any, exponent| any | exponent.unsigned_abs());
    (0..u64::BITS - any.leading_zeros())
        .rev()
        .map(|place| exponents.map(|exponent| (exponent.abs() >> place & 1) * exponent.signum()))
}
