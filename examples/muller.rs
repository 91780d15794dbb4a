//! Muller's recurrence tends to 6. At any fixed precision it tends to 100.

use ereal::{Real, real};

fn main() {
    let (mut before, mut last) = (Real::from(2), Real::from(-4));
    let (mut float_before, mut float_last) = (2.0, -4.0);
    println!("step  {:>22}  {:>22}", "f64", "ereal");
    for step in 2..=100 {
        let next = real!(111 - 1130 / last + 3000 / (last * before));
        (before, last) = (last, next);
        let next: f64 = 111.0 - 1130.0 / float_last + 3000.0 / (float_last * float_before);
        (float_before, float_last) = (float_last, next);
        if step % 5 == 0 {
            println!("{step:>4}  {float_last:>22.15}  {last:>22.15}");
        }
    }
}
