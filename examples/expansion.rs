//! One macro call, to read with `cargo expand --example expansion` (`cargo install cargo-expand`).
//!
//! The expansion has three parts:
//!
//! - straight-line code for the quick tier, with one `let` for each distinct subexpression. It
//!   computes 1/(√(x+1) + √x), in which nothing cancels;
//! - a constant `Program`, with the formula as written and as rewritten, for the top-down passes;
//! - the call of `apply`, which copies `x` beside a pointer to both. Only this runs at the call.

fn gap(x: f64) -> ereal::Real {
    ereal::real!(sqrt(x + 1) - sqrt(x))
}

fn main() -> Result<(), ereal::Error> {
    println!("{}", gap(1e30).explain(200)?);
    Ok(())
}
