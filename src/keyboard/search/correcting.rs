//! Words that a slip may have turned into what was typed.

use core::ops::{Range, RangeInclusive};

use super::{Language, Meaning, Search};
use crate::keyboard::Tap;
use crate::keyboard::penalties::{self, Penalty, cost, penalty};
use crate::keyboard::typo::{Letter, Lexicon, Touches, Visitor, walk};
use crate::math::Cost;
use crate::ngram::{Shortcut, State, Usage, WordId};
use crate::text::Spelling;

/// All the walks for one key look at this many words at most, and for one word of a sentence.
const STEPS_A_KEY: u32 = 560;
const STEPS_A_WORD: u32 = 20_000;
/// What ranking the words that go on from a corrected prefix counts as.
const STEPS_A_PREFIX: u32 = 8;
const MAX_SHORTCUTS: usize = 8;

impl Search<'_> {
    /// Offers corrections. The last of `taps` belongs to the last character typed.
    pub fn correct(&mut self, taps: &[Tap]) {
        let mut touches = Touches::new();
        let neighbour =
            if self.is_open { penalties::NEIGHBOUR } else { penalties::NEIGHBOUR_IN_SENTENCE };
        if touches.read(self.typed, taps, &self.keyboard.settings.layout, neighbour).is_some() {
            self.surcharge = if self.is_open && self.pool.best() < Cost::NEVER {
                penalties::NEEDLESS
            } else {
                0
            };
            let most = penalties::MOST
                .saturating_add(penalties::MOST_A_LETTER.saturating_mul(touches.len() as u8));
            let mut steps = if self.is_open { STEPS_A_KEY } else { STEPS_A_WORD };
            // The likely slips come first: what they find narrows the rest, which may be cut short.
            let [first, second, third] = touches.start();
            let (initial, next_initial) = (&[first][..], &[first.saturating_add(1)][..]);
            let (stem, next_stem) =
                (&[first, second, third][..], &[first, second, third.saturating_add(1)][..]);
            let (one_slip, end) = (penalties::ONE_SLIP.min(most), &[Letter::MAX][..]);
            let (few, more) = (0..=one_slip, one_slip + 1..=most.min(254));
            let passes = [
                ([stem, next_stem], 0..=most.min(254)),
                ([initial, stem], few.clone()),
                ([next_stem, end], few.clone()),
                ([&[], initial], few),
                ([initial, stem], more.clone()),
                ([next_stem, next_initial], more.clone()),
                ([next_initial, end], more.clone()),
                ([&[], initial], more),
            ];
            for (bounds, wanted) in &passes {
                self.walk_all(&touches, *bounds, wanted, &mut steps);
            }
            self.each_language(Self::offer_splits);
        }
        self.each_language(Self::offer_shortcuts);
    }

    /// The highest penalty that a word of this language could still afford.
    fn affordable(&self, weight: Cost) -> Penalty {
        let bound = self.pool.worst().min(self.pool.best() + cost(penalties::BEAM));
        let least_word = if self.is_open {
            cost(penalties::LEAST_WORD + penalties::LEAST_A_LETTER * self.typed.len().min(8) as u8)
        } else {
            Cost::ZERO
        };
        penalty(bound - weight - least_word - cost(self.surcharge))
    }

    /// Offers the words within `bounds` whose penalty is among the `wanted`.
    fn walk_all(
        &mut self,
        touches: &Touches,
        bounds: [&[Letter]; 2],
        wanted: &RangeInclusive<Penalty>,
        steps: &mut u32,
    ) {
        // Slips beyond the first are only looked for where a learnt word starts as typed.
        let habits = self.habits.filter(|_| *wanted.start() == 0);
        let early = if self.is_open { penalties::EARLY } else { penalties::EARLY / 2 * 3 };
        let mut sources_left = self.languages.len() as u32 + u32::from(habits.is_some());
        let mut walk_one = |search: &mut Self, source, lexicon: &mut dyn Lexicon| {
            // What one source leaves of its share goes to the next.
            let share = steps.checked_div(sources_left).unwrap_or(0);
            let mut walker = Walker {
                search,
                source,
                least: *wanted.start(),
                most: *wanted.end(),
                steps: share,
            };
            // Few learnt words are worth an unlikely slip in their first letters.
            let early = if source.is_none() { early / 3 * 2 } else { early };
            if walker.limit().is_some() {
                walk(touches, lexicon, bounds, early, &mut walker);
            }
            (*steps, sources_left) =
                (*steps - share + walker.steps, sources_left.saturating_sub(1));
        };
        if let Some(habits) = habits {
            walk_one(self, None, &mut habits.records.words());
        }
        self.each_language(|search, model, language| {
            let mut words = language.model.vocabulary.words_from(0);
            words.next();
            walk_one(search, Some((model, language)), &mut words);
        });
    }

    /// Whether a model's word may be part of a suggestion.
    fn may_offer(&self, language: Language, word: WordId, text: &str) -> bool {
        language.model.usage(word) <= self.keyboard.allowed()
            && !self.keyboard.facts(text).is_blocked()
    }

    fn offer_splits(&mut self, model: u8, language: Language) {
        let (source, penalty) = (language.model, penalties::MISSING_SPACE + self.surcharge);
        if !self.wants(language.weight + cost(penalty) + cost(penalties::LEAST_WORD), false) {
            return;
        }
        for (left, right) in (1..self.typed.len()).filter_map(|at| self.typed.split_at_checked(at))
        {
            let (mut state, mut own) = (language.state, language.weight);
            let mut part = |text| {
                let word = source
                    .in_any_case(&state, text)
                    .filter(|&word| self.may_offer(language, word, text))?;
                own = own + source.advance(&mut state, word);
                Some(word)
            };
            if let Some((first, second)) = part(left).and_then(|first| Some((first, part(right)?)))
                && let Some(text) =
                    Spelling::collect(left.chars().chain([' ']).chain(right.chars()))
            {
                self.offer(Meaning::Split(first, second), model, &text, own, penalty, true);
            }
        }
    }

    /// Offers `joined`, the word before and the typed one together. `context` gives a model's state
    /// before both.
    pub fn join(&mut self, before: &str, joined: &str, context: impl Fn(usize) -> State) {
        self.each_language(|search, model, language| {
            let source = language.model;
            let word = source.in_any_case(&State::default(), joined);
            if let Some(word) = word.filter(|&word| search.may_offer(language, word, joined)) {
                // The other readings keep the word before, so its cost is taken off this one.
                let state = context(model.into());
                let kept = search.keyboard.cost_as_typed(source, state, before);
                let own = (source.cost(state, word) + language.weight - kept)
                    .max(Cost::ZERO - cost(penalties::STRAY_SPACE));
                search.offer(
                    Meaning::Joined(word),
                    model,
                    joined,
                    own,
                    penalties::STRAY_SPACE,
                    true,
                );
            }
        });
    }

    /// A shortcut ranks behind the best reading by its weakness, or first if it replaces a non-word.
    fn offer_shortcuts(&mut self, model: u8, language: Language) {
        let source = language.model;
        let Some(word) = source
            .has_shortcuts()
            .then(|| source.in_any_case(&language.state, self.typed))
            .flatten()
        else {
            return;
        };
        let best = self.pool.best().min(cost(penalties::UNKNOWN));
        let is_non_word = source.usage(word) == Usage::NotAWord && !self.keyboard.knows(self.typed);
        for (shortcut, at) in source.shortcuts(word).take(MAX_SHORTCUTS).zip(0..) {
            let is_offered = |part: &str| {
                source.in_any_case(&language.state, part).is_none_or(|word| {
                    source.usage(word) != Usage::Offensive
                        || self.keyboard.settings.allows_offensive
                }) && !self.keyboard.facts(part).is_blocked()
            };
            let weakness = (Shortcut::REPLACES + 1).saturating_sub(shortcut.strength);
            let replaces = is_non_word && weakness <= 1;
            let own = if replaces {
                Cost::ZERO.min(best - Cost(Cost::DECADE))
            } else {
                best + cost(2 * weakness)
            };
            if (replaces || self.is_open) && shortcut.text.split_ascii_whitespace().all(is_offered)
            {
                self.offer(Meaning::Shortcut(word, at), model, shortcut.text, own, 0, replaces);
            }
        }
    }
}

