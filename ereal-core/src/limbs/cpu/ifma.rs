//! Products on the 52-bit multipliers of AVX-512 IFMA.
//!
//! The operands are cut into digits of 52 bits. Column `c` of a product is the sum of `a[i]·b[j]`
//! over `i + j = c`, and a vector holds a block of eight columns, which is worth 52 bytes.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Cpu, MOST_WIDE_LIMBS};
use crate::limbs::Buffer;

const DIGIT_BITS: usize = 52;
const LANES: usize = 8;
const BLOCK_BYTES: usize = DIGIT_BITS * LANES / 8;

/// For each byte of a vector of digits, the byte of the block from which it comes.
const SPREAD: [u8; 64] = {
    let (mut bytes, mut index) = ([0; 64], 0);
    while index < 64 {
        bytes[index] = (index / 8 * DIGIT_BITS / 8 + index % 8) as u8;
        index += 1;
    }
    bytes
};

/// For each byte of a block, the byte of an even or an odd lane from which it comes. Where it takes
/// nothing from such a lane, that is the top byte of the first lane, which is zero.
const GATHER: [[u8; 64]; 2] = {
    let (mut bytes, mut index) = ([[7; 64]; 2], 0);
    while index < 64 {
        if index % 8 < 7 {
            bytes[index / 8 % 2][SPREAD[index] as usize] = index as u8;
        }
        index += 1;
    }
    bytes
};

/// Does what [`Cpu::wide_product`] says.
#[inline]
pub fn product(cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64], skip: usize) {
    assert!(cpu.wide && a.len().min(b.len()) <= MOST_WIDE_LIMBS);
    // SAFETY: `cpu.wide` proves the features.
    unsafe { columns(out, a, b, skip) }
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vbmi,avx512ifma,bmi2")]
fn columns(out: &mut [u64], a: &[u64], b: &[u64], skip: usize) {
    let [a_len, b_len] = [a, b].map(|limbs| (64 * limbs.len()).div_ceil(DIGIT_BITS));
    // A block of zeros stands on either side of each operand's digits.
    let [a_end, b_end] = [a_len, b_len].map(|len| len.next_multiple_of(LANES) + LANES);
    let mut scratch = Buffer::new(a_end + b_end + LANES);
    spread(&mut scratch[..a_end], a);
    spread(&mut scratch[a_end..][..b_end], b);
    spread(&mut scratch[a_end + b_end..], &[]);
    let (a_digits, b_digits) = (&scratch[..], &scratch[a_end..]);

    // A column has at most 2^10 products, so those before `column` add up to less than
    // 2^(52·column + 63), which is at most one unit. An even column starts at a whole byte.
    let mut column = ((64 * skip).saturating_sub(63) / DIGIT_BITS) & !1;
    let mut place = (column * DIGIT_BITS / 8) as isize - 8 * skip as isize;
    let mut carries = Carries::new();
    while place < 8 * out.len() as isize {
        // With the zeros, digit `k` of either operand is at `k + 8`. The window of `a` at `i` meets
        // the digit of `b` at `last − i − 8` in one block of columns, and at `last − i` in the next.
        let last = column + 3 * LANES;
        let (start, end) = ((column + LANES + 1).saturating_sub(b_len), a_len + LANES);
        let (start, end) = (start.max(1), end.min(column + 2 * LANES + 1));
        let mut sums = [[_mm512_setzero_si512(); 2]; 2];
        if start < end {
            let windows = a_digits[start..end + LANES - 1].array_windows();
            let factors = &b_digits[last + 1 - end - LANES..=last - start];
            for (&window, factors) in windows.zip(factors.array_windows::<{ LANES + 1 }>().rev()) {
                let window = vector(window);
                for ([low, high], factor) in sums.iter_mut().zip([factors[0], factors[LANES]]) {
                    let factor = _mm512_set1_epi64(factor as i64);
                    *low = _mm512_madd52lo_epu64(*low, window, factor);
                    *high = _mm512_madd52hi_epu64(*high, window, factor);
                }
            }
        }
        for [low, high] in sums {
            store(out, place, carries.settle(low, high));
            place += BLOCK_BYTES as isize;
        }
        column += 2 * LANES;
    }
}

#[inline(always)]
fn vector(lanes: [u64; LANES]) -> __m512i {
    // SAFETY: both types are 64 bytes, of any value.
    unsafe { std::mem::transmute(lanes) }
}

#[inline(always)]
fn byte_vector(bytes: [u8; 64]) -> __m512i {
    // SAFETY: both types are 64 bytes, of any value.
    unsafe { std::mem::transmute(bytes) }
}

/// The bits by which each digit of a block starts above a byte.
#[inline(always)]
fn slips() -> __m512i {
    vector([0, 4, 0, 4, 0, 4, 0, 4])
}

/// The mask of the first `count` bytes of a block, or of all or none of them.
#[inline(always)]
fn first_bytes(count: isize) -> u64 {
    (1 << count.clamp(0, BLOCK_BYTES as isize)) - 1
}

/// Writes a block of zeros, and then the digits. The multipliers ignore a lane's bits above those.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn spread(digits: &mut [u64], limbs: &[u64]) {
    let (zeros, digits) = digits.split_at_mut(LANES);
    zeros.fill(0);
    for (place, lanes) in (0..).step_by(BLOCK_BYTES).zip(digits.as_chunks_mut::<LANES>().0) {
        let mask = first_bytes(8 * limbs.len() as isize - place);
        // SAFETY: a masked load touches only the bytes of its mask, which are within `limbs`.
        let bytes = unsafe {
            _mm512_maskz_loadu_epi8(mask, limbs.as_ptr().wrapping_byte_offset(place).cast())
        };
        let block = _mm512_srlv_epi64(_mm512_permutexvar_epi8(byte_vector(SPREAD), bytes), slips());
        // SAFETY: `lanes` is 64 bytes long.
        unsafe { _mm512_storeu_si512(lanes.as_mut_ptr().cast(), block) };
    }
}

