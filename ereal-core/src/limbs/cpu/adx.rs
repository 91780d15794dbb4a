//! Products by one limb on the two carry chains of ADX, which the compiler does not use itself.

#![allow(unsafe_code)]

use std::arch::asm;

use super::Cpu;

/// The most limbs in one stretch of straight-line code.
const BLOCK: usize = 8;

/// `sum ±= a·factor` for equal lengths, returning the limb carried or borrowed above.
///
/// Does nothing and returns `None` if the processor lacks the instructions.
#[inline(always)]
pub fn row<const SUBTRACT: bool>(cpu: Cpu, sum: &mut [u64], a: &[u64], factor: u64) -> Option<u64> {
    if !cpu.extended {
        return None;
    }
    let (sum_blocks, sum) = sum[..a.len()].as_chunks_mut::<BLOCK>();
    let (a_blocks, a) = a.as_chunks::<BLOCK>();
    let mut carry = 0;
    // SAFETY: `cpu.extended` proves ADX and BMI2. Each call names the length of both its slices.
    unsafe {
        for (sum, a) in sum_blocks.iter_mut().zip(a_blocks) {
            carry = block::<BLOCK, SUBTRACT>(sum, a, factor, carry);
        }
        Some(match a.len() {
            1 => block::<1, SUBTRACT>(sum, a, factor, carry),
            2 => block::<2, SUBTRACT>(sum, a, factor, carry),
            3 => block::<3, SUBTRACT>(sum, a, factor, carry),
            4 => block::<4, SUBTRACT>(sum, a, factor, carry),
            5 => block::<5, SUBTRACT>(sum, a, factor, carry),
            6 => block::<6, SUBTRACT>(sum, a, factor, carry),
            7 => block::<7, SUBTRACT>(sum, a, factor, carry),
            _ => carry,
        })
    }
}

/// The instructions for the limb at a byte offset, given the registers for its two carry limbs.
macro_rules! limb {
    ($offset:literal, $carry_in:literal, $carry_out:literal) => {
        concat!(
            concat!("mulx ", $carry_out, ", {low}, [{a} + ", $offset, "]\n"),
            concat!("adox {low}, ", $carry_in, "\n"),
            ".if {subtract}\n not {low}\n .endif\n",
            concat!("adcx {low}, [{sum} + ", $offset, "]\n"),
            concat!("mov [{sum} + ", $offset, "], {low}"),
        )
    };
}

/// `sum ±= a·factor + carry`, returning the limb carried or borrowed above.
///
/// The overflow flag carries between the limbs of the product, and the carry flag between those of
/// the sum. Subtraction adds the product's complement and one.
///
/// # Safety
///
/// The processor has ADX and BMI2, and both slices have `LEN ≤ BLOCK` limbs.
#[inline(always)]
unsafe fn block<const LEN: usize, const SUBTRACT: bool>(
    sum: &mut [u64],
    a: &[u64],
    factor: u64,
    mut carry: u64,
) -> u64 {
    debug_assert!(sum.len() == LEN && a.len() == LEN);
    // SAFETY: the caller vouches for the instructions, which touch `LEN` limbs of each slice.
    unsafe {
        asm!(
            "xor {low:e}, {low:e}",
            ".if {subtract}\n stc\n .endif",
            ".irp pair, 0, 16, 32, 48",
            ".if \\pair < {bytes}",
            limb!("\\pair", "{carry}", "{high}"),
            ".if \\pair + 8 < {bytes}",
            limb!("\\pair + 8", "{high}", "{carry}"),
            ".else\n mov {carry}, {high}\n .endif",
            ".endif",
            ".endr",
            "mov {low:e}, 0",
            "adox {carry}, {low}",
            ".if {subtract}\n sbb {carry}, -1\n .else\n adc {carry}, 0\n .endif",
            bytes = const 8 * LEN,
            subtract = const SUBTRACT as u8,
            sum = in(reg) sum.as_mut_ptr(),
            a = in(reg) a.as_ptr(),
            in("rdx") factor,
            carry = inout(reg) carry,
            low = out(reg) _,
            high = out(reg) _,
            options(nostack),
        );
    }
    carry
}
