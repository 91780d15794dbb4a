//! The inverse circular functions, each as the angle of a point.
//!
//! Symmetry brings the point to `0 ≤ n ≤ d`. With `a` the multiple of 1/256 nearest to `n/d`,
//! `arctan(n/d) = arctan a + arctan z`, where `z = (n − a·d)/(d + a·n)`.

use std::cmp::Ordering::Equal;

use super::tables::{ARCTANGENTS, HALF_PI_ON_GRID, enclose};
use super::{NEGLIGIBLE, ONE, ZERO, fused_sum, less_one, nearest_integer, series, signed_by};
use crate::quick::float::{TINY, U, fast_two_sum, power_of_two, two_product};
use crate::quick::{Cpu, Enclosure};

const ATAN: series::Odd = [-1.0 / 3.0, 1.0 / 5.0, -1.0 / 7.0];
const ASIN: series::Odd = [1.0 / 6.0, 3.0 / 40.0, 5.0 / 112.0];

const HALF_PI: Enclosure = enclose([Enclosure::PI.high / 2.0, Enclosure::PI.low / 2.0]);

/// `arctan x`.
#[inline(always)]
pub fn atan(_: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) {
        return series::enclose_odd(x, ATAN);
    }
    if x.high.abs() > 1.0 / NEGLIGIBLE && 2.0 * x.radius < x.high.abs() {
        // arctan |x| is within 1/|x|³ of π/2 − 1/|x|. The errors of π/2, of the inverse and of the
        // difference total less than 3u², and 1/|x| moves by at most 2.1ρ/h².
        let inverse = 1.0 / x.high.abs();
        let radius = (x.radius * inverse).mul_add(2.25 * inverse, 3.0 * U * U);
        let angle = Enclosure::from_sum(HALF_PI.high, HALF_PI.low - inverse, radius);
        return if x.is_failed() { x } else { signed_by(angle, x.high) };
    }
    angle_of(x, ONE)
}

/// `π/2 − arctan x`.
#[inline(always)]
pub fn acot(cpu: Cpu, x: Enclosure) -> Enclosure {
    ONE.atan2(x, cpu)
}

/// `arcsin x`.
#[inline(always)]
pub fn asin(_: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) { series::enclose_odd(x, ASIN) } else { angle_of(x, other_leg(x)) }
}

/// `arccos x`.
#[inline(always)]
pub fn acos(_: Cpu, x: Enclosure) -> Enclosure {
    if series::is_small(x) {
        return HALF_PI - series::enclose_odd(x, ASIN);
    }
    // The ordinate is exactly zero or certainly positive, so the point is never astride the axis.
    if x == ONE { ZERO } else { angle_of(other_leg(x), x) }
}

/// The angle in (−π, π] of the point with ordinate `y` and abscissa `x`.
#[inline(always)]
pub fn atan2(_: Cpu, y: Enclosure, x: Enclosure) -> Enclosure {
    let is_leftward = x.high < 0.0;
    match y.sign() {
        None if is_leftward => Enclosure::FAILED,
        Some(Equal) if !is_leftward && x.abs_lower() > 0.0 => ZERO,
        _ => angle_of(y, x),
    }
}

/// `√(1 − x²)`, without cancellation near ±1.
#[inline(always)]
fn other_leg(x: Enclosure) -> Enclosure {
    let Enclosure { high, low, radius } = x;
    if high.abs() < 0.999 {
        // Only l² and the two roundings of `rest` are lost: u², 2u² and 4u².
        let (square, square_lost) = two_product(high, high);
        let (lead, lost) = fast_two_sum(1.0, -square);
        let rest = low.mul_add(-2.0 * high, lost - square_lost);
        let radius = radius.mul_add(high.abs().mul_add(2.01, 1.01 * radius), 8.0 * U * U);
        return Enclosure::from_sum(lead, rest, radius).sqrt();
    }
    let gap = -less_one(x.abs());
    if gap == ZERO { ZERO } else { (gap * (x.abs() + 1.0)).sqrt() }
}

