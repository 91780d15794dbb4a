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
        $crate::__macros::real!($crate $($formula)*)
    };
}
