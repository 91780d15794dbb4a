//! Long division, one limb of the quotient at a time.

use super::short::{Divisor, PairDivisor};
use crate::limbs::{Cpu, add_assign, join};
use crate::watch;

/// Rows between polls.
const POLL_ROWS: usize = 1 << 10;

/// Divides by at least two limbs whose top bit is set, ignoring the columns below `cut`.
///
/// The dividend is `rest·B^cut`. It is as long as quotient and divisor together, and its top is
/// below the divisor. With no cut the quotient is exact, and the remainder is left at the low end of
/// `rest`. The cut spares at least two limbs of the divisor. Each row then neglects less than `B`
/// units of the lowest column, where the divisor is at least `B²/2`, so the quotient is within
/// `1 + 2·(rows + 1)/B` of the true ratio.
#[inline(always)]
pub fn divide(cpu: Cpu, quotient: &mut [u64], rest: &mut [u64], divisor: &[u64], cut: usize) {
    let leading =
        PairDivisor::new(Divisor::new(divisor[divisor.len() - 1]), divisor[divisor.len() - 2]);
    for i in (0..quotient.len()).rev() {
        if i % POLL_ROWS == POLL_ROWS - 1 {
            watch::poll();
        }
        let kept = &divisor[cut.saturating_sub(i)..];
        let window = &mut rest[i.saturating_sub(cut)..][..=kept.len()];
        let low_len = kept.len() - 2;
        let high = join(window[low_len + 2], window[low_len + 1]);
        if high == leading.value {
            std::hint::cold_path();
            if window[1..] == *kept {
                // Only a cut allows this. What is left of the ratio is within 2/B of B^(i + 1).
                return quotient[..=i].fill(u64::MAX);
            }
            quotient[i] = u64::MAX;
            Cpu::PORTABLE.submul_1(&mut window[..kept.len()], kept, u64::MAX);
            continue;
        }
        let (digit, high) = leading.step(high, window[low_len]);
        let borrowed = cpu.submul_1(&mut window[..low_len], &kept[..low_len], digit);
        let (high, too_large) = high.overflowing_sub(borrowed.into());
        (window[low_len], window[low_len + 1]) = (high as u64, (high >> 64) as u64);
        quotient[i] = digit;
        if too_large {
            std::hint::cold_path();
            quotient[i] -= 1;
            add_assign(&mut window[..kept.len()], kept);
        }
    }
}
