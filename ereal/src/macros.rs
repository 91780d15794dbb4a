//! The public macros. Each hands `$crate` to its procedural half, so that an expansion finds this
//! crate under any name, and from inside another crate's macro.

/// A formula as an exact [`Real`](crate::Real).
///
/// The formula is parsed, folded and rewritten at compile time. At run time the macro only reads
/// its inputs: it neither evaluates nor fails.
///
/// | | |
/// |---|---|
/// | Numbers | exact at any length: `0.1` is one tenth, and `0.1f64` is that float |
/// | Operators | `+ - * /`, and `^` or `**`, which binds tightest and to the right |
/// | Constants | `pi` or `π`, and `e` in `e^x` |
/// | Roots and logarithms | `sqrt cbrt hypot exp expm1 ln log1p log2 log10 log(x, base)` |
/// | Angles | `sin cos tan cot asin acos atan acot atan2`, also spelled `arcsin` and so on |
/// | Hyperbolic | `sinh cosh tanh asinh acosh atanh` |
/// | Steps | `abs min max floor ceil round trunc` |
/// | Methods | those of `f64`, such as `x.powi(2)`, `x.recip()` and `x.mul_add(a, b)` |
/// | Inputs | `x`, `consts::G`, `p.x`, `v[i]`, `*x`, `n as f64`, or any Rust expression in braces |
/// | Bindings | `let name = …;` before the result |
///
/// An input is a primitive integer or float, a `BigInt`, a `BigRational`, a `Real`, or a reference
/// to one. It is borrowed, read once, and taken at its exact value. A leading `#![no_rewrite]`
/// evaluates the formula as written.
///
/// # Examples
///
/// ```
/// use ereal::real;
///
/// let x = 1e30_f64;
/// assert_eq!((x + 1.0).sqrt() - x.sqrt(), 0.0);
/// assert_eq!(real!((x + 1.0).sqrt() - x.sqrt()).to_f64()?, 5e-16);
///
/// let sides = [3, 4, 5];
/// let area = real!(
///     let s = (sides[0] + sides[1] + sides[2]) / 2;
///     sqrt(s * (s - sides[0]) * (s - sides[1]) * (s - sides[2]))
/// );
/// assert_eq!(area.to_f64()?, 6.0);
/// # Ok::<(), ereal::Error>(())
/// ```
///
/// # Errors
///
/// A mistake in the formula is a compile error. So is a part without inputs that is plainly
/// undefined:
///
/// ```compile_fail
/// let x = 1.0;
/// ereal::real!(x / (3 - 3));
/// ```
#[macro_export]
macro_rules! real {
    ($($formula:tt)*) => {
        $crate::__private::macros::real!($crate $($formula)*)
    };
}

/// A formula without inputs, as the nearest `f64`, for use in a `const` or a `static`.
///
/// The language is that of [`real!`](crate::real). The expansion is a literal, or an infinity if
/// the value overflows.
///
/// # Examples
///
/// ```
/// const FRAC_2_SQRT_PI: f64 = ereal::const_f64!(2 / sqrt(pi));
/// assert_eq!(FRAC_2_SQRT_PI, std::f64::consts::FRAC_2_SQRT_PI);
/// ```
///
/// # Errors
///
/// An input is a compile error, even if it is a `const`. So is a formula that is undefined, or
/// whose rounding cannot be settled.
///
/// ```compile_fail
/// const POLE: f64 = ereal::const_f64!(ln(0));
/// ```
#[macro_export]
macro_rules! const_f64 {
    ($($formula:tt)*) => {
        $crate::__private::macros::const_f64!($($formula)*)
    };
}

/// A formula without inputs, as the nearest `f32`, for use in a `const` or a `static`.
///
/// The exact value is rounded once, and not by way of `f64`.
///
/// # Examples
///
/// ```
/// const LN_10: f32 = ereal::const_f32!(ln(10));
/// assert_eq!(LN_10, std::f32::consts::LN_10);
/// ```
///
/// # Errors
///
/// As for [`const_f64!`](crate::const_f64).
#[macro_export]
macro_rules! const_f32 {
    ($($formula:tt)*) => {
        $crate::__private::macros::const_f32!($($formula)*)
    };
}
