//! The walk down the tree of moduli to the leaves, their products, and the walk back up.

use super::complex::{Complex, Point};
use super::plan::{MAX_DEPTH, Plan};
use super::roots::{self, Twiddles};
use crate::limbs::cpu::Lanes;
use crate::watch;

/// A walk polls at each node of at least this many points.
const POLL_POINTS: usize = 1 << 11;

/// The splitting of a modulus `x^4n − w⁴` into `x^n − w`, `x^n + w`, `x^n − iw` and `x^n + iw`.
#[derive(Clone, Copy)]
pub struct Butterfly<L>([Complex<L>; 3]);

impl<L: Lanes> Butterfly<L> {
    #[inline(always)]
    pub fn new([w, w2, w3]: &Twiddles) -> Self {
        Butterfly([w.load(), w2.load(), w3.load()])
    }

    /// A coefficient of each residue, from the coefficients at its place in each quarter.
    #[inline(always)]
    pub fn split(self, [a, b, c, d]: [Complex<L>; 4]) -> [Complex<L>; 4] {
        let Butterfly([w, w2, w3]) = self;
        let (b, c, d) = (b * w, c * w2, d * w3);
        let (even_sum, even_gap, odd_sum, odd_gap) = (a + c, a - c, b + d, b - d);
        [
            even_sum + odd_sum,
            even_sum - odd_sum,
            even_gap.add_turned(odd_gap),
            even_gap.sub_turned(odd_gap),
        ]
    }

    /// Four times the inverse of [`Self::split`].
    #[inline(always)]
    pub fn join(self, [a, b, c, d]: [Complex<L>; 4]) -> [Complex<L>; 4] {
        let Butterfly([w, w2, w3]) = self;
        let (even_sum, odd_sum, even_gap, turned_odd_gap) = (a + b, a - b, c + d, c - d);
        [
            even_sum + even_gap,
            odd_sum.sub_turned(turned_odd_gap).mul_conjugate(w),
            (even_sum - even_gap).mul_conjugate(w2),
            odd_sum.add_turned(turned_odd_gap).mul_conjugate(w3),
        ]
    }
}

/// Replaces `a` by `2^depth` times its product with `b`, or else with itself. `b` is overwritten.
///
/// The walk is depth first, so that a subtree that fits in a cache is finished while it is there.
#[inline(always)]
pub fn convolve<L: Lanes>(plan: Plan, a: &mut [Point], mut b: Option<&mut [Point]>) {
    // A twig is a node with four leaves. `levels[height]` is `height` stages above the twigs.
    let mut levels = [&[][..]; MAX_DEPTH as usize / 2];
    let levels = &mut levels[..plan.depth as usize / 2];
    for (height, level) in (0..).zip(&mut *levels) {
        *level = roots::level(plan.depth - 2 - 2 * height);
    }
    let twig_len = 4 * plan.leaf;
    let nodes_with_edge_at = |twig: usize| levels.len().min(twig.trailing_zeros() as usize / 2 + 1);
    let node = |twig: usize, height: usize| {
        let (index, len) = (twig >> (2 * height), twig_len << (2 * height));
        (index * len..(index + 1) * len, &levels[height][index])
    };

    if plan.depth % 2 == 1 {
        halves::<L, true>(a);
        if let Some(b) = &mut b {
            halves::<L, true>(b);
        }
    }
    for twig in 0..1 << (plan.depth - 2) {
        for height in (0..nodes_with_edge_at(twig)).rev() {
            let (range, twiddles) = node(twig, height);
            quarters::<L, true>(&mut a[range.clone()], twiddles);
            if let Some(b) = &mut b {
                quarters::<L, true>(&mut b[range], twiddles);
            }
        }
        let (range, [w, ..]) = node(twig, 0);
        let (leaves, factors) = (&mut a[range.clone()], b.as_ref().map(|b| &b[range]));
        match plan.leaf {
            4 => multiply_leaves::<L, 4>(leaves, factors, w),
            5 => multiply_leaves::<L, 5>(leaves, factors, w),
            6 => multiply_leaves::<L, 6>(leaves, factors, w),
            _ => multiply_leaves::<L, 7>(leaves, factors, w),
        }
        for height in 0..nodes_with_edge_at(twig + 1) {
            let (range, twiddles) = node(twig, height);
            quarters::<L, false>(&mut a[range], twiddles);
        }
    }
    if plan.depth % 2 == 1 {
        halves::<L, false>(a);
    }
}

/// Splits each lane's whole polynomial in two, or joins it again and doubles it.
#[inline(always)]
fn halves<L: Lanes, const SPLIT: bool>(points: &mut [Point]) {
    let root = roots::level(0)[0][1].load::<L>();
    let (low, high) = points.split_at_mut(points.len() / 2);
    for (low, high) in low.iter_mut().zip(high) {
        let (a, b) = (low.load(), if SPLIT { high.load() * root } else { high.load() });
        *low = (a + b).to_point();
        *high = if SPLIT { a - b } else { (a - b).mul_conjugate(root) }.to_point();
    }
}

/// Splits a node in four, or joins it again and quadruples it.
#[inline(always)]
fn quarters<L: Lanes, const SPLIT: bool>(points: &mut [Point], twiddles: &Twiddles) {
    if points.len() >= POLL_POINTS {
        watch::poll();
    }
    let (butterfly, len) = (Butterfly::<L>::new(twiddles), points.len() / 4);
    let (low, high) = points.split_at_mut(2 * len);
    let ((a, b), (c, d)) = (low.split_at_mut(len), high.split_at_mut(len));
    for i in 0..len {
        let before = [a[i].load(), b[i].load(), c[i].load(), d[i].load()];
        let after = if SPLIT { butterfly.split(before) } else { butterfly.join(before) };
        (a[i], b[i]) = (after[0].to_point(), after[1].to_point());
        (c[i], d[i]) = (after[2].to_point(), after[3].to_point());
    }
}

/// Multiplies the four leaves of a twig by those of another, or else by themselves.
#[inline(always)]
fn multiply_leaves<L: Lanes, const LEN: usize>(a: &mut [Point], b: Option<&[Point]>, w: &Point) {
    let (w, zero) = (w.load::<L>(), Complex::zero());
    let constants = [w, zero - w, zero.add_turned(w), zero.sub_turned(w)];
    for (index, (leaf, constant)) in
        a.as_chunks_mut::<LEN>().0.iter_mut().zip(constants).enumerate()
    {
        let factor = b.map_or(&*leaf, |b| &b.as_chunks().0[index]);
        // Modulo `x^LEN − constant`, a term that passes the top comes back times the constant.
        let mut sliding = [[zero; LEN]; 2];
        let mut product = [zero; LEN];
        for i in 0..LEN {
            sliding[1][i] = factor[i].load();
            sliding[0][i] = sliding[1][i] * constant;
            product[i] = leaf[0].load() * sliding[1][i];
        }
        for (i, point) in leaf.iter().enumerate().skip(1) {
            let (coefficient, shifted) = (point.load(), &sliding.as_flattened()[LEN - i..]);
            for k in 0..LEN {
                product[k] = product[k].add_product(coefficient, shifted[k]);
            }
        }
        for i in 0..LEN {
            leaf[i] = product[i].to_point();
        }
    }
}
