//! What else each word of a sentence may be.

use super::Decoder;
use crate::keyboard::channel::{Penalty, Residuals, fitted, penalty};
use crate::keyboard::reading::Reading;
use crate::keyboard::search::{Context, Contexts, Purpose, Search, Standing, Typed};
use crate::keyboard::{Tap, guard};
use crate::math::Cost;
use crate::text::spelling::Short;
use crate::text::{Token, case, utf8};

const READINGS: usize = 8;
/// The walk for one word takes this many at most.
const STEPS_A_WORD: i32 = 2000;
/// What a right word costs in a model that lacks it.
const FOREIGN: Cost = Cost(8 * Cost::DECADE);
/// The scatter so far counts as this many taps against those of the next word.
const SETTLED_TAPS: u8 = 14;

/// One more is for the word joined to the next.
pub(super) type Readings = heapless::Vec<Reading, { READINGS + 1 }, u8>;

/// The ways to take one word.
pub(super) struct Choices {
    /// The other words, whose costs and penalties include what the typed one is owed.
    pub readings: Readings,
    /// As it stands: whether a model's word of that spelling counts, and with what penalty; and what
    /// it costs otherwise.
    pub is_listed: bool,
    pub literal_penalty: Penalty,
    pub unlisted: Cost,
}

impl Choices {
    pub fn new() -> Self {
        Self { readings: Readings::new(), is_listed: true, literal_penalty: 0, unlisted: FOREIGN }
    }
}

impl Decoder<'_> {
    /// `word` is how `token` is spelt. Of the `taps`, `left` belong to the characters after it.
    #[inline(never)]
    pub(super) fn choose(
        &mut self,
        token: &Token,
        word: &str,
        (next, neighbour): (Option<Token>, Option<&str>),
        (taps, left): (&[Tap], usize),
        choices: &mut Choices,
    ) -> Option<()> {
        let keyboard = self.keyboard;
        self.is_correctable(token, word).then_some(())?;
        // The readings are those after the best path of each model.
        let (contexts, mut slots) = (&mut Contexts::new(), [Reading::NONE; READINGS]);
        for (model, position) in keyboard.models().iter().zip(0..) {
            let own = self.paths.iter().filter(|path| path.model == position);
            let state = own.min_by_key(|path| path.cost).map(|path| path.state).unwrap_or_default();
            let _ = contexts.push(Context::new(model, position, state));
        }
        let up_to = |left| taps.get(..taps.len().saturating_sub(left)).unwrap_or_default();
        let (written, opens_sentence, scatter) = (token.text, token.opens_sentence, self.scatter);
        let typed = Typed { word, written, taps: up_to(left), scatter, opens_sentence, neighbour };
        let search =
            &mut Search::new(keyboard, contexts, &typed, (Purpose::Sentence, None), &mut slots);
        search.steps = STEPS_A_WORD;
        search.correct()?;
        self.follow_taps(search.pool.readings().next(), &typed);
        match search.standing {
            Standing::Fixed => return None,
            Standing::Listed(_) => choices.literal_penalty = search.literal_penalty,
            Standing::Unknown => {
                (choices.is_listed, choices.unlisted) = (false, search.tally.literal)
            }
        }

        let joined = next.and_then(|next| {
            let between = self.text.get(token.start + written.len()..next.start)?;
            let taps = up_to(left.saturating_sub(1 + utf8::count(next.text)));
            let is_open = between == " " && !search.is_pressed && !case::has_capital(next.text);
            is_open.then(|| self.joined(&next, &Typed { taps, ..typed }, contexts))?
        });
        for &(mut reading) in search.pool.readings().filter(|own| own.may_replace).chain(&joined) {
            // Two words are owed nothing if either is a slip.
            let is_owed = !reading.takes_two || next.is_some_and(|next| keyboard.knows(next.text));
            let credit = if is_owed { search.credit(&reading, self.real_word) } else { Cost::ZERO };
            reading.cost = reading.cost + credit;
            reading.penalty = reading.penalty.saturating_add(penalty(credit));
            if reading.penalty < 254 {
                let _ = choices.readings.push(reading);
            }
        }
        Some(())
    }

    fn is_correctable(&self, token: &Token, word: &str) -> bool {
        let (before, after) =
            (self.text.get(..token.start), self.text.get(token.start + token.text.len()..));
        let layout = &self.keyboard.settings.layout;
        guard::is_correctable(before.unwrap_or_default(), word, after.unwrap_or_default(), layout)
    }

    /// Updates the scatter by how far the taps were from the letters of the likeliest reading.
    #[inline(never)]
    fn follow_taps(&mut self, likeliest: Option<&Reading>, typed: &Typed) -> Option<()> {
        let buffer = &mut Short::new();
        let text = self.keyboard.text_of(
            likeliest.filter(|_| !typed.taps.is_empty())?,
            typed.word,
            buffer,
        )?;
        (utf8::count(text) == utf8::count(typed.written)).then_some(())?;
        let residuals = Residuals::of(text, typed.taps, &self.keyboard.settings.layout);
        let offset_weight = SETTLED_TAPS.saturating_add(fitted::OFFSET_WEIGHT.get());
        self.scatter = self.scatter.after(&residuals, offset_weight, SETTLED_TAPS);
        Some(())
    }

    /// The word that `first` and `next` may be together. The taps of `first` run to the end of `next`.
    #[inline(never)]
    fn joined(&self, next: &Token, first: &Typed, contexts: &[Context]) -> Option<Reading> {
        let buffer = &mut Short::new();
        let word = self.keyboard.spelling(self.keyboard.prose(), next.text, buffer)?;
        let is_open = guard::is_plain(word) && self.is_correctable(next, word);
        (is_open && !self.keyboard.stats(word).is_taught()).then_some(())?;
        self.keyboard.joined(
            first.word,
            &Typed { word, ..*first },
            contexts,
            Cost(8 * Cost::DECADE),
        )
    }
}
