//! Exact real arithmetic.

#[doc(hidden)]
pub mod quick;

mod macros;

#[doc(hidden)]
pub use ereal_macros as __macros;
