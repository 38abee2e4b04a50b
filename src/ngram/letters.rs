//! How much a spelling looks like a word: a back-off n-gram of the vocabulary's folded letters.
//!
//! It is a hash table of u16 slots, each a fingerprint of an n-gram above the cost of its last
//! letter. An n-gram lies in one of a pair of slots, or is left out.

use crate::math::Cost;
use crate::text::fold::{Letter, letters};

/// The most letters in an n-gram.
pub(crate) const ORDER: usize = 4;
/// Stands before a word's first letter, and after its last.
pub(crate) const EDGE: Letter = 0;
/// The low bits of a slot are a cost, in sixteenths of a decade.
pub(crate) const COST_BITS: u32 = 6;
pub(crate) const MAX_COST: u16 = (1 << COST_BITS) - 1;
/// What it costs to leave a context that is listed, in the same unit.
const BACKOFF: u16 = 7;

/// The first of the two slots for `ngram` in a table of `slots`, and its fingerprint, which is not 0.
pub(crate) fn place(ngram: &[Letter], slots: usize) -> (usize, u16) {
    let mix = |hash: u32, &letter: &Letter| {
        (hash.rotate_left(15) ^ u32::from(letter)).wrapping_mul(0x9E37_79B1)
    };
    let hash = ngram.iter().fold(1, mix);
    let pair = ((hash >> 16) * (slots as u32 / 2)) >> 16;
    (2 * pair as usize, (hash as u16 >> COST_BITS).max(1))
}

/// The cost of spelling `word` and ending there; `None` without a table.
pub(crate) fn cost(table: &[u8], word: &str) -> Option<Cost> {
    sum::<true>(table, letters(word))
}

/// The cost of starting a word with `prefix` and then `next`.
pub(crate) fn cost_of_start(table: &[u8], prefix: &str, next: &str) -> Option<Cost> {
    sum::<false>(table, letters(prefix).chain(letters(next)))
}

#[inline(always)]
fn sum<const ENDS: bool>(table: &[u8], mut rest: impl Iterator<Item = Letter>) -> Option<Cost> {
    let slots = table.as_chunks::<2>().0;
    slots.first()?;
    let find = |ngram: &[Letter]| {
        let (first, fingerprint) = place(ngram, slots.len());
        let mut pair = slots.get(first..first + 2)?.iter().map(|slot| u16::from_le_bytes(*slot));
        pair.find(|slot| slot >> COST_BITS == fingerprint).map(|slot| slot & MAX_COST)
    };
    // Only an n-gram whose context is listed can be, so each letter starts one above the last.
    let (mut window, mut context_len, mut sixteenths) = ([EDGE; ORDER], 1, 0);
    for _ in 0..u8::MAX {
        let letter = rest.next();
        if letter.is_none() && !ENDS {
            break;
        }
        window = [window[1], window[2], window[3], letter.unwrap_or(EDGE)];
        let mut len = ORDER.min(context_len + 1);
        sixteenths += i32::from(loop {
            match find(window.get(ORDER - len..).unwrap_or_default()) {
                Some(cost) => break cost,
                None if len == 1 => break MAX_COST,
                None => (len, sixteenths) = (len - 1, sixteenths + i32::from(BACKOFF)),
            }
        });
        context_len = len;
        if letter.is_none() {
            break;
        }
    }
    Some(Cost(sixteenths.min(1 << 11) * (Cost::DECADE / 16)))
}
