//! Binary splitting: the sum of a series whose terms have short ratios.
//!
//! The arithmetic is that of balls, which is exact until the products outgrow the precision.

use std::ops::Range;

use crate::ball::Ball;
use crate::bits::Bits;
use crate::watch;

/// From this precision, the two halves of a sum are worth a thread each.
pub const PARALLEL_BITS: Bits = Bits(60_000);

/// A run of terms. Relative to the product of all earlier ratios, their sum is `sum/denominator`,
/// and the product of their own ratios is `numerator/denominator`.
pub struct Run {
    pub numerator: Ball,
    pub denominator: Ball,
    pub sum: Ball,
}

/// A series, by its terms.
pub struct Splitting<F> {
    /// The run of just the term with this index.
    pub term: F,
    /// The bits by which each term is smaller than the last, at least. Later terms are computed
    /// with that much less precision.
    pub decay: u64,
}

impl<F: Fn(u64) -> Run + Sync> Splitting<F> {
    /// The numerator and denominator of the sum of the first `count ≥ 1` terms.
    pub fn sum(&self, count: u64, bits: Bits) -> (Ball, Ball) {
        // Each level of the tree rounds a few times, and there are at most 64.
        let run = self.run(0..count, count, bits + 16);
        (run.sum, run.denominator)
    }

    fn run(&self, terms: Range<u64>, count: u64, bits: Bits) -> Run {
        let width = terms.end - terms.start;
        if width == 1 {
            return (self.term)(terms.start);
        }
        if width >= 32 {
            watch::poll();
        }
        let middle = terms.start + width / 2;
        let later_bits = Bits(bits.0.saturating_sub(self.decay * (width / 2))) + 8;
        let parallel = width == count && bits >= PARALLEL_BITS;
        let (early, late) = join_if(
            parallel,
            || self.run(terms.start..middle, count, bits),
            || self.run(middle..terms.end, count, bits),
        );
        let (sum, (denominator, carried)) = join_if(
            parallel,
            || early.sum.mul(&late.denominator, bits),
            || {
                let denominator = early.denominator.mul(&late.denominator, bits);
                (denominator, early.numerator.mul(&late.sum, later_bits))
            },
        );
        // No term follows the last run, so nothing reads its numerator.
        let is_last = terms.end == count;
        let numerator =
            if is_last { Ball::zero() } else { early.numerator.mul(&late.numerator, bits) };
        Run { numerator, denominator, sum: sum.add(&carried, bits) }
    }
}

/// Runs both closures, on two threads if `parallel`.
pub fn join_if<A: Send, B>(
    parallel: bool,
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    if parallel { watch::join(first, second) } else { (first(), second()) }
}
