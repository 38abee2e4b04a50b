//! Tagging a sentence of any length, in the memory that there is.

use core::fmt;

use super::window::Window;
use super::{Detail, Tagged, Tagger, posteriors, textbook, viterbi};

/// A window is decoded as if it were a sentence, so this many words at each inner edge are only
/// context. Their tags come from the neighbouring window.
const OVERLAP: usize = 6;
/// The fewest words of a window.
const LEAST_WINDOW: usize = 3 * OVERLAP;

/// Why a sentence was not tagged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The scratch memory holds neither the sentence nor a window of 18 words.
    ScratchTooSmall,
    /// The output is shorter than the sentence.
    OutputTooSmall,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ScratchTooSmall => "the scratch memory is too small",
            Self::OutputTooSmall => "the output is too short",
        })
    }
}

impl core::error::Error for Error {}

impl Tagger<'_> {
    /// The bytes of scratch memory, at any alignment, that tag a sentence of `words` at once.
    pub fn scratch_size(&self, words: usize, detail: Detail) -> usize {
        let per_word = match (self.textbook(), detail) {
            (Some(model), _) => return textbook::scratch_size(model, words, detail),
            (None, Detail::Tags) => viterbi::BYTES_PER_WORD,
            (None, Detail::Probabilities) => posteriors::BYTES_PER_WORD,
        };
        words.saturating_mul(per_word).saturating_add(4 * self.tag_count())
    }

    /// Tags a sentence, into the start of `out`. One that is longer than `scratch` allows is tagged
    /// in overlapping windows, which rarely changes a tag.
    pub fn tag(
        &self,
        words: &[impl AsRef<str>],
        detail: Detail,
        scratch: &mut [u8],
        out: &mut [Tagged],
    ) -> Result<(), Error> {
        let out = out.get_mut(..words.len()).ok_or(Error::OutputTooSmall)?;
        self.tag_each(
            &|position| words.get(position).map_or("", AsRef::as_ref),
            detail,
            scratch,
            out,
        )
    }

    /// `word` gives the word for each place of `out`.
    pub(crate) fn tag_each<'w>(
        &self,
        word: &'w dyn Fn(usize) -> &'w str,
        detail: Detail,
        scratch: &mut [u8],
        out: &mut [Tagged],
    ) -> Result<(), Error> {
        let fits = |words: usize| self.scratch_size(words, detail) <= scratch.len();
        // The longest window that fits, to within a quarter.
        let mut capacity = out.len();
        while !fits(capacity) {
            if capacity <= LEAST_WINDOW {
                return Err(Error::ScratchTooSmall);
            }
            capacity = (capacity - capacity / 4).max(LEAST_WINDOW);
        }

        let mut start = 0;
        loop {
            let window = start..out.len().min(start + capacity);
            let slots = out.get_mut(window.clone()).unwrap_or_default();
            // The start of a later window is only context: the window before it knew better.
            let settled = slots.first_chunk::<OVERLAP>().copied().filter(|_| start > 0);
            self.tag_window(&Window { word, window: window.clone() }, detail, scratch, slots);
            if let (Some(settled), Some(slots)) = (settled, slots.first_chunk_mut()) {
                *slots = settled;
            }
            if window.end == out.len() {
                return Ok(());
            }
            start = window.end - 2 * OVERLAP;
        }
    }

    fn tag_window(&self, words: &Window, detail: Detail, scratch: &mut [u8], out: &mut [Tagged]) {
        if let Some(model) = self.textbook() {
            if textbook::tag(model, words, detail, scratch, out).is_err() {
                out.fill(Tagged { tag: self.commonest_tag(), probability: 0.0 });
            }
            return;
        }
        let (tag_scores, rest) =
            scratch.split_at_mut_checked(4 * self.tag_count()).unwrap_or_default();
        let tag_scores = tag_scores.as_chunks_mut().0;
        viterbi::decode(
            self,
            words,
            viterbi::BEAM,
            tag_scores,
            rest.as_chunks_mut().0.get_mut(..out.len()).unwrap_or_default(),
            out,
        );
        if detail == Detail::Probabilities {
            // The tags are out, so the memory of Viterbi's traces is free for the forward pass.
            let stored = rest.as_chunks_mut().0.as_chunks_mut().0;
            posteriors::fill_probabilities(
                self,
                words,
                tag_scores,
                stored.get_mut(..out.len()).unwrap_or_default(),
                out,
            );
        }
    }
}
