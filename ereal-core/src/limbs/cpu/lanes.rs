//! Vectors of four floats.

/// Work that is written once for every kind of vector.
pub trait VectorWork {
    /// Does the work. To be compiled for `L`'s instructions, this and every function through which
    /// it uses `L` are `#[inline(always)]`.
    fn run<L: Lanes>(self);
}

/// Four floats, with arithmetic on each separately that rounds to nearest.
pub trait Lanes: Copy {
    /// Whether a vector is one register, so that straight-line code on dozens of them is short.
    const IS_REGISTER: bool;

    /// Runs one part of some work. Unless that must be inlined to have the right instructions, it is
    /// a function of its own, which is much quicker to compile.
    fn part<R>(work: impl FnOnce() -> R) -> R;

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

/// The vector of `$value` at each `$index`, without a closure for the compiler to inline.
macro_rules! each_lane {
    ($index:ident => $value:expr) => {
        each_lane!($index in [0, 1, 2, 3] => $value)
    };
    ($index:ident in [$($lane:literal),*] => $value:expr) => {
        Portable([$({
            let $index: usize = $lane;
            $value
        }),*])
    };
}

impl Lanes for Portable {
    const IS_REGISTER: bool = false;

    #[inline(never)]
    fn part<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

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
        each_lane!(i => self.0[i] + other.0[i])
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        each_lane!(i => self.0[i] - other.0[i])
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        each_lane!(i => self.0[i] * other.0[i])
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
        [
            each_lane!(i => rows[i].0[0]),
            each_lane!(i => rows[i].0[1]),
            each_lane!(i => rows[i].0[2]),
            each_lane!(i => rows[i].0[3]),
        ]
    }

    #[inline(always)]
    fn signed_digits(words: [u64; 2], places: &[u64; 4], width: u32) -> Self {
        let field = |i: usize| (words[i / 2] >> places[i] << (63 - width)) as i64 >> (63 - width);
        each_lane!(i => ((field(i) + 1) >> 1) as f64)
    }
}
