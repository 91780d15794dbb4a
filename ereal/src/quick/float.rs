//! Single floats: powers of two, upward rounding and error-free transforms.

/// The unit roundoff `u`, 2^−53.
pub const U: f64 = power_of_two(-53);

/// The least normal float, 2^−1022. Added to a radius, it covers the underflow of any number of
/// operations here, and keeps the radius itself clear of underflow.
pub const TINY: f64 = f64::MIN_POSITIVE;

/// 2^`exponent`, for an exponent from −1022 to 1023.
#[inline(always)]
pub const fn power_of_two(exponent: i64) -> f64 {
    debug_assert!(-1022 <= exponent && exponent <= 1023);
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// ⌊lg |x|⌋ of a normal float. It is −1023 for anything smaller and 1024 for NaN and infinity.
#[inline(always)]
pub const fn exponent_of(x: f64) -> i64 {
    (x.to_bits() >> 52 & 0x7ff) as i64 - 1023
}

/// Turns an estimate into an upper bound, if it fell short by at most 30 factors of `1 + u`.
#[inline(always)]
pub fn round_up(estimate: f64) -> f64 {
    estimate * (1.0 + 32.0 * U)
}

/// The rounded sum and its exact error. Overflow, even in a middle step, gives a non-finite part.
#[inline(always)]
pub fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let from_b = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}

/// [`two_sum`], provided that `|a| ≥ |b|` or that `a` is a multiple of the ulp of `b`.
#[inline(always)]
pub fn fast_two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    (sum, b - (sum - a))
}

/// The rounded product and its error, which is exact unless the product is below 2^−968, and then
/// is within 2^−1075.
#[inline(always)]
pub fn two_product(a: f64, b: f64) -> (f64, f64) {
    let product = a * b;
    (product, a.mul_add(b, -product))
}

/// The greatest `n` such that `x` is a multiple of 2^`n`. It is 1024 for zero.
#[inline(always)]
pub const fn lowest_bit(x: f64) -> i64 {
    let exponent = exponent_of(x);
    let last_place = if exponent < -1022 { -1074 } else { exponent - 52 };
    if x == 0.0 { 1024 } else { last_place + (x.to_bits() | 1 << 52).trailing_zeros() as i64 }
}
