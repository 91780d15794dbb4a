//! Random balls for the kernels' tests.

use fastrand::Rng;

use crate::ball::Ball;
use crate::bits::Bits;

/// A precision at which the tests' own sums are exact.
pub const EXACT: Bits = Bits(1 << 20);

/// An exact ball in `[2^(size − 1), 2^size)` of up to `len` limbs, often with long runs of one bit.
pub fn positive(rng: &mut Rng, len: usize, size: i64) -> Ball {
    let in_runs = rng.u8(..4) == 0;
    let len = if rng.u8(..4) == 0 { rng.usize(1..=len) } else { len };
    let mut limbs: Vec<u64> = (0..len)
        .map(|_| match rng.u8(..4) {
            0 if in_runs => 0,
            1 if in_runs => u64::MAX,
            2 if in_runs => u64::MAX << rng.u32(..64),
            _ => rng.u64(..),
        })
        .collect();
    limbs[len - 1] |= 1 << 63;
    Ball::from_limbs(false, &limbs, size - 64 * len as i64)
}

/// As [`positive`], of either sign.
pub fn signed(rng: &mut Rng, len: usize, size: i64) -> Ball {
    let value = positive(rng, len, size);
    if rng.bool() { value.neg() } else { value }
}
