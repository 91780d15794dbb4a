//! Stops long work at a deadline or a cancel flag.
//!
//! [`poll`] leaves the work by unwinding to [`Watch::run`], without the panic hook, so the
//! arithmetic in between has no error path to maintain. Code that polls must therefore publish
//! only finished values to a cache, and must treat a poisoned lock as usable. Where unwinding is
//! unavailable `poll` does nothing, and the evaluator's calls of [`expired`] between operations
//! are what stops the work.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

/// The conditions under which the current thread works.
#[derive(Clone, Debug, Default)]
pub struct Watch {
    /// Work stops after this time.
    pub deadline: Option<Instant>,
    /// Work stops once this is set.
    pub cancel: Option<Arc<AtomicBool>>,
    /// Work stays on the calling thread.
    pub single_threaded: bool,
}

/// The work was stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

thread_local! {
    /// Empty when its thread ends. Having no destructor, it still works within those of others.
    static CURRENT: ManuallyDrop<RefCell<Option<Watch>>> =
        const { ManuallyDrop::new(RefCell::new(None)) };
}

/// Runs `work` under `watch`, and puts back the one before however that ends.
fn under<T>(watch: &Watch, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Watch>);
    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.with(|current| current.replace(self.0.take()));
        }
    }
    let _restore = Restore(CURRENT.with(|current| current.replace(Some(watch.clone()))));
    work()
}

impl Watch {
    /// Whether the deadline has passed or the flag is set.
    pub fn expired(&self) -> bool {
        self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Runs `work` under this watch.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        if self.expired() {
            return Err(Stopped);
        }
        let outcome = catch_unwind(AssertUnwindSafe(|| under(self, work)));
        outcome.map_err(|payload| match payload.downcast::<Stopped>() {
            Ok(stopped) => *stopped,
            Err(other) => resume_unwind(other),
        })
    }
}

fn current<T: Default>(read: impl FnOnce(&Watch) -> T) -> T {
    CURRENT.with(|watch| watch.borrow().as_ref().map(read)).unwrap_or_default()
}

/// Whether the current thread's work should stop.
pub fn expired() -> bool {
    current(Watch::expired)
}

/// Abandons the work if it should stop. Long loops call this every few milliseconds at most,
/// and every few tens in the largest products.
pub fn poll() {
    if cfg!(panic = "unwind") && expired() {
        resume_unwind(Box::new(Stopped));
    }
}

/// Runs both closures, on two threads if the caller allows it and a second core exists.
///
/// Neither closure forks again, so there are never more than two threads.
pub fn join<A: Send + Sync, B>(first: &(dyn Fn() -> A + Sync), second: &dyn Fn() -> B) -> (A, B) {
    let (early, mut late) = (OnceLock::new(), None);
    run_both(&|| drop(early.set(first())), &mut || late = Some(second()));
    early.into_inner().zip(late).expect("both closures have returned")
}

/// [`join`] without results, so that the code for threads is compiled once.
fn run_both(first: &(dyn Fn() + Sync), second: &mut dyn FnMut()) {
    let watch = current(Watch::clone);
    if watch.single_threaded || !std::thread::available_parallelism().is_ok_and(|n| n.get() > 1) {
        first();
        return second();
    }
    let watch = Watch { single_threaded: true, ..watch };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, || under(&watch, first));
        under(&watch, second);
        match thread {
            Ok(thread) => thread.join().unwrap_or_else(|payload| resume_unwind(payload)),
            Err(_) => first(),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flag_stops_both_sides_of_a_join_and_not_later_work() {
        let flag = Arc::new(AtomicBool::new(false));
        let watch = Watch { cancel: Some(flag.clone()), ..Watch::default() };
        let spin = || {
            flag.store(true, Ordering::Relaxed);
            (0..1000).for_each(|_| poll());
        };
        assert_eq!(watch.run(|| join(&spin, &spin)), Err(Stopped));
        assert!(!expired());
        assert_eq!(join(&|| 1, &|| 2), (1, 2));
    }
}
