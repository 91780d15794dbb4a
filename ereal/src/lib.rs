//! Exact real arithmetic.

#[doc(hidden)]
pub mod quick;
