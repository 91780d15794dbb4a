use std::cmp::Ordering::{self, Equal, Greater, Less};

use num_rational::BigRational;
use num_traits::Zero;

use super::Prover;
use crate::bits::Bits;
use crate::graph::Graph;
use crate::kernels::sweep;
use crate::op::{Binary, Unary};
use crate::program::{Id, Node, Table};
use crate::syntax::parse_text;

const CAP: Bits = Bits(1 << 17);

fn table(text: &str) -> Table {
    parse_text(text, &[]).unwrap_or_else(|failure| panic!("{text}: {failure:?}")).written
}

fn sign_of(table: &Table, inputs: &[f64]) -> Option<Ordering> {
    Prover::new(table, inputs, CAP).compare(table.root(), &BigRational::zero())
}

fn sign(text: &str) -> Option<Ordering> {
    sign_of(&table(text), &[])
}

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
fn arctangents_balance_only_if_their_gaussian_primes_do() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..40 {
        // zw and z·conj(w) have one norm. The multiples are too large to be multiplied out.
        let [a, b, c, d] = [(); 4].map(|()| rng.i64(1..3000));
        let product = format!("atan2({}, {})", a * d + b * c, a * c - b * d);
        let quotient = format!("atan2({}, {})", b * c - a * d, a * c + b * d);
        let (z, w) = (format!("atan2({b}, {a})"), format!("atan2({d}, {c})"));
        let sum = format!("1000003*({product} - {z} - {w}) + 999983*({quotient} - {z} + {w})");
        assert_eq!(sign(&sum), Some(Equal), "{sum}");
    }
    // Equal norms, and 2^−400 apart.
    assert_eq!(sign("atan2(2^400 + 1, 2^400) - atan2(2^400, 2^400 + 1)"), Some(Greater));
}

