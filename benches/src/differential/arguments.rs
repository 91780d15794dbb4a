//! Exact binary arguments, most of them awkward for some function.

use ereal::{BigInt, BigRational, Real};
use fastrand::Rng;
use rug::float::Constant;
use rug::integer::Order;
use rug::{Float, Integer};

/// A number in [1/2, 1) with this many random bits.
fn mantissa(rng: &mut Rng, bits: u32) -> Float {
    let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    let mut integer = Integer::from_digits(&limbs, Order::Lsf).keep_bits(bits);
    integer.set_bit(bits - 1, true);
    Float::with_val(bits, integer) >> bits
}

/// A number of moderate size whose 64 or more bits are random, so that no result is a tie.
pub fn ordinary(rng: &mut Rng, bits: u32) -> Float {
    let magnitude = mantissa(rng, bits.max(64)) << rng.i32(-4..=6);
    if rng.u8(0..4) == 0 { -magnitude } else { magnitude }
}

/// An argument of at most `bits` bits.
pub fn any(rng: &mut Rng, bits: u32) -> Float {
    let multiple = |rng: &mut Rng, constant: Constant| {
        let factor = (rng.u64(..) >> rng.u32(0..64)).max(1);
        Float::with_val(bits + 64, constant) * factor
    };
    let nudged = |rng: &mut Rng, centre: f64| {
        let nudge = mantissa(rng, bits) >> rng.u32(0..=bits);
        (if rng.bool() { nudge } else { -nudge }) + centre
    };
    let value = match rng.u8(0..16) {
        0..=3 => ordinary(rng, bits),
        4 => mantissa(rng, bits) << rng.i32(-70..=70),
        5 => mantissa(rng, bits) << rng.i32(-1100..=1100),
        // About where a series can stop at its first or second term.
        6 => mantissa(rng, bits) >> (bits / rng.u32(1..=4) + rng.u32(0..70)),
        7 => Float::with_val(8, rng.u8(0..=8)) >> 1,
        8 => Float::with_val(64, rng.u32(1..100).pow(rng.u32(1..=4))) << rng.i32(-3..=3),
        9 => Float::with_val(1, 1) << rng.i32(-1080..=1030),
        10 => nudged(rng, 1.0),
        11 => {
            let centre = f64::from(rng.u8(0..=40)) / 2.0;
            nudged(rng, centre)
        }
        12 => multiple(rng, Constant::Pi) >> rng.u32(1..=2),
        13 => multiple(rng, Constant::Log2),
        // A long run of ones, which carries through every limb.
        14 => (1 - (Float::with_val(bits, 1) >> rng.u32(1..=bits))) << rng.i32(-2..=2),
        // Where the exponential leaves the range of a float.
        _ => {
            let edge = rng.choice([87.3, 88.7, 103.9, 708.4, 709.8, 745.1]).expect("not empty");
            nudged(rng, edge)
        }
    };
    let value = Float::with_val(bits, value);
    if rng.u8(0..3) == 0 && !value.is_zero() { -value } else { value }
}

/// A second argument: often one that nearly cancels the first.
pub fn partner(rng: &mut Rng, first: &Float, bits: u32) -> Float {
    if rng.u8(0..5) != 0 || first.is_zero() {
        return any(rng, bits);
    }
    let nearly = first * (1 + (mantissa(rng, bits) >> rng.u32(0..=bits + 8)));
    if rng.bool() { nearly } else { -nearly }
}

/// The same number in ereal.
pub fn to_real(x: &Float) -> Real {
    let exact = x.to_rational().expect("an argument is finite");
    let convert = |integer: &Integer| {
        let magnitude: BigInt = num_bigint::BigUint::new(integer.to_digits(Order::Lsf)).into();
        if integer.is_negative() { -magnitude } else { magnitude }
    };
    BigRational::new_raw(convert(exact.numer()), convert(exact.denom())).into()
}
