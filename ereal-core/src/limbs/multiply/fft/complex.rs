//! Complex numbers, four at a time.

use std::ops::{Add, Mul, Sub};

use crate::limbs::cpu::Lanes;

/// Four complex numbers in memory.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub struct Point {
    pub re: [f64; 4],
    pub im: [f64; 4],
}

impl Point {
    #[inline(always)]
    pub fn load<L: Lanes>(&self) -> Complex<L> {
        Complex { re: L::load(&self.re), im: L::load(&self.im) }
    }
}

/// Four complex numbers in registers.
#[derive(Clone, Copy)]
pub struct Complex<L> {
    pub re: L,
    pub im: L,
}

impl<L: Lanes> Complex<L> {
    #[inline(always)]
    pub fn zero() -> Self {
        Point::default().load()
    }

    #[inline(always)]
    pub fn to_point(self) -> Point {
        Point { re: self.re.to_array(), im: self.im.to_array() }
    }

    /// `self + i·other`.
    #[inline(always)]
    pub fn add_turned(self, other: Self) -> Self {
        Complex { re: self.re.sub(other.im), im: self.im.add(other.re) }
    }

    /// `self − i·other`.
    #[inline(always)]
    pub fn sub_turned(self, other: Self) -> Self {
        Complex { re: self.re.add(other.im), im: self.im.sub(other.re) }
    }

    /// `self` times the conjugate of `other`.
    #[inline(always)]
    pub fn mul_conjugate(self, other: Self) -> Self {
        Complex {
            re: self.re.mul(other.re).add_product(self.im, other.im),
            im: self.im.mul(other.re).sub_product(self.re, other.im),
        }
    }

    /// `self + a·b`.
    #[inline(always)]
    pub fn add_product(self, a: Self, b: Self) -> Self {
        Complex {
            re: self.re.add_product(a.re, b.re).sub_product(a.im, b.im),
            im: self.im.add_product(a.re, b.im).add_product(a.im, b.re),
        }
    }

    /// The columns of a matrix.
    #[inline(always)]
    pub fn transpose([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        let re = L::transpose([a.re, b.re, c.re, d.re]);
        let im = L::transpose([a.im, b.im, c.im, d.im]);
        [
            Complex { re: re[0], im: im[0] },
            Complex { re: re[1], im: im[1] },
            Complex { re: re[2], im: im[2] },
            Complex { re: re[3], im: im[3] },
        ]
    }
}

impl<L: Lanes> Add for Complex<L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Complex { re: self.re.add(other.re), im: self.im.add(other.im) }
    }
}

impl<L: Lanes> Sub for Complex<L> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Complex { re: self.re.sub(other.re), im: self.im.sub(other.im) }
    }
}

impl<L: Lanes> Mul for Complex<L> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Complex {
            re: self.re.mul(other.re).sub_product(self.im, other.im),
            im: self.re.mul(other.im).add_product(self.im, other.re),
        }
    }
}
