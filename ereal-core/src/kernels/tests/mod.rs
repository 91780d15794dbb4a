//! The contract of the kernels, tested through the table of operations.

mod enclosure;
mod special;
mod values;
