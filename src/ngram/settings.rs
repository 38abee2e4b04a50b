//! The section that says how to use the others.

use crate::blob::container::Tag;
use crate::blob::{Error, HAS_EXTRAS, Reader};
use crate::math::Cost;
use crate::text::{Split, Tokenizer};

/// The most words in an n-gram.
pub const MAX_ORDER: usize = 8;

pub(crate) const TAG: Tag = *b"NGRM";

pub(crate) const LOWERCASE: u8 = 1;
pub(crate) const SKIP_NUMBERS: u8 = 2;
pub(crate) const SKIP_PUNCTUATION: u8 = 4;
pub(crate) const STUPID_BACKOFF: u8 = 8;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub order: u8,
    pub tokenizer: Tokenizer,
    /// Under stupid backoff, what a context costs to leave even if it is not listed.
    pub stupid_backoff: Option<Cost>,
}

impl Settings {
    pub fn parse(section: &mut Reader) -> Self {
        let (order, split, flags) =
            (section.u8("order"), section.u8("settings"), section.u8("settings"));
        let backoff = Cost(section.u32("settings") as i32);
        section.require(order > 0 && usize::from(order) <= MAX_ORDER, "order");
        let last_split = if HAS_EXTRAS { Split::Characters } else { Split::Prose };
        if split > last_split as u8 || flags >= 2 * STUPID_BACKOFF {
            section.fail(Error::unsupported("settings"));
        }
        let split = match split {
            0 => Split::Pretokenized,
            1 => Split::Prose,
            _ => Split::Characters,
        };
        let has = |flag: u8| flags & flag != 0;
        let tokenizer = Tokenizer {
            split,
            lowercase: has(LOWERCASE),
            skip_numbers: has(SKIP_NUMBERS),
            skip_punctuation: has(SKIP_PUNCTUATION),
            // A section of its own says.
            unicode: false,
        };
        Self { order, tokenizer, stupid_backoff: has(STUPID_BACKOFF).then_some(backoff) }
    }
}
