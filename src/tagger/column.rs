//! One column of the trellis: the few tags that a word may have, each with its emission score.
//!
//! A known word has them listed. For an unknown one, a logistic regression on [its
//! spelling](super::spelling) scores every tag, and the best stay.

use super::Tagger;
use super::factor::{Factor, NAT, Score};
use super::key::Key;
use super::model::{IS_COMMON, MAX_CANDIDATES};
use super::spelling::features;
use super::table::Cell;

/// An unknown word's tags that its spelling puts this far behind the best are not tried.
const UNKNOWN_BEAM: Score = (4.2 * NAT) as Score;

#[derive(Clone, Copy, Default)]
pub(super) struct Candidate<'a> {
    pub tag: u16,
    pub score: Score,
    /// How much likelier the word makes each tag before it, and each tag after it.
    pub before: Factor<'a>,
    pub after: Factor<'a>,
}

#[derive(Clone)]
pub(super) struct Column<'a> {
    /// Never empty.
    pub candidates: heapless::Vec<Candidate<'a>, MAX_CANDIDATES>,
    /// The word in small letters.
    pub key: Key,
    pub is_common: bool,
}

impl<'a> Column<'a> {
    /// What stands before and after a sentence.
    pub fn boundary(tagger: &Tagger<'a>) -> Self {
        let mut column =
            Self { candidates: heapless::Vec::new(), key: Key::EMPTY, is_common: false };
        column.load(tagger, None, false, &mut []);
        column
    }

    /// Becomes the column of `word` or, without one, the boundary.
    #[inline(always)]
    pub fn load(
        &mut self,
        tagger: &Tagger<'a>,
        word: Option<&str>,
        opens_sentence: bool,
        tag_scores: &mut [[u8; 4]],
    ) {
        let Some(word) = word else {
            self.candidates.clear();
            self.push(Candidate { tag: tagger.boundary, ..Candidate::default() });
            (self.key, self.is_common) = (Key::EMPTY, false);
            return;
        };
        let (exact, small) = Key::of_word(word);
        self.candidates.clear();
        self.key = small;
        match tagger.entry(exact) {
            Some(entry) => {
                self.is_common = entry.flags & IS_COMMON != 0;
                for (cell, [before, after]) in entry.read(tagger) {
                    let (tag, score) = tagger.cells.split(cell);
                    self.push(Candidate {
                        tag: tag.min(tagger.boundary - 1),
                        score,
                        before,
                        after,
                    });
                }
            }
            None => self.guess(tagger, word, exact, opens_sentence, tag_scores),
        }
        if self.candidates.is_empty() {
            self.push(Candidate::default());
        }
    }

    #[inline]
    fn push(&mut self, candidate: Candidate<'a>) {
        // Only a damaged blob lists more than there is room for.
        let _ = self.candidates.push(candidate);
    }

    /// Scores an unknown word by its spelling. `tag_scores` has a place for each tag.
    #[inline(never)]
    fn guess(
        &mut self,
        tagger: &Tagger<'a>,
        word: &str,
        exact: Key,
        opens_sentence: bool,
        tag_scores: &mut [[u8; 4]],
    ) {
        // A tag's logit is the sum of its weights for the word's features. Only differences between
        // tags matter, so no softmax is taken.
        tag_scores.fill([0; 4]);
        features(
            word,
            (exact, self.key),
            opens_sentence,
            |key| tagger.usual_tag_of(key),
            |feature| {
                for (tag, weight) in
                    tagger.features.get(feature).iter().map(|&cell| tagger.cells.split(cell))
                {
                    if let Some(sum) = tag_scores.get_mut(usize::from(tag)) {
                        *sum = Score::from_le_bytes(*sum).wrapping_add(weight).to_le_bytes();
                    }
                }
            },
        );
        let scores = || tag_scores.iter().map(|&sum| Score::from_le_bytes(sum));
        let best = scores().max().unwrap_or(0);
        for (tag, score) in
            (0..).zip(scores()).filter(|(_, score)| score.saturating_sub(best) > -UNKNOWN_BEAM)
        {
            let candidate = Candidate { tag, score: score - best, ..Candidate::default() };
            // A full column keeps the best.
            if self.candidates.push(candidate).is_err()
                && let Some(worst) = self.candidates.iter_mut().min_by_key(|held| held.score)
                && worst.score < candidate.score
            {
                *worst = candidate;
            }
        }

        // In small letters the word may be known, and so may the company that it keeps.
        let small = tagger.entry(self.key).unwrap_or_default();
        self.is_common = small.flags & IS_COMMON != 0;
        for candidate in &mut self.candidates {
            let prior = tagger.tag_biases.get(usize::from(candidate.tag));
            candidate.score += prior.map_or(0, |&prior: &Cell| i16::from_le_bytes(prior).into());
            let same_tag =
                small.read(tagger).find(|(cell, _)| tagger.cells.split(*cell).0 == candidate.tag);
            [candidate.before, candidate.after] =
                same_tag.map(|(_, factors)| factors).unwrap_or_default();
        }
    }
}
