//! Words that a slip may have turned into what was typed.

use super::{Language, Search, Slips};
use crate::keyboard::Tap;
use crate::keyboard::penalties::{self, Penalty, cost, penalty};
use crate::keyboard::typo::{Lexicon, Touches, Visitor, skip_run, walk};
use crate::math::Cost;
use crate::ngram::WordId;
use crate::text::fold::Letter;

/// All the walks for one word of a sentence look at this many words at most.
const STEPS_A_WORD: u32 = 20_000;
/// What ranking the words that go on from a corrected prefix counts as.
const STEPS_A_PREFIX: u32 = 8;
/// The most matches that one walk defers.
const MAX_DEFERRED: usize = 6;

/// One walk through each lexicon.
struct Pass<'p> {
    touches: &'p Touches,
    /// From the first to before the second.
    bounds: [&'p [Letter]; 2],
    /// The penalties that it is for. An earlier pass found what is below them.
    least: Penalty,
    most: Penalty,
}

/// A learnt word or a prefix that a walk came upon. Ranking those takes a deep stack, and so does
/// the walk, so they wait until it is over.
#[derive(Clone, Copy)]
struct DeferredMatch {
    position: u32,
    /// How many letters of that word the prefix has; 0 for the word itself.
    depth: u8,
    penalty: Penalty,
}

impl<'k> Search<'k> {
    /// Offers corrections. The last of `taps` belongs to the last character typed.
    pub fn correct(&mut self, taps: &[Tap]) {
        let is_read = self.offer_near_words(taps).is_some();
        for language in self.languages {
            if is_read {
                self.offer_splits(language);
            }
            self.offer_shortcuts(language);
        }
    }

    /// `None` if the word is too long.
    #[inline(never)]
    fn offer_near_words(&mut self, taps: &[Tap]) -> Option<()> {
        let touches = &mut Touches::new();
        let neighbour =
            if self.is_open { penalties::NEIGHBOUR } else { penalties::NEIGHBOUR_IN_SENTENCE };
        touches.read(self.typed, taps, &self.keyboard.settings.layout, neighbour)?;
        self.surcharge =
            if self.is_open && self.pool.best() < Cost::NEVER { penalties::NEEDLESS } else { 0 };
        let most = penalties::MOST_A_LETTER.saturating_mul(touches.len() as u8);
        let most = most.saturating_add(penalties::MOST).min(254);
        let mut steps =
            if self.is_open { self.keyboard.settings.search_steps.into() } else { STEPS_A_WORD };

        // The likely slips come first: what they find narrows the rest, which may be cut short.
        let [first, second, third] = touches.start();
        let (initial, next_initial) = (&[first][..], &[first.saturating_add(1)][..]);
        let (stem, next_stem) =
            (&[first, second, third][..], &[first, second, third.saturating_add(1)][..]);
        let (one_slip, end) = (penalties::ONE_SLIP.min(most), &[Letter::MAX][..]);
        for number in 0..8 {
            let bounds = match number {
                0 => [stem, next_stem],
                1 | 4 => [initial, stem],
                2 => [next_stem, end],
                5 => [next_stem, next_initial],
                6 => [next_initial, end],
                _ => [&[], initial],
            };
            let (least, most) = match number {
                0 => (0, most),
                1..4 => (0, one_slip),
                _ => (one_slip + 1, most),
            };
            self.walk_all(&Pass { touches, bounds, least, most }, &mut steps);
        }
        Some(())
    }

    /// The highest penalty that a word of this language could still afford.
    fn affordable(&self, language: Option<&Language>) -> Penalty {
        let bound = self.pool.worst().min(self.pool.best() + cost(penalties::BEAM));
        let least_word = if self.is_open {
            penalties::LEAST_WORD + penalties::LEAST_A_LETTER * self.typed.len().min(8) as u8
        } else {
            0
        };
        penalty(
            bound
                - language.map_or(Cost::ZERO, |own| own.weight)
                - cost(least_word + self.surcharge),
        )
    }

    /// Whether words that go on from a prefix with this penalty could be of use.
    fn wants_start(&self, language: Option<&Language>, penalty: Penalty) -> bool {
        self.is_open && raise(penalty, penalties::UNFINISHED) <= self.affordable(language)
    }

    fn walk_all(&mut self, pass: &Pass, steps: &mut u32) {
        // Slips beyond the first are only looked for where a learnt word starts as typed.
        let (languages, with_learnt) =
            (self.languages, self.user_model.is_some() && pass.least == 0);
        for left in (1..languages.len() + 1 + usize::from(with_learnt)).rev() {
            let language = languages.get(languages.len().wrapping_sub(left));
            // What one lexicon leaves of its share goes to the next.
            let share = steps.checked_div(left as u32).unwrap_or(0);
            let walker = &mut Walker {
                search: self,
                language,
                pass,
                steps: share,
                deferred: heapless::Vec::new(),
            };
            walker.walk();
            *steps = *steps - share + walker.steps;
            while let Some(deferred) = walker.deferred.pop() {
                walker.follow(deferred);
            }
        }
    }
}

