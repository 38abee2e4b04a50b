//! Splitting raw text as a tagger's corpus was split.

use super::Tagger;
use super::key::Key;
use super::model::IS_SPLIT;
use crate::text::{Token, TokenKind, Tokens, case, plain};

/// The most clitics that a tagger can have.
pub(crate) const MAX_CLITICS: u32 = 64;
/// Starts the stored name of a clitic that is split off unknown stems too. Any other's starts with `-`.
pub(crate) const PRODUCTIVE: char = '*';
/// The fewest bytes of an unknown stem.
const SHORTEST_UNKNOWN_STEM: usize = 3;

/// `word` without its ending, if that is `clitic` in any case and something is left.
pub(crate) fn strip<'w>(word: &'w str, clitic: &str) -> Option<&'w str> {
    let mut letters = word.chars();
    let matches = clitic
        .chars()
        .rev()
        .all(|own| letters.next_back().map(plain).map(case::lower) == Some(own));
    Some(letters.as_str()).filter(|stem| matches && !stem.is_empty())
}

impl<'a> Tagger<'a> {
    /// The tokens of raw text, with their offsets, and a [`TokenKind::SentenceEnd`] after each
    /// sentence. They are those of its [`tokenizer`](Self::tokenizer), with clitics split off as in training.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/id-pos.tbk")?;
    /// let tagger = tebak::tagger::Tagger::open(bytes)?;
    /// let tokens: Vec<_> = tagger.split("Hanya rumahnya.").map(|token| token.text).collect();
    /// assert_eq!(tokens, ["Hanya", "rumah", "nya", ".", ""]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn split<'t>(&'t self, text: &'t str) -> Split<'t> {
        Split { tagger: self, tokens: self.tokenizer().tokens(text), clitics: heapless::Vec::new() }
    }

    /// The flags of a word that is known as it is written, or in small letters.
    fn flags(&self, word: &str) -> Option<u16> {
        let (exact, small) = Key::of_word(word);
        self.entry(exact).or_else(|| self.entry(small)).map(|entry| entry.flags)
    }

    /// What is left of `word` without each clitic that it ends in, and whether that is productive.
    fn stems<'w>(&self, word: &'w str) -> impl Iterator<Item = (&'w str, bool)> {
        (0..MAX_CLITICS).map_while(|number| self.clitics.get(number)).filter_map(move |name| {
            Some((
                strip(word, name.get(1..).filter(|clitic| !clitic.is_empty())?)?,
                name.starts_with(PRODUCTIVE),
            ))
        })
    }

    /// The word without its last clitic, if it has one to split off.
    fn stem<'w>(&self, word: &'w str) -> Option<&'w str> {
        if self.flags(word).is_some_and(|flags| flags & IS_SPLIT == 0) {
            return None;
        }
        let is_known = |stem| self.flags(stem).is_some();
        let mut stems = self.stems(word).filter(|&(stem, is_productive)| {
            is_known(stem)
                || (is_productive && stem.len() >= SHORTEST_UNKNOWN_STEM)
                || self.stems(stem).any(|(inner, _)| is_known(inner))
        });
        stems.next().map(|(stem, _)| stem)
    }
}

/// The iterator of [`Tagger::split`].
#[derive(Clone, Debug)]
pub struct Split<'t> {
    tagger: &'t Tagger<'t>,
    tokens: Tokens<'t>,
    /// Of the last word, the outermost first.
    clitics: heapless::Vec<Token<'t>, 2>,
}

impl<'t> Iterator for Split<'t> {
    type Item = Token<'t>;

    fn next(&mut self) -> Option<Token<'t>> {
        if let Some(clitic) = self.clitics.pop() {
            return Some(clitic);
        }
        let mut token = self.tokens.next()?;
        while token.kind == TokenKind::Word
            && !self.clitics.is_full()
            && let Some(stem) = self.tagger.stem(token.text)
        {
            let text = token.text.get(stem.len()..)?;
            self.clitics
                .push(Token {
                    text,
                    start: token.start + stem.len(),
                    opens_sentence: false,
                    ..token
                })
                .ok()?;
            token.text = stem;
        }
        Some(token)
    }
}
