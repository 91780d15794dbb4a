//! `ln x = e·ln 2 − ln c + ln(1 + z)`, where `1 + z = x·c/2^e` for a short, tabulated `c`.

use super::tables::{LN_2_ON_GRID, LOG2_E, LOG10_E, LOGARITHMS};
use super::{ONE, ZERO, less_one, series};
use crate::quick::float::{TINY, exponent_of, fast_two_sum, power_of_two};
use crate::quick::{Cpu, Enclosure};

/// `ln x`. It fails outside 2^±1020, or if the radius is half of the midpoint.
#[inline(always)]
pub fn ln(_: Cpu, x: Enclosure) -> Enclosure {
    // From the least float of the range to the greatest, 2^−e·c below is normal.
    let in_range = (power_of_two(-1020)..power_of_two(1020)).contains(&x.high);
    if !(in_range && 2.0 * x.radius < x.high) {
        return Enclosure::FAILED;
    }
    if x == ONE {
        return ZERO;
    }
    // Rounding to eight bits of fraction gives `e` and the row, so both sides of 1 have e = 0.
    let rounded = x.high.to_bits() + (1 << 43);
    let exponent = exponent_of(f64::from_bits(rounded));
    let [reciprocal, entry, entry_low] = LOGARITHMS[(rounded >> 44) as usize % 256];
    let factor = reciprocal * power_of_two(-exponent);
    // The first part is a multiple of 2^−61 and at most 0.003 < 2^−8, so it is exact.
    let z = Enclosure::from_sum(x.high.mul_add(factor, -1.0), x.low * factor, 0.0);
    let series = series::log1p(z);

    // Both terms are multiples of 2^−42 and the sum is below 2^10, so it is exact.
    let base = (exponent as f64).mul_add(LN_2_ON_GRID[0], entry);
    let base_low = (exponent as f64).mul_add(LN_2_ON_GRID[1], entry_low);
    let (lead, lost) = fast_two_sum(base, series.lead);
    let rest = series.rest + (lost + base_low);
    // Where `base` is zero, so are `base_low` and `lost`, and the factor is 1: nothing is rounded.
    // Elsewhere |base| > 2^−9.01·(1 + |e|). The low parts total at most 2^−43·(1 + |e|), so their
    // own errors, three roundings and that of l·factor are within 2^−94·(1 + |e|).
    let own = base.abs().mul_add(power_of_two(-84), series.error + TINY);
    // |ln x − ln m| ≤ ρ/(m − ρ)
    let radius = (x.radius / (x.high - x.radius)).mul_add(1.01, own);
    Enclosure::from_sum(lead, rest, radius)
}

/// `ln(1 + x)`.
#[inline(always)]
pub fn log1p(cpu: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) { series::enclose(x, series::log1p) } else { ln(cpu, -less_one(-x)) }
}

/// `ln x / ln 2`.
#[inline(always)]
pub fn log2(cpu: Cpu, x: Enclosure) -> Enclosure {
    let exponent = exponent_of(x.high).clamp(-1022, 1023);
    if x == Enclosure::exact(power_of_two(exponent)) {
        return Enclosure::exact(exponent as f64);
    }
    x.ln(cpu) * LOG2_E
}

/// `ln x / ln 10`.
#[inline(always)]
pub fn log10(cpu: Cpu, x: Enclosure) -> Enclosure {
    let logarithm = x.ln(cpu) * LOG10_E;
    // The powers of ten that are floats.
    let exponent = logarithm.high as u32;
    let is_exact = f64::from(exponent) == logarithm.high
        && exponent <= 22
        && x == Enclosure::exact(10u128.pow(exponent) as f64);
    if is_exact { Enclosure::exact(logarithm.high) } else { logarithm }
}

/// `ln x / ln base`.
#[inline(always)]
pub fn log(cpu: Cpu, x: Enclosure, base: Enclosure) -> Enclosure {
    let quotient = x.ln(cpu) / base.ln(cpu);
    if x == ONE && !quotient.is_failed() { ZERO } else { quotient }
}
