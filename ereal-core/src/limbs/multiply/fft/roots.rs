//! The roots of unity by which a transform multiplies, each within 0.86·2^−53.
//!
//! The moduli `x^n − c` form a binary tree. At its top `c = i`, and below `c` are `√c` and `−√c`.
//! The four nodes two levels down belong to the four lanes, and depths count from there.

use std::sync::{LazyLock, OnceLock};

use super::complex::Point;
use super::plan::MAX_DEPTH;
use crate::limbs::sqrt_rem;

/// `[w, w², w³]` for a node with `c = w⁴`. Two levels below it are `w`, `−w`, `iw` and `−iw`.
pub type Twiddles = [Point; 3];

/// Angles are multiples of `2^−ANGLE_BITS` of a turn.
const ANGLE_BITS: u32 = MAX_DEPTH + 4;
/// The bits after the point in a [`Fixed`].
const FRACTION_BITS: u32 = 62;

/// A real and an imaginary part, in fixed point.
type Fixed = (i64, i64);

/// The twiddles of the top of the tree, in every lane.
pub fn top() -> &'static Twiddles {
    static TOP: LazyLock<Twiddles> = LazyLock::new(|| twiddles([angle(0, 0); 4]));
    &TOP
}

/// The twiddles of the nodes at `depth ≤ MAX_DEPTH − 2`, from left to right.
pub fn level(depth: u32) -> &'static [Twiddles] {
    static LEVELS: [OnceLock<Vec<Twiddles>>; MAX_DEPTH as usize - 1] =
        [const { OnceLock::new() }; _];
    LEVELS[depth as usize].get_or_init(|| {
        let node = |index: u32| [0u32, 1, 2, 3].map(|lane| angle(depth + 2, lane << depth | index));
        (0..1 << depth).map(node).map(twiddles).collect()
    })
}

/// The angle of `w` at the node reached from the top by the `steps` bits of `path`, highest first.
fn angle(steps: u32, path: u32) -> u32 {
    // A step halves the angle of `c`, and a step to the right then adds half a turn.
    let reversed = path.reverse_bits().unbounded_shr(32 - steps);
    (4 * reversed + 1) << (ANGLE_BITS - 4 - steps)
}

fn twiddles(angles: [u32; 4]) -> Twiddles {
    let to_float = |part: i64| part as f64 / (1u64 << FRACTION_BITS) as f64;
    [1, 2, 3].map(|power| {
        let roots = angles.map(|angle| root(power * angle));
        Point { re: roots.map(|(re, _)| to_float(re)), im: roots.map(|(_, im)| to_float(im)) }
    })
}

/// The root of unity at an angle.
///
/// Each of at most 22 factors, and each product, errs by less than 1.5·2^−62, which makes
/// 0.13·2^−53. Rounding both parts to floats adds at most √2·2^−54.
fn root(angle: u32) -> Fixed {
    static FACTORS: LazyLock<Vec<Fixed>> = LazyLock::new(repeated_halvings);
    let chosen = (1..).zip(&*FACTORS).filter(|(place, _)| angle >> (ANGLE_BITS - place) & 1 == 1);
    chosen.fold((1 << FRACTION_BITS, 0), |(a, b), (_, &(c, d))| {
        let [a, b, c, d] = [a, b, c, d].map(i128::from);
        (((a * c - b * d) >> FRACTION_BITS) as i64, ((a * d + b * c) >> FRACTION_BITS) as i64)
    })
}

/// The roots at 1/2, 1/4, 1/8, … of a turn.
fn repeated_halvings() -> Vec<Fixed> {
    // Fractions of 128 bits. A cosine errs by less than 3·2^−128, as each step shrinks the earlier
    // error. A sine is above 2^−20, so its error is below 2^−100 until it is cut to `Fixed`.
    const HALF: u128 = 1 << 127;
    let sqrt = |fraction: u128| {
        let mut root = [0; 2];
        sqrt_rem(&mut root, &mut [0; 3], &[0, 0, fraction as u64, (fraction >> 64) as u64]);
        u128::from(root[1]) << 64 | u128::from(root[0])
    };
    let cut = |fraction: u128| (fraction >> (128 - FRACTION_BITS)) as i64;
    let mut roots = vec![(-1 << FRACTION_BITS, 0), (0, 1 << FRACTION_BITS)];
    let mut cosine = 0;
    while roots.len() < ANGLE_BITS as usize {
        let sine = sqrt(HALF - cosine / 2);
        cosine = sqrt(HALF + cosine / 2);
        roots.push((cut(cosine), cut(sine)));
    }
    roots
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_traits::{FromPrimitive, Zero};

    use super::*;

    const SCALE: usize = 160;

    /// The cosine and sine of `x`, by their series, all times `2^SCALE`.
    fn cos_sin(x: &BigInt) -> [BigInt; 2] {
        let (mut sums, mut term) = ([BigInt::zero(), BigInt::zero()], BigInt::from(1) << SCALE);
        for k in 0..100 {
            sums[k % 2] += if k % 4 < 2 { term.clone() } else { -&term };
            term = ((term * x) >> SCALE) / (k + 1);
        }
        sums
    }

    #[test]
    fn roots_are_as_accurate_as_the_proof_assumes() {
        // x + sin x converges to π.
        let pi = (0..5).fold(BigInt::from(3) << SCALE, |x, _| &cos_sin(&x)[1] + x);
        let mut rng = fastrand::Rng::with_seed(1);
        let single_bits = (0..ANGLE_BITS).map(|bit| 1 << bit);
        let random = (0..300).map(|_| rng.u32(..1 << ANGLE_BITS));
        for angle in single_bits.chain(random).chain([(1 << ANGLE_BITS) - 1]) {
            let [point, ..] = twiddles([angle; 4]);
            let [cosine, sine] = cos_sin(&((&pi * angle) >> (ANGLE_BITS - 1)));
            let scaled = |part: f64| BigInt::from_f64(part * 2f64.powi(SCALE as i32)).unwrap();
            let error = (scaled(point.re[0]) - cosine).pow(2) + (scaled(point.im[0]) - sine).pow(2);
            assert!(error.sqrt() * 100 < BigInt::from(86) << (SCALE - 53), "{angle}");
        }
    }
}
