//! Known identities of each kind.

use super::*;

/// Each is proved zero, and gets the sign of a nudge that no precision within the cap would show.
#[track_caller]
fn assert_zeros(identities: &[&str]) {
    for identity in identities {
        assert_eq!(sign(identity), Some(Equal), "{identity}");
        assert_eq!(sign(&format!("{identity} + exp(-1e9)")), Some(Greater), "{identity}");
        assert_eq!(sign(&format!("{identity} - 1e-300")), Some(Less), "{identity}");
    }
}

#[test]
fn radicals() {
    assert_zeros(&[
        "sqrt(10)*sqrt(15) - 5*sqrt(6)",
        "sqrt(1000003*1000033) - sqrt(1000003)*sqrt(1000033)",
        "sqrt(7 + 4*sqrt(3)) - 2 - sqrt(3)",
        "cbrt(cbrt(2) - 1) - cbrt(1/9) + cbrt(2/9) - cbrt(4/9)",
        "cbrt(20 + 14*sqrt(2)) + cbrt(20 - 14*sqrt(2)) - 4",
        "sqrt(5) + sqrt(22 + 2*sqrt(5)) - sqrt(11 + 2*sqrt(29))
            - sqrt(16 - 2*sqrt(29) + 2*sqrt(55 - 10*sqrt(29)))",
        "((3 + 2*5^(1/4))/(3 - 2*5^(1/4)))^(1/4) - (5^(1/4) + 1)/(5^(1/4) - 1)",
        "1/(sqrt(2) + sqrt(3)) + 1/(sqrt(3) + 2) + 1/(2 + sqrt(5)) - sqrt(5) + sqrt(2)",
        "(1 + sqrt(2))^1001*(sqrt(2) - 1)^1000 - 1 - sqrt(2)",
        "hypot(sqrt(2), sqrt(7)) - 3",
        "(67^101)^(1/101) - 67",
    ]);
}

#[test]
fn long_telescoping_sums() {
    let sum = |term: fn(u32) -> String| (1..100).map(term).collect::<Vec<_>>().join(" + ");
    assert_zeros(&[
        &(sum(|k| format!("1/(sqrt({k}) + sqrt({k} + 1))")) + " - 9"),
        &(sum(|k| format!("sqrt(2*{k} + 1 - 2*sqrt({k}^2 + {k}))")) + " - 9"),
        &(sum(|k| format!("log1p(1/{k})")) + " - ln(100)"),
        &(sum(|k| format!("acot({k}^2 + {k} + 1)")) + " - atan(100) + pi/4"),
    ]);
}

#[test]
fn logarithms_and_exponentials() {
    assert_zeros(&[
        "log(216, 36) - 3/2",
        "log2(40) - log2(5) - log10(1000)",
        "ln(1000003*1000033)^2 - (ln(1000003) + ln(1000033))^2",
        "2*atanh(1/3) - ln(2)",
        "ln(sqrt(2) + sqrt(3))/ln(5 + 2*sqrt(6)) - 1/2",
        "exp(2*ln(pi + 1)) - pi^2 - 2*pi - 1",
        "ln(exp(sin(1)))/sin(1) - 1",
        "ln(exp(1e300)) - 1e300",
        "(sqrt(3)^sqrt(3))^sqrt(3) - 3*sqrt(3)",
        "2^pi*3^pi - 6^pi",
        "9^9^9/3^(2*9^9) - 1",
        "expm1(log1p(1/7)) - 1/7",
        "exp(1/(1 + sqrt(2))) - exp(sqrt(2) - 1)",
        "exp(ln(ln(3/2)^2)/2) - ln(3/2)",
    ]);
}

#[test]
fn hyperbolic_functions() {
    assert_zeros(&[
        "cosh(sqrt(2))^2 - sinh(sqrt(2))^2 - 1",
        "tanh(2) - 2*tanh(1)/(1 + tanh(1)^2)",
        "asinh(sinh(-3)) + 3",
        "acosh(cosh(-3)) - 3",
        "atanh(tanh(pi)) - pi",
        "sinh(asinh(1/3)) - 1/3",
        "asinh(3/4) - ln(2)",
    ]);
}