/// The angle of a point that does not straddle the negative axis. It fails unless the greater
/// coordinate is within 2^±1020, and 2^10 times the radii.
#[inline(always)]
fn angle_of(y: Enclosure, x: Enclosure) -> Enclosure {
    let is_steep = y.high.abs() > x.high.abs();
    let (n, d) = if is_steep { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
    let in_range = (power_of_two(-1020)..power_of_two(1020)).contains(&d.high);
    if !(in_range && n.radius + d.radius <= d.high * power_of_two(-10)) {
        return Enclosure::FAILED;
    }
    let slope = n.high / d.high;
    let (steps, row) = nearest_integer(slope, 256.0);
    let [entry, entry_low] = ARCTANGENTS[(row as usize).min(256)];
    let (z, inverse) = turn_back(n, d, steps / 256.0);
    let series = series::odd(z, ATAN);

    // The angle of (|y|, x) is quarters·π/2 + direction·arctan(n/d).
    let is_leftward = x.high.is_sign_negative();
    let quarters = [[0.0, 2.0], [1.0, 1.0]][usize::from(is_steep)][usize::from(is_leftward)];
    let direction: f64 = [1.0, -1.0][usize::from(is_steep != is_leftward)];
    // Both terms are multiples of 2^−50 and the sum is below 4, so it is exact.
    let base = direction.mul_add(entry, quarters * HALF_PI_ON_GRID[0]);
    let base_low = direction.mul_add(entry_low, quarters * HALF_PI_ON_GRID[1]);
    let (lead, lost) = fast_two_sum(base, direction * series.lead);
    let rest = direction.mul_add(series.rest, lost + base_low);

    // The low parts total at most 12u, so their own errors and three roundings are within 50u².
    // They vanish with `base`, which is otherwise above 2^−9.
    let from_table = (base * power_of_two(-90)).min(64.0 * U * U);
    let own = slope.mul_add(48.0 * U * U, series.error + (from_table + TINY));
    // The sine of the angle between the midpoint P and another point Q is |P × Q|/(|P|·|Q|), where
    // |P × Q| ≤ d·ρₙ + n·ρ_d and |P|·|Q| ≥ 0.995·d·(d + a·n). TINY covers underflow in `turn_back`.
    let spread = slope.mul_add(d.radius, n.radius + TINY);
    let angle = Enclosure::from_sum(lead, rest, (1.01 * inverse).mul_add(spread, own));
    // Adding zero clears the sign of −0, so that the negative axis has the angle +π.
    signed_by(angle, y.high + 0.0)
}

/// The midpoint `z = (n − a·d)/(d + a·n)` to within `40u²·n/d`, and roughly `1/(d + a·n)`.
#[inline(always)]
fn turn_back(n: Enclosure, d: Enclosure, a: f64) -> (Enclosure, f64) {
    // The first part is exact: by Sterbenz's lemma for a = 1/256, and for greater `a` as a multiple
    // of ulp(d)/256 that is about d/512 at most. Since a·d ≤ 2n, the second errs by 3.1u²·n.
    let (top, top_low) = fast_two_sum(a.mul_add(-d.high, n.high), a.mul_add(-d.low, n.low));
    // This errs by 4u² relatively, and its low part is at most 2u times its high part.
    let (bottom, lost) = fused_sum(a, n.high, d.high);
    let bottom_low = lost + a.mul_add(n.low, d.low);

    // In units of u²·|z|, where |z| ≤ n/d, the remainder rounds by 2, 3 and 5. It is at most
    // 5u·|top| and its quotient errs by 4u relatively, which makes 20.
    let inverse = 1.0 / bottom;
    let quotient = top * inverse;
    let remainder = quotient.mul_add(-bottom_low, quotient.mul_add(-bottom, top) + top_low);
    (Enclosure::from_sum(quotient, remainder * inverse, 0.0), inverse)
}
