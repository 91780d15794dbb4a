//! The four operations, signs and order.

use std::cmp::Ordering;

use crate::ball::Ball;
use crate::bits::Bits;
use crate::kernels::Outcome;
use crate::kernels::enclose::{ROUGH, ends, from_zero_to, hull, in_range, quotient};

pub fn neg(x: &Ball, _: Bits) -> Outcome {
    Ok(x.neg())
}

pub fn abs(x: &Ball, _: Bits) -> Outcome {
    Ok(if x.sign().is_some() { x.abs() } else { from_zero_to(x.abs_upper()) })
}

pub fn add(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    in_range(x.add(y, bits))
}

pub fn sub(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    in_range(x.sub(y, bits))
}

pub fn mul(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
    in_range(x.mul(y, bits))
}

pub fn div(x: &Ball, y: &Ball, bits: Bits) -> Outcome {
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
