//! No text makes the parser or the evaluator panic or hang.

#![no_main]

use ereal::{Formula, Limits};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Formula::parse(text, &["x", "y"]) {
        Ok(formula) => {
            let limits = Limits::new().with_precision_cap(2500);
            let value = formula.at(&[0.75, -3.0]).with_limits(limits);
            let _ = format!("{value} {value:?} {:?}", value.to_f64());
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
