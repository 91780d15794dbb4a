//! Square roots, one limb at a time.

use crate::limbs::divide::PairDivisor;
use crate::limbs::shift::funnel_right;
use crate::limbs::{Cpu, Divisor, add_1, add_assign, join};

/// `root = ⌊√rest⌋`, leaving the remainder in the lowest `root.len() + 1` limbs of `rest`.
///
/// `rest` is twice as long as `root`, and its top limb is at least B/4. `twice` is working space,
/// one limb longer than `root`, which holds double the root so far.
#[inline(always)]
pub fn sqrt_rem<const UNROLL: bool>(
    cpu: Cpu,
    root: &mut [u64],
    rest: &mut [u64],
    twice: &mut [u64],
) {
    let len = root.len();
    let (first, remainder) = first_limb(rest[2 * len - 1], rest[2 * len - 2]);
    (rest[2 * len - 2], rest[2 * len - 1]) = (remainder as u64, (remainder >> 64) as u64);
    (root[len - 1], twice[len - 1], twice[len]) = (first, first << 1, 1);
    let first = Divisor::new(first | 1 << 63);
    let mut leading = PairDivisor::new(first, 0);
    count_down::<UNROLL>(
        len - 1,
        #[inline(always)]
        |i| {
            if i + 3 == len {
                leading = PairDivisor::new(first, root[len - 2]);
            }
            // Appending `digit` to the root `s` takes `digit·(2sB + digit)` from the remainder. So the
            // remainder over `2sB`, with both cut to their leading limbs, is never too small a digit.
            let halved = |limb: usize| funnel_right(rest[limb + 1], rest[limb], 1);
            let (high, low) = (join(halved(len + i), halved(len + i - 1)), halved(len + i - 2));
            let mut digit = if high < leading.value { leading.step(high, low).0 } else { u64::MAX };
            let (above, window) = (rest[len + i + 1], &mut rest[2 * i..=len + i]);
            twice[i] = digit;
            let mut deficit = cpu.submul_1(window, &twice[i..], digit, 0) - above;
            while deficit != 0 {
                deficit -= u64::from(add_assign(window, &twice[i..]));
                digit -= 1;
                twice[i] = digit;
                deficit -= u64::from(add_1(window, digit));
            }
            (root[i], twice[i]) = (digit, digit << 1);
            twice[i + 1] |= digit >> 63;
        },
    );
}

/// Calls `step` on each index below `count`, from the highest. `UNROLL` suits a small constant.
#[inline(always)]
fn count_down<const UNROLL: bool>(count: usize, mut step: impl FnMut(usize)) {
    macro_rules! unrolled {
        ($($index:literal)*) => { $(if $index < count { step($index) })* };
    }
    for index in (if UNROLL { 5 } else { 0 }..count).rev() {
        step(index);
    }
    if UNROLL {
        unrolled!(4 3 2 1 0);
    }
}

/// The root and remainder of `high·B + low`, where `high ≥ B/4`.
#[inline(always)]
fn first_limb(high: u64, low: u64) -> (u64, u128) {
    // A float gives a root that is up to 2^13 too low. A Newton step brings it within one or so,
    // and the loops make it exact.
    let square = join(high, low);
    let scaled_root = (((high >> 2) as i64) as f64).sqrt();
    let rough = (((scaled_root * (1u64 << 22) as f64) as i64 - 2) as u64) << 11;
    let excess = (square.wrapping_sub(u128::from(rough).pow(2)) >> 34) as i64;
    let mut root = rough.saturating_add((excess as f64 * scaled_root.recip()) as i64 as u64);
    while u128::from(root).pow(2) > square {
        root -= 1;
    }
    let mut remainder = square - u128::from(root).pow(2);
    while remainder > 2 * u128::from(root) {
        remainder -= 2 * u128::from(root) + 1;
        root += 1;
    }
    (root, remainder)
}
