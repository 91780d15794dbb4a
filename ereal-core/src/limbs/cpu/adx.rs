//! Products by one limb on the two carry chains of ADX, which the compiler does not use itself.

#![allow(unsafe_code)]

use std::arch::asm;

use super::{Cpu, Triangle};

/// The most limbs in one stretch of straight-line code.
const STRETCH: usize = 32;
/// How far before the end of the limbs their pointer is set. Every limb is then at a displacement of
/// one byte other than zero, so the code for every limb has the same size.
const BIAS: usize = 132;

/// The product takes the place of what was there.
const REPLACE: u8 = 0;
/// The product is added to what was there.
pub const ADD: u8 = 1;
/// The product is taken from what was there.
pub const SUBTRACT: u8 = 2;

/// `a *= factor`, returning the limb above, or `None` if the processor lacks the instructions.
#[inline(always)]
pub fn scale(cpu: Cpu, a: &mut [u64], factor: u64) -> Option<u64> {
    let (len, a) = (a.len(), a.as_mut_ptr());
    // SAFETY: `cpu.extended` proves ADX and BMI2, and the limbs are borrowed exclusively.
    if cpu.extended { Some(unsafe { row::<REPLACE>(a, a, len, factor, 0) }) } else { None }
}

/// `sum ±= a·factor + carry`, returning the limb that passes above, or `None` as for [`scale`].
#[inline(always)]
pub fn accumulate<const MODE: u8>(
    cpu: Cpu,
    sum: &mut [u64],
    a: &[u64],
    factor: u64,
    carry: u64,
) -> Option<u64> {
    if !cpu.extended {
        return None;
    }
    // SAFETY: `cpu.extended` proves ADX and BMI2, and both slices have `a.len()` limbs.
    Some(unsafe { row::<MODE>(sum[..a.len()].as_mut_ptr(), a.as_ptr(), a.len(), factor, carry) })
}

/// Combines `a·factor + carry` with `sum`, and returns the limb carried or borrowed above.
///
/// # Safety
///
/// The processor has ADX and BMI2. `len` limbs can be read at `a`, and read and written at `sum`.
#[inline(always)]
unsafe fn row<const MODE: u8>(
    mut sum: *mut u64,
    mut a: *const u64,
    mut len: usize,
    factor: u64,
    mut carry: u64,
) -> u64 {
    // SAFETY: the stretches divide up the limbs that the caller vouches for.
    unsafe {
        while len > STRETCH {
            carry = stretch::<MODE>(sum, a, STRETCH, factor, carry);
            (sum, a, len) = (sum.add(STRETCH), a.add(STRETCH), len - STRETCH);
        }
        stretch::<MODE>(sum, a, len, factor, carry)
    }
}

/// The instructions for the limb at a displacement, given the registers for its two carry limbs.
macro_rules! limb {
    ($displacement:literal, $carry_in:literal, $carry_out:literal) => {
        concat!(
            concat!("mulx ", $displacement, "({a}), {low}, ", $carry_out, "\n"),
            concat!("adox ", $carry_in, ", {low}\n"),
            ".if {subtract}\n not {low}\n .endif\n",
            concat!(".if {combine}\n adcx ", $displacement, "({sum}), {low}\n .endif\n"),
            concat!("mov {low}, ", $displacement, "({sum})\n"),
        )
    };
}

/// Points `entry` at the code for the first limb, given the number of limbs in it.
macro_rules! find_entry {
    () => {
        "imul $(2f - 3f) / {stretch}, {entry}, {entry}
        lea 3f(%rip), {low}
        add {low}, {entry}"
    };
}

