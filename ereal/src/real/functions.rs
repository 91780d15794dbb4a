//! One method for each function, named as on `f64`.

use ereal_core::op::{Binary, Unary};

use super::vertex::Recipe;
use super::{Input, Real, operand};

/// Each row gives a method, its operation, and a call with its result to six decimals.
macro_rules! methods {
    ($(
        $(#[$about:meta])*
        $name:ident($($other:ident)?) = $recipe:expr, $x:literal $(and $y:literal)? => $shown:literal;
    )*) => {$(
        $(#[$about])*
        ///
        /// # Examples
        ///
        /// ```
        #[doc = concat!(
            "let y = ereal::Real::from(", stringify!($x), ").", stringify!($name),
            "(", $(stringify!($y),)? ");\n",
            "assert_eq!(format!(\"{y:.6}\"), \"", $shown, "\");"
        )]
        /// ```
        pub fn $name(&self $(, $other: impl Input)?) -> Real {
            Real::new($recipe.into(), [operand(self) $(, operand(&$other))?])
        }
    )*};
}

impl From<Unary> for Recipe {
    fn from(op: Unary) -> Recipe {
        Recipe::Unary(op)
    }
}

impl From<Binary> for Recipe {
    fn from(op: Binary) -> Recipe {
        Recipe::Binary(op)
    }
}

/// None of these evaluates anything. Outside a function's domain, the result is a `Real` that
/// answers every question with [`Undefined`](crate::ErrorKind::Undefined).
impl Real {
    methods! {
        /// The absolute value.
        abs() = Unary::Abs, -2 => "2.000000";
        /// The square root of a value that is not negative.
        sqrt() = Unary::Sqrt, 2 => "1.414214";
        /// The real cube root.
        cbrt() = Unary::Cbrt, -2 => "-1.259921";
        /// e to this power.
        exp() = Unary::Exp, 1 => "2.718282";
        /// e to this power, less 1.
        exp_m1() = Unary::Expm1, 1 => "1.718282";
        /// The natural logarithm of a positive value.
        ln() = Unary::Ln, 2 => "0.693147";
        /// The natural logarithm of 1 more than a value above −1.
        ln_1p() = Unary::Log1p, 1 => "0.693147";
        /// The binary logarithm of a positive value.
        log2() = Unary::Log2, 10 => "3.321928";
        /// The decimal logarithm of a positive value.
        log10() = Unary::Log10, 2 => "0.301030";
        /// The sine.
        sin() = Unary::Sin, 1 => "0.841471";
        /// The cosine.
        cos() = Unary::Cos, 1 => "0.540302";
        /// The tangent, away from its poles.
        tan() = Unary::Tan, 1 => "1.557408";
        /// The cotangent, away from its poles.
        cot() = Unary::Cot, 1 => "0.642093";
        /// The arcsine of a value in [−1, 1].
        asin() = Unary::Asin, 1 => "1.570796";
        /// The arccosine of a value in [−1, 1].
        acos() = Unary::Acos, -1 => "3.141593";
        /// The arctangent.
        atan() = Unary::Atan, 1 => "0.785398";
        /// The arccotangent, which lies in (0, π).
        acot() = Unary::Acot, -1 => "2.356194";
        /// The hyperbolic sine.
        sinh() = Unary::Sinh, 1 => "1.175201";
        /// The hyperbolic cosine.
        cosh() = Unary::Cosh, 1 => "1.543081";
        /// The hyperbolic tangent.
        tanh() = Unary::Tanh, 1 => "0.761594";
        /// The inverse hyperbolic sine.
        asinh() = Unary::Asinh, 1 => "0.881374";
        /// The inverse hyperbolic cosine of a value of 1 or more.
        acosh() = Unary::Acosh, 2 => "1.316958";
        /// The inverse hyperbolic tangent of a value in (−1, 1).
        atanh() = Unary::Atanh, 0.5 => "0.549306";
        /// The integer at or below the value.
        floor() = Unary::Floor, -2.5 => "-3.000000";
        /// The integer at or above the value.
        ceil() = Unary::Ceil, -2.5 => "-2.000000";
        /// The nearest integer, with halves away from zero.
        round() = Unary::Round, -2.5 => "-3.000000";
        /// The integer part.
        trunc() = Unary::Trunc, -2.5 => "-2.000000";
        /// The value to any power. A negative value takes only integer powers, and `0^0` is 1.
        powf(exponent) = Binary::Pow, 2 and 0.5 => "1.414214";
        /// The logarithm of a positive value, to a positive base other than 1.
        log(base) = Binary::Log, 9 and 3 => "2.000000";
        /// The angle in (−π, π] of the point (`x`, `self`), away from the origin.
        atan2(x) = Binary::Atan2, 1 and -1 => "2.356194";
        /// The distance of the point (`self`, `other`) from the origin.
        hypot(other) = Binary::Hypot, 3 and 4 => "5.000000";
        /// The lesser of two values.
        min(other) = Binary::Min, 3 and 4 => "3.000000";
        /// The greater of two values.
        max(other) = Binary::Max, 3 and 4 => "4.000000";
    }

    /// The value to an integer power. Zero takes no negative power, and `0^0` is 1.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ereal::Real::from(-2).powi(-3).to_string(), "-0.125");
    /// ```
    pub fn powi(&self, exponent: i32) -> Real {
        self.powf(exponent)
    }

    /// 2 to this power.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ereal::Real::from(10).exp2().to_string(), "1024");
    /// ```
    pub fn exp2(&self) -> Real {
        Real::from(2).powf(self)
    }

    /// The reciprocal of a value other than zero.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ereal::Real::from(8).recip().to_string(), "0.125");
    /// ```
    pub fn recip(&self) -> Real {
        1 / self
    }
}
