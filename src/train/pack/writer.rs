//! Numbers as runs of bits.

use crate::blob::packed::{self, MAX_UNALIGNED_WIDTH};

/// The bits that it takes to write `value`.
pub(super) fn width_of(value: u32) -> u8 {
    (u32::BITS - value.leading_zeros()) as u8
}

/// Appends `(value, width)` fields, lowest bit first, and fills up the last byte.
pub(super) fn write_fields(out: &mut Vec<u8>, fields: impl IntoIterator<Item = (u32, u8)>) {
    let (mut pending, mut pending_bits) = (0u64, 0);
    for (value, width) in fields {
        pending |= u64::from(value) << pending_bits;
        pending_bits += width;
        if pending_bits >= 32 {
            out.extend((pending as u32).to_le_bytes());
            pending >>= 32;
            pending_bits -= 32;
        }
    }
    out.extend(&pending.to_le_bytes()[..pending_bits.div_ceil(8).into()]);
}

/// Appends a packed array that is as narrow as its numbers allow, but at least `min_width`.
pub(crate) fn write_packed(out: &mut Vec<u8>, values: &[u32], min_width: u8) {
    let needed = width_of(values.iter().copied().max().unwrap_or(0)).max(min_width);
    let width = if needed > MAX_UNALIGNED_WIDTH { 32 } else { needed };
    out.push(width);
    let len = packed::byte_len(values.len() as u32, width).expect("the array is in memory");
    let end = out.len() + len;
    write_fields(out, values.iter().map(|&value| (value, width)));
    out.resize(end, 0);
}
