//! `e^x = 2^(k/256)·e^r`, with the power of two from a table and `|r| ≤ ln 2/512`.

use std::f64::consts::LOG2_E;

use super::tables::{LN_2, POWERS_OF_TWO};
use super::{NEGLIGIBLE, ZERO, fused_sum, is_within, near_one, nearest_integer, series};
use crate::quick::float::{TINY, U, power_of_two};
use crate::quick::{Cpu, Enclosure};

/// Up to here `e^x` lies within 2^±953, where `u` times it is still a normal float.
const REACH: f64 = 660.0;

/// `e^x`. It fails above [`REACH`], and is only a bound below its negative.
#[inline(always)]
pub fn exp(_: Cpu, x: Enclosure) -> Enclosure {
    let size = x.high.abs();
    if !(size > NEGLIGIBLE && size <= REACH && x.radius <= 1.0) {
        return beyond_the_table(x);
    }
    let (steps, count) = nearest_integer(x.high, 256.0 * LOG2_E);
    // Unless `steps` is zero, `h` is a multiple of 2^−62, and so is the first part. That is below
    // 2^−9 and hence exact. The second part and the error of ln 2 cost 3u²·|h| + 0.01u².
    let reduced = Enclosure::from_sum(
        steps.mul_add(-LN_2.high / 256.0, x.high),
        steps.mul_add(-LN_2.low / 256.0, x.low),
        0.0,
    );
    let growth = series::expm1(reduced);

    // In units of the entry: its own error and the four roundings come to 7.1u², beside what
    // `growth.error` covers. Leaving out entry_low·rest costs u·|rest|, and as that is below
    // 0.17u·|r|³ + 0.01u², a fifth more of `growth.error` pays for it.
    let [entry, entry_low] = POWERS_OF_TWO[count as usize % 256];
    let (lead, lost) = fused_sum(entry, growth.lead, entry);
    let rest = entry.mul_add(growth.rest, lost + entry_low.mul_add(growth.lead, entry_low));
    // e^ρ − 1 ≤ ρ + ρ² for ρ ≤ 1.
    let inherited = x.radius.mul_add(x.radius, x.radius);
    let relative = (growth.error + inherited).mul_add(1.25, size.mul_add(4.0 * U * U, 8.0 * U * U));

    let Enclosure { high, low, .. } = Enclosure::from_sum(lead, rest, 0.0);
    let scale = power_of_two(count >> 8);
    Enclosure {
        high: high * scale,
        low: low * scale,
        radius: (lead * scale).mul_add(relative, TINY),
    }
}

#[inline(always)]
fn beyond_the_table(x: Enclosure) -> Enclosure {
    if x.high.abs() <= NEGLIGIBLE && x.radius <= 0.5 {
        // |e^x − 1 − x| ≤ x² for |x| ≤ 1.
        Enclosure { low: x.high, ..near_one(x) }.widen(x.low.abs() + x.radius)
    } else if x.high < 0.0 && x.abs_lower() > REACH - 1.0 {
        // e^−659 < 2^−950
        Enclosure { radius: power_of_two(-950), ..ZERO }
    } else {
        Enclosure::FAILED
    }
}

/// `e^x − 1`.
#[inline(always)]
pub fn expm1(cpu: Cpu, x: Enclosure) -> Enclosure {
    if is_within(x, 0.00136) { series::enclose(x, series::expm1) } else { exp(cpu, x) - 1.0 }
}
