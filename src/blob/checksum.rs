//! CRC-32 as gzip has it, half a byte at a time so that the table takes 64 bytes of flash.

const POLYNOMIAL: u32 = 0xEDB8_8320;

#[expect(clippy::indexing_slicing, reason = "evaluated by the compiler")]
static REMAINDERS: [u32; 16] = {
    let mut table = [0; 16];
    let mut nibble = 0;
    while nibble < 16 {
        let mut remainder = nibble as u32;
        let mut bit = 0;
        while bit < 4 {
            remainder = (remainder >> 1) ^ ((remainder & 1) * POLYNOMIAL);
            bit += 1;
        }
        table[nibble] = remainder;
        nibble += 1;
    }
    table
};

pub(crate) fn crc32(bytes: &[u8]) -> u32 {
    let step = |crc: u32| (crc >> 4) ^ REMAINDERS.get(crc as usize % 16).copied().unwrap_or(0);
    !bytes.iter().fold(u32::MAX, |crc, &byte| step(step(crc ^ u32::from(byte))))
}

#[cfg(test)]
mod tests {
    #[test]
    fn gives_the_standard_check_value() {
        assert_eq!(super::crc32(b"123456789"), 0xCBF4_3926);
    }
}
