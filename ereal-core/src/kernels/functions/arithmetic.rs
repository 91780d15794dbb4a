//! The four operations, signs and order.

use std::cmp::Ordering;

use crate::ball::Ball;
use crate::bits::Bits;
use crate::kernels::enclose::{ROUGH, ends, from_zero_to, hull, in_range, quotient};
use crate::kernels::{EXPONENT_LIMIT, Outcome};

pub fn neg(x: &Ball, _: Bits) -> Outcome {
    Ok(x.neg())
}

pub fn abs(x: &Ball, _: Bits) -> Outcome {
    Ok(if x.sign().is_some() { x.abs() } else { from_zero_to(x.abs_upper()) })
}

/// Whether the ball's exponents are so far within the limit that those of a sum, product or quotient
/// of two such are too. The result can then be built in place, without being looked at.
///
/// Each exponent of a result is a sum of at most four of the operands', and of their lengths.
#[inline]
fn is_moderate(x: &Ball) -> bool {
    const LIMIT: i64 = EXPONENT_LIMIT / 8;
    x.midpoint_exponent().unsigned_abs() <= LIMIT as u64 && x.radius().exponent() <= LIMIT
}

/// Applies an operation to operands whose result may be out of range.
#[cold]
fn checked(operation: fn(&Ball, &Ball, Bits) -> Ball, x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    in_range(operation(x, y, bits))
}

pub fn add(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    if is_moderate(x) && is_moderate(y) {
        Ok(x.add(y, bits))
    } else {
        checked(Ball::add, x, y, bits)
    }
}

pub fn sub(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    if is_moderate(x) && is_moderate(y) {
        Ok(x.sub(y, bits))
    } else {
        checked(Ball::sub, x, y, bits)
    }
}

pub fn mul(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    if is_moderate(x) && is_moderate(y) {
        Ok(x.mul(y, bits))
    } else {
        checked(Ball::mul, x, y, bits)
    }
}

pub fn div(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    if is_moderate(x) && is_moderate(y) {
        return quotient(x, y, bits);
    }
    in_range(quotient(x, y, bits)?)
}

pub fn max(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    Ok(match x.sub(y, ROUGH).sign() {
        Some(Ordering::Less) => y.clone(),
        Some(_) => x.clone(),
        None => {
            let ((x_lower, x_upper), (y_lower, y_upper)) = (ends(x, bits), ends(y, bits));
            let greater =
                |a: Ball, b: Ball| if a.sub(&b, ROUGH).midpoint().negative { b } else { a };
            hull(&greater(x_lower, y_lower), &greater(x_upper, y_upper), bits)
        }
    })
}

pub fn min(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    Ok(max(&x.neg(), &y.neg(), bits)?.neg())
}
