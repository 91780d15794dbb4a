//! Tests a hand-written `f64` function against the true value, and plots its error in `ulps.svg`.

use std::fmt::Write;

use ereal::real;

/// The function under test: `sinh` by its series near zero, and by its definition elsewhere.
fn sinh(x: f64) -> f64 {
    if x.abs() < 0.02 {
        x + x.powi(3) / 6.0 + x.powi(5) / 120.0
    } else {
        (x.exp() - (-x).exp()) / 2.0
    }
}

/// A scatter plot of errors against log10 x, for x from 1e-4 to 10.
fn plot(errors: &[(f64, f64)], worst: f64) -> Result<String, std::fmt::Error> {
    let top = (worst / 20.0).ceil() * 20.0;
    let across = |log: f64| 60.0 + (log + 4.0) * 120.0;
    let down = |ulps: f64| 340.0 - ulps / top * 290.0;
    let mut svg = String::from(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 700 390" font-family="sans-serif" font-size="13">
<rect width="700" height="390" fill="white"/>
<text x="60" y="28" font-size="16">Error of sinh(x), in ulps</text>
<text x="360" y="382">x</text>
"#,
    );
    for ulps in (0..=4).map(|quarter| top * f64::from(quarter) / 4.0) {
        let y = down(ulps);
        writeln!(svg, r#"<path d="M60 {y}H660" stroke="lightgray"/>"#)?;
        writeln!(svg, r#"<text x="52" y="{}" text-anchor="end">{ulps}</text>"#, y + 4.0)?;
    }
    for log in -4..=1 {
        let x = across(log.into());
        writeln!(svg, r#"<text x="{x}" y="360" text-anchor="middle">1e{log}</text>"#)?;
    }
    for &(x, ulps) in errors {
        let (x, y) = (across(x.log10()), down(ulps));
        writeln!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="1.3" fill="steelblue"/>"#)?;
    }
    Ok(svg + "</svg>\n")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut errors = Vec::new();
    for step in 0..4000 {
        let x = 10_f64.powf(f64::from(step) / 800.0 - 4.0);
        errors.push((x, real!(sinh(x)).ulps_from(sinh(x))?));
    }
    let (x, worst) = *errors.iter().max_by(|a, b| a.1.total_cmp(&b.1)).ok_or("no points")?;
    std::fs::write("ulps.svg", plot(&errors, worst)?)?;
    println!("The worst error is {worst:.1} ulps, at x = {x:.6}. The plot is in ulps.svg.");
    Ok(())
}
