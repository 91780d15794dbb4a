//! A table of constants, each written as its formula and correctly rounded while compiling.

use ereal::{const_f32, const_f64};

/// The nodes and weights of five-point Gauss–Legendre quadrature.
const GAUSS: [(f64, f64); 5] = [
    (const_f64!(-sqrt(5 + 2 * sqrt(10 / 7)) / 3), const_f64!((322 - 13 * sqrt(70)) / 900)),
    (const_f64!(-sqrt(5 - 2 * sqrt(10 / 7)) / 3), const_f64!((322 + 13 * sqrt(70)) / 900)),
    (0.0, const_f64!(128 / 225)),
    (const_f64!(sqrt(5 - 2 * sqrt(10 / 7)) / 3), const_f64!((322 + 13 * sqrt(70)) / 900)),
    (const_f64!(sqrt(5 + 2 * sqrt(10 / 7)) / 3), const_f64!((322 - 13 * sqrt(70)) / 900)),
];

/// The peak of the normal density, rounded once and not by way of `f64`.
static NORMAL_PEAK: f32 = const_f32!(1 / sqrt(2 * pi));

fn main() {
    for (node, weight) in GAUSS {
        println!("{node:>20} {weight:>20}");
    }
    let integral: f64 = GAUSS.iter().map(|(node, weight)| weight * node.powi(8)).sum();
    println!("The integral of x^8 over [-1, 1] is {integral}; 2/9 is {}.", const_f64!(2 / 9));
    println!("The normal density peaks at {NORMAL_PEAK}.");
}
