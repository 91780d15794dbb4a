//! Multiplication and division by powers of two.

use super::is_zero;

/// The high limb of `(high·B + low)·2^shift`, for `shift < 64`.
#[inline(always)]
pub(crate) fn funnel_left(high: u64, low: u64, shift: u32) -> u64 {
    high << shift | low >> 1 >> (63 - shift)
}

/// The low limb of `(high·B + low) / 2^shift`, for `shift < 64`.
#[inline(always)]
pub(crate) fn funnel_right(high: u64, low: u64, shift: u32) -> u64 {
    low >> shift | high << 1 << (63 - shift)
}

/// `out = a·2^shift` for equal lengths and `shift < 64`, returning the limb above.
pub fn shl(out: &mut [u64], a: &[u64], shift: u32) -> u64 {
    debug_assert_eq!(out.len(), a.len());
    let Some(&top) = a.last() else { return 0 };
    out[0] = a[0] << shift;
    for ((x, &high), &low) in out[1..].iter_mut().zip(&a[1..]).zip(a) {
        *x = funnel_left(high, low, shift);
    }
    funnel_left(0, top, shift)
}

/// `out = ⌊a / 2^shift⌋` for equal lengths and `shift < 64`, returning the limb below.
#[inline]
pub fn shr(out: &mut [u64], a: &[u64], shift: u32) -> u64 {
    debug_assert_eq!(out.len(), a.len());
    let Some(&top) = a.last() else { return 0 };
    for ((x, &high), &low) in out.iter_mut().zip(&a[1..]).zip(a) {
        *x = funnel_right(high, low, shift);
    }
    out[a.len() - 1] = top >> shift;
    funnel_right(a[0], 0, shift)
}

/// [`shl`] in place.
#[inline]
pub fn shl_assign(a: &mut [u64], shift: u32) -> u64 {
    let mut low = 0;
    for x in a {
        (*x, low) = (funnel_left(*x, low, shift), *x);
    }
    funnel_left(0, low, shift)
}

/// [`shr`] in place.
#[inline]
pub fn shr_assign(a: &mut [u64], shift: u32) -> u64 {
    let mut high = 0;
    for x in a.iter_mut().rev() {
        (*x, high) = (funnel_right(high, *x, shift), *x);
    }
    funnel_right(high, 0, shift)
}

/// `out = ⌊a / 2^offset⌋` modulo B^len, for any lengths and any offset, negative too.
pub fn extract(out: &mut [u64], a: &[u64], offset: i64) {
    let (skip, shift) = (offset >> 6, (offset & 63) as u32);
    // Limb i of `out` starts in limb i + skip of `a`, which exists for i in start..end.
    let clamp = |index: i64| index.clamp(0, out.len() as i64) as usize;
    let (start, end) = (clamp(-skip), clamp(a.len() as i64 - skip));
    let (below, rest) = out.split_at_mut(start);
    let (middle, above) = rest.split_at_mut(end - start);
    if let Some((last, lower)) = below.split_last_mut() {
        let touches = start as i64 == -skip;
        *last = a.first().filter(|_| touches).map_or(0, |&first| funnel_right(first, 0, shift));
        if !lower.is_empty() {
            lower.fill(0);
        }
    }
    if !middle.is_empty() {
        let (source, beyond) = a[(start as i64 + skip) as usize..].split_at(middle.len());
        shr(middle, source, shift);
        middle[source.len() - 1] |= beyond.first().map_or(0, |&next| funnel_right(next, 0, shift));
    }
    if !above.is_empty() {
        above.fill(0);
    }
}

/// Whether `a / 2^offset` has a fraction, so that [`extract`] drops something below.
pub fn has_bits_below(a: &[u64], offset: i64) -> bool {
    let offset = offset.clamp(0, 64 * a.len() as i64) as usize;
    let (whole, rest) = a.split_at(offset / 64);
    !is_zero(whole) || rest.first().is_some_and(|limb| limb & ((1 << (offset % 64)) - 1) != 0)
}
