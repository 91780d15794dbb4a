//! What ereal does, in one screen: `cargo run --release --example tour`.

use ereal::{Error, Formula, Real, real};

fn main() -> Result<(), Error> {
    // A formula that floats get wholly wrong.
    let x = 1e30_f64;
    let gap = real!(sqrt(x + 1) - sqrt(x));
    assert_eq!(gap.to_f64()?, 5e-16);
    println!("sqrt(x + 1) - sqrt(x) at x = 1e30");
    println!("  f64 arithmetic     {}", (x + 1.0).sqrt() - x.sqrt());
    println!("  correctly rounded  {:e}", gap.to_f64()?);
    println!("  51 digits          {gap:.50e}");

    println!("\nHow 200 bits of it are found:\n{}", gap.explain(200)?);

    // Values are inputs of further formulas, and nothing is rounded in between.
    let mut orbit = Real::from(0.5);
    for _ in 0..1000 {
        orbit = real!(15 / 4 * orbit * (1 - orbit));
    }
    println!("\nThe logistic map after 1000 steps: {orbit}");

    // Zero is proved, never guessed.
    let nested = real!(sqrt(5 + 2 * sqrt(6)));
    let order = nested.try_cmp(&real!(sqrt(2) + sqrt(3)))?;
    println!("sqrt(5 + 2 sqrt 6) against sqrt 2 + sqrt 3: {order:?}");

    // The same language at run time, and an error where there is no answer.
    let formula = Formula::parse("ln(1 - x^2)", &["x"])?;
    println!("ln(1 - x^2) at 0.5: {:.30}", formula.at(&[0.5]));
    if let Err(error) = formula.at(&[1.0]).to_f64() {
        println!("ln(1 - x^2) at 1: {error}");
    }
    Ok(())
}
