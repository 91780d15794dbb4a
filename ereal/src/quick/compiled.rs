//! What a macro call expands to.

use ereal_core::program::Program;

/// A formula in static memory.
#[derive(Debug)]
pub struct Compiled {
    program: Program,
}

impl Compiled {
    /// A formula that has only its tables.
    pub const fn new(program: Program) -> Self {
        Compiled { program }
    }

    /// The tables.
    #[inline]
    pub fn program(&self) -> &Program {
        &self.program
    }
}