#[test]
fn a_cancelled_sum_is_enclosed_at_low_precision() {
    let table = table("(1/(1 + exp(-1e9)) - 1)*exp(1e9)");
    let ball = Prover::new(&table, &[], CAP).enclose(table.root(), Bits(200)).unwrap();
    assert!(ball.accuracy() > 150 && ball.contains(&crate::ball::Ball::from_i64(-1)));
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

#[test]
fn differences_beyond_any_precision_have_their_signs() {
    for positive in [
        "(1 + exp(-1e9)) - 1",
        "1 - 1/(1 + exp(-1e300))",
        "1 - tanh(1e300)",
        "exp(exp(-1e9)) - 1",
        "ln(1 + exp(-1e9))",
        "sqrt(1 + 10^(-1e9)) - 1",
        "exp(-1e300) - 3^(-1e300)",
        "pi/2 - atan(exp(1e9))",
    ] {
        assert_eq!(sign(positive), Some(Greater), "{positive}");
        assert_eq!(sign(&format!("-({positive})")), Some(Less), "{positive}");
    }
}

#[test]
fn poles_are_recognised() {
    for (op, angle, vanishes) in [
        (Unary::Cos, "pi*ln(2)/ln(4)", true),
        (Unary::Sin, "pi*ln(2)/ln(4)", false),
        (Unary::Sin, "atan(1) + atan(2) + atan(3)", true),
        (Unary::Sin, "pi + exp(-1e9)", false),
        (Unary::Sin, "0", true),
        (Unary::Cos, "0", false),
    ] {
        let table = table(angle);
        assert_eq!(Prover::new(&table, &[], CAP).vanishes(op, table.root()), vanishes, "{angle}");
    }
}

#[test]
fn hidden_rationals_are_found() {
    for (text, value) in [
        ("log(8, 4)", Some((3, 2))),
        ("cos(pi/7)*cos(2*pi/7)*cos(4*pi/7)", Some((-1, 8))),
        ("sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1", Some((0, 1))),
        ("1/3 + exp(-1000)", None),
        ("sqrt(2)", None),
    ] {
        let table = table(text);
        let value = value.map(|(n, d): (i32, i32)| BigRational::new(n.into(), d.into()));
        assert_eq!(Prover::new(&table, &[], CAP).rational(table.root()), value, "{text}");
    }
}

#[test]
fn a_proved_equality_serves_the_nodes_above() {
    let table = table("sin(cbrt(7 + 5*sqrt(2)) + cbrt(7 - 5*sqrt(2))) - sin(2)");
    let is_sine = |node: &Node| matches!(node, Node::Unary(Unary::Sin, _));
    let inner = Id::at(table.nodes.iter().position(is_sine).unwrap() - 1);
    let mut prover = Prover::new(&table, &[], CAP);
    assert_eq!(prover.compare(inner, &BigRational::from_integer(2.into())), Some(Equal));
    assert!(matches!(prover.values.of(table.root()), super::Value::Rational(x) if x.is_zero()));
}

/// `steps` of the logistic map from an input.
fn logistic(graph: &mut Graph, input: u32, steps: usize) -> Id {
    let (one, rate) = (graph.integer(1), graph.rational(BigRational::new(15.into(), 4.into())));
    (0..steps).fold(graph.insert(Node::Input(input)), |x, _| {
        let (rest, scaled) =
            (graph.binary(Binary::Sub, one, x), graph.binary(Binary::Mul, rate, x));
        graph.binary(Binary::Mul, scaled, rest)
    })
}

#[test]
fn explosive_growth_is_given_up_and_equal_subterms_still_cancel() {
    let mut graph = Graph::default();
    let [first, second] = [0, 1].map(|input| logistic(&mut graph, input, 10_000));
    let pi = graph.insert(Node::Pi);
    let raised = graph.binary(Binary::Add, first, pi);
    let difference = graph.binary(Binary::Sub, raised, second);
    let root = graph.binary(Binary::Sub, difference, pi);
    assert_eq!(sign_of(&graph.table(root), &[0.5, 0.5]), Some(Equal));
    assert_eq!(sign_of(&graph.table(root), &[0.5, 0.25]), None);
}

#[test]
fn a_long_sum_of_small_rationals_is_exact() {
    let mut graph = Graph::default();
    let (input, tenth) = (graph.insert(Node::Input(0)), BigRational::new(1.into(), 10.into()));
    let tenth = graph.rational(tenth);
    let sum = (0..300_000).fold(input, |sum, _| graph.binary(Binary::Add, sum, tenth));
    assert_eq!(sign_of(&graph.table(sum), &[-30_000.0]), Some(Equal));
}

#[test]
fn a_small_cap_gives_up_and_never_guesses() {
    let identity =
        "cbrt(cos(2*pi/7)) + cbrt(cos(4*pi/7)) + cbrt(cos(8*pi/7)) - cbrt((5 - 3*cbrt(7))/2)";
    let table = table(identity);
    for cap in [0, 1, 64, 512] {
        let order = Prover::new(&table, &[], Bits(cap)).compare(table.root(), &BigRational::zero());
        assert_eq!(order, None);
    }
}

/// A formula that may be undefined.
fn random_formula(rng: &mut fastrand::Rng, depth: u32) -> String {
    const LEAVES: [&str; 12] =
        ["1", "2", "3", "(-1)", "(1/2)", "(-2/3)", "12", "pi", "(pi/5)", "(pi/6)", "sqrt(2)", "74"];
    if depth == 0 {
        return LEAVES[rng.usize(..LEAVES.len())].into();
    }
    let [x, y] = [depth - 1, rng.u32(..depth)].map(|depth| random_formula(rng, depth));
    let unary = Unary::ALL[rng.usize(..Unary::ALL.len())].spellings().first();
    let binary = Binary::ALL[rng.usize(..Binary::ALL.len())].spellings().first();
    match (rng.u8(..4), unary, binary) {
        (0 | 1, Some(name), _) => format!("{name}({x})"),
        (2, _, Some(name)) => format!("{name}({x}, {y})"),
        _ => format!("({x} {} {y})", ["+", "-", "*", "/"][rng.usize(..4)]),
    }
}

#[test]
fn normal_forms_keep_the_values_of_random_formulas() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut compared = 0;
    for _ in 0..1500 {
        let text = random_formula(&mut rng, 4);
        let table = table(&text);
        let Some(Ok(ball)) = sweep(&table, &[], Bits(192)).pop() else { continue };
        if ball.accuracy() < 100 || ball.abs_upper().exponent().abs() > 1000 {
            continue;
        }
        // Both bounds are strict, since the ball is widened.
        let (low, high) = ball.widen(ball.abs_upper().scale(-90)).endpoints(Bits(192));
        let mut prover = Prover::new(&table, &[], Bits(1 << 13));
        for (bound, expected) in [(low, Greater), (high, Less)] {
            if let Some(order) = prover.compare(table.root(), &bound.midpoint_rational()) {
                assert_eq!(order, expected, "{text}");
                compared += 1;
            }
        }
    }
    assert!(compared > 1000, "{compared}");
}

