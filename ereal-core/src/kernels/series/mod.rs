//! Power series, and ways to sum them.
//!
//! | Module | For |
//! |---|---|
//! | `horner` | an argument of a few limbs |
//! | `rectangular` | a long argument |
//! | `dyadic` | a short argument at a long precision |
//! | `splitting` | constants |

pub mod dyadic;
pub mod horner;
pub mod rectangular;
pub mod splitting;
#[cfg(test)]
mod tests;

use crate::bits::Bits;

/// A series `Σ c_k·x^k`, named for the reciprocals of its coefficients. Always `c_0 = 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    /// `k!`, for the exponential.
    Factorials,
    /// `(2k)!`, for the cosine.
    EvenFactorials,
    /// `(2k + 1)!`, for the sine.
    OddFactorials,
    /// `k + 1`, for the logarithm.
    Integers,
    /// `2k + 1`, for the inverse tangents.
    OddIntegers,
}

impl Series {
    /// Every series, in the order of its discriminant.
    const ALL: [Series; 5] = [
        Series::Factorials,
        Series::EvenFactorials,
        Series::OddFactorials,
        Series::Integers,
        Series::OddIntegers,
    ];

    /// Whether `c_k` is `c_(k−1)/divisor(k)`, rather than `1/divisor(k)`.
    #[inline]
    const fn is_cumulative(self) -> bool {
        !matches!(self, Series::Integers | Series::OddIntegers)
    }

    #[inline(always)]
    const fn divisor(self, k: u64) -> u64 {
        match self {
            _ if k == 0 => 1,
            Series::Factorials => k,
            Series::EvenFactorials => 2 * k * (2 * k - 1),
            Series::OddFactorials => 2 * k * (2 * k + 1),
            Series::Integers => k + 1,
            Series::OddIntegers => 2 * k + 1,
        }
    }

    /// A number of terms after which the rest is below `2^−bits`, for `|x| ≤ 2^−zeros`. Only a
    /// cumulative series allows `zeros < 1`.
    ///
    /// The first term left out is at most `2^−(bits + 1)`. The bound on the ratio of one term to
    /// the last has by then fallen to 1/2 or less, and it never rises.
    #[inline(always)]
    fn terms(self, zeros: i64, bits: Bits) -> u64 {
        let (mut count, mut gained) = (0, 0);
        while gained <= bits.0 as i64 {
            count += 1;
            gained +=
                zeros + if self.is_cumulative() { self.divisor(count).ilog2().into() } else { 0 };
        }
        count
    }
}

/// The sign of the argument of a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signs {
    Positive,
    Alternating,
}

/// A quarter of the sum of each of `K` series, as fractions, so that no limb is needed for units.
pub struct Quarters<F, const K: usize> {
    pub sums: [F; K],
    /// In units of the last place.
    pub error: u64,
}

/// The zeros after the point in a fraction, which is least significant limb first.
#[inline]
fn zeros_of(fraction: &[u64]) -> i64 {
    64 * fraction.len() as i64 - crate::limbs::bit_length(fraction) as i64
}
