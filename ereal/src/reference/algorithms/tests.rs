//! Each theorem, with operands that return the worst that their contract allows.
//!
//! The true values come from the main engine.

use std::cell::RefCell;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use fastrand::Rng;
use num_rational::BigRational;

use super::*;
use crate::Real;

/// The precision of a true value, far beyond any that a test asks for.
const TRUE_BITS: u64 = 700;

/// Whether `a` approximates `x` at precision `p`.
fn approximates(a: &Fraction, x: &Fraction, p: Bits) -> bool {
    (x - a).abs() < a.abs().scaled(-(p.0 as i64))
}

fn ratio(m: i64, n: i64) -> Fraction {
    Fraction::new(m.into(), n.into())
}

fn true_value(formula: impl Fn(&Real) -> Real, x: &Fraction) -> Fraction {
    formula(&Real::from(x.clone().into_rational())).compute(TRUE_BITS).unwrap().to_rational().into()
}

fn true_pi() -> Fraction {
    true_value(Real::acos, &(-1).into())
}

fn budget() -> Budget {
    Budget::new(Bits(200))
}

/// The outcome of an algorithm whose operands answer at once.
fn run(algorithm: impl Future<Output = Outcome>) -> Outcome {
    match pin!(algorithm).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(outcome) => outcome,
        Poll::Pending => panic!("no operand of a test suspends"),
    }
}

/// How an operand errs.
#[derive(Clone, Debug)]
enum Habit {
    /// By all that it may, away from zero.
    TooLarge,
    /// By all that it may, toward zero.
    TooSmall,
    /// By rounding to as few digits as it may.
    Coarse,
    /// In one of those ways, chosen afresh at each call.
    Fickle(RefCell<Rng>),
    /// By returning this whenever it may, and otherwise not at all.
    Favours(Fraction),
}

#[derive(Clone, Debug)]
struct Worst(Fraction, Habit);

impl Worst {
    fn drawn(x: &Fraction, rng: &mut Rng) -> Self {
        let fickle = Habit::Fickle(RefCell::new(rng.fork()));
        let habit = rng.choice([Habit::TooLarge, Habit::TooSmall, Habit::Coarse, fickle]);
        Worst(x.clone(), habit.unwrap())
    }

    fn approximate(x: &Fraction, habit: &Habit, p: Bits) -> Fraction {
        let nearly_all = ratio(1023, 1024).scaled(-(p.0 as i64));
        match habit {
            Habit::TooLarge => x / &(&Fraction::from(1) - &nearly_all),
            Habit::TooSmall => x / &(&Fraction::from(1) + &nearly_all),
            Habit::Coarse => x.round_away(p),
            Habit::Fickle(rng) => {
                let habits = [Habit::TooLarge, Habit::TooSmall, Habit::Coarse];
                Self::approximate(x, &rng.borrow_mut().choice(habits).unwrap(), p)
            }
            Habit::Favours(a) => if approximates(a, x, p) { a } else { x }.clone(),
        }
    }
}

impl Operand for Worst {
    async fn compute(&self, p: Bits) -> Fraction {
        let a = Worst::approximate(&self.0, &self.1, p);
        assert!(approximates(&a, &self.0, p), "{self:?} broke its own contract");
        a
    }
}

/// A number of either sign, whose magnitude is about `2^exponent` for one of these exponents.
fn number(rng: &mut Rng, exponents: std::ops::RangeInclusive<i64>) -> Fraction {
    let sign = if rng.bool() { 1 } else { -1 };
    ratio(sign * rng.i64(1 << 19..1 << 20), (1 << 20) - 1).scaled(rng.i64(exponents))
}

