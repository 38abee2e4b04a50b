//! Numbers as runs of bits.

use crate::blob::packed::{self, MAX_UNALIGNED_WIDTH};

/// The bits that it takes to write `value`.
pub(crate) fn width_of(value: u32) -> u8 {
    (u32::BITS - value.leading_zeros()) as u8
}

/// Appends fields, lowest bit first.
#[derive(Default)]
pub(crate) struct BitWriter {
    pub bytes: Vec<u8>,
    pending: u64,
    pending_bits: u8,
}

impl BitWriter {
    #[inline]
    pub fn push(&mut self, value: u32, width: u8) {
        self.pending |= u64::from(value) << self.pending_bits;
        self.pending_bits += width;
        if self.pending_bits >= 32 {
            self.bytes.extend((self.pending as u32).to_le_bytes());
            self.pending >>= 32;
            self.pending_bits -= 32;
        }
    }

    /// Fills up the last byte.
    pub fn align(&mut self) {
        self.bytes.extend(&self.pending.to_le_bytes()[..self.pending_bits.div_ceil(8).into()]);
        (self.pending, self.pending_bits) = (0, 0);
    }
}

/// A packed array that is as narrow as its greatest number allows.
pub(crate) struct PackedWriter {
    bits: BitWriter,
    width: u8,
    len: usize,
}

impl PackedWriter {
    pub fn new(count: usize, greatest: u32) -> Self {
        let width = if width_of(greatest) > MAX_UNALIGNED_WIDTH { 32 } else { width_of(greatest) };
        let len = packed::byte_len(count as u32, width).expect("the array fits in memory");
        let bits = BitWriter { bytes: Vec::with_capacity(len), ..BitWriter::default() };
        Self { bits, width, len }
    }

    #[inline]
    pub fn push(&mut self, value: u32) {
        self.bits.push(value, self.width);
    }

    pub fn finish(mut self, out: &mut Vec<u8>) {
        self.bits.align();
        self.bits.bytes.resize(self.len, 0);
        out.push(self.width);
        out.extend(self.bits.bytes);
    }
}

/// Appends a packed array that is as narrow as its numbers allow, but at least `min_width`.
pub(crate) fn write_packed(out: &mut Vec<u8>, values: &[u32], min_width: u8) {
    let greatest = values.iter().copied().fold((1 << min_width) - 1, u32::max);
    let mut array = PackedWriter::new(values.len(), greatest);
    values.iter().for_each(|&value| array.push(value));
    array.finish(out);
}