#[test]
fn rational_multiples_of_pi() {
    assert_zeros(&[
        "tan(pi/12) - 2 + sqrt(3)",
        "cot(-7*pi/12) - 2 + sqrt(3)",
        "sin(1e30*pi + pi/6) - 1/2",
        "ln(sin(pi/4)) + ln(2)/2",
        "sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2))))))) - 2*cos(pi/256)",
        "cos(pi/5) - (1 + sqrt(5))/4",
        "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
        "tan(pi/7)*tan(2*pi/7)*tan(3*pi/7) - sqrt(7)",
        "16*cos(2*pi/17) + 1 - sqrt(17) - sqrt(34 - 2*sqrt(17))
            - 2*sqrt(17 + 3*sqrt(17) - sqrt(34 - 2*sqrt(17)) - 2*sqrt(34 + 2*sqrt(17)))",
        "cbrt(cos(2*pi/7)) + cbrt(cos(4*pi/7)) + cbrt(cos(8*pi/7)) - cbrt((5 - 3*cbrt(7))/2)",
        "sin(pi/1000003)^2 + cos(pi/1000003)^2 - 1",
        "cos(pi/1000003) + cos(pi/1000003 + 2*pi/3) + cos(pi/1000003 + 4*pi/3)",
    ]);
}

#[test]
fn angles() {
    assert_zeros(&[
        "4*atan(1/5) - atan(1/239) - pi/4",
        "183*atan(1/239) + 32*atan(1/1023) - 68*atan(1/5832) + 12*atan(1/110443)
            - 12*atan(1/4841182) - 100*atan(1/6826318) - pi/4",
        "2805*atan(1/5257) - 398*atan(1/9466) + 1950*atan(1/12943) + 1850*atan(1/34208)
            + 2021*atan(1/44179) + 2097*atan(1/85353) + 1484*atan(1/114669)
            + 1389*atan(1/330182) + 808*atan(1/485298) - pi/4",
        "atan(1) + atan(2) + atan(3) - pi",
        "atan(1 - sqrt(2)) + pi/8",
        "asin(1/2)^2 - pi^2/36",
        "asin(3/5) + asin(5/13) - asin(56/65)",
        "atan(pi) + atan(1/pi) - pi/2",
        "acot(-2) - atan2(1, -2)",
        "atan2(-sqrt(3), -1) + 2*pi/3",
        "atan2(sin(pi), -1) - pi",
        "tan(atan(exp(1))) - exp(1)",
        "tan(atan(3)/2) - (sqrt(10) - 1)/3",
        "cos(acos(sqrt(2) - 1)) - sqrt(2) + 1",
        "4*cos(acos(1/5)/3)^3 - 3*cos(acos(1/5)/3) - 1/5",
        "asin(sin(2)) - pi + 2",
        "acos(cos(100)) - 32*pi + 100",
        "atan(tan(23*pi/27)) + 4*pi/27",
        "tan(2*atan(exp(sqrt(2))) - pi/2) - sinh(sqrt(2))",
    ]);
}

#[test]
fn trigonometric_identities() {
    assert_zeros(&[
        "tan(1) - sin(1)/cos(1)",
        "cos(2*exp(50)) - 1 + 2*sin(exp(50))^2",
        "sqrt(1 - cos(4)^2) + sin(4)",
        "tan(3) - (tan(1) + tan(2))/(1 - tan(1)*tan(2))",
        "sin(sin(1) + cos(1)) - sin(sqrt(2)*sin(1 + pi/4))",
    ]);
}

#[test]
fn relations_within_arguments() {
    assert_zeros(&[
        "sin(cbrt(7 + 5*sqrt(2))) - sin(1)*cos(sqrt(2)) - cos(1)*sin(sqrt(2))",
        "(atan(1/2) + atan(1/3))^2 - pi^2/16",
        "ln(3 + 2*sqrt(2))^2 - 4*ln(1 + sqrt(2))^2",
        "exp(asin(sin(1))) + asin(sin(1)) - exp(1) - 1",
    ]);
}

#[test]
fn steps_and_corners() {
    assert_zeros(&[
        "floor(log(125, 5)) - 3",
        "ceil(sqrt(2)*sqrt(8)) - 4",
        "round(-5*cos(pi/3)) + 3",
        "trunc(exp(-1e9) - 2) + 1",
        "floor(-exp(-1e9)) + 1",
        "floor(tanh(1e300))",
        "floor(exp(10)) - 22026",
        "abs(3 - pi) + 3 - pi",
        "min(pi, 22/7) + max(exp(1), 2) - pi - exp(1)",
        "(-2)^(sqrt(3)^2) + 8",
        "sin(pi)^sin(2*pi) - 1",
        "sin(pi)^pi",
    ]);
}