/// Writes those bytes of a block of digits that fall within `out`, if it starts at byte `place`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn store(out: &mut [u64], place: isize, digits: __m512i) {
    let aligned = _mm512_sllv_epi64(digits, slips());
    let bytes = _mm512_or_si512(
        _mm512_permutexvar_epi8(byte_vector(GATHER[0]), aligned),
        _mm512_permutexvar_epi8(byte_vector(GATHER[1]), aligned),
    );
    let mask = first_bytes(8 * out.len() as isize - place) & !first_bytes(-place);
    // SAFETY: a masked store touches only the bytes of its mask, which are within `out`.
    unsafe {
        _mm512_mask_storeu_epi8(out.as_mut_ptr().wrapping_byte_offset(place).cast(), mask, bytes)
    };
}

/// What one block of columns passes to the next.
struct Carries {
    /// The sums of the products' high halves.
    high: __m512i,
    /// The bits of each column above a digit.
    excess: __m512i,
    ripple: u32,
}

impl Carries {
    #[inline(always)]
    fn new() -> Carries {
        Carries { high: vector([0; LANES]), excess: vector([0; LANES]), ripple: 0 }
    }

    /// The digits of the next block, from the sums of its products' halves. Each is below 2^62.
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq")]
    fn settle(&mut self, low: __m512i, high: __m512i) -> __m512i {
        let greatest = _mm512_set1_epi64((1 << DIGIT_BITS) - 1);
        let total = _mm512_add_epi64(low, _mm512_alignr_epi64::<7>(high, self.high));
        let excess = _mm512_srli_epi64::<{ DIGIT_BITS as u32 }>(total);
        let lifted = _mm512_alignr_epi64::<7>(excess, self.excess);
        let near = _mm512_add_epi64(_mm512_and_si512(total, greatest), lifted);
        // A lane now carries one if it is above the greatest digit, and passes a carry on if it is
        // equal. A sum of masks runs those carries along.
        let starts = u32::from(_mm512_cmpgt_epu64_mask(near, greatest));
        let passes = u32::from(_mm512_cmpeq_epu64_mask(near, greatest));
        let ripples = 2 * starts + self.ripple + passes;
        *self = Carries { high, excess, ripple: ripples >> LANES };
        let settled =
            _mm512_mask_add_epi64(near, (ripples ^ passes) as u8, near, _mm512_set1_epi64(1));
        _mm512_and_si512(settled, greatest)
    }
}
