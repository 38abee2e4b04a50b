//! The order and the bits that save the most keystrokes within a size.
//!
//! Each order costs two codebooks and makes the one below dearer, and each bit of precision takes
//! the room of some n-grams. The limits here were chosen on development text in English and
//! Indonesian.

use super::Bits;
use crate::text::{Split, Tokenizer};

pub(super) fn order_for(max_size: u64, tokenizer: Tokenizer) -> usize {
    let of_words =
        [48 << 10, 512 << 10, 4 << 20].iter().filter(|&&from| max_size >= from).count() + 2;
    if tokenizer.split == Split::Characters { of_words + 3 } else { of_words }
}

/// For a model that has to be pruned.
pub(super) fn bits_for(max_size: u64) -> Bits {
    let bits = [32 << 10, 512 << 10].iter().filter(|&&from| max_size >= from).count() + 4;
    Bits::new(bits as u8).expect("it is 4, 5 or 6")
}
