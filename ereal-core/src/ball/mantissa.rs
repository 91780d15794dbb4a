//! Where the limbs of a midpoint live.

use std::ops::{Deref, DerefMut};

use crate::limbs::{self, Buffer};

/// The most limbs held without a buffer.
pub const INLINE_LIMBS: usize = 6;

/// The limbs of a midpoint, least significant first.
#[derive(Clone, Debug)]
pub enum Mantissa {
    /// The last `len` of `limbs`. Those before them are zero, so that the last few limbs are the
    /// same fraction at any fixed length.
    Inline { len: Length, limbs: [u64; INLINE_LIMBS] },
    /// More than `INLINE_LIMBS` limbs.
    Pooled(Buffer),
}

/// The length of an inline mantissa.
///
/// It fills a word, whose spare values are the tag of the mantissa and of every enum around a ball.
/// So wrapping a ball moves nothing, and a move copies whole limbs.
#[derive(Clone, Copy, Debug)]
#[repr(u64)]
pub enum Length {
    Zero,
    One,
    Two,
    Three,
    Four,
    Five,
    Six,
}

impl Length {
    /// For `len ≤ INLINE_LIMBS`.
    #[inline(always)]
    fn of(len: usize) -> Length {
        match len {
            0 => Length::Zero,
            1 => Length::One,
            2 => Length::Two,
            3 => Length::Three,
            4 => Length::Four,
            5 => Length::Five,
            _ => Length::Six,
        }
    }
}

impl Mantissa {
    pub const EMPTY: Mantissa = Mantissa::Inline { len: Length::Zero, limbs: [0; INLINE_LIMBS] };

    /// Room for `len` limbs, with arbitrary contents.
    #[inline]
    pub fn new(len: usize) -> Self {
        if len <= INLINE_LIMBS {
            Mantissa::Inline { len: Length::of(len), limbs: [0; INLINE_LIMBS] }
        } else {
            Mantissa::Pooled(Buffer::new(len))
        }
    }

    /// A fraction of `N ≤ INLINE_LIMBS` limbs whose top bit is set.
    #[inline(always)]
    pub fn from_fixed<const N: usize>(fraction: [u64; N]) -> Self {
        let mut limbs = [0; INLINE_LIMBS];
        limbs[INLINE_LIMBS - N..].copy_from_slice(&fraction);
        let zeros = fraction[..N - 1].iter().take_while(|&&limb| limb == 0).count();
        Mantissa::Inline { len: Length::of(N - zeros), limbs }
    }

    /// The fraction cut or padded to `N ≤ INLINE_LIMBS` limbs.
    #[inline(always)]
    pub fn fixed<const N: usize>(&self) -> [u64; N] {
        let limbs = match self {
            Mantissa::Inline { limbs, .. } => &limbs[..],
            Mantissa::Pooled(buffer) => buffer,
        };
        limbs.last_chunk().copied().unwrap_or([0; N])
    }

    /// Whether it needs no buffer. Code that has checked this reads it without further branches.
    #[inline(always)]
    pub fn is_inline(&self) -> bool {
        matches!(self, Mantissa::Inline { .. })
    }

    /// Whether it is inline, with from one to `most` limbs.
    #[inline(always)]
    pub fn is_inline_within(&self, most: usize) -> bool {
        matches!(*self, Mantissa::Inline { len, .. } if (1..=most).contains(&(len as usize)))
    }

    /// The number of limbs.
    #[inline(always)]
    pub fn len(&self) -> usize {
        match self {
            Mantissa::Inline { len, .. } => *len as usize,
            Mantissa::Pooled(buffer) => buffer.len(),
        }
    }

    /// Whether it has no limbs, and so is zero.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        matches!(self, Mantissa::Inline { len: Length::Zero, .. })
    }

    /// A copy of limbs whose lowest is not zero.
    pub fn copy_of(limbs: &[u64]) -> Self {
        let mut copy = Mantissa::new(limbs.len());
        copy.copy_from_slice(limbs);
        copy
    }

    /// Drops the zero limbs at the low end.
    #[inline]
    pub fn strip(&mut self) {
        if self.first() == Some(&0) {
            self.keep_top(self.len());
        }
    }

    /// Drops all but the top `len` limbs, and then the zero limbs at the low end.
    pub fn keep_top(&mut self, len: usize) {
        let kept = significant_top(self, len).len();
        let dropped = self.len() - kept;
        match self {
            Mantissa::Pooled(buffer) if kept > INLINE_LIMBS => {
                buffer.copy_within(dropped.., 0);
                buffer.truncate(kept);
            }
            _ => *self = Mantissa::copy_of(&self[dropped..]),
        }
    }
}

/// The top `len` limbs, without the zeros at their low end.
#[inline]
pub fn significant_top(limbs: &[u64], len: usize) -> &[u64] {
    let top = limbs::top(limbs, len);
    &top[top.iter().take_while(|&&limb| limb == 0).count()..]
}

impl Deref for Mantissa {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Mantissa::Inline { len, limbs } => &limbs[INLINE_LIMBS - *len as usize..],
            Mantissa::Pooled(buffer) => buffer,
        }
    }
}

impl DerefMut for Mantissa {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Mantissa::Inline { len, limbs } => &mut limbs[INLINE_LIMBS - *len as usize..],
            Mantissa::Pooled(buffer) => buffer,
        }
    }
}

/// Returns `$body`, with `$n` as a constant, if `$len` limbs fit inline.
macro_rules! return_if_inline {
    ($len:expr, $n:ident => $body:expr) => {
        $crate::limbs::return_if_fixed!($len, $n in [1, 2, 3, 4, 5, 6] => $body)
    };
}

pub(super) use return_if_inline;

/// Zeroes all but the top `len` limbs of a fraction, and says whether that changed it.
#[inline(always)]
pub fn cut_fixed<const N: usize>(fraction: &mut [u64; N], len: usize) -> bool {
    let mut lost = 0;
    for (index, limb) in fraction.iter_mut().enumerate() {
        let dropped = if index + len < N { *limb } else { 0 };
        (*limb, lost) = (*limb ^ dropped, lost | dropped);
    }
    lost != 0
}