#[test]
fn identities_with_a_nudged_operand_are_never_proved() {
    // Each is zero where c = a, for positive a and b, and rises with c.
    const FAMILIES: [&str; 8] = [
        "sqrt(c + b + 2*sqrt(a*b)) - sqrt(a) - sqrt(b)",
        "cbrt(c)*cbrt(b) - cbrt(a*b)",
        "ln(c*b) - ln(a) - ln(b)",
        "exp(c + b) - exp(a)*exp(b)",
        "atan(c) + atan(b) - atan2(a + b, 1 - a*b)",
        "asinh(c) - ln(a + hypot(a, 1))",
        "c*(sin(b)^2 + cos(b)^2) - tan(atan(a))",
        "(c + b)^2/(a + b) - a - b",
    ];
    const OPERANDS: [&str; 6] = ["1", "sqrt(2)", "pi", "cos(pi/7)", "ln(3)", "(1 + cbrt(5))"];
    let mut rng = fastrand::Rng::with_seed(2);
    for family in FAMILIES {
        for _ in 0..6 {
            let [a, b] = [(); 2].map(|()| {
                let operand = OPERANDS[rng.usize(..OPERANDS.len())];
                format!("{operand}*{}/{}", rng.u8(1..30), rng.u8(1..30))
            });
            let nudged = |nudge: &str| {
                let table =
                    table(&format!("let a = {a}; let b = {b}; let c = a + {nudge}; {family}"));
                Prover::new(&table, &[], Bits(1 << 14)).compare(table.root(), &BigRational::zero())
            };
            assert_eq!(nudged("0"), Some(Equal), "{family} at {a}, {b}");
            let size = [rng.u32(30..1000), rng.u32(1000..1_000_000)][rng.usize(..2)];
            let nudge = format!("{}^(-{size})", ["2", "10", "exp(1)"][rng.usize(..3)]);
            assert!(nudged(&nudge).is_none_or(Ordering::is_gt), "{family} at {a}, {b}, {nudge}");
            assert!(
                nudged(&format!("-{nudge}")).is_none_or(Ordering::is_lt),
                "{family} at {a}, {b}"
            );
        }
    }
}

#[test]
fn the_best_approximations_of_radicals_are_not_taken_for_them() {
    // Powers of a unit are as near to zero as numbers of their height can be.
    for (unit, count) in [("sqrt(2) - 1", 700), ("cbrt(2) - 1", 500), ("2*cos(3*pi/7)", 400)] {
        assert_eq!(sign(&format!("({unit})^{count}")), Some(Greater), "{unit}");
    }
    let (mut p, mut q) = (num_bigint::BigInt::from(1), num_bigint::BigInt::from(1));
    for step in 0..1200 {
        if step % 97 == 0 {
            let expected = if step % 2 == 0 { Greater } else { Less };
            assert_eq!(sign(&format!("sqrt(2) - {p}/{q}")), Some(expected));
            assert_eq!(sign(&format!("{q}*cbrt(7 + 5*sqrt(2)) - {q} - {p}")), Some(expected));
        }
        (p, q) = (&p + &q * 2, p + q);
    }
}
