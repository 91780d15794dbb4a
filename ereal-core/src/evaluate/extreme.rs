//! Values beyond the exponent range, carried as a sign and a logarithm.
//!
//! They let a bound settle an answer: `exp(-1e300)` rounds to zero, and `ln(1 + exp(1e300))` to
//! `1e300`. Whatever they cannot follow fails with [`Fault::Range`].

use std::cmp::Ordering;

use super::value::Value;
use crate::ball::{Ball, Magnitude};
use crate::bits::Bits;
use crate::kernels::{Fault, at_least};
use crate::op::{Binary, Unary};

/// An extreme's logarithm is beyond ±`EDGE`, so its magnitude is beyond 2^±`EDGE`.
const EDGE: i64 = 1 << 59;

/// More than any tiny extreme, and than the reciprocal of any huge one.
const TINY: Magnitude = Magnitude::power_of_two(-EDGE);

/// The number `±e^log`.
#[derive(Clone, Debug)]
pub struct Extreme {
    negative: bool,
    log: Ball,
    /// The true logarithm may be any distance farther from zero than `log`.
    open: bool,
}

impl Extreme {
    pub fn sign(&self) -> Ordering {
        if self.negative { Ordering::Less } else { Ordering::Greater }
    }

    /// Whether it is above the range, and not below it.
    pub fn is_huge(&self) -> bool {
        !self.log.midpoint().negative
    }

    /// The same form for any value whose sign is known and not zero.
    fn of(value: &Value, bits: Bits) -> Result<Extreme, Fault> {
        match (value, value.sign()) {
            (Value::Extreme(extreme), _) => Ok((**extreme).clone()),
            (Value::Ball(ball), Some(sign @ (Ordering::Less | Ordering::Greater))) => {
                let log = Unary::Ln.kernel()(&ball.abs(), bits)?;
                Ok(Extreme { negative: sign.is_lt(), log, open: false })
            }
            _ => Err(Fault::Range),
        }
    }

    /// A ball if it is within range.
    fn into_value(self, bits: Bits) -> Value {
        match Unary::Exp.kernel()(&self.log, bits) {
            Ok(size) if !self.open && size.sign() == Some(Ordering::Greater) => {
                Value::Ball(signed(self.negative, size))
            }
            _ if self.log.abs_lower() > Magnitude::from_u64_up(EDGE as u64) => {
                Value::Extreme(Box::new(self))
            }
            Ok(size) if !self.open => Value::Ball(signed(self.negative, size)),
            _ => Value::Failed(Fault::Range),
        }
    }

    /// The value times a factor whose logarithm is within ±`TINY`.
    fn blurred(&self, bits: Bits) -> Value {
        Extreme { log: self.log.widen(TINY), ..self.clone() }.into_value(bits)
    }
}

fn signed(negative: bool, size: Ball) -> Ball {
    if negative { size.neg() } else { size }
}

fn integer(value: i64) -> Value {
    Value::Ball(Ball::from_i64(value))
}

/// A ball for any value that is not huge.
fn as_ball(value: &Value) -> Result<Ball, Fault> {
    match value {
        Value::Ball(ball) => Ok(ball.clone()),
        Value::Extreme(extreme) if !extreme.is_huge() => Ok(Ball::around_zero(TINY)),
        _ => Err(Fault::Range),
    }
}

/// `op(x)`, where `x` is extreme or the kernel ran out of range.
#[cold]
pub fn unary(op: Unary, x: &Value, bits: Bits) -> Value {
    let call = |op, x: &Value| Value::unary(op, x, bits);
    let combine = |op, x: &Value, y: &Value| Value::binary(op, x, y, bits);
    match (op, x) {
        (Unary::Exp, Value::Ball(log)) => {
            Extreme { negative: false, log: log.clone(), open: false }.into_value(bits)
        }
        (_, Value::Extreme(x)) if let Some(result) = of_any_extreme(op, x, bits) => result,
        (_, Value::Extreme(x)) if !x.is_huge() => of_tiny(op, x, bits),
        (Unary::Expm1, _) => combine(Binary::Sub, &call(Unary::Exp, x), &integer(1)),
        (Unary::Sinh | Unary::Cosh, _) => {
            let [up, down] = [x, &call(Unary::Neg, x)].map(|x| call(Unary::Exp, x));
            let join = if op == Unary::Sinh { Binary::Sub } else { Binary::Add };
            combine(Binary::Div, &combine(join, &up, &down), &integer(2))
        }
        (_, Value::Extreme(x)) => of_huge(op, x, bits),
        _ => Value::Failed(Fault::Range),
    }
}

