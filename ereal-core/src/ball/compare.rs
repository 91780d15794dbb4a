//! What is certain about the points of a ball.

use std::cmp::Ordering;

use super::{Ball, Magnitude, Midpoint, Slope, Term, limbs_for};
use crate::bits::Bits;
use crate::limbs::{self, Buffer};

impl Ball {
    /// Whether the radius is zero.
    #[inline]
    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether it is exactly zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.is_exact() && self.mantissa.is_empty()
    }

    /// The first 64 bits of the mantissa.
    #[inline(always)]
    pub(super) fn top_limb(&self) -> u64 {
        self.mantissa.fixed::<1>()[0]
    }

    /// At least `factor` times the midpoint's absolute value, which is not zero.
    #[inline(always)]
    pub(super) fn midpoint_times(&self, factor: Magnitude) -> Term {
        Term::sloped(factor, self.midpoint_slope())
    }

    /// At least the midpoint's absolute value, which is not zero.
    #[inline(always)]
    pub(super) fn midpoint_slope(&self) -> Slope {
        Slope::of_fraction(self.top_limb(), self.exponent)
    }

    /// Whether the radius is below `2^−31` of the power of two above a midpoint that is not zero.
    #[inline(always)]
    pub(super) fn is_narrow(&self) -> bool {
        self.radius.exponent() <= self.exponent - 31
    }

    /// At least the midpoint's absolute value.
    #[inline]
    pub(super) fn midpoint_upper(&self) -> Magnitude {
        // The limbs below the top one are not all zero, and setting the lowest bit rounds up.
        Magnitude::up(self.top_limb() | u64::from(self.mantissa.len() > 1), self.exponent - 64)
    }

    /// At most the midpoint's absolute value.
    #[inline]
    pub(super) fn midpoint_lower(&self) -> Magnitude {
        Magnitude::down(self.top_limb(), self.exponent - 64)
    }

    /// At least the absolute value of every point.
    pub fn abs_upper(&self) -> Magnitude {
        self.midpoint_upper().add_up(self.radius)
    }

    /// At most the absolute value of every point, and zero only if zero is one of them.
    pub fn abs_lower(&self) -> Magnitude {
        let lower = self.midpoint_lower();
        if self.radius.exponent() < lower.exponent() - 1 {
            return lower.sub_down(self.radius);
        }
        self.abs_lower_near_zero()
    }

    #[cold]
    fn abs_lower_near_zero(&self) -> Magnitude {
        let gap = self.center().abs().sub(&Ball::from_magnitude(self.radius), Bits(32));
        if gap.negative { Magnitude::ZERO } else { gap.midpoint_lower().sub_down(gap.radius) }
    }

    /// The sign that every point has, if there is one.
    #[inline]
    pub fn sign(&self) -> Option<Ordering> {
        if self.mantissa.is_empty() {
            return self.is_exact().then_some(Ordering::Equal);
        }
        let certain = self.radius.exponent() < self.exponent || !self.abs_lower().is_zero();
        certain.then_some(if self.negative { Ordering::Less } else { Ordering::Greater })
    }

    /// A lower bound on `lg(|midpoint| / radius)`, within two bits of it.
    ///
    /// It is `i64::MAX` for an exact ball, and at most zero for any other that contains zero. For
    /// a midpoint of zero it is −2^62.
    #[inline]
    pub fn accuracy(&self) -> i64 {
        if self.is_exact() {
            i64::MAX
        } else if self.mantissa.is_empty() {
            i64::MIN / 2
        } else {
            // |midpoint| ≥ 2^(exponent − 1), and the radius is below 2^radius.exponent().
            (self.exponent - 1).saturating_sub(self.radius.exponent())
        }
    }

    /// Exact balls at or below, and at or above, every point.
    pub fn endpoints(&self, bits: Bits) -> (Ball, Ball) {
        (self.neg().upper_endpoint(bits).neg(), self.upper_endpoint(bits))
    }

    fn upper_endpoint(&self, bits: Bits) -> Ball {
        let end = self.center().add(&Ball::from_magnitude(self.radius), bits);
        if end.is_exact() {
            return end;
        }
        // The sum erred by a few units in its last place, which are added to it exactly.
        let len = limbs_for(bits);
        let exponent = end.exponent - 64 * len as i64;
        let (units, scale) = end.radius.parts();
        let error = (units >> (exponent - scale).min(63)) + 1;
        let mut limbs = Buffer::new(len + 1);
        let midpoint = end.midpoint();
        limbs::extract(&mut limbs, midpoint.limbs, exponent - midpoint.exponent);
        let step = if end.negative { limbs::sub_1 } else { limbs::add_1 };
        step(&mut limbs, error);
        Ball::from_limbs(end.negative, &limbs, exponent)
    }

    /// Whether the balls have a point in common.
    pub fn overlaps(&self, other: &Ball) -> bool {
        self.midpoints_within(other, Ball::from_magnitude(other.radius))
    }

    /// Whether every point of `other` is a point of this ball.
    pub fn contains(&self, other: &Ball) -> bool {
        self.midpoints_within(other, Ball::from_magnitude(other.radius).neg())
    }

    /// Whether the midpoints are no farther apart than this ball's radius plus `slack`.
    fn midpoints_within(&self, other: &Ball, slack: Ball) -> bool {
        let radius = Ball::from_magnitude(self.radius);
        let holds = |a: &Ball, b: &Ball| {
            !sum_is_negative(vec![radius.clone(), slack.clone(), a.center(), b.center().neg()])
        };
        holds(self, other) && holds(other, self)
    }
}

/// Whether up to four exact balls add to less than zero, however far apart their exponents are.
fn sum_is_negative(mut terms: Vec<Ball>) -> bool {
    loop {
        terms.retain(|term| !term.is_zero());
        let mut take_largest = || {
            let index = (0..terms.len()).max_by_key(|&index| terms[index].exponent)?;
            Some(terms.swap_remove(index))
        };
        let Some(largest) = take_largest() else { return false };
        // Three terms below 2^(exponent − 3) cannot outweigh one of at least 2^(exponent − 1).
        let Some(next) = take_largest().filter(|next| next.exponent > largest.exponent - 3) else {
            return largest.negative;
        };
        let [Midpoint { limbs: a, .. }, Midpoint { limbs: b, .. }] =
            [largest.midpoint(), next.midpoint()];
        terms.push(largest.add(&next, Bits(64 * (a.len().max(b.len()) as u64 + 1))));
    }
}
