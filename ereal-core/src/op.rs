//! The table of operations: all that is known of each is found from its row.

/// Declares an enum of operations. A row gives the variant, the name of its methods in generated
/// code, and the names by which a formula can call it.
macro_rules! operations {
    ($(#[$about:meta])* $kind:ident {
        $($(#[$meaning:meta])* $variant:ident: $name:literal, $spellings:expr;)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $kind {
            $($(#[$meaning])* $variant,)*
        }

        impl $kind {
            /// Every operation of this arity.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name in generated code and in printed formulas.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The names that call it in a formula. Operators and the rewriter's own functions
            /// have none.
            pub const fn spellings(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &$spellings,)* }
            }
        }
    };
}

operations! {
    /// A function of one operand, `x`.
    Unary {
        /// `-x`.
        Neg: "neg", [];
        /// `|x|`.
        Abs: "abs", ["abs"];
        /// `√x`, for `x ≥ 0`.
        Sqrt: "sqrt", ["sqrt"];
        /// The real cube root.
        Cbrt: "cbrt", ["cbrt"];
        /// `e^x`.
        Exp: "exp", ["exp"];
        /// `e^x − 1`.
        Expm1: "expm1", ["expm1", "exp_m1"];
        /// `ln x`, for `x > 0`.
        Ln: "ln", ["ln"];
        /// `ln(1 + x)`, for `x > −1`.
        Log1p: "log1p", ["log1p", "ln_1p"];
        /// `ln x / ln 2`.
        Log2: "log2", ["log2"];
        /// `ln x / ln 10`.
        Log10: "log10", ["log10"];
        /// `sin x`.
        Sin: "sin", ["sin"];
        /// `cos x`.
        Cos: "cos", ["cos"];
        /// `sin x / cos x`.
        Tan: "tan", ["tan"];
        /// `cos x / sin x`.
        Cot: "cot", ["cot"];
        /// `arcsin x`, for `|x| ≤ 1`.
        Asin: "asin", ["asin", "arcsin"];
        /// `arccos x`, for `|x| ≤ 1`.
        Acos: "acos", ["acos", "arccos"];
        /// `arctan x`.
        Atan: "atan", ["atan", "arctan"];
        /// `π/2 − arctan x`, which lies in (0, π).
        Acot: "acot", ["acot", "arccot"];
        /// `sinh x`.
        Sinh: "sinh", ["sinh"];
        /// `cosh x`.
        Cosh: "cosh", ["cosh"];
        /// `tanh x`.
        Tanh: "tanh", ["tanh"];
        /// `arsinh x`.
        Asinh: "asinh", ["asinh"];
        /// `arcosh x`, for `x ≥ 1`.
        Acosh: "acosh", ["acosh"];
        /// `artanh x`, for `|x| < 1`.
        Atanh: "atanh", ["atanh"];
        /// The integer at or below `x`.
        Floor: "floor", ["floor"];
        /// The integer at or above `x`.
        Ceil: "ceil", ["ceil"];
        /// The nearest integer, halves away from zero.
        Round: "round", ["round"];
        /// The integer part.
        Trunc: "trunc", ["trunc"];
        /// `sin(πx)`.
        SinPi: "sin_pi", [];
        /// `cos(πx)`.
        CosPi: "cos_pi", [];
        /// `e^x − 1 − x`.
        ExpTail: "exp_tail", [];
        /// `ln(1 + x) − x`, for `x > −1`.
        LogTail: "log_tail", [];
        /// `sin x − x`.
        SinTail: "sin_tail", [];
        /// `tan x − x`.
        TanTail: "tan_tail", [];
        /// `sinh x − x`.
        SinhTail: "sinh_tail", [];
        /// `arctan x − x`.
        AtanTail: "atan_tail", [];
    }
}

operations! {
    /// A function of two operands, `x` and `y`.
    Binary {
        /// `x + y`.
        Add: "add", [];
        /// `x − y`.
        Sub: "sub", [];
        /// `x · y`.
        Mul: "mul", [];
        /// `x / y`, for `y ≠ 0`.
        Div: "div", [];
        /// `x^y`, for `x > 0`, or `x = 0 ≤ y` (`0^0` is 1), or `x < 0` and an integer `y`.
        Pow: "pow", ["pow", "powf", "powi"];
        /// `ln x / ln y`, for `x > 0` and `0 < y ≠ 1`.
        Log: "log", ["log"];
        /// The angle in (−π, π] of the point with ordinate `x` and abscissa `y`, away from the origin.
        Atan2: "atan2", ["atan2"];
        /// `√(x² + y²)`.
        Hypot: "hypot", ["hypot"];
        /// The lesser.
        Min: "min", ["min"];
        /// The greater.
        Max: "max", ["max"];
    }
}
