//! The loop that Algorithms 9 and 10 share, with its reduction to the base interval.

use ereal_core::bits::Bits;
use num_integer::Integer;

use super::taylor::{Series, TaylorSum};
use super::{Budget, Fraction, Operand, Outcome, Refusal, Work, addition, raise};

/// `sin(x + phase·π)`, which near zero is the sum of `series`.
pub async fn compute(
    series: Series,
    phase: Fraction,
    x: impl Operand,
    pi: impl Operand,
    p: Bits,
    budget: &Budget,
) -> Outcome {
    let target = p + 1;
    // Four sums and the result are each rounded by this much: less than 2^−target in all.
    let rounding = target + 3;
    let base = TaylorSum::for_result(series, target, budget)?;
    let mut p_x = target + base.loss();
    loop {
        let a = x.compute(p_x).await;
        if a.abs() < 1.into() {
            return Ok(base.at(&a, rounding, budget)?.round_away(rounding));
        }
        let pi = pi.compute(p_x).await;
        let size = a.size() + pi.size();
        budget.spend(Work::quotient(size, size) + Work::product(size) * 8.0)?;
        match Reduced::new(&a, &pi, &phase, p_x, budget)? {
            Some(reduced) if p_x >= target + reduced.loss => {
                let mut product = Fraction::from(reduced.coefficient);
                for (sum, argument) in &reduced.factors {
                    product = &product * &sum.at(argument, rounding, budget)?;
                }
                return Ok(product.round_away(rounding));
            }
            reduced => p_x = raise(target, p_x, reduced.map(|reduced| reduced.loss), budget)?,
        }
    }
}

/// `sin(a + phase·π)` as a product of Taylor sums on (0, 1).
struct Reduced {
    coefficient: i64,
    factors: Vec<(TaylorSum, Fraction)>,
    loss: Bits,
}

impl Reduced {
    /// Reduces `a` to `y = a + (k + phase)·π'` in (0, π'). It is `None` if `y` would be zero.
    fn new(
        a: &Fraction,
        pi: &Fraction,
        phase: &Fraction,
        p_x: Bits,
        budget: &Budget,
    ) -> Result<Option<Self>, Refusal> {
        let k = -(&(a / pi) + phase).floor();
        // Each shift by π changes the sign. The paper's sine omits this.
        let sign = if k.is_odd() { -1 } else { 1 };
        let shift = &(&k.into() + phase) * pi;
        let y = a + &shift;
        // The paper compares |a| with a signed shift, and so misses the cancellation when a > 0.
        let Some(s_1) = addition::loss(a, &shift) else { return Ok(None) };

        // The coefficient, each argument with the bits it has lost, and what the products lose.
        let (coefficient, arguments, products) = if y < 1.into() {
            (1, vec![(y, s_1)], 0)
        } else if y < 2.into() {
            (2, vec![(y.scaled(-1), s_1)], 2)
        } else {
            // The paper's algorithms use s₂ without assigning it.
            let Some(s_2) = addition::loss(pi, &-&y) else { return Ok(None) };
            (8, vec![(y.scaled(-2), s_1), ((pi - &y).scaled(-2), s_1 + s_2)], 6)
        };
        // sin y = 2·sin(y/2)·cos(y/2) = 8·sin(y/4)·cos(y/4)·sin((π − y)/4)·cos((π − y)/4)
        let both = [Series::Sine, Series::Cosine];
        let wanted = if coefficient == 1 { &both[..1] } else { &both };

        let (mut factors, mut s, mut t) = (Vec::new(), Bits(0), Bits(0));
        for (argument, lost) in arguments {
            for &series in wanted {
                // N is chosen from p_x. The paper's cosine chooses N₃ and N₄ from p.
                let precision = Bits(p_x.0.saturating_sub(lost.0));
                let sum = TaylorSum::for_argument(series, precision, budget)?;
                (s, t) = (s.max(lost), t.max(sum.loss()));
                factors.push((sum, argument.clone()));
            }
        }
        Ok(Some(Reduced { coefficient: sign * coefficient, factors, loss: s + t + products }))
    }
}
