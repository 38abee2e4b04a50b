//! The vector instructions that n-gram lookups use, beside plain versions for other processors.

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod plain;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[expect(unsafe_code)]
mod sse2;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) use plain::{Ascending, equal_bytes, equal_pairs, prefetch};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::{Ascending, equal_bytes, equal_pairs, prefetch};

/// How many bytes [`equal_bytes`] compares.
pub(crate) const WINDOW: usize = 32;

#[cfg(test)]
mod tests {
    use proptest::array::{uniform16, uniform32};

    use super::*;

    proptest::proptest! {
        #[test]
        fn finds_each_equal_byte_within_the_length(
            bytes in uniform32(126..130u8), len in 0..=32u32, byte in 126..130u8,
        ) {
            let expected: u32 = (0..len).filter(|&at| bytes[at as usize] == byte).map(|at| 1 << at).sum();
            prefetch(&bytes, usize::MAX / 2);
            plain::prefetch(&bytes, 0);
            assert_eq!(equal_bytes(&bytes, len, byte), expected);
            assert_eq!(plain::equal_bytes(&bytes, len, byte), expected);
        }

        #[test]
        fn finds_each_equal_pair(bytes in uniform32(127..129u8), pair in [127..129u8, 127..129]) {
            let expected: u32 = (0..16).filter(|at| bytes[2 * at..][..2] == pair).map(|at| 1 << at).sum();
            assert_eq!(equal_pairs(&bytes, u16::from_le_bytes(pair)), expected);
            assert_eq!(plain::equal_pairs(&bytes, u16::from_le_bytes(pair)), expected);
        }

        #[test]
        fn bytes_come_out_as_a_stable_sort_has_them(bytes in uniform16(0..6u8), len in 0..=16u32) {
            let bytes = bytes.map(|byte| byte * 51);
            let mut expected: Vec<_> = bytes.into_iter().zip(0..len).collect();
            expected.sort();
            assert_eq!(Ascending::new(&bytes, len).collect::<Vec<_>>(), expected);
            assert_eq!(plain::Ascending::new(&bytes, len).collect::<Vec<_>>(), expected);
        }
    }
}
