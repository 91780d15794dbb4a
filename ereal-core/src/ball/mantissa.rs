//! Where the limbs of a midpoint live.

use std::ops::{Deref, DerefMut};

use crate::limbs::Buffer;

/// The most limbs held without a buffer.
pub const INLINE_LIMBS: usize = 6;

/// The limbs of a midpoint, least significant first.
#[derive(Clone, Debug)]
pub enum Mantissa {
    /// The last `len` of `limbs`. Those before them are zero, so that the last few limbs are the
    /// same fraction at any fixed length.
    Inline { len: u8, limbs: [u64; INLINE_LIMBS] },
    /// More than `INLINE_LIMBS` limbs.
    Pooled(Buffer),
}

impl Mantissa {
    pub const EMPTY: Mantissa = Mantissa::Inline { len: 0, limbs: [0; INLINE_LIMBS] };

    /// Room for `len` limbs, with arbitrary contents.
    #[inline]
    pub fn new(len: usize) -> Self {
        if len <= INLINE_LIMBS {
            Mantissa::Inline { len: len as u8, limbs: [0; INLINE_LIMBS] }
        } else {
            Mantissa::Pooled(Buffer::new(len))
        }
    }

    /// Drops the zero limbs at the low end.
    #[inline]
    pub fn strip(&mut self) {
        if self.first() == Some(&0) {
            let kept = &self[self.iter().take_while(|&&limb| limb == 0).count()..];
            let mut shorter = Mantissa::new(kept.len());
            shorter.copy_from_slice(kept);
            *self = shorter;
        }
    }
}

impl Deref for Mantissa {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Mantissa::Inline { len, limbs } => &limbs[INLINE_LIMBS - usize::from(*len)..],
            Mantissa::Pooled(buffer) => buffer,
        }
    }
}

impl DerefMut for Mantissa {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Mantissa::Inline { len, limbs } => &mut limbs[INLINE_LIMBS - usize::from(*len)..],
            Mantissa::Pooled(buffer) => buffer,
        }
    }
}
