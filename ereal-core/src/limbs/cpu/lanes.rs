//! Vectors of four floats.

use std::array::from_fn;

/// Work that is written once for every kind of vector.
pub trait VectorWork {
    /// Does the work. To be compiled for `L`'s instructions, this and every function through which
    /// it uses `L` are `#[inline(always)]`.
    fn run<L: Lanes>(self);
}

/// Four floats, with arithmetic on each separately that rounds to nearest.
pub trait Lanes: Copy {
    /// The vector of these floats.
    fn load(values: &[f64; 4]) -> Self;
    /// Its floats.
    fn to_array(self) -> [f64; 4];
    /// `self + other`.
    fn add(self, other: Self) -> Self;
    /// `self − other`.
    fn sub(self, other: Self) -> Self;
    /// `self·other`.
    fn mul(self, other: Self) -> Self;
    /// `self + a·b`, where the product may or may not be rounded.
    fn add_product(self, a: Self, b: Self) -> Self;
    /// `self − a·b`, where the product may or may not be rounded.
    fn sub_product(self, a: Self, b: Self) -> Self;
    /// The columns of a matrix.
    fn transpose(rows: [Self; 4]) -> [Self; 4];
    /// Two signed digits from each word, for `width < 32`.
    ///
    /// A digit is a field of `width` bits read in two's complement, plus the bit below the field.
    /// Those lower bits are at `places`.
    fn signed_digits(words: [u64; 2], places: &[u64; 4], width: u32) -> Self;
}

/// Vectors in plain Rust.
#[derive(Clone, Copy)]
pub struct Portable([f64; 4]);

impl Lanes for Portable {
    #[inline(always)]
    fn load(values: &[f64; 4]) -> Self {
        Portable(*values)
    }

    #[inline(always)]
    fn to_array(self) -> [f64; 4] {
        self.0
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Portable(from_fn(|i| self.0[i] + other.0[i]))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Portable(from_fn(|i| self.0[i] - other.0[i]))
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Portable(from_fn(|i| self.0[i] * other.0[i]))
    }

    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        self.add(a.mul(b))
    }

    #[inline(always)]
    fn sub_product(self, a: Self, b: Self) -> Self {
        self.sub(a.mul(b))
    }

    #[inline(always)]
    fn transpose(rows: [Self; 4]) -> [Self; 4] {
        from_fn(|column| Portable(from_fn(|row| rows[row].0[column])))
    }

    #[inline(always)]
    fn signed_digits(words: [u64; 2], places: &[u64; 4], width: u32) -> Self {
        let field = |i: usize| (words[i / 2] >> places[i] << (63 - width)) as i64 >> (63 - width);
        Portable(from_fn(|i| ((field(i) + 1) >> 1) as f64))
    }
}
