//! The logarithms of all the primes of a set at once, from formulas like Machin's.
//!
//! If `(n + 1)/(n − 1)` is a product of the primes, its logarithm `2·artanh(1/n)` is an integer
//! combination of theirs. So is the angle `arctan(1/n)` of `n + i`, for Gaussian primes. As many
//! such equations as there are primes determine every logarithm, and a large `n` has a fast series.

use std::f64::consts::FRAC_PI_4;

use super::primes::{COUNT, Exponents, GAUSSIAN_PRIMES, RATIONAL_PRIMES, combine, norm};
use crate::ball::Ball;
use crate::bits::Bits;
use crate::kernels::enclose::ratio;
use crate::kernels::series::Signs;
use crate::kernels::series::splitting::{PARALLEL_BITS, inverse_tangent, join_if};

/// The greatest `n` with independent equations, as the search in this file's tests finds them.
#[rustfmt::skip]
const RATIONAL_ARGUMENTS: [u64; COUNT] = [
    127855050751, 90211378321, 9447152318, 6926399999, 3222617399, 2470954914, 831409151,
    587270881, 362074049, 287080366, 265326335, 170918749, 51744295,
];

/// As [`RATIONAL_ARGUMENTS`], for the Gaussian primes.
#[rustfmt::skip]
const GAUSSIAN_ARGUMENTS: [u64; COUNT] = [
    2189376182, 201229582, 193788912, 24208144, 22709274, 18975991, 6367252,
    6225244, 3014557, 2809305, 2343692, 1984933, 683982,
];

/// Encloses the logarithm of each rational prime.
pub fn logarithms(bits: Bits) -> Vec<Ball> {
    solve(RATIONAL_ARGUMENTS, rational_exponents, Signs::Positive, bits)
}

/// Encloses the angle of the square of each Gaussian prime.
pub fn angles(bits: Bits) -> Vec<Ball> {
    solve(GAUSSIAN_ARGUMENTS, gaussian_exponents, Signs::Alternating, bits)
}

/// The number of times that `prime` divides `n ≥ 1`.
fn multiplicity(n: u64, prime: u64) -> i64 {
    std::iter::successors(Some(n), |n| Some(n / prime)).take_while(|n| n % prime == 0).count()
        as i64
}

/// The factors of `(n + 1)/(n − 1)`.
fn rational_exponents(n: u64) -> Exponents {
    RATIONAL_PRIMES.map(|prime| multiplicity(n + 1, prime) - multiplicity(n - 1, prime))
}

/// The weights with which the angles of the Gaussian primes add up to that of `n + i`.
fn gaussian_exponents(n: u64) -> Exponents {
    let (mut exponents, mut missing) = (Exponents::default(), (n as f64).recip().atan());
    for (index, &(real, imaginary)) in GAUSSIAN_PRIMES.iter().enumerate().skip(1) {
        // Of a prime and its conjugate, only one can divide n + i.
        let divides = (n * real as u64 + imaginary as u64).is_multiple_of(norm(index));
        exponents[index] = multiplicity(n * n + 1, norm(index)) * if divides { 1 } else { -1 };
        missing -= exponents[index] as f64 * (imaginary as f64).atan2(real as f64);
    }
    // What is missing comes from 1 + i, a unit and whole turns, so it is a multiple of π/4.
    exponents[0] = (missing / FRAC_PI_4).round() as i64;
    exponents
}

/// Solves the equations `Σ exponents(n)·unknown = 2·inverse_tangent(n)`.
fn solve(
    arguments: [u64; COUNT],
    exponents: fn(u64) -> Exponents,
    signs: Signs,
    bits: Bits,
) -> Vec<Ball> {
    // The combinations cancel by less than the 63 bits that their weights have.
    let working = bits + 72;
    let every_other = |first: usize| -> Vec<Ball> {
        let arguments = arguments.iter().skip(first).step_by(2);
        arguments.map(|&n| inverse_tangent(n, signs, working)).collect()
    };
    let halves = join_if(bits >= PARALLEL_BITS, &|| every_other(0), &|| every_other(1));
    let halves = [halves.0, halves.1];
    let series: Vec<Ball> = (0..COUNT).map(|index| halves[index % 2][index / 2].scale(1)).collect();
    let (inverse, denominator) = invert(arguments.map(exponents));
    let denominator = Ball::from_i64(denominator);
    inverse.iter().map(|row| ratio(&combine(row, &series, working), &denominator, bits)).collect()
}

