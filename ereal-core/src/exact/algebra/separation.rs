//! How near to zero an algebraic form can be without being zero.
//!
//! As in the bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt, a number `x` is written as
//! `U/L`, where `U` and `L` are algebraic integers and all their conjugates are at most `u` and `l`
//! in modulus. Its absolute height is then at most `max(u, l)`. If `x` has degree at most `D` and
//! is not zero, Liouville's inequality gives `|x| ≥ max(u, l)^−D`.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::form::{Form, Symbol};
use super::{Algebra, Generator};
use crate::bits::Bits;
use crate::exact::rational::Rational;

/// Upper bounds on `lg u` and `lg l`.
#[derive(Clone, Copy)]
struct Height {
    numerator: u64,
    denominator: u64,
}

/// At least `lg n`, for `n ≥ 1`.
fn lg_up(n: &BigUint) -> u64 {
    (n - 1u8).bits()
}

/// At least `exponent·lg`.
fn scale_up(lg: u64, exponent: &Rational) -> Option<u64> {
    (exponent * &Rational::integer(lg)).ceil().to_u64()
}

impl Algebra {
    /// A number `s`, no greater than `most`, such that `x` is zero if `|x| < 2^−s`.
    pub(super) fn separation(&mut self, x: &Form, most: Bits) -> Option<Bits> {
        if !self.is_algebraic(x) {
            return None;
        }
        let (mut heights, mut forms) = (BTreeMap::new(), vec![x.clone()]);
        for symbol in self.support(x, |symbol| symbol == Symbol::HALF_TURN)? {
            let height = match self.generator(symbol).clone() {
                Generator::Integer(value) => Height { numerator: lg_up(&value), denominator: 0 },
                Generator::Sum(sum) => {
                    forms.push(sum.clone());
                    self.height(&sum, &heights)?
                }
                _ => return None,
            };
            heights.insert(symbol, height);
        }
        let height = self.height(x, &heights)?;
        let degree = self.radical_degree(&forms)?.checked_mul(self.cyclotomic_degree(&forms)?)?;
        Some(Bits(height.numerator.max(height.denominator)) * degree).filter(|&bits| bits <= most)
    }

    /// Puts the terms over a common denominator. Where a generator `g = U/L` has exponents from
    /// `−a ≤ 0` to `b ≥ 0`, that has the factor `U^a·L^b`, and `g^q` leaves `U^(a+q)·L^(b−q)` in
    /// the numerator. Positive rational powers of algebraic integers are algebraic integers, and so
    /// are roots of unity, whose conjugates all have modulus one.
    fn height(&mut self, x: &Form, heights: &BTreeMap<Symbol, Height>) -> Option<Height> {
        let zero = Rational::integer(0);
        let mut ranges = BTreeMap::new();
        for factor in x.factors().filter(|factor| factor.symbol != Symbol::HALF_TURN) {
            let (least, greatest) = ranges.entry(factor.symbol).or_insert((&zero, &zero));
            *least = (&factor.exponent).min(*least);
            *greatest = (&factor.exponent).max(*greatest);
        }
        self.budget.spend(x.weight().saturating_mul(4 * ranges.len() as u64 + 1))?;
        let lg_of_product = |coefficient: &BigUint, exponent: &dyn Fn(Symbol) -> Rational| {
            ranges.iter().try_fold(lg_up(coefficient), |lg, (&symbol, &(least, greatest))| {
                let (height, exponent) = (heights.get(&symbol)?, exponent(symbol));
                lg.checked_add(scale_up(height.numerator, &(&exponent - least))?)?
                    .checked_add(scale_up(height.denominator, &(greatest - &exponent))?)
            })
        };
        let common = self.common_measure(x)?.denominator().clone();
        let whole = self.scale(x, &Rational::integer(common.clone()))?;
        let largest = whole.terms().iter().try_fold(0, |largest: u64, term| {
            let coefficient = term.coefficient.numerator().magnitude();
            Some(largest.max(lg_of_product(coefficient, &|symbol| term.exponent(symbol))?))
        })?;
        Some(Height {
            // A sum of n terms is at most n times the largest.
            numerator: largest.checked_add(lg_up(&x.terms().len().max(1).into()))?,
            denominator: lg_of_product(&common, &|_| zero.clone())?,
        })
    }

    /// The degree `φ(n)/2` of `ℚ(cos(2π/n))`, which holds the real parts of all the roots of unity
    /// in the forms. A real form is the sum of the real parts of its terms.
    fn cyclotomic_degree(&mut self, forms: &[Form]) -> Option<u64> {
        let mut roots =
            forms.iter().flat_map(Form::factors).filter(|f| f.symbol == Symbol::HALF_TURN);
        let order = 2 * roots.try_fold(1u64, |common, root| {
            let denominator = root.exponent.denominator().to_u32()?;
            Some(common.lcm(&denominator.into())).filter(|&common| common < 1 << 31)
        })?;
        self.budget.spend(10 * order.isqrt())?;
        Some(totient(order).div_ceil(2))
    }

    /// The order of the group that the real monomials generate when whole powers are disregarded.
    ///
    /// Elimination from the last generator down gives the group a triangular basis. If the leading
    /// exponent of a basis element is `1/k`, its `k`-th power is a product of earlier elements and
    /// of whole powers of generators up to its own, which are sums of earlier monomials. So it
    /// extends the field by a degree of at most `k`.
    fn radical_degree(&mut self, forms: &[Form]) -> Option<u64> {
        type Row = BTreeMap<Symbol, Rational>;
        let mut basis: BTreeMap<Symbol, Row> = BTreeMap::new();
        for term in forms.iter().flat_map(Form::terms) {
            let radicals = term.monomial.iter().filter(|factor| factor.symbol != Symbol::HALF_TURN);
            let mut row: Row = radicals.map(|f| (f.symbol, f.exponent.fract())).collect();
            row.retain(|_, exponent| !exponent.is_zero());
            // Euclid's algorithm on the leading exponents of the row and the basis element.
            while let Some((&symbol, leading)) = row.last_key_value() {
                let whole_power = || Row::from([(symbol, Rational::integer(1))]);
                let pivot = basis.entry(symbol).or_insert_with(whole_power);
                let quotient = Rational::integer((leading * &pivot[&symbol].recip()?).floor());
                for (&other, exponent) in pivot.iter() {
                    let taken = self.times(&-&quotient, exponent)?;
                    let entry = row.entry(other).or_insert(Rational::integer(0));
                    *entry = self.plus(entry, &taken)?.fract();
                }
                row.retain(|_, exponent| !exponent.is_zero());
                if row.contains_key(&symbol) {
                    std::mem::swap(&mut row, pivot);
                }
            }
        }
        basis.iter().try_fold(1u64, |degree, (symbol, row)| {
            degree.checked_mul(row[symbol].denominator().to_u64()?)
        })
    }
}

/// Euler's φ.
fn totient(number: u64) -> u64 {
    let (mut totient, mut rest) = (number, number);
    for prime in 2..=number.isqrt() {
        if rest.is_multiple_of(prime) {
            totient -= totient / prime;
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
    }
    if rest > 1 { totient - totient / rest } else { totient }
}
