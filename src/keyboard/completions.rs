//! Prediction and completion from one model, for as long a list as is wanted.

use core::ops::Range;

use super::casing::{Casing, Conventions};
use super::{Cursor, Suggestion, SuggestionKind};
use crate::ngram::{Candidate, Model, State, Usage, WordId, WordRange};
use crate::text::{Spelling, Split, case, fold, tokenizer};

/// How far apart in the vocabulary two casings of a word are looked for.
const MAX_VARIANT_DISTANCE: u32 = 8;
/// The list ends after this many candidates in a row that cannot be offered, to bound the work.
const MAX_SKIPPED: usize = 256;

/// Suggestions for the cursor at the end of `text`, best first: completions of its last word or,
/// after a space or a mark, the next word. They are found as they are taken, a few at a time.
///
/// ```
/// use tebak::{keyboard::suggest, ngram::Model};
/// # let bytes = &std::fs::read("models/en.tbk")?;
/// let model = Model::open(bytes)?;
/// let mut text = String::from("We flew to lond");
/// let best = suggest(&model, &text).next().unwrap();
/// text.replace_range(best.replaces, &best.text);
/// assert_eq!(text, "We flew to London");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn suggest<'m>(model: &'m Model<'m>, text: &str) -> Suggestions<'m> {
    Suggestions::new(model, &Cursor::after(model, text), text.len())
}

/// The iterator of [`suggest`]. `Page` holds the candidates of one search.
#[derive(Clone, Debug)]
pub struct Suggestions<'m, Page = [Candidate; 4]> {
    query: Query<'m>,
    page: Page,
    /// The part of the page not taken yet.
    unread: Range<usize>,
    last: Option<Candidate>,
    is_last_page: bool,
}

#[derive(Clone, Debug)]
struct Query<'m> {
    model: &'m Model<'m>,
    state: State,
    words: WordRange,
    casing: Casing,
    conventions: Conventions,
    replaces: Range<usize>,
}

impl<'m> Suggestions<'m> {
    /// For a cursor at the byte offset `end`.
    pub(crate) fn new(model: &'m Model<'m>, cursor: &Cursor, end: usize) -> Self {
        let tokenizer = model.tokenizer();
        let words = match tokenizer.spell_in(cursor.typed, &mut Spelling::default().0) {
            Some(prefix) => model.words_starting_with(prefix),
            None => WordRange::default(),
        };
        // A pretokenized model has its own idea of how a sentence starts.
        let opens_sentence = cursor.opens_sentence && tokenizer.is_prose();
        let query = Query {
            model,
            state: cursor.state,
            words,
            casing: Casing::of(cursor.typed, opens_sentence),
            conventions: Conventions::of(model, cursor.typed).straight(),
            replaces: end.saturating_sub(cursor.typed.len())..end,
        };
        Self { query, page: Default::default(), unread: 0..0, last: None, is_last_page: false }
    }

    /// Searches for as many candidates at a time as `page` holds. Each search goes past the
    /// earlier ones again, so a list of hundreds is quicker with a page as long as itself.
    pub fn with_page<Page: AsMut<[Candidate]>>(self, page: Page) -> Suggestions<'m, Page> {
        Suggestions { query: self.query, page, unread: 0..0, last: self.last, is_last_page: false }
    }
}

impl<Page: AsMut<[Candidate]>> Suggestions<'_, Page> {
    fn next_candidate(&mut self) -> Option<Candidate> {
        let page = self.page.as_mut();
        if self.unread.is_empty() && !self.is_last_page {
            let Query { model, state, words, .. } = &self.query;
            self.unread =
                0..model.predict_after(state, words, Usage::Ordinary, self.last, page).len();
            self.is_last_page = self.unread.end < page.len();
        }
        self.last = Some(*page.get(self.unread.next()?)?);
        self.last
    }
}

impl<Page: AsMut<[Candidate]>> Iterator for Suggestions<'_, Page> {
    type Item = Suggestion;

    fn next(&mut self) -> Option<Suggestion> {
        for _ in 0..MAX_SKIPPED {
            let candidate = self.next_candidate()?;
            if let Some(suggestion) = self.query.offer(candidate) {
                return Some(suggestion);
            }
        }
        None
    }
}

impl Query<'_> {
    /// `None` for punctuation, and for a word that is offered already in another casing.
    fn offer(&self, candidate: Candidate) -> Option<Suggestion> {
        let spelling = self.model.word(candidate.word)?;
        if self.model.tokenizer().is_punctuation(&spelling)
            || self.has_likelier_twin(candidate, &spelling)
        {
            return None;
        }
        let is_space =
            self.model.tokenizer().split == Split::Characters && spelling == tokenizer::SPACE;
        let mut text = Spelling::default();
        self.casing.apply(if is_space { " " } else { &spelling }, self.conventions, &mut text.0)?;
        Some(Suggestion {
            text,
            replaces: self.replaces.clone(),
            word: candidate.word,
            kind: if self.replaces.is_empty() {
                SuggestionKind::Prediction
            } else {
                SuggestionKind::Completion
            },
            is_safe: false,
            needs_space: false,
            model: 0,
            cost: candidate.cost,
        })
    }

    /// Twins look alike once cased. In prose, so do `i` and `I`: a writer's slip is no second word.
    fn has_likelier_twin(&self, candidate: Candidate, spelling: &str) -> bool {
        let is_prose = self.model.tokenizer().is_prose();
        let first = candidate.word.0.saturating_sub(MAX_VARIANT_DISTANCE).max(self.words.start.0);
        let neighbours = &mut self.model.vocabulary.words();
        neighbours.seek(WordId(first).index().unwrap_or(0));
        for _ in 0..=2 * MAX_VARIANT_DISTANCE {
            let Some(neighbour) = neighbours.current() else { break };
            let word = WordId::from_index(neighbours.position());
            if word > candidate.word && !fold::eq(neighbour, spelling) {
                break;
            }
            let is_twin = word != candidate.word
                && (self.casing.merges(neighbour, spelling)
                    || (is_prose && case::eq_ignoring_initial(neighbour, spelling)));
            if is_twin
                && (Candidate { cost: self.model.cost(&self.state, word), word }) < candidate
                && self.model.usage(word) == Usage::Ordinary
            {
                return true;
            }
            neighbours.advance();
        }
        false
    }
}
