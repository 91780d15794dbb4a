//! Guesses an integer relation, by the lattice reduction of Lenstra, Lenstra and Lovász.
//!
//! The work is done in floats and proves nothing: the caller must verify the guess.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::exact::budget::Budget;

/// The search ends when the shortest vector has a coefficient of more bits than this.
const COEFFICIENT_BITS: u64 = 16;

/// The bits of the numbers that each round brings in: few enough for floats to follow.
const BITS_PER_ROUND: u64 = 12;

/// Coefficients, not all zero, whose combination of the numbers is no more than their rounding
/// explains. The numbers are in fixed point, with `fraction` bits after the point.
pub fn relation(numbers: &[BigInt], fraction: u64, budget: &mut Budget) -> Option<Vec<i64>> {
    let count = numbers.len();
    let combine = |row: &[f64]| -> BigInt {
        numbers.iter().zip(row).map(|(number, &coefficient)| number * coefficient as i64).sum()
    };
    // A row holds coefficients and then their combination, magnified more in every round.
    let mut rows: Vec<Vec<f64>> =
        (0..count).map(|i| (0..=count).map(|j| f64::from(i == j)).collect()).collect();
    for hidden in (0..fraction).rev().step_by(BITS_PER_ROUND as usize) {
        budget.spend(150 * (count * count) as u64)?;
        for row in &mut rows {
            row[count] = (combine(row) << 32u8 >> hidden).to_f64()? / (1u64 << 32) as f64;
        }
        reduce(&mut rows, budget)?;
        let shortest = &rows[0][..count];
        if shortest.iter().any(|coefficient| coefficient.abs() > (1 << COEFFICIENT_BITS) as f64) {
            return None;
        }
        if combine(shortest).bits() <= COEFFICIENT_BITS + 8 {
            return Some(shortest.iter().map(|&coefficient| coefficient as i64).collect());
        }
    }
    None
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn take_multiple(from: &mut [f64], multiple: f64, of: &[f64]) {
    from.iter_mut().zip(of).for_each(|(entry, other)| *entry -= multiple * other);
}

/// Makes the rows short and nearly orthogonal, by integer combinations.
fn reduce(rows: &mut [Vec<f64>], budget: &mut Budget) -> Option<()> {
    // The part of each finished row that is orthogonal to those before it.
    let mut uprights: Vec<Vec<f64>> = Vec::new();
    while uprights.len() < rows.len() {
        budget.spend(100 + 4 * (rows.len() * rows.len()) as u64)?;
        let index = uprights.len();
        let (finished, rest) = rows.split_at_mut(index);
        let row = &mut rest[0];
        for (other, upright) in finished.iter().zip(&uprights).rev() {
            let multiple = dot(row, upright) / dot(upright, upright);
            take_multiple(row, multiple.round(), other);
        }
        let (mut own, mut overhang) = (row.clone(), 0.0);
        for upright in &uprights {
            let multiple = dot(&own, upright) / dot(upright, upright);
            take_multiple(&mut own, multiple, upright);
            overhang = multiple * multiple * dot(upright, upright);
        }
        if uprights.last().is_some_and(|last| dot(&own, &own) + overhang < 0.75 * dot(last, last)) {
            rows.swap(index - 1, index);
            uprights.pop();
        } else {
            uprights.push(own);
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn finds_a_planted_relation_and_no_other() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut budget = Budget::new(u64::MAX);
        for count in 1..12 {
            let mut draw = || BigUint::new((0..12).map(|_| rng.u32(..)).collect()).into();
            let mut numbers: Vec<BigInt> = (0..count).map(|_| draw()).collect();
            assert_eq!(relation(&numbers, 384, &mut budget), None);
            let planted: Vec<i64> = (0..count).map(|_| rng.i64(-999..1000)).collect();
            numbers.push(numbers.iter().zip(&planted).map(|(number, k)| number * k).sum());
            let found = relation(&numbers, 384, &mut budget).unwrap();
            assert_eq!(
                found[..count].iter().map(|k| -k * found[count]).collect::<Vec<_>>(),
                planted
            );
        }
    }
}
