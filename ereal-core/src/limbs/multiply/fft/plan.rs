//! The size of a transform, and the proof that its rounding errors cannot change a product.
//!
//! Let ε = 2^−53, let `a` and `b` be the vectors of digits, and let there be `L` leaves.
//!
//! - A product by a stored root has a relative error below 3.1ε. The arithmetic accounts for √5·ε
//!   (Brent, Percival and Zimmermann; 2ε if fused), and the root for 0.86ε.
//! - A stage is at most one such product and two rounds of sums, so it errs by less than 5.1ε. It is
//!   a multiple of a unitary map. After `s` stages the spectrum `A` therefore has `‖A‖ = √L·‖a‖`,
//!   and an error of 5.1sε·‖A‖, in the Euclidean norm.
//! - A coefficient of a leaf's product is a dot product of that leaf of `A` with a rearranged leaf
//!   of `B`, some of it multiplied by a root. Each part sums at most 14 real products, so the error
//!   is below (3.1 + 14√2)ε < 23ε times the product of the two leaves' norms.
//! - A coefficient of the result is the mean over the leaves of one coefficient of each, times a
//!   root. Each term passes through `s` stages, and gains a relative error of 5.1sε.
//!
//! By the Cauchy–Schwarz inequality, the mean over the leaves of the product of their norms is at
//! most `‖a‖·‖b‖`. So a coefficient of the result errs by less than `(15.3s + 23)ε·‖a‖·‖b‖` to first
//! order. `(16s + 24)ε·‖a‖·‖b‖` also covers the higher orders and any underflow. While that is below
//! 1/2, rounding to the nearest integer gives the exact coefficient, whatever the operands are.

use std::ops::RangeInclusive;

/// The greatest [`Plan::depth`]. It bounds a spectrum by 112 MiB.
pub const MAX_DEPTH: u32 = 18;
/// The widths of digit to choose from.
const WIDTHS: RangeInclusive<u32> = 8..=20;

/// The shape of one product.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The bits in a digit, whose absolute value is at most `2^(width − 1)`.
    pub width: u32,
    /// How many times each lane's polynomial is halved: at least twice.
    pub depth: u32,
    /// The coefficients in a leaf, from 4 to 7.
    pub leaf: usize,
}

impl Plan {
    /// The smallest exact plan for operands of these lengths whose digits cover `span` limbs and two
    /// digits more, unless it is too large.
    pub fn new(a_len: usize, b_len: usize, span: usize) -> Option<Plan> {
        let plan = WIDTHS.rev().find_map(|width| {
            let points = (digits(span, width) + 2).div_ceil(8).max(16);
            let depth = (points - 1).ilog2().max(4) - 2;
            let plan = match points.div_ceil(1 << depth) as usize {
                8 => Plan { width, depth: depth + 1, leaf: 4 },
                leaf => Plan { width, depth, leaf },
            };
            plan.is_exact(a_len, b_len).then_some(plan)
        });
        plan.filter(|plan| plan.depth <= MAX_DEPTH)
    }

    /// The points in a spectrum. Each stands for eight digits.
    #[inline]
    pub fn points(self) -> usize {
        self.leaf << self.depth
    }

    /// Whether `(16s + 24)ε·‖a‖·‖b‖ < 1/2`, given that `‖a‖² ≤ digits·4^(width − 1)`.
    fn is_exact(self, a_len: usize, b_len: usize) -> bool {
        let stages = 1 + self.depth.div_ceil(2);
        let growth = u128::from(16 * stages + 24);
        let counts = u128::from(digits(a_len, self.width)) * u128::from(digits(b_len, self.width));
        counts.saturating_mul(growth * growth) < 1 << (2 * (54 - 2 * self.width))
    }
}

/// The most signed digits that a number of `len` limbs has.
fn digits(len: usize, width: u32) -> u64 {
    64 * len as u64 / u64::from(width) + 1
}
