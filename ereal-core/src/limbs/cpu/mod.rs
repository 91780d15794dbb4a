//! The choice, at run time, between portable loops and those for a processor's extensions.

#[cfg(target_arch = "x86_64")]
mod adx;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod lanes;

pub use lanes::{Lanes, VectorWork};

/// The instructions that arithmetic may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu {
    /// True only on an x86-64 processor with ADX, BMI2, AVX2 and FMA.
    extended: bool,
    /// True only if it also has AVX-512 F, BW, DQ, VBMI and IFMA.
    wide: bool,
}

/// The greatest length of the shorter operand of [`Cpu::wide_product`], which is 2^10 digits.
pub const MOST_WIDE_LIMBS: usize = 832;

/// Rows of a truncated product. Each takes one more limb from the top of `a` than the last.
///
/// A row adds those limbs times its factor to the low end of `out`, and writes the limb above. It
/// adds to `guard` the product of the next limb of `a`, and the high limb of the one after that.
pub struct Triangle<'a> {
    pub out: &'a mut [u64],
    pub a: &'a [u64],
    /// The factor of each row.
    pub factors: &'a [u64],
    /// The limbs that the first row takes. The last takes fewer than all.
    pub len: usize,
    /// The limb below `out`.
    pub guard: u64,
}

#[cfg(test)]
thread_local! {
    /// What this thread uses in place of the best at hand.
    pub static FORCED: std::cell::Cell<Option<Cpu>> = const { std::cell::Cell::new(None) };
}

impl Cpu {
    /// Plain Rust. For a few limbs of a constant length it is also the fastest, being unrolled.
    pub const PORTABLE: Cpu = Cpu { extended: false, wide: false };

    /// The best that this processor has.
    #[inline]
    pub fn detect() -> Cpu {
        #[cfg(test)]
        if let Some(cpu) = FORCED.get() {
            return cpu;
        }
        cfg_select! {
            target_arch = "x86_64" => {
                use std::arch::is_x86_feature_detected as has;
                static BEST: std::sync::LazyLock<Cpu> = std::sync::LazyLock::new(|| {
                    // The assembly takes a pointer to fill a register.
                    let extended = cfg!(target_pointer_width = "64")
                        && has!("adx") && has!("bmi2") && has!("avx2") && has!("fma");
                    let wide = extended
                        && has!("avx512f") && has!("avx512bw") && has!("avx512dq")
                        && has!("avx512vbmi") && has!("avx512ifma");
                    Cpu { extended, wide }
                });
                *BEST
            }
            _ => { Cpu::PORTABLE }
        }
    }

    /// The best for a single pass over `len` limbs.
    #[inline]
    pub fn for_length(len: usize) -> Cpu {
        if len < 6 { Cpu::PORTABLE } else { Cpu::detect() }
    }

    /// Whether it uses the processor's extensions.
    #[inline]
    pub fn is_extended(self) -> bool {
        self.extended
    }

    /// Whether it has [`Cpu::wide_product`].
    #[inline]
    pub fn is_wide(self) -> bool {
        self.wide
    }

    /// Every set of instructions that this processor can run.
    #[cfg(test)]
    pub fn all() -> Vec<Cpu> {
        let mut all = vec![Cpu::PORTABLE, Cpu { wide: false, ..Cpu::detect() }, Cpu::detect()];
        all.dedup();
        all
    }

    /// The limbs of `a·b` from `skip` on, too low by less than two units modulo `B^out.len()`, and
    /// exact if `skip` is zero. The processor [is wide](Cpu::is_wide).
    #[inline]
    pub fn wide_product(self, out: &mut [u64], a: &[u64], b: &[u64], skip: usize) {
        cfg_select! {
            target_arch = "x86_64" => { ifma::product(self, out, a, b, skip) }
            _ => { unreachable!("{:?}", (out, a, b, skip)) }
        }
    }

    /// `a *= factor`, returning the limb above.
    #[inline(always)]
    pub fn mul_1_assign(self, a: &mut [u64], factor: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if let Some(carry) = adx::scale(self, a, factor) {
            return carry;
        }
        let mut carry = 0;
        for x in a {
            (*x, carry) = x.carrying_mul(factor, carry);
        }
        carry
    }

    /// `sum += a·factor + carry` for equal lengths, returning the limb above.
    #[inline(always)]
    pub fn addmul_1(self, sum: &mut [u64], a: &[u64], factor: u64, mut carry: u64) -> u64 {
        debug_assert_eq!(sum.len(), a.len());
        #[cfg(target_arch = "x86_64")]
        if let Some(carry) = adx::accumulate::<{ adx::ADD }>(self, sum, a, factor, carry) {
            return carry;
        }
        for (x, &y) in sum.iter_mut().zip(a) {
            (*x, carry) = y.carrying_mul_add(factor, *x, carry);
        }
        carry
    }

    /// `sum −= a·factor + carry` for equal lengths, returning the limb borrowed from above.
    #[inline(always)]
    pub fn submul_1(self, sum: &mut [u64], a: &[u64], factor: u64, mut carry: u64) -> u64 {
        debug_assert_eq!(sum.len(), a.len());
        #[cfg(target_arch = "x86_64")]
        if let Some(carry) = adx::accumulate::<{ adx::SUBTRACT }>(self, sum, a, factor, carry) {
            return carry;
        }
        for (x, &y) in sum.iter_mut().zip(a) {
            // The complement of `x − p` is the complement of `x`, plus `p`.
            let (complement, high) = y.carrying_mul_add(factor, !*x, carry);
            (*x, carry) = (!complement, high);
        }
        carry
    }

    /// Adds every row of a triangle.
    #[inline(always)]
    pub fn add_triangle(self, triangle: Triangle<'_>) {
        #[cfg(target_arch = "x86_64")]
        let triangle = adx::add_short_rows(self, triangle);
        let Triangle { out, a, factors, len, mut guard } = triangle;
        for (len, &factor) in (len..).zip(factors) {
            let (below, row) = a.split_at(a.len() - len);
            let lower =
                below.len().checked_sub(2).map_or(0, |i| below[i].carrying_mul(factor, 0).1);
            let carry;
            (guard, carry) = below[below.len() - 1].carrying_mul_add(factor, lower, guard);
            out[len] = self.addmul_1(&mut out[..len], row, factor, carry);
        }
    }

    /// Runs `work` on the best vectors at hand.
    pub fn vectorized(self, work: impl VectorWork) {
        #[cfg(target_arch = "x86_64")]
        let Err(work) = avx2::try_run(self, work) else { return };
        work.run::<lanes::Portable>();
    }
}