struct Walker<'w, 'k> {
    search: &'w mut Search<'k>,
    /// `None` for the learnt words.
    language: Option<&'k Language<'k>>,
    pass: &'w Pass<'w>,
    steps: u32,
    deferred: heapless::Vec<DeferredMatch, MAX_DEFERRED, u8>,
}

impl Walker<'_, '_> {
    /// Runs `work` on the lexicon, from the word at `position`.
    #[inline(never)]
    fn with_lexicon(&mut self, position: u32, work: &mut dyn FnMut(&mut Self, &mut dyn Lexicon)) {
        if let Some(language) = self.language {
            let words = &mut language.model.vocabulary.words();
            words.seek(position);
            work(self, words);
        } else if let Some(user_model) = &self.search.user_model {
            work(self, &mut user_model.words.cursor(position));
        }
    }

    fn walk(&mut self) {
        let early = if self.search.is_open { penalties::EARLY } else { penalties::EARLY / 2 * 3 };
        // Few learnt words are worth an unlikely slip in their first letters.
        let early = if self.language.is_none() { early / 3 * 2 } else { early };
        if self.limit().is_some() {
            self.with_lexicon(0, &mut |walker, lexicon| {
                walk(walker.pass.touches, lexicon, walker.pass.bounds, early, walker)
            });
        }
    }

    /// Defers a match, in place of the worst if need be.
    fn keep(&mut self, deferred: DeferredMatch) {
        if self.deferred.push(deferred).is_err()
            && let Some(worst) = self
                .deferred
                .iter_mut()
                .reduce(|worst, own| if own.penalty > worst.penalty { own } else { worst })
            && deferred.penalty < worst.penalty
        {
            *worst = deferred;
        }
    }

    #[inline(never)]
    fn follow(&mut self, DeferredMatch { position, depth, penalty }: DeferredMatch) -> Option<()> {
        let learnt = self.search.user_model.as_ref().map(|user_model| user_model.words);
        if depth == 0 {
            self.search.offer_learnt(learnt?.at(position as usize)?.key, Slips::whole(penalty));
        } else if self.search.wants_start(self.language, penalty) {
            let mut end = position;
            self.with_lexicon(position, &mut |_, lexicon| end = skip_run(lexicon, depth.into()));
            let penalty = raise(penalty, penalties::UNFINISHED + self.search.surcharge);
            match self.language {
                Some(language) => {
                    self.search.offer_words(
                        language,
                        &(WordId::from_index(position)..WordId::from_index(end)),
                        penalty,
                    );
                }
                None => self
                    .search
                    .offer_records(learnt?.between(position as usize, end as usize), penalty),
            }
        }
        Some(())
    }
}

/// Adds `surcharge`, but less of it to a small penalty: a tap between two keys is hardly a slip.
fn raise(penalty: Penalty, surcharge: Penalty) -> Penalty {
    penalty.saturating_add(surcharge.min(penalty.saturating_mul(3)))
}

impl Visitor for Walker<'_, '_> {
    fn limit(&mut self) -> Option<Penalty> {
        self.steps = self.steps.checked_sub(1)?;
        Some(self.search.affordable(self.language).min(self.pass.most))
            .filter(|&limit| limit >= self.pass.least)
    }

    fn word(&mut self, position: u32, text: &str, penalty: Penalty) {
        if penalty < self.pass.least {
            return;
        }
        let penalty = raise(penalty, self.search.surcharge);
        let Some(language) = self.language else {
            return self.keep(DeferredMatch { position, depth: 0, penalty });
        };
        let word = WordId::from_index(position);
        let own = language.cost(word);
        // Rare words are misspelt more often than common ones.
        let rarity = (own - language.weight - cost(penalties::RARE)).max(Cost::ZERO);
        let own = own - Cost(if penalty > 0 { rarity.0 / 2 } else { 0 });
        if self.search.wants(own, Slips::whole(penalty)) {
            self.search.offer_word(language, word, text, own, Slips::whole(penalty));
        }
    }

    fn start(&mut self, position: u32, depth: u8, penalty: Penalty) {
        if penalty >= self.pass.least && self.search.wants_start(self.language, penalty) {
            self.steps = self.steps.saturating_sub(STEPS_A_PREFIX);
            self.keep(DeferredMatch { position, depth, penalty });
        }
    }
}
