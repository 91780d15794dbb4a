//! Operands for tests of big-number arithmetic.

use fastrand::Rng;

use super::cpu::{Cpu, FORCED};

/// Runs `test` with each set of instructions that the processor has, on the same random numbers.
pub fn on_each_path(test: impl Fn(&mut Rng)) {
    for cpu in Cpu::all() {
        FORCED.set(Some(cpu));
        test(&mut Rng::with_seed(3));
    }
    FORCED.set(None);
}

/// A length from 1 to `most`, with every order of magnitude as likely as another.
pub fn random_len(rng: &mut Rng, most: usize) -> usize {
    (most as f64).powf(rng.f64()).round() as usize
}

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