/// Checks `cases` draws of an argument and a precision up to `most`, half of them below 3.
fn check(
    cases: u64,
    most: u64,
    argument: impl Fn(&mut Rng) -> Fraction,
    algorithm_and_truth: impl Fn(Worst, Bits, &mut Rng) -> (Outcome, Fraction),
) {
    for seed in 0..cases {
        let rng = &mut Rng::with_seed(seed);
        let p = Bits(rng.u64(0..=if seed % 2 == 0 { 2 } else { most }));
        let x = Worst::drawn(&argument(rng), rng);
        let (outcome, truth) = algorithm_and_truth(x.clone(), p, rng);
        assert!(approximates(&outcome.unwrap(), &truth, p), "seed {seed}: {x:?} at {p:?}");
    }
}

fn anywhere(rng: &mut Rng) -> Fraction {
    number(rng, -70..=70)
}

#[test]
fn negation_inverse_and_rounding_keep_the_contract() {
    check(200, 200, anywhere, |x, p, _| (run(negation::compute(x.clone(), p)), -&x.0));
    check(500, 200, anywhere, |x, p, _| (run(inverse::compute(x.clone(), p)), x.0.inverse()));
    check(500, 200, anywhere, |x, p, _| (run(rounding::compute(x.clone(), p, &budget())), x.0));
}

#[test]
fn multiplication_keeps_the_contract() {
    check(500, 200, anywhere, |x, p, rng| {
        let y = Worst::drawn(&anywhere(rng), rng);
        let truth = &x.0 * &y.0;
        (run(multiplication::compute(x, y, p)), truth)
    });
}

#[test]
fn addition_keeps_the_contract_however_much_cancels() {
    check(2000, 200, anywhere, |x, p, rng| {
        let exponents = if rng.bool() { -3..=3 } else { -100..=10 };
        let truth = &x.0 * &number(rng, exponents);
        let y = &truth - &x.0;
        let y = Worst::drawn(&y, rng);
        (run(addition::compute(x, y, p, &budget())), truth)
    });
}

#[test]
fn square_root_keeps_the_contract() {
    let power_of_two = |rng: &mut Rng| Fraction::from(1).scaled(rng.i64(-9..=9));
    let argument = |rng: &mut Rng| if rng.bool() { anywhere(rng).abs() } else { power_of_two(rng) };
    check(500, 300, argument, |x, p, _| {
        let truth = true_value(Real::sqrt, &x.0);
        (run(square_root::compute(x, p, &budget())), truth)
    });
}

#[test]
fn exponential_keeps_the_contract() {
    let just_below_a_power = |rng: &mut Rng| ratio(-4095, 4096).scaled(rng.i64(0..=9));
    for argument in [|rng: &mut Rng| number(rng, -12..=10), just_below_a_power] {
        check(400, 200, argument, |x, p, _| {
            let truth = true_value(Real::exp, &x.0);
            (run(exponential::compute(x, p, &budget())), truth)
        });
    }
}

#[test]
fn logarithm_keeps_the_contract() {
    let argument = |rng: &mut Rng| {
        let x = &number(rng, -3..=5).abs() + &1.into();
        if rng.bool() { x } else { x.inverse() }
    };
    check(300, 5, argument, |x, p, _| {
        let truth = true_value(Real::ln, &x.0);
        (run(logarithm::compute(x, p, &budget())), truth)
    });
}

#[test]
fn arctangent_keeps_the_contract() {
    check(
        300,
        7,
        |rng| number(rng, -8..=4),
        |x, p, _| {
            let truth = true_value(Real::atan, &x.0);
            (run(arctangent::compute(x, p, &budget())), truth)
        },
    );
}