/// The inverse of a matrix that has one, as integers over a common denominator.
///
/// This is Bareiss's elimination, in which every entry is a minor and every division is exact.
fn invert(matrix: [Exponents; COUNT]) -> ([Exponents; COUNT], i64) {
    let identity = |row| std::array::from_fn(|column| i64::from(row == column));
    let mut rows: [[Exponents; 2]; COUNT] = std::array::from_fn(|row| [matrix[row], identity(row)]);
    let mut previous = 1;
    for column in 0..COUNT {
        let first = (column..COUNT).find(|&row| rows[row][0][column] != 0);
        rows.swap(column, first.unwrap_or(column));
        let pivot_row = rows[column];
        let pivot = pivot_row[0][column];
        for (_, row) in rows.iter_mut().enumerate().filter(|&(index, _)| index != column) {
            let factor = i128::from(row[0][column]);
            for (entry, &above) in row.as_flattened_mut().iter_mut().zip(pivot_row.as_flattened()) {
                let minor = i128::from(pivot) * i128::from(*entry) - factor * i128::from(above);
                *entry = (minor / i128::from(previous)) as i64;
            }
        }
        previous = pivot;
    }
    (rows.map(|[_, inverse]| inverse), previous)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::pi;
    use crate::kernels::point::plain;

    /// Every product of powers of `primes` up to `limit`, in order.
    fn smooth_numbers(primes: impl Iterator<Item = u64>, limit: u64) -> Vec<u64> {
        let mut numbers = primes.fold(vec![1], |numbers, prime| {
            let next = move |n: &u64| n.checked_mul(prime).filter(|&n| n <= limit);
            numbers.into_iter().flat_map(|n| std::iter::successors(Some(n), next)).collect()
        });
        numbers.sort_unstable();
        numbers
    }

    /// The greatest candidates whose equations are independent of those of greater ones.
    fn greatest_independent(mut candidates: Vec<u64>, exponents: fn(u64) -> Exponents) -> Vec<u64> {
        candidates.sort_unstable_by(|a, b| b.cmp(a));
        // Rows that are independent modulo a prime are independent.
        const MODULUS: i64 = (1 << 31) - 1;
        let mut echelon: Vec<(usize, Exponents)> = Vec::new();
        candidates.retain(|&n| {
            let row = echelon.iter().fold(exponents(n), |row, &(at, earlier)| {
                std::array::from_fn(|i| (row[i] * earlier[at] - row[at] * earlier[i]) % MODULUS)
            });
            let column = row.iter().position(|&entry| entry != 0);
            echelon.extend(column.map(|column| (column, row)));
            column.is_some()
        });
        candidates
    }

    #[test]
    fn a_search_finds_the_arguments() {
        let smooth = smooth_numbers(RATIONAL_PRIMES.into_iter(), 1 << 36);
        let pairs = smooth.windows(3).flat_map(|run| [(run[0], run[1]), (run[0], run[2])]);
        let arguments = pairs.filter_map(|(low, high)| match high - low {
            1 => Some(low + high),
            2 => Some(low + 1),
            _ => None,
        });
        assert_eq!(
            greatest_independent(arguments.collect(), rational_exponents),
            RATIONAL_ARGUMENTS
        );

        let odd = smooth_numbers((1..COUNT).map(norm), u64::MAX / 2);
        let squares =
            odd.into_iter().flat_map(|odd| [odd - 1, 2 * odd - 1]).filter(|&square| square > 1);
        let arguments =
            squares.filter_map(|square| Some(square.isqrt()).filter(|n| n * n == square));
        assert_eq!(
            greatest_independent(arguments.collect(), gaussian_exponents),
            GAUSSIAN_ARGUMENTS
        );
    }

    #[test]
    fn the_solutions_agree_with_plain_series() {
        let bits = Bits(900);
        let agree =
            |found: &Ball, expected: Ball| found.overlaps(&expected) && found.accuracy() >= 899;
        for (found, prime) in logarithms(bits).iter().zip(RATIONAL_PRIMES) {
            assert!(agree(found, plain::ln(Ball::from_u64(prime).midpoint(), bits)), "{prime}");
        }
        let angles = angles(bits);
        assert!(agree(&angles[0], pi(bits).scale(-1)));
        for (found, (real, imaginary)) in angles.iter().zip(GAUSSIAN_PRIMES) {
            let slope = ratio(&Ball::from_i64(imaginary), &Ball::from_i64(real), bits + 64);
            let angle = plain::atan(slope.midpoint(), bits).widen(slope.radius());
            assert!(agree(found, angle.scale(1)), "{real} + {imaginary}i");
        }
    }
}
