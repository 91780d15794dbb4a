//! Each rule, in its plain form and in disguise.

use super::check;

const TINY: f64 = 1.234_567e-40;
const HUGE: f64 = 7.654_321e40;
const ABOVE_THREE: f64 = 3f64.next_up();

#[test]
fn square_roots() {
    let rule = "conjugate";
    check(rule, "sqrt(x + 1) - sqrt(x)", &[HUGE]);
    check(rule, "-y*sqrt(x) + z + sqrt(1 + x)*y", &[HUGE, 3.0, 0.0]);
    check(rule, "1/sqrt(x) - 1/sqrt(x + 1)", &[HUGE]);
    check(rule, "sqrt(x) - sqrt(y)", &[3.0, ABOVE_THREE]);
    check(rule, "sqrt(x) - y", &[9.0f64.next_up(), 3.0]);
    check(rule, "sqrt(x*x + 1) + x", &[-HUGE]);
    check(rule, "hypot(x, y) - x", &[HUGE, 3.0]);
    check(rule, "(x + 1)^0.5 - x^0.5", &[HUGE]);
    check(rule, "(-y + sqrt(y*y - 4*x*z))/(2*x)", &[3.0, HUGE, 5.0]);
    check(rule, "(-y - sqrt(y^2 - 4*x*z))/(2*x)", &[3.0, -HUGE, 5.0]);
    check(rule, "x + y - sqrt((x - y)^2 + z^2)", &[HUGE, 3.0, 5.0]);
    check(rule, "sqrt(x*x + 2*x + 1) - x - 1 + y", &[HUGE, TINY]);
}

#[test]
fn cube_roots() {
    let rule = "cube root conjugate";
    check(rule, "cbrt(x + 1) - cbrt(x)", &[-HUGE]);
    check(rule, "(x + 1)^(1/3) - x^(1/3)", &[HUGE]);
    check(rule, "x - cbrt(x^3 + y)", &[HUGE, 3.0]);
}

#[test]
fn polynomials() {
    check("like terms", "x + y - x", &[HUGE, TINY]);
    check("like terms", "ln(x) + y - ln(x)", &[HUGE, TINY]);
    check("like terms", "x/y + z - x/y", &[HUGE, 3.0, TINY]);
    check("expansion", "(x + 1)*(y + 1) - 1", &[TINY, TINY]);
    check("expansion", "(x + 1)*(x + 2) - x*(x + 3)", &[HUGE]);
    check("expansion", "sqrt(x)^2 + y - x", &[HUGE, TINY]);
}
