//! Vectors in AVX2 registers, with fused multiply-add.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Cpu, Lanes, VectorWork};

/// Runs `work`, or gives it back if the processor lacks the instructions.
pub fn try_run<W: VectorWork>(cpu: Cpu, work: W) -> Result<(), W> {
    #[target_feature(enable = "avx2,fma,bmi2")]
    fn run(work: impl VectorWork) {
        work.run::<Avx2>();
    }

    if !cpu.extended {
        return Err(work);
    }
    // SAFETY: `cpu.extended` proves all three features.
    unsafe { run(work) };
    Ok(())
}

/// Private, so that [`try_run`] is the only way to reach its methods.
#[derive(Clone, Copy)]
struct Avx2(__m256d);

/// Evaluates intrinsics of AVX2 and FMA that take no pointer, within a method of [`Avx2`].
macro_rules! intrinsics {
    ($($body:tt)*) => {
        // SAFETY: the methods of `Avx2` run only under `try_run`, which checks for the features.
        unsafe { $($body)* }
    };
}

impl Lanes for Avx2 {
    const IS_REGISTER: bool = true;

    #[inline(always)]
    fn part<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn load(values: &[f64; 4]) -> Self {
        // SAFETY: both types are four floats.
        Avx2(unsafe { std::mem::transmute::<[f64; 4], __m256d>(*values) })
    }

    #[inline(always)]
    fn to_array(self) -> [f64; 4] {
        // SAFETY: both types are four floats.
        unsafe { std::mem::transmute::<__m256d, [f64; 4]>(self.0) }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Avx2(intrinsics!(_mm256_add_pd(self.0, other.0)))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Avx2(intrinsics!(_mm256_sub_pd(self.0, other.0)))
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Avx2(intrinsics!(_mm256_mul_pd(self.0, other.0)))
    }

    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        Avx2(intrinsics!(_mm256_fmadd_pd(a.0, b.0, self.0)))
    }

    #[inline(always)]
    fn sub_product(self, a: Self, b: Self) -> Self {
        Avx2(intrinsics!(_mm256_fnmadd_pd(a.0, b.0, self.0)))
    }

    #[inline(always)]
    fn transpose([Avx2(a), Avx2(b), Avx2(c), Avx2(d)]: [Self; 4]) -> [Self; 4] {
        intrinsics! {
            let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                Avx2(_mm256_permute2f128_pd::<0x20>(even_ab, even_cd)),
                Avx2(_mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd)),
                Avx2(_mm256_permute2f128_pd::<0x31>(even_ab, even_cd)),
                Avx2(_mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd)),
            ]
        }
    }

    #[inline(always)]
    fn signed_digits([low, high]: [u64; 2], places: &[u64; 4], width: u32) -> Self {
        /// The float whose last place is one, so that an integer can be written into its mantissa.
        const UNITS: f64 = (1u64 << 52) as f64;
        let (low, high, sign) = (low as i64, high as i64, 1i64 << width);
        intrinsics! {
            let shifts = _mm256_castpd_si256(Self::load(&places.map(f64::from_bits)).0);
            let words = _mm256_blend_epi32::<0xf0>(_mm256_set1_epi64x(low), _mm256_set1_epi64x(high));
            let words = _mm256_srlv_epi64(words, shifts);
            let fields = _mm256_and_si256(words, _mm256_set1_epi64x(2 * sign - 1));
            // Flipping the sign bit adds `sign` to the field, and so `sign / 2` to the digit.
            let biased = _mm256_xor_si256(fields, _mm256_set1_epi64x(sign));
            let one_and_exponent = _mm256_set1_epi64x((UNITS.to_bits() << 1 | 1) as i64);
            let floats = _mm256_srli_epi64::<1>(_mm256_add_epi64(biased, one_and_exponent));
            let bias = _mm256_set1_pd(UNITS + (sign / 2) as f64);
            Avx2(_mm256_sub_pd(_mm256_castsi256_pd(floats), bias))
        }
    }
}
