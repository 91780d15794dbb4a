//! From limbs to the four lanes' polynomials, and back.
//!
//! A number's digits fall into eighths. The first four are the real parts of the quarters of a
//! polynomial modulo `x^n − i`, and the rest its imaginary parts. One butterfly splits that
//! polynomial among the lanes.

use super::complex::{Complex, Point};
use super::plan::Plan;
use super::roots;
use super::transform::Butterfly;
use crate::limbs::cpu::Lanes;

/// The bytes that are read to get four digits.
const WINDOW: usize = 16;
/// Adding this to a float below 2^51 rounds it to an integer, which the mantissa then holds.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// A number as signed digits. Each gives up its top bit to the next, so no carry runs along them.
struct Digits<'a> {
    /// A zero limb, the number, and a window of zeros.
    bytes: &'a [u8],
    width: u32,
    /// The bytes from the word that holds two digits to the word that holds the next two.
    stride: usize,
    /// Where in those words the digits are, for each place in a byte where the first may start.
    places: [[u64; 4]; 8],
}

impl<'a> Digits<'a> {
    fn new(limbs: &[u64], width: u32, bytes: &'a mut Vec<u8>) -> Self {
        bytes.clear();
        bytes.resize(8 + 8 * limbs.len() + WINDOW, 0);
        for (bytes, limb) in bytes[8..].as_chunks_mut().0.iter_mut().zip(limbs) {
            *bytes = limb.to_le_bytes();
        }
        // A digit is at most 7 + 6 + 20 bits up, so its 21 bits are within the word.
        let (stride, slip) = (2 * width / 8, 2 * width % 8);
        let places = std::array::from_fn(|start| {
            [0, width, slip, slip + width].map(|place| start as u64 + u64::from(place))
        });
        Digits { bytes, width, stride: stride as usize % 8, places }
    }

    /// The four digits from `index` on.
    #[inline(always)]
    fn four<L: Lanes>(&self, index: usize) -> L {
        let bit_below = 63 + index * self.width as usize;
        let Some(window) = self.bytes.get(bit_below / 8..bit_below / 8 + WINDOW) else {
            return L::load(&[0.0; 4]);
        };
        let word = |at: usize| u64::from_le_bytes(*window[at..].first_chunk().unwrap_or(&[0; 8]));
        L::signed_digits([word(0), word(self.stride)], &self.places[bit_below % 8], self.width)
    }

    /// Four coefficients from `index` on, of a polynomial that has `len` of them.
    #[inline(always)]
    fn coefficients<L: Lanes>(&self, index: usize, len: usize) -> Complex<L> {
        L::part(
            #[inline(always)]
            || Complex { re: self.four(index), im: self.four(index + len) },
        )
    }
}

/// Fills `points` with the lanes' polynomials for a number. `bytes` is working space.
#[inline(always)]
pub fn spread<L: Lanes>(plan: Plan, points: &mut [Point], limbs: &[u64], bytes: &mut Vec<u8>) {
    let (digits, quarter) = (Digits::new(limbs, plan.width, bytes), points.len());
    let butterfly = Butterfly::<L>::new(roots::top());
    for (index, group) in (0..).step_by(4).zip(points.as_chunks_mut::<4>().0) {
        let lanes = butterfly.split([
            digits.coefficients(index, 4 * quarter),
            digits.coefficients(index + quarter, 4 * quarter),
            digits.coefficients(index + 2 * quarter, 4 * quarter),
            digits.coefficients(index + 3 * quarter, 4 * quarter),
        ]);
        for (point, value) in group.iter_mut().zip(Complex::transpose(lanes)) {
            *point = value.to_point();
        }
    }
}

/// Writes the low limbs of the number whose polynomials, times `2^depth`, are near `points`.
#[inline(always)]
pub fn gather<L: Lanes>(plan: Plan, out: &mut [u64], points: &mut [Point]) {
    let butterfly = Butterfly::<L>::new(roots::top());
    let (scale, rounder) =
        (L::load(&[0.25 / f64::from(1 << plan.depth); 4]), L::load(&[ROUNDER; 4]));
    let groups = points.as_chunks_mut::<4>().0;
    for group in &mut *groups {
        let lanes = [group[0].load(), group[1].load(), group[2].load(), group[3].load()];
        for (point, value) in group.iter_mut().zip(butterfly.join(Complex::transpose(lanes))) {
            point.re = rounder.add_product(value.re, scale).to_array();
            point.im = rounder.add_product(value.im, scale).to_array();
        }
    }
    propagate_carries(out, groups, plan.width);
}

/// Adds up rounded coefficients, each `width` bits above the last, until `out` is full.
#[inline(always)]
fn propagate_carries(out: &mut [u64], groups: &[[Point; 4]], width: u32) {
    let integer = |rounded: f64| rounded.to_bits() as i64 - ROUNDER.to_bits() as i64;
    let (digit_mask, pair_bits) = ((1 << width) - 1, 2 * width);
    let (mut carry, mut pending, mut pending_bits) = (0, 0, 0);
    let mut limbs = out.iter_mut();
    for eighth in 0..8 {
        for group in groups {
            let Point { re, im } = &group[eighth % 4];
            for &[low, high] in if eighth < 4 { re } else { im }.as_chunks().0 {
                // Coefficients are below 2^47, so nothing here overflows.
                let sum = integer(low) + ((integer(high) & digit_mask) << width) + carry;
                carry = (sum >> pair_bits) + (integer(high) >> width);
                let pair = sum as u64 & ((1 << pair_bits) - 1);
                pending |= pair << pending_bits;
                pending_bits += pair_bits;
                if pending_bits >= 64 {
                    let Some(limb) = limbs.next() else { return };
                    pending_bits -= 64;
                    (*limb, pending) = (pending, pair >> (pair_bits - pending_bits));
                }
            }
        }
    }
}
