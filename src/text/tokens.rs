//! Splitting text into sentences and tokens.

use super::class::Class;
use super::{Split, Token, TokenKind, Tokenizer, ascii, prose};
use crate::blob::HAS_EXTRAS;

impl Tokenizer {
    /// The tokens of `text`, with a [`TokenKind::SentenceEnd`] after each sentence.
    /// Among words, `<s>` and `</s>` separate sentences, as a line end does.
    pub fn tokens(self, text: &str) -> Tokens<'_> {
        Tokens::new(self, text, true)
    }

    /// As [`tokens`](Self::tokens), for text that goes on: its end does not end a sentence, and
    /// nothing is left out, since it may be the start of a word.
    pub(crate) fn tokens_so_far(self, text: &str) -> Tokens<'_> {
        Tokens::new(Self { skip_numbers: false, skip_punctuation: false, ..self }, text, false)
    }
}

/// The iterator of [`Tokenizer::tokens`].
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    tokenizer: Tokenizer,
    len: usize,
    rest: &'a str,
    finished: bool,
    has_tokens: bool,
    has_words: bool,
    /// The sentence has had its full stop, and only closing quotes and brackets may follow.
    stopped: bool,
    after_space: bool,
}

impl<'a> Tokens<'a> {
    fn new(tokenizer: Tokenizer, text: &'a str, finished: bool) -> Self {
        Self {
            tokenizer,
            len: text.len(),
            rest: text,
            finished,
            has_tokens: false,
            has_words: false,
            stopped: false,
            after_space: false,
        }
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    fn take(&mut self, kind: TokenKind, len: usize) -> Token<'a> {
        let start = self.len - self.rest.len();
        let (text, rest) = self.rest.split_at_checked(len).unwrap_or_default();
        self.rest = rest;
        Token { kind, text, start, opens_sentence: !self.has_words }
    }

