//! A 64-bit hash of a spelling. Blobs store it, so it is part of the format and never changes.
//!
//! Each round multiplies two 64-bit numbers, and folds the halves of the product together.

use core::hint::select_unpredictable;

/// The low halves of the first two hold bytes that UTF-8 never uses, so no text can cancel one and
/// leave a factor of 0.
const KEYS: [u64; 3] = [0x6A09_E667_F9BC_C909, 0xBB67_AE85_84FA_A73B, 0x3C6E_F372_FE94_F82B];

#[inline(always)]
pub(crate) fn hash(spelling: &[u8], seed: u32) -> u64 {
    let round = |state: u64, low: u64, high: u64| fold(low ^ KEYS[0], high ^ state);
    let mut state = KEYS[1] ^ u64::from(seed) << 32;
    match spelling.last_chunk() {
        Some(last) if spelling.len() > 8 => {
            let last = u64::from_le_bytes(*last);
            for eight in spelling.as_chunks().0 {
                state = round(state, u64::from_le_bytes(*eight), last);
            }
        }
        _ => state = round(state, gather(spelling), 0),
    }
    fold(state, KEYS[2] ^ (spelling.len() as u64) << 32)
}

#[inline(always)]
fn fold(left: u64, right: u64) -> u64 {
    let product = u128::from(left) * u128::from(right);
    product as u64 ^ (product >> 64) as u64
}

/// A number that holds each of at most 8 bytes. Nothing may be read beyond a caller's word, so the
/// reads overlap instead. No branch depends on the length, which a processor cannot guess.
#[inline(always)]
fn gather(bytes: &[u8]) -> u64 {
    let (Some(&first), Some(&middle), Some(&last)) =
        (bytes.first(), bytes.get(bytes.len() / 2), bytes.last())
    else {
        return 0;
    };
    let short = u64::from(first) | u64::from(middle) << 8 | u64::from(last) << 16;
    let is_short = bytes.len() < 4;
    let long = select_unpredictable(is_short, &[0; 4][..], bytes);
    let four = |bytes: Option<&[u8; 4]>| bytes.map_or(0, |bytes| u32::from_le_bytes(*bytes).into());
    let ends: u64 = four(long.first_chunk()) | four(long.last_chunk()) << 32;
    select_unpredictable(is_short, short, ends)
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
