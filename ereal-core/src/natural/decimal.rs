//! Decimal digits.

use super::Natural;

impl Natural {
    /// Its decimal digits, with no leading zero; `"0"` for zero.
    pub fn to_decimal(&self) -> String {
        self.to_biguint().to_string()
    }
}