/// The operations that act on the logarithm alone.
fn of_any_extreme(op: Unary, x: &Extreme, bits: Bits) -> Option<Value> {
    let with = |negative, log| Extreme { negative, log, open: x.open }.into_value(bits);
    let in_base = |base| {
        let of_base = Value::unary(Unary::Ln, &integer(base), bits);
        Value::binary(Binary::Div, &Value::Ball(x.log.clone()), &of_base, bits)
    };
    Some(match op {
        Unary::Neg => with(!x.negative, x.log.clone()),
        Unary::Abs => with(false, x.log.clone()),
        Unary::Cbrt => with(x.negative, x.log.div(&Ball::from_i64(3), bits)?),
        Unary::Sqrt | Unary::Ln | Unary::Log2 | Unary::Log10 if x.negative => {
            Value::Failed(Fault::Undefined)
        }
        Unary::Sqrt => with(false, x.log.scale(-1)),
        Unary::Ln | Unary::Log2 | Unary::Log10 if x.open => Value::Failed(Fault::Range),
        Unary::Ln => Value::Ball(x.log.clone()),
        Unary::Log2 => in_base(2),
        Unary::Log10 => in_base(10),
        _ => return None,
    })
}

fn of_tiny(op: Unary, x: &Extreme, bits: Bits) -> Value {
    use Unary::*;
    match op {
        // f(x) = x·(1 + t) with |t| < 0.6·|x|, so |ln(1 + t)| < |x|.
        Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh | Expm1 | Log1p => x.blurred(bits),
        Cot => Value::binary(Binary::Div, &integer(1), &x.blurred(bits), bits),
        // These are constant on (0, 1/4] and on [−1/4, 0).
        Floor | Ceil | Round | Trunc => {
            op.kernel()(&signed(x.negative, Ball::from_f64(0.25)), bits).into()
        }
        _ => op.kernel()(&Ball::around_zero(TINY), bits).into(),
    }
}

fn of_huge(op: Unary, x: &Extreme, bits: Bits) -> Value {
    use Unary::*;
    // Nearer to zero than `x`, and on its side.
    let edge = signed(x.negative, Ball::one().scale(EDGE));
    match op {
        Exp => Extreme { negative: false, log: edge, open: true }.into_value(bits),
        Asin | Acos | Atanh => Value::Failed(Fault::Undefined),
        Log1p | Acosh if x.negative => Value::Failed(Fault::Undefined),
        // acot x = atan(1/x) for x > 0.
        Acot if !x.negative => of_tiny(Atan, &Extreme { log: x.log.neg(), ..x.clone() }, bits),
        // Each is monotonic, and within 1/|edge| of its limit at the edge.
        Atan | Acot | Tanh => op.kernel()(&edge, bits).map(|y| y.widen(TINY)).into(),
        Sin | Cos | SinPi | CosPi => Value::Ball(Ball::around_zero(Magnitude::ONE)),
        // These move x by less than 1, a factor within 1 ± 1/|x|, and 2/|x| < TINY.
        Floor | Ceil | Round | Trunc => x.blurred(bits),
        // ln(1 + x) is within 1/x of ln x, and the others are within 1/x² of ±ln 2|x|.
        Log1p if !x.open => Value::Ball(x.log.widen(TINY)),
        Asinh | Acosh if !x.open => Ln.kernel()(&Ball::from_i64(2), bits)
            .map(|ln_2| signed(x.negative, x.log.add(&ln_2, bits).widen(TINY)))
            .into(),
        _ => Value::Failed(Fault::Range),
    }
}

/// `op(x, y)`, where neither has failed, and one is extreme or the kernel ran out of range.
#[cold]
pub fn binary(op: Binary, x: &Value, y: &Value, bits: Bits) -> Value {
    let call = |op, x: &Value| Value::unary(op, x, bits);
    let combine = |op, x: &Value, y: &Value| Value::binary(op, x, y, bits);
    let result = match op {
        Binary::Add => sum(x, y, bits),
        Binary::Sub => sum(x, &call(Unary::Neg, y), bits),
        Binary::Mul | Binary::Div => product(op, x, y, bits),
        Binary::Pow => power(x, y, bits),
        Binary::Log => Ok(combine(Binary::Div, &call(Unary::Ln, x), &call(Unary::Ln, y))),
        Binary::Hypot => {
            let [x, y] = [x, y].map(|side| combine(Binary::Mul, side, side));
            Ok(call(Unary::Sqrt, &combine(Binary::Add, &x, &y)))
        }
        Binary::Min | Binary::Max => (combine(Binary::Sub, x, y).sign())
            .map(|order| if order.is_lt() == (op == Binary::Min) { x } else { y }.clone())
            .ok_or(Fault::Range),
        // Off the horizontal axis, the angle is ±acot(abscissa / |ordinate|).
        Binary::Atan2 => match (x.sign(), y.sign()) {
            (Some(Ordering::Equal), Some(side)) => {
                Ok(combine(op, x, &integer(if side.is_lt() { -1 } else { 1 })))
            }
            (Some(side), _) => {
                let angle = call(Unary::Acot, &combine(Binary::Div, y, &call(Unary::Abs, x)));
                Ok(if side.is_lt() { call(Unary::Neg, &angle) } else { angle })
            }
            _ => Err(Fault::Range),
        },
    };
    result.unwrap_or_else(Value::Failed)
}

