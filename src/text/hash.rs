//! A 64-bit hash of a spelling. Blobs store it, so it is part of the format and never changes.
//!
//! Each round multiplies two 64-bit numbers, and folds the halves of the product together.

use core::hint::select_unpredictable;

/// The low halves of the first two hold bytes that UTF-8 never uses, so no text can cancel one and
/// leave a factor of 0.
const KEYS: [u64; 3] = [0x6A09_E667_F9BC_C909, 0xBB67_AE85_84FA_A73B, 0x3C6E_F372_FE94_F82B];
const BLOCK: usize = 16;

#[inline]
pub(crate) fn hash(spelling: &[u8], seed: u32) -> u64 {
    let round = |state: u64, [low, high]: [u64; 2]| fold(low ^ KEYS[0], high ^ state);
    let (mut state, mut rest) = (KEYS[1] ^ u64::from(seed) << 32, spelling);
    while let Some((block, after @ [_, ..])) = rest.split_first_chunk::<BLOCK>() {
        (state, rest) = (round(state, halves(block)), after);
    }
    fold(round(state, halves(rest)), KEYS[2] ^ (spelling.len() as u64) << 32)
}

#[inline(always)]
fn fold(left: u64, right: u64) -> u64 {
    let product = u128::from(left) * u128::from(right);
    product as u64 ^ (product >> 64) as u64
}

/// Two numbers that hold every byte of a block of at most 16. Nothing may be read beyond a caller's
/// word, so the reads overlap instead. No branch depends on the length, which a processor cannot
/// guess.
#[inline(always)]
fn halves(block: &[u8]) -> [u64; 2] {
    let (len, is_short) = (block.len(), block.len() < 4);
    let byte = |at: usize| block.get(at).map_or(0, |&byte| u64::from(byte));
    let short = byte(0) | byte(len / 2) << 8 | byte(len.wrapping_sub(1)) << 16;

    let long = select_unpredictable(is_short, &[0; 4][..], block);
    let four = |at: usize| {
        let bytes = long.get(at..).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |bytes| u64::from(u32::from_le_bytes(*bytes)))
    };
    let (last, step) = (long.len().wrapping_sub(4), usize::from(len > 8) * 4);
    let outer = four(0) | four(last) << 32;
    [select_unpredictable(is_short, short, outer), four(step) | four(last.wrapping_sub(step)) << 32]
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::hash;

    #[test]
    fn each_bit_of_a_word_turns_each_bit_of_the_hash_half_the_time() {
        const WORDS: u32 = 400;
        for len in [3, 4, 5, 8, 9, 12, 15, 16, 17, 20, 33] {
            for bit in 0..8 * len {
                let mut turns = [0; 64];
                for number in 0..WORDS {
                    let mut word = format!("{number:a<len$}").into_bytes();
                    let before = hash(&word, 0);
                    word[bit / 8] ^= 1 << (bit % 8);
                    let turned = before ^ hash(&word, 0);
                    turns.iter_mut().zip(0..).for_each(|(sum, at)| *sum += turned >> at & 1);
                }
                // The standard deviation is 10, or 14 where the words pair off.
                assert!(turns.iter().all(|turns| (120..280).contains(turns)), "{len}, {bit}");
            }
        }
    }

    #[test]
    fn repetitive_words_of_any_length_differ() {
        let mut hashes = HashSet::new();
        for (len, byte) in (1..=255).flat_map(|len| [0, b'a'].map(|byte| (len, byte))) {
            for odd_one in 0..=len {
                let word: Vec<_> = (0..len).map(|at| byte + u8::from(at == odd_one)).collect();
                assert!(hashes.insert(hash(&word, 0)), "{word:?}");
            }
        }
    }
}
