//! Products by one limb on the two carry chains of ADX, which the compiler does not use itself.

#![allow(unsafe_code)]

use std::arch::asm;

use super::Cpu;

/// The most limbs in one stretch of straight-line code.
const STRETCH: usize = 32;
/// How far before the end of a slice its pointer is set. Every limb is then at a displacement of
/// one byte other than zero, so the code for every limb has the same size.
const BIAS: usize = 132;

/// `sum ±= a·factor + carry` for equal lengths, returning the limb carried or borrowed above.
///
/// Does nothing and returns `None` if the processor lacks the instructions.
#[inline(always)]
pub fn row<const SUBTRACT: bool>(
    cpu: Cpu,
    sum: &mut [u64],
    mut a: &[u64],
    factor: u64,
    mut carry: u64,
) -> Option<u64> {
    if !cpu.extended {
        return None;
    }
    let mut sum = &mut sum[..a.len()];
    while a.len() > STRETCH {
        // SAFETY: `cpu.extended` proves ADX and BMI2, and both slices have `STRETCH` limbs.
        carry = unsafe { stretch::<SUBTRACT>(&mut sum[..STRETCH], &a[..STRETCH], factor, carry) };
        (sum, a) = (&mut sum[STRETCH..], &a[STRETCH..]);
    }
    // SAFETY: as above, and the slices are equally long, with at most `STRETCH` limbs.
    Some(unsafe { stretch::<SUBTRACT>(sum, a, factor, carry) })
}

/// The instructions for the limb at a displacement, given the registers for its two carry limbs.
macro_rules! limb {
    ($displacement:literal, $carry_in:literal, $carry_out:literal) => {
        concat!(
            concat!("mulx ", $displacement, "({a}), {low}, ", $carry_out, "\n"),
            concat!("adox ", $carry_in, ", {low}\n"),
            ".if {subtract}\n not {low}\n .endif\n",
            concat!("adcx ", $displacement, "({sum}), {low}\n"),
            concat!("mov {low}, ", $displacement, "({sum})"),
        )
    };
}

/// [`row`], by a jump to as many limbs before the end of a stretch as there are.
///
/// The overflow flag carries between the limbs of the product, and the carry flag between those of
/// the sum. Subtraction adds the product's complement and one.
///
/// # Safety
///
/// The processor has ADX and BMI2, and the slices are equally long, with at most `STRETCH` limbs.
#[inline(always)]
unsafe fn stretch<const SUBTRACT: bool>(
    sum: &mut [u64],
    a: &[u64],
    factor: u64,
    mut carry: u64,
) -> u64 {
    debug_assert!(sum.len() == a.len() && a.len() <= STRETCH);
    // SAFETY: the caller vouches for the instructions. The jump lands on the code for the first limb
    // of the slices, and the code from there on touches each of their limbs and no other memory.
    unsafe {
        asm!(
            "imul $(2f - 3f) / {stretch}, {entry}, {entry}",
            "lea 3f(%rip), {low}",
            "add {low}, {entry}",
            "mov {carry}, {other_carry}",
            "xor {low:e}, {low:e}",
            ".if {subtract}\n stc\n .endif",
            "notrack jmp *{entry}",
            "2:",
            ".irp pair, -124,-108,-92,-76,-60,-44,-28,-12,4,20,36,52,68,84,100,116",
            limb!("\\pair", "{carry}", "{other_carry}"),
            limb!("\\pair + 8", "{other_carry}", "{carry}"),
            ".endr",
            "3:",
            "mov $0, {low:e}",
            "adox {low}, {carry}",
            ".if {subtract}\n sbb $-1, {carry}\n .else\n adc $0, {carry}\n .endif",
            stretch = const STRETCH,
            subtract = const SUBTRACT as u8,
            sum = in(reg) sum.as_mut_ptr_range().end.wrapping_byte_sub(BIAS),
            a = in(reg) a.as_ptr_range().end.wrapping_byte_sub(BIAS),
            in("rdx") factor,
            entry = inout(reg) a.len() => _,
            carry = inout(reg) carry,
            other_carry = out(reg) _,
            low = out(reg) _,
            options(att_syntax, nostack),
        );
    }
    carry
}
