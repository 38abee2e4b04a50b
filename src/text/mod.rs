//! Tokenising, casing, folding and the vocabulary.

pub(crate) mod ascii;
pub(crate) mod case;
mod class;
pub(crate) mod fold;
pub(crate) mod hash;
pub(crate) mod names;
mod prose;
pub(crate) mod spelling;
mod tables;
mod token;
pub(crate) mod tokenizer;
mod tokens;
pub(crate) mod unicode;
mod unicode_tables;
pub(crate) mod utf8;
pub(crate) mod vocabulary;

pub(crate) use class::{Rules, is_digit, is_letter, plain};
pub use spelling::{MAX_WORD_LEN, Spelling};
pub use token::{Token, TokenKind};
pub use tokenizer::{Split, Tokenizer};
pub use tokens::Tokens;
