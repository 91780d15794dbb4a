//! The kernels that the table of operations names, by family.

pub mod arithmetic;
pub mod circular;
pub mod exponential;
pub mod integer;
pub mod inverse_circular;
pub mod logarithm;
pub mod power;
pub mod root;
pub mod tail;
