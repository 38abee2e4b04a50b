//! What a model knows of single words: their spellings, ids, usages and shortcuts.

use super::attributes::Attributes;
use super::{Model, Shortcut, Usage, WordId, WordRange};
use crate::blob::HAS_EXTRAS;
use crate::text::Spelling;

impl Model<'_> {
    /// The id of the word or marker with exactly this spelling, or else [`WordId::UNKNOWN`].
    #[inline(always)]
    pub fn word_id(&self, spelling: &str) -> WordId {
        self.indexed_word_id(spelling.as_bytes()).unwrap_or_else(|| self.search_word_id(spelling))
    }

    /// `None` if the model has no word index. Bytes that are not UTF-8 are no word's.
    #[inline(always)]
    pub(crate) fn indexed_word_id(&self, spelling: &[u8]) -> Option<WordId> {
        if !self.word_index.is_present() {
            return None;
        }
        Some(self.word_index.word(self.word_index.probe(spelling), self.word_count()))
    }

    /// [`word_id`](Self::word_id), by the sorted spellings alone.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(crate) fn search_word_id(&self, spelling: &str) -> WordId {
        let word = || self.vocabulary.find(spelling).map(WordId::from_index);
        WordId::of_marker(spelling).or_else(word).unwrap_or(WordId::UNKNOWN)
    }

    /// The spelling of a word or marker; `None` if the id is out of range.
    pub fn word(&self, word: WordId) -> Option<Spelling> {
        Spelling::new(word.spelling(&mut self.vocabulary.words())?)
    }

    /// The words that begin with `prefix`, whatever their case and accents. It never holds a
    /// marker.
    pub fn words_starting_with(&self, prefix: &str) -> WordRange {
        let indices = self.vocabulary.starting_with(prefix);
        WordId::from_index(indices.start)..WordId::from_index(indices.end)
    }
}

impl<'a> Model<'a> {
    /// Whether `word` may be offered.
    pub fn usage(&self, word: WordId) -> Usage {
        let usages = &self.attributes.usages;
        match usages.get(usages.start(word), word) {
            None | Some(0) => Usage::Ordinary,
            Some(1) => Usage::Offensive,
            Some(2) => Usage::Hidden,
            Some(_) => Usage::NotAWord,
        }
    }

    /// The shortcuts of `word`, strongest first.
    pub fn shortcuts(&self, word: WordId) -> impl Iterator<Item = Shortcut<'a>> {
        let Attributes { strengths, shortcuts, .. } = &self.attributes;
        (strengths.start(word)..strengths.len).map_while(move |at| {
            Some(Shortcut { text: shortcuts.get(at)?, strength: strengths.get(at, word)? as u8 })
        })
    }

    pub(crate) fn has_shortcuts(&self) -> bool {
        HAS_EXTRAS && self.attributes.strengths.len > 0
    }

    /// Whether the token is one of the words that were dropped from the training text.
    #[inline]
    pub(crate) fn drops(&self, token: &str) -> bool {
        HAS_EXTRAS && self.attributes.stop_words.len() > 0 && self.is_stop_word(token)
    }

    fn is_stop_word(&self, token: &str) -> bool {
        let (tokenizer, buffer) = (self.tokenizer().lowercased(), &mut Spelling::default().0);
        tokenizer
            .spell_in(token, buffer)
            .is_some_and(|word| self.attributes.stop_words.find(word).is_some())
    }
}
