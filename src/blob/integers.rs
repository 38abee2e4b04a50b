//! Little-endian integers, a byte at a time: one small loop serves every width.

/// Of at most four bytes.
pub(super) fn little_endian(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte))
}

/// A 64-bit length or offset; one beyond the address space reads as `usize::MAX`.
pub(super) fn size(bytes: &[u8]) -> usize {
    let digit = |size: usize, &byte: &u8| size.saturating_mul(256) | usize::from(byte);
    bytes.iter().rev().fold(0, digit)
}