fn sum(x: &Value, y: &Value, bits: Bits) -> Result<Value, Fault> {
    for (first, second) in [(x, y), (y, x)] {
        if first.sign() == Some(Ordering::Equal) {
            return Ok(second.clone());
        }
        if let (Value::Ball(first), Value::Extreme(_), Ok(tiny)) = (first, second, as_ball(second))
        {
            return Ok(Value::Ball(first.add(&tiny, bits)));
        }
    }
    // x + y = x·(1 + y/x), taken in the order that keeps the quotient within range.
    for (first, second) in [(x, y), (y, x)] {
        if let Ok(ratio) = product(Binary::Div, second, first, bits).and_then(|q| as_ball(&q)) {
            let factor = Value::Ball(Ball::one().add(&ratio, bits));
            return product(Binary::Mul, first, &factor, bits);
        }
    }
    Err(Fault::Range)
}

/// `x·y` or `x/y`.
fn product(op: Binary, x: &Value, y: &Value, bits: Bits) -> Result<Value, Fault> {
    match (x.sign(), y.sign(), x.ball(), y.ball()) {
        (_, None, _, Some(_)) if op == Binary::Div => return Err(Fault::Doubt),
        (_, Some(Ordering::Equal), ..) if op == Binary::Div => return Err(Fault::Undefined),
        (Some(Ordering::Equal), ..) | (_, Some(Ordering::Equal), ..) => return Ok(integer(0)),
        // A factor of unknown sign is replaced by its greatest magnitude.
        (None, _, Some(vague), _) => {
            let greatest = Value::Ball(at_least(vague.abs_upper()));
            let bound = as_ball(&product(op, &greatest, y, bits)?)?;
            return Ok(Value::Ball(Ball::around_zero(bound.abs_upper())));
        }
        (_, None, _, Some(_)) => return product(op, y, x, bits),
        _ => {}
    }
    let both_extreme = x.ball().is_none() && y.ball().is_none();
    let (x, y) = (Extreme::of(x, bits)?, Extreme::of(y, bits)?);
    // An open logarithm is about 2^EDGE, which that of a ball cannot bring back to zero.
    let open = x.open || y.open;
    if open && both_extreme {
        return Err(Fault::Range);
    }
    let log = if op == Binary::Mul { x.log.add(&y.log, bits) } else { x.log.sub(&y.log, bits) };
    Ok(Extreme { negative: x.negative != y.negative, log, open }.into_value(bits))
}

fn power(x: &Value, y: &Value, bits: Bits) -> Result<Value, Fault> {
    let negative = match (x.sign(), y.sign()) {
        (_, Some(Ordering::Equal)) => return Ok(integer(1)),
        (Some(Ordering::Equal), Some(Ordering::Greater)) => return Ok(integer(0)),
        (Some(Ordering::Equal), Some(Ordering::Less)) => return Err(Fault::Undefined),
        (Some(Ordering::Greater), _) => false,
        (Some(Ordering::Less), _) => {
            let exponent = y.ball().filter(|y| y.is_exact()).ok_or(Fault::Range)?.midpoint();
            match exponent.exponent + i64::from(exponent.limbs[0].trailing_zeros()) {
                ..0 => return Err(Fault::Undefined),
                lowest_bit => lowest_bit == 0,
            }
        }
        _ => return Err(Fault::Range),
    };
    let log = Value::unary(Unary::Ln, &Value::unary(Unary::Abs, x, bits), bits);
    let size = Value::unary(Unary::Exp, &Value::binary(Binary::Mul, &log, y, bits), bits);
    Ok(if negative { Value::unary(Unary::Neg, &size, bits) } else { size })
}