/// Runs a stretch from `entry`, with the factor in `rdx`, and leaves the limb above in `carry`.
///
/// The overflow flag carries between the limbs of the product, and the carry flag between those of
/// the sum. Subtraction adds the product's complement and one.
macro_rules! run_stretch {
    () => {
        concat!(
            "mov {carry}, {other_carry}
            xor {low:e}, {low:e}
            .if {subtract}\n stc\n .endif
            notrack jmp *{entry}
            2:
            .irp pair, -124,-108,-92,-76,-60,-44,-28,-12,4,20,36,52,68,84,100,116\n",
            limb!("\\pair", "{carry}", "{other_carry}"),
            limb!("\\pair + 8", "{other_carry}", "{carry}"),
            ".endr
            3:
            mov $0, {low:e}
            adox {low}, {carry}
            .if {subtract}\n sbb $-1, {carry}\n .else\n adc $0, {carry}\n .endif",
        )
    };
}

/// [`row`], by a jump to as many limbs before the end of a stretch as there are.
///
/// # Safety
///
/// As for [`row`], and `len ≤ STRETCH`.
#[inline(always)]
unsafe fn stretch<const MODE: u8>(
    sum: *mut u64,
    a: *const u64,
    len: usize,
    factor: u64,
    mut carry: u64,
) -> u64 {
    // SAFETY: the caller vouches for the instructions. The jump lands on the code for the first
    // limb, and the code from there on touches `len` limbs at each pointer and no other memory.
    unsafe {
        asm!(
            find_entry!(),
            run_stretch!(),
            stretch = const STRETCH,
            combine = const (MODE != REPLACE) as u8,
            subtract = const (MODE == SUBTRACT) as u8,
            sum = in(reg) sum.add(len).wrapping_byte_sub(BIAS),
            a = in(reg) a.add(len).wrapping_byte_sub(BIAS),
            in("rdx") factor,
            entry = inout(reg) len => _,
            carry = inout(reg) carry,
            other_carry = out(reg) _,
            low = out(reg) _,
            options(att_syntax, nostack),
        );
    }
    carry
}

/// Adds the rows that fit in a stretch and have two limbs of `a` below them, and returns the rest.
#[inline(always)]
pub fn add_short_rows(cpu: Cpu, triangle: Triangle<'_>) -> Triangle<'_> {
    let Triangle { out, a, factors, len, mut guard } = triangle;
    let end = (len + factors.len()).min(STRETCH + 1).min(a.len().saturating_sub(1)).min(out.len());
    if !cpu.extended || end <= len {
        return Triangle { out, a, factors, len, guard };
    }
    // SAFETY: `cpu.extended` proves ADX and BMI2. Each row takes `k < end` limbs, so it fits in a
    // stretch, has a factor, reads the top `k + 2` limbs of `a`, and touches `out[..=k]`.
    unsafe {
        asm!(
            find_entry!(),
            "4:",
            "mov ({factors}), %rdx",
            "mulx -16({row}), {other_carry}, {other_carry}",
            "mulx -8({row}), {low}, {carry}",
            "add {other_carry}, {low}",
            "adc $0, {carry}",
            "add {low}, {guard}",
            "adc $0, {carry}",
            run_stretch!(),
            "mov {carry}, {bias}({sum})",
            "add $(2b - 3b) / {stretch}, {entry}",
            "add $8, {sum}",
            "add $8, {factors}",
            "sub $8, {row}",
            "dec {rows}",
            "jnz 4b",
            stretch = const STRETCH,
            bias = const BIAS,
            combine = const 1,
            subtract = const 0,
            sum = inout(reg) out.as_mut_ptr().add(len).wrapping_byte_sub(BIAS) => _,
            a = in(reg) a.as_ptr().add(a.len()).wrapping_byte_sub(BIAS),
            row = inout(reg) a.as_ptr().add(a.len() - len) => _,
            factors = inout(reg) factors.as_ptr() => _,
            rows = inout(reg) end - len => _,
            entry = inout(reg) len => _,
            guard = inout(reg) guard,
            carry = out(reg) _,
            other_carry = out(reg) _,
            low = out(reg) _,
            out("rdx") _,
            options(att_syntax, nostack),
        );
    }
    Triangle { out, a, factors: &factors[end - len..], len: end, guard }
}
