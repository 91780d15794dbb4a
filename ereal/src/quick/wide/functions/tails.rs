//! What is left of a function once its Taylor series has lost the terms up to `x`.

use super::{Plain, SLIVER};
use crate::quick::cpu::kernel;
use crate::quick::functions::tables::{TAILS, TailSeries, enclose};
use crate::quick::{Cpu, Enclosure, Wide};

/// `e^x − 1 − x`.
#[inline(always)]
pub fn exp_tail(cpu: Cpu, x: Wide) -> Wide {
    tail(cpu, x, 2, &TAILS.exp, Enclosure::exp_tail, Wide::expm1)
}

/// `ln(1 + x) − x`.
#[inline(always)]
pub fn log_tail(cpu: Cpu, x: Wide) -> Wide {
    tail(cpu, x, 2, &TAILS.log, Enclosure::log_tail, Wide::log1p)
}

/// `sin x − x`.
#[inline(always)]
pub fn sin_tail(cpu: Cpu, x: Wide) -> Wide {
    tail(cpu, x, 3, &TAILS.sin, Enclosure::sin_tail, Wide::sin)
}

/// `tan x − x`.
#[inline(always)]
pub fn tan_tail(cpu: Cpu, x: Wide) -> Wide {
    tail(cpu, x, 3, &TAILS.tan, Enclosure::tan_tail, Wide::tan)
}

/// `sinh x − x`.
#[inline(always)]
pub fn sinh_tail(cpu: Cpu, x: Wide) -> Wide {
    tail(cpu, x, 3, &TAILS.sinh, Enclosure::sinh_tail, Wide::sinh)
}

/// `arctan x − x`.
#[inline(always)]
pub fn atan_tail(cpu: Cpu, x: Wide) -> Wide {
    tail(cpu, x, 3, &TAILS.atan, Enclosure::atan_tail, Wide::atan)
}

kernel! {
    /// `whole(x) − x`. That is `plain` on plain enclosures, and its `series` starts at `x^degree`.
    fn tail(
        cpu: Cpu,
        x: Wide,
        degree: u32,
        series: &TailSeries,
        plain: Plain,
        whole: fn(Wide, Cpu) -> Wide,
    ) -> Wide {
        if x.is_tiny() {
            // No coefficient exceeds ½, so the later terms are below |x| times x^degree.
            let mut term = Wide::from(enclose(series[0]).widen(SLIVER));
            for _ in 0..degree {
                term = term * x;
            }
            term
        } else if x.exponent < 0 {
            x.through(plain, cpu)
        } else {
            whole(x, cpu) - x
        }
    }
}
