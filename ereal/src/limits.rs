//! Bounds on the work of an evaluation.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use ereal_core::bits::Bits;
use ereal_core::evaluate::LARGEST_REQUEST;
use ereal_core::watch::Watch;

/// A precision cap, a deadline and a cancel flag, for [`Real::with_limits`](crate::Real::with_limits).
///
/// # Examples
///
/// ```
/// use std::time::{Duration, Instant};
/// use ereal::{ErrorKind, Limits, real};
///
/// let soon = Limits::new().with_deadline(Instant::now() + Duration::from_millis(5));
/// let error = real!(exp(pi)).with_limits(soon).to_scientific(10_000_000).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Cancelled);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Limits {
    pub(crate) cap: Option<Bits>,
    pub(crate) watch: Watch,
}

impl Limits {
    /// The defaults: a cap of 2^17 bits, no deadline, no flag, and up to two threads.
    ///
    /// # Examples
    ///
    /// ```
    /// let root = ereal::real!(sqrt(2)).with_limits(ereal::Limits::new());
    /// assert_eq!(root.to_fixed(3)?, "1.414");
    /// # Ok::<(), ereal::Error>(())
    /// ```
    pub fn new() -> Self {
        Limits::default()
    }

    /// Sets the working precision beyond the request, up to 2^28 bits. An answer that needs more
    /// is [`Undecided`](crate::ErrorKind::Undecided).
    ///
    /// # Examples
    ///
    /// ```
    /// use ereal::{Limits, real};
    ///
    /// let far = real!(sin(2^200000));
    /// assert!(far.to_f64().is_err());
    /// assert!(far.with_limits(Limits::new().with_precision_cap(1 << 18)).to_f64().is_ok());
    /// ```
    pub fn with_precision_cap(mut self, bits: u64) -> Self {
        self.cap = Some(Bits(bits).min(LARGEST_REQUEST));
        self
    }

    /// Sets the time after which work ends with [`Cancelled`](crate::ErrorKind::Cancelled).
    ///
    /// # Examples
    ///
    /// ```
    /// let now = ereal::Limits::new().with_deadline(std::time::Instant::now());
    /// assert!(ereal::real!(pi).with_limits(now).to_fixed(1000).is_err());
    /// ```
    pub fn with_deadline(mut self, deadline: Instant) -> Self {
        self.watch.deadline = Some(deadline);
        self
    }

    /// Sets a flag by which any thread can end the work with
    /// [`Cancelled`](crate::ErrorKind::Cancelled).
    ///
    /// # Examples
    ///
    /// ```
    /// use std::sync::Arc;
    /// use std::sync::atomic::{AtomicBool, Ordering};
    ///
    /// let flag = Arc::new(AtomicBool::new(false));
    /// let pi = ereal::real!(pi).with_limits(ereal::Limits::new().with_cancel_flag(flag.clone()));
    /// assert!(pi.to_fixed(10).is_ok());
    /// flag.store(true, Ordering::Relaxed);
    /// assert!(pi.to_fixed(20).is_err());
    /// ```
    pub fn with_cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.watch.cancel = Some(flag);
        self
    }

    /// Keeps the work on the calling thread. Otherwise the very longest results use a second one.
    ///
    /// # Examples
    ///
    /// ```
    /// let pi = ereal::real!(pi).with_limits(ereal::Limits::new().single_threaded());
    /// assert_eq!(pi.to_fixed(10_000)?.len(), 10_002);
    /// # Ok::<(), ereal::Error>(())
    /// ```
    pub fn single_threaded(mut self) -> Self {
        self.watch.single_threaded = true;
        self
    }
}