    /// The end of a sentence at this place, even of an empty one.
    #[inline]
    pub(crate) fn sentence_end(&mut self) -> Token<'a> {
        self.take(TokenKind::SentenceEnd, 0)
    }

    /// The next token, if it is of the kind that most are, and that no rule applies to: after at
    /// most one space, any pretokenized word but a marker, or in prose ASCII letters up to a space.
    #[inline(always)]
    fn plain_word(&mut self) -> Option<Token<'a>> {
        let Tokenizer { split, skip_numbers, skip_punctuation, .. } = self.tokenizer;
        let rest = self.rest.get(usize::from(*self.rest.as_bytes().first()? == b' ')..)?;
        let bytes = rest.as_bytes();
        let len = match split {
            Split::Pretokenized
                if !skip_numbers && !skip_punctuation && *bytes.first()? != b'<' =>
            {
                ascii::len_to_blank(bytes)
            }
            Split::Prose if !self.stopped => ascii::len_of_letters(bytes),
            _ => return None,
        };
        if len == 0 || !matches!(bytes.get(len), None | Some(b' ' | b'\n')) {
            return None;
        }
        self.rest = rest;
        let token = self.take(TokenKind::Word, len);
        (self.has_tokens, self.has_words) = (true, true);
        Some(token)
    }

    /// The token that ends the sentence, unless the sentence is empty.
    fn end_sentence(&mut self) -> Option<Token<'a>> {
        let end = self.has_tokens.then(|| self.sentence_end());
        (self.has_tokens, self.has_words, self.stopped) = (false, false, false);
        end
    }

    /// The kind and length of the token that comes next, without a blank before it.
    fn measure(&self) -> (TokenKind, usize) {
        let markers = [
            ("<s>", TokenKind::SentenceEnd),
            ("</s>", TokenKind::SentenceEnd),
            ("<unk>", TokenKind::Word),
        ];
        let (kind, len) = match self.tokenizer.split {
            Split::Pretokenized => {
                (TokenKind::Word, prose::run_len(self.rest, |next| !self.tokenizer.is_blank(next)))
            }
            _ => prose::token(self.tokenizer.rules(), self.rest),
        };
        // A marker counts unless it is the start of a longer pretokenized word.
        let marker = markers.iter().find(|(marker, _)| {
            self.rest.starts_with('<') && len <= marker.len() && self.rest.starts_with(marker)
        });
        marker.map_or((kind, len), |&(marker, kind)| (kind, marker.len()))
    }

    /// As [`measure`](Self::measure), among characters. `None` for a blank that says nothing.
    fn measure_character(&self, first: char) -> Option<(TokenKind, usize)> {
        let class = |next| self.tokenizer.class(next);
        let kind = match class(first) {
            Class::Digit => TokenKind::Number,
            Class::Emoji => TokenKind::Emoji,
            Class::Stop | Class::Mark => TokenKind::Punctuation,
            Class::Space if !self.has_tokens || self.after_space => return None,
            Class::Space => {
                let len = prose::run_len(self.rest, |next| class(next) == Class::Space);
                let next = self.rest.get(len..)?.chars().next();
                let ends_line = next.map_or(self.finished, |next| class(next) == Class::LineEnd);
                return Some((
                    if ends_line { TokenKind::SentenceEnd } else { TokenKind::Space },
                    len,
                ));
            }
            _ => TokenKind::Word,
        };
        Some((kind, first.len_utf8()))
    }

    /// The next token, by all the rules.
    fn any_token(&mut self) -> Option<Token<'a>> {
        while let Some(first) = self.rest.chars().next() {
            let class = self.tokenizer.class(first);
            let closes = class == Class::Stop || prose::is_closer(first);
            if self.stopped
                && !closes
                && let Some(end) = self.end_sentence()
            {
                return Some(end);
            }
            let measured = match class {
                Class::LineEnd => Some((TokenKind::SentenceEnd, first.len_utf8())),
                Class::Invisible => None,
                _ if HAS_EXTRAS && self.tokenizer.split == Split::Characters => {
                    self.measure_character(first)
                }
                Class::Space => None,
                _ => Some(self.measure()),
            };
            let Some((kind, len)) = measured else {
                self.take(TokenKind::Space, first.len_utf8());
                continue;
            };
            if kind == TokenKind::SentenceEnd
                && let Some(end) = self.end_sentence()
            {
                return Some(end);
            }
            let token = self.take(kind, len);
            self.stopped |= class == Class::Stop && self.tokenizer.is_prose();
            self.has_words |= matches!(kind, TokenKind::Word | TokenKind::Number);
            if kind != TokenKind::SentenceEnd && !self.tokenizer.leaves_out(token.text) {
                (self.has_tokens, self.after_space) = (true, kind == TokenKind::Space);
                return Some(token);
            }
        }
        if self.finished || self.stopped { self.end_sentence() } else { None }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Token<'a>> {
        // Firmware does without the code of the short cut.
        if !cfg!(target_os = "none")
            && let Some(token) = self.plain_word()
        {
            return Some(token);
        }
        self.any_token()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #[test]
        fn the_short_cut_gives_what_the_rules_do(
            text in "( | |\n|\t|\u{1}|[a-bW]{1,3}|é|7|\\.|,|'|\"|<s>|</s>|<unk>|<|Mr|www){0,20}",
            split in 0..3usize, skips: [bool; 2], finished: bool,
        ) {
            let mut tokenizer = [Tokenizer::PRETOKENIZED, Tokenizer::PROSE, Tokenizer::CHARACTERS][split];
            [tokenizer.skip_numbers, tokenizer.skip_punctuation] = skips;
            let tokens = Tokens::new(tokenizer, &text, finished);
            let mut by_rules = tokens.clone();
            let expected: Vec<_> = core::iter::from_fn(|| by_rules.any_token()).collect();
            assert_eq!(tokens.collect::<Vec<_>>(), expected);
        }
    }
}
