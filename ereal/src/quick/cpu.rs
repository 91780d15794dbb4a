//! Finding fused multiply-add at run time, and compiling code to use it.
//!
//! `f64::mul_add` is right everywhere, but on x86 it is one instruction only inside a function
//! compiled with the `fma` feature. So arithmetic is `#[inline(always)]`, and ends up inside either
//! a [`kernel!`] or a compiled formula.

#![allow(unsafe_code)]

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// Proof that this processor runs code compiled for fused multiply-add.
#[derive(Clone, Copy, Debug)]
pub struct Fma(());

/// Whether [`Fma::detect`] has found the instruction.
static FOUND: AtomicBool = AtomicBool::new(false);

impl Fma {
    /// The proof, unless this is an x86 processor that lacks the instruction.
    #[inline(always)]
    pub fn detect() -> Option<Fma> {
        Self::found().or_else(Self::ask_processor)
    }

    /// The proof, if it is already in hand. This makes no call, so a caller saves no registers.
    #[inline(always)]
    pub(super) fn found() -> Option<Fma> {
        FOUND.load(Relaxed).then_some(Fma(()))
    }

    #[cold]
    fn ask_processor() -> Option<Fma> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if !std::arch::is_x86_feature_detected!("fma") {
            return None;
        }
        FOUND.store(true, Relaxed);
        Some(Fma(()))
    }
}

/// Which compilation of a `kernel!` to run. `None` is the portable one.
pub type Cpu = Option<Fma>;

/// Declares out-of-line functions, each compiled once for fused multiply-add and once portably.
///
/// The first parameter is a [`Cpu`], which picks the compilation and is a constant within the body.
/// What the body calls should be another kernel or `#[inline(always)]`; so should its closures.
macro_rules! kernel {
    ($(
        $(#[$about:meta])*
        $visibility:vis fn $name:ident($cpu:tt: Cpu $(, $argument:ident: $kind:ty)* $(,)?)
            -> $result:ty $body:block
    )*) => {$(
        $(#[$about])*
        #[inline(always)]
        #[allow(unsafe_code)]
        $visibility fn $name(cpu: $crate::quick::Cpu $(, $argument: $kind)*) -> $result {
            #[inline(always)]
            fn body($cpu: $crate::quick::Cpu $(, $argument: $kind)*) -> $result $body

            #[inline(never)]
            #[cfg_attr(any(target_arch = "x86", target_arch = "x86_64"), target_feature(enable = "fma"))]
            unsafe fn fused(fma: $crate::quick::Fma $(, $argument: $kind)*) -> $result {
                body(Some(fma) $(, $argument)*)
            }

            #[cold]
            #[inline(never)]
            fn portable($($argument: $kind),*) -> $result {
                body(None $(, $argument)*)
            }

            match cpu {
                // SAFETY: an `Fma` exists only if the processor has the one feature `fused` needs.
                Some(fma) => unsafe { fused(fma $(, $argument)*) },
                None => portable($($argument),*),
            }
        }
    )*};
}

pub(crate) use kernel;
