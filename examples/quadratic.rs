//! The quadratic formula as the textbook has it, with both roots correctly rounded.

use ereal::{Error, real};

/// The real roots of ax² + bx + c, for a ≠ 0.
fn roots(a: f64, b: f64, c: f64) -> Result<Option<[f64; 2]>, Error> {
    if real!(b * b - 4 * a * c).sign()?.is_lt() {
        return Ok(None);
    }
    let first = real!((-b - sqrt(b * b - 4 * a * c)) / (2 * a));
    let second = real!((-b + sqrt(b * b - 4 * a * c)) / (2 * a));
    Ok(Some([first.to_f64()?, second.to_f64()?]))
}

fn main() -> Result<(), Error> {
    let equations: [(f64, f64, f64); 4] = [
        (1.0, 1e9, 1.0),                                  // the second root cancels
        (94_906_265.625, -189_812_534.0, 94_906_268.375), // the discriminant cancels
        (1e200, -3e200, 2e200),                           // the discriminant overflows
        (1.0, 1.0, 1.0),                                  // no real root
    ];
    for (a, b, c) in equations {
        let root = (b * b - 4.0 * a * c).sqrt();
        println!("a = {a:e}, b = {b:e}, c = {c:e}");
        println!("  f64    {:?}", [(-b - root) / (2.0 * a), (-b + root) / (2.0 * a)]);
        match roots(a, b, c)? {
            Some(roots) => println!("  ereal  {roots:?}"),
            None => println!("  ereal  no real root"),
        }
    }
    Ok(())
}
