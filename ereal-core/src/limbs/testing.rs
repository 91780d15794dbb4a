//! Operands for tests of big-number arithmetic.

use fastrand::Rng;

/// `len` limbs that are uniform, or else runs of the values that provoke carries.
pub fn random_limbs(rng: &mut Rng, len: usize) -> Vec<u64> {
    const EDGES: [u64; 6] = [0, u64::MAX, u64::MAX, 1, 1 << 63, u64::MAX >> 1];
    let (uniform, run) = (rng.u8(..3) == 0, rng.usize(1..=len.max(1)));
    let mut limb = u64::MAX;
    let draw = |_| {
        if uniform || rng.usize(..run) == 0 {
            limb = if uniform || rng.u8(..4) == 0 { rng.u64(..) } else { EDGES[rng.usize(..6)] };
        }
        limb
    };
    (0..len).map(draw).collect()
}
