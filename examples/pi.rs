//! Prints π to a million decimals, or as many as its argument says:
//! `cargo run --release --example pi > pi.txt`.

use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let decimals = std::env::args().nth(1).map_or(Ok(1_000_000), |count| count.parse())?;
    writeln!(std::io::stdout(), "{}", ereal::real!(pi).to_fixed(decimals)?)?;
    Ok(())
}