#[test]
fn sine_and_cosine_keep_the_contract_near_their_zeros_and_branches() {
    let pi = true_pi();
    let argument = |rng: &mut Rng| {
        let right_angles = &pi * &ratio(rng.i64(-400..=400), 2);
        let centre = match rng.u8(0..4) {
            0 => return number(rng, -20..=12),
            1 => rng.i64(-2..=2).into(),
            2 => &right_angles + &rng.i64(1..=2).into(),
            _ => right_angles,
        };
        &centre + &number(rng, -60..=0)
    };
    check(800, 120, argument, |x, p, rng| {
        let truth = true_value(Real::sin, &x.0);
        (run(sine::compute(x, Worst::drawn(&pi, rng), p, &budget())), truth)
    });
    check(800, 120, argument, |x, p, rng| {
        let truth = true_value(Real::cos, &x.0);
        (run(cosine::compute(x, Worst::drawn(&pi, rng), p, &budget())), truth)
    });
}

#[test]
fn machins_series_keeps_the_contract() {
    let truth = true_pi();
    for p in (0..600).map(Bits) {
        assert!(approximates(&pi::compute(p, &budget()).unwrap(), &truth, p), "{p:?}");
    }
}

#[test]
fn the_reduction_counts_cancellation_for_positive_arguments() {
    let habits = [Habit::TooLarge, Habit::TooSmall];
    for (of_x, of_pi) in habits.iter().flat_map(|x| habits.iter().map(move |pi| (x, pi))) {
        let x = |integer: i64| Worst(integer.into(), of_x.clone());
        let pi = Worst(true_pi(), of_pi.clone());
        let sine = run(sine::compute(x(22), pi.clone(), Bits(0), &budget())).unwrap();
        assert!(approximates(&sine, &true_value(Real::sin, &22.into()), Bits(0)));
        let cosine = run(cosine::compute(x(11), pi, Bits(1), &budget())).unwrap();
        assert!(approximates(&cosine, &true_value(Real::cos, &11.into()), Bits(1)));
    }
}

#[test]
fn addition_of_opposite_signs_goes_on_after_its_first_pass() {
    let [x, y] = [2, -1].map(|integer| Worst(integer.into(), Habit::Coarse));
    assert_eq!(run(addition::compute(x, y, Bits(0), &budget())), Ok(1.into()));
}

#[test]
fn addition_retries_when_its_approximations_cancel_exactly() {
    let x = Worst(1.into(), Habit::Favours(1.into()));
    let y = Worst(ratio(-3, 4), Habit::Favours((-1).into()));
    let sum = run(addition::compute(x, y, Bits(0), &budget())).unwrap();
    assert!(approximates(&sum, &ratio(1, 4), Bits(0)));
}

#[test]
fn logarithm_retries_when_its_argument_is_approximated_by_one() {
    for x in [ratio(65, 64), ratio(66, 65)] {
        let operand = Worst(x.clone(), Habit::Favours(1.into()));
        let logarithm = run(logarithm::compute(operand, Bits(0), &budget())).unwrap();
        assert!(approximates(&logarithm, &true_value(Real::ln, &x), Bits(0)));
    }
}

#[test]
fn sine_retries_when_its_argument_is_the_approximation_of_pi() {
    let x = Fraction::from(BigRational::new(314_160_028.into(), 100_000_000.into()));
    let [operand, pi] = [x.clone(), true_pi()].map(|value| Worst(value, Habit::Favours(x.clone())));
    let sine = run(sine::compute(operand, pi, Bits(0), &budget())).unwrap();
    assert!(approximates(&sine, &true_value(Real::sin, &x), Bits(0)));
}

#[test]
fn a_true_zero_stops_each_loop_at_the_cap() {
    let (p, budget) = (Bits(0), budget());
    for habit in [Habit::TooLarge, Habit::TooSmall, Habit::Coarse] {
        let one = Worst(1.into(), habit.clone());
        let minus_one = Worst((-1).into(), Habit::TooSmall);
        let pi = Worst(true_pi(), habit);
        for outcome in [
            run(addition::compute(one.clone(), minus_one, p, &budget)),
            run(logarithm::compute(one, p, &budget)),
            run(sine::compute(pi.clone(), pi, p, &budget)),
        ] {
            assert_eq!(outcome, Err(Refusal::Inseparable));
        }
    }
}
