//! Cheap bounds on non-negative numbers.

/// The number of bits in a mantissa. Sixteen products of two add up within a limb.
pub(super) const WIDTH: u32 = 30;
/// The mantissa of a power of two.
const HALF: u64 = 1 << (WIDTH - 1);
/// Exponents are held within this distance of zero, so that two add without overflow.
pub(super) const EXPONENT_LIMIT: i64 = (1 << 62) - (1 << 32);

/// A non-negative number of 30 bits with a wide exponent, for radii and bounds.
///
/// Each operation says which way it rounds. Exponents saturate just short of ±2^62, four times as
/// far out as any operand of a ball operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Magnitude {
    /// The value is `mantissa·2^(exponent − WIDTH)`.
    exponent: i64,
    /// Zero, or exactly `WIDTH` bits long.
    mantissa: u64,
}

impl Magnitude {
    /// Zero.
    pub const ZERO: Magnitude = Magnitude { exponent: -EXPONENT_LIMIT - 1, mantissa: 0 };
    /// One.
    pub const ONE: Magnitude = Magnitude::power_of_two(0);

    /// `2^exponent`.
    #[inline]
    pub const fn power_of_two(exponent: i64) -> Self {
        Magnitude::new(HALF, exponent.saturating_add(1))
    }

    #[inline]
    const fn new(mantissa: u64, exponent: i64) -> Self {
        let exponent = if exponent < -EXPONENT_LIMIT { -EXPONENT_LIMIT } else { exponent };
        let exponent = if exponent > EXPONENT_LIMIT { EXPONENT_LIMIT } else { exponent };
        Magnitude { exponent, mantissa }
    }

    /// At least `units·2^scale`.
    #[inline]
    pub(super) fn up(units: u64, scale: i64) -> Self {
        if units == 0 {
            return Magnitude::ZERO;
        }
        let zeros = units.leading_zeros();
        let mantissa = (((units << zeros) - 1) >> (64 - WIDTH)) + 1;
        let carry = mantissa >> WIDTH;
        Magnitude::new(mantissa >> carry, scale + i64::from(64 - zeros) + carry as i64)
    }

    /// At most `units·2^scale`.
    #[inline]
    pub(super) fn down(units: u64, scale: i64) -> Self {
        if units == 0 || scale < -EXPONENT_LIMIT {
            return Magnitude::ZERO;
        }
        let zeros = units.leading_zeros();
        Magnitude::new(units << zeros >> (64 - WIDTH), scale + i64::from(64 - zeros))
    }

    /// The exponent of the mantissa's last place.
    #[inline]
    fn unit(self) -> i64 {
        self.exponent - i64::from(WIDTH)
    }

    /// The value as `units·2^scale`, with `units < 2^30`.
    #[inline]
    pub fn parts(self) -> (u64, i64) {
        (self.mantissa, self.unit())
    }

    /// At least `value`.
    #[inline]
    pub fn from_u64_up(value: u64) -> Self {
        Magnitude::up(value, 0)
    }

    /// At most `value`.
    #[inline]
    pub fn from_u64_down(value: u64) -> Self {
        Magnitude::down(value, 0)
    }

    /// Whether it is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// The least `e` with `self < 2^e`, or about −2^62 for zero.
    #[inline]
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// An estimate of the binary logarithm, within 0.01 where `f64` can be; −∞ for zero.
    #[inline]
    pub fn lg(self) -> f64 {
        if self.is_zero() {
            return f64::NEG_INFINITY;
        }
        // The parabola through both ends of lg(1 + t) on [0, 1] that stays within 0.008 of it.
        let t = (self.mantissa - HALF) as i64 as f64 * (1.0 / HALF as f64);
        (self.exponent - 1) as f64 + t * (1.3466 - 0.3466 * t)
    }

    /// Times `2^shift`.
    #[inline]
    pub fn scale(self, shift: i64) -> Self {
        if self.is_zero() {
            return self;
        }
        Magnitude::new(self.mantissa, self.exponent.saturating_add(shift))
    }

    /// The value in units of `2^(top − 62)`, rounded up, for `top ≥ self.exponent`.
    #[inline]
    fn aligned_up(self, top: i64) -> u64 {
        let gap = (top - self.exponent).min(63);
        ((self.mantissa << 32) + ((1 << gap) - 1)) >> gap
    }

    /// At least the sum.
    pub fn add_up(self, other: Self) -> Self {
        let top = self.exponent.max(other.exponent);
        Magnitude::up(self.aligned_up(top) + other.aligned_up(top), top - 62)
    }

    /// At most the sum.
    pub fn add_down(self, other: Self) -> Self {
        let top = self.exponent.max(other.exponent);
        let aligned = |term: Self| (term.mantissa << 32) >> (top - term.exponent).min(63);
        Magnitude::down(aligned(self) + aligned(other), top - 62)
    }

    /// At most the difference, or zero if that is negative.
    pub fn sub_down(self, other: Self) -> Self {
        if self <= other {
            return Magnitude::ZERO;
        }
        let units = (self.mantissa << 32) - other.aligned_up(self.exponent);
        Magnitude::down(units, self.exponent - 62)
    }

    /// At least the product.
    #[inline]
    pub fn mul_up(self, other: Self) -> Self {
        Magnitude::up(self.mantissa * other.mantissa, self.unit() + other.unit())
    }

    /// At most the product.
    #[inline]
    pub fn mul_down(self, other: Self) -> Self {
        Magnitude::down(self.mantissa * other.mantissa, self.unit() + other.unit())
    }

    /// At least the quotient. Division by zero gives the greatest magnitude.
    pub fn div_up(self, divisor: Self) -> Self {
        if divisor.is_zero() {
            return Magnitude::new(2 * HALF - 1, EXPONENT_LIMIT);
        }
        let units = (self.mantissa << 32).div_ceil(divisor.mantissa);
        Magnitude::up(units, self.exponent - divisor.exponent - 32)
    }

    /// The square root as `units·2^scale` rounded down, and whether that dropped anything.
    #[inline]
    fn root(self) -> (u64, i64, bool) {
        let shift = 32 + (self.unit() & 1);
        let square = self.mantissa << shift;
        // The square converts exactly, and the rounded root is never below an integer that the
        // true root reaches.
        let near = (square as i64 as f64).sqrt() as i64 as u64;
        let units = near - u64::from(near * near > square);
        (units, (self.unit() - shift) / 2, units * units != square)
    }

    /// At least the square root.
    pub fn sqrt_up(self) -> Self {
        let (units, scale, inexact) = self.root();
        Magnitude::up(units + u64::from(inexact), scale)
    }

    /// At most the square root.
    pub fn sqrt_down(self) -> Self {
        let (units, scale, _) = self.root();
        Magnitude::down(units, scale)
    }
}

impl Default for Magnitude {
    fn default() -> Self {
        Magnitude::ZERO
    }
}
