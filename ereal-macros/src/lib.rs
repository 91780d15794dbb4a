//! The procedural macros of `ereal`. Depend on that crate, not on this one.
