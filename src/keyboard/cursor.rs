//! What the text before the cursor says: the context, and the word being typed.

use heapless::Deque;

use crate::blob::HAS_EXTRAS;
use crate::ngram::{MAX_ORDER, Model, State, WordId};
use crate::text::spelling::{self, Short};
use crate::text::{Split, Token, TokenKind, Tokenizer};

/// Only this many bytes before the cursor are read, so that a key costs the same in any text.
pub(super) const WINDOW: usize = 512;

pub(crate) struct Cursor<'t> {
    /// The context of the word being typed.
    pub state: State,
    /// As much of that word as there is; it ends the text.
    pub typed: &'t str,
    pub opens_sentence: bool,
}

impl<'t> Cursor<'t> {
    pub(super) fn after(model: &Model, text: &'t str) -> Self {
        let tokenizer = model.tokenizer();
        let (text, is_whole) = window(tokenizer, text);
        // In a cut text, nothing is known to open a sentence until one has ended.
        let mut start_seen = is_whole;
        let mut opens_sentence = is_whole;
        let mut typed = "";
        let mut context = Deque::<Token, { MAX_ORDER - 1 }>::new();

        for mut token in tokenizer.tokens_so_far(text) {
            if token.kind == TokenKind::SentenceEnd {
                context.clear();
                (start_seen, opens_sentence) = (true, true);
                continue;
            }
            if let Some(unfinished) = unfinished_word(model, text, &token) {
                typed = unfinished;
                break;
            }
            token.opens_sentence = opens_sentence;
            let is_word = matches!(token.kind, TokenKind::Word | TokenKind::Number);
            opens_sentence &= !is_word;
            // A mark that the model lacks says less than the words before it.
            if tokenizer.leaves_out(token.text)
                || model.drops(token.text)
                || (!is_word && model.recognise(&State::default(), &token) == WordId::UNKNOWN)
            {
                continue;
            }
            if context.len() + 1 >= model.order() {
                context.pop_front();
                start_seen = false;
            }
            let _ = context.push_back(token);
        }

        let mut state = if start_seen { model.begin() } else { State::default() };
        while let Some(token) = context.pop_front() {
            let mut word = model.recognise(&state, &token);
            if HAS_EXTRAS && word == WordId::UNKNOWN && token.kind == TokenKind::Number {
                word = round_number(model, token.text).unwrap_or(word);
            }
            model.advance(&mut state, word);
        }
        Self { state, typed, opens_sentence }
    }
}

/// The model's word for `number` with zeros after its first digit. No model has every number, and much the
/// same words follow `37` as `30`, or `4:45` as `4:00`.
#[inline(never)]
fn round_number(model: &Model, number: &str) -> Option<WordId> {
    let round = &mut Short::new();
    for (at, character) in number.char_indices() {
        spelling::push(round, if at > 0 && character.is_ascii_digit() { '0' } else { character })?;
    }
    Some(model.word_id(round))
}

/// The end of `text`, from a blank if there is one, and whether that is all of it.
pub(super) fn window(tokenizer: Tokenizer, text: &str) -> (&str, bool) {
    if text.len() <= WINDOW {
        return (text, true);
    }
    let tail = (text.len() - WINDOW..).find_map(|start| text.get(start..)).unwrap_or_default();
    let from_blank = tail.trim_start_matches(|character| !tokenizer.is_blank(character));
    (if from_blank.is_empty() { tail } else { from_blank }, false)
}

/// The rest of `text` from `token`, if that is a word still being typed: `don`, `don'`, `anak-`. A
/// mark that no word goes on from is a closing quote or a dash.
fn unfinished_word<'t>(model: &Model, text: &'t str, token: &Token) -> Option<&'t str> {
    let tokenizer = model.tokenizer();
    let rest = text.get(token.start..)?;
    let after = rest.get(token.text.len()..)?;
    let is_word = matches!(token.kind, TokenKind::Word | TokenKind::Number)
        && tokenizer.split != Split::Characters;
    let goes_on = || {
        tokenizer
            .spell_in(rest, &mut Short::new())
            .is_some_and(|start| !model.words_starting_with(start).is_empty())
    };
    (is_word && (after.is_empty() || (tokenizer.may_continue_word(after) && goes_on())))
        .then_some(rest)
}