struct Walker<'s, 'k> {
    search: &'s mut Search<'k>,
    /// `None` for the learnt words.
    source: Option<(u8, Language<'k>)>,
    /// An earlier walk found what is below this.
    least: Penalty,
    most: Penalty,
    steps: u32,
}

impl Walker<'_, '_> {
    fn affordable(&self) -> Penalty {
        self.search.affordable(self.source.map_or(Cost::ZERO, |(_, language)| language.weight))
    }
}

/// Adds `surcharge`, but less of it to a small penalty: a tap between two keys is hardly a slip.
fn raise(penalty: Penalty, surcharge: Penalty) -> Penalty {
    penalty.saturating_add(surcharge.min(penalty.saturating_mul(3)))
}

impl Visitor for Walker<'_, '_> {
    fn limit(&mut self) -> Option<Penalty> {
        self.steps = self.steps.checked_sub(1)?;
        Some(self.affordable().min(self.most)).filter(|&limit| limit >= self.least)
    }

    fn word(&mut self, position: u32, text: &str, penalty: Penalty) {
        if penalty < self.least {
            return;
        }
        let search = &mut *self.search;
        let penalty = raise(penalty, search.surcharge);
        let Some((model, language)) = self.source else {
            search.offer_learnt(text, penalty, true);
            return;
        };
        let word = WordId::from_index(position);
        let own = language.model.cost(language.state, word);
        // Rare words are misspelt more often than common ones.
        let rarity = (own - cost(penalties::RARE)).max(Cost::ZERO);
        let own = own + language.weight - Cost(if penalty > 0 { rarity.0 / 2 } else { 0 });
        if search.wants(own + cost(penalty), true) {
            search.offer_word(model, word, own, penalty, true);
        }
    }

    fn wants_starts(&self, penalty: Penalty) -> bool {
        self.search.is_open
            && penalty >= self.least
            && raise(penalty, penalties::UNFINISHED) <= self.affordable()
    }

    fn starts(&mut self, positions: Range<u32>, penalty: Penalty) {
        self.steps = self.steps.saturating_sub(STEPS_A_PREFIX);
        let penalty = raise(penalty, penalties::UNFINISHED + self.search.surcharge);
        match (self.source, self.search.habits) {
            (Some((model, language)), _) => {
                let words = WordId::from_index(positions.start)..WordId::from_index(positions.end);
                self.search.offer_words(model, language, &words, penalty);
            }
            (None, Some(habits)) => {
                self.search.offer_records(
                    &mut habits.between(positions.start as usize, positions.end as usize),
                    penalty,
                );
            }
            (None, None) => {}
        }
    }
}
