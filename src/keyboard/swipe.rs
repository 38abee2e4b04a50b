//! Words from the trace of a finger.

use core::fmt;

use super::casing::{Casing, Conventions};
use super::channel::trace::Trace;
use super::cursor::WINDOW;
use super::place::Respelt;
use super::reading::Reading;
use super::scratch::Scratch;
use super::search::{Contexts, LEAST_ROOM, Purpose, Search};
use super::{Keyboard, MAX_SUGGESTIONS, Point, Shift, Suggestion, SuggestionKind};
use crate::math::Cost;
use crate::ngram::WordId;
use crate::text::{Spelling, is_digit, is_letter, plain};

/// The scratch memory that a swipe can use, in bytes. It leaves any more untouched.
pub const SWIPE_SCRATCH_SIZE: usize = 32 << 10;
/// The least that it takes. With less than it can use, it may miss the word of a sloppy trace.
pub const MIN_SWIPE_SCRATCH_SIZE: usize = 10 << 10;

/// So much of the text is copied. With a character more than is read, it is cut where the whole would be.
const TAIL: usize = WINDOW + 4;
const _: () = assert!(TAIL + 16 + Trace::SIZE + LEAST_ROOM <= MIN_SWIPE_SCRATCH_SIZE);

/// Whether a swipe is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finger {
    /// It has left the screen, so the trace is all of a word.
    Lifted,
    /// It still moves, so the word may go on.
    Moving,
}

/// The scratch memory of a swipe is below [`MIN_SWIPE_SCRATCH_SIZE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScratchTooSmall;

impl fmt::Display for ScratchTooSmall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a swipe needs {MIN_SWIPE_SCRATCH_SIZE} bytes of scratch memory")
    }
}

impl core::error::Error for ScratchTooSmall {}

impl Keyboard<'_> {
    /// The `count` best words for a swipe through `points`, to follow `text`. A trace that never leaves
    /// its key is a tap: it gives that key's [`Letter`](SuggestionKind::Letter), and then words that start
    /// there. One far from the keys gives nothing.
    ///
    /// ```
    /// use tebak::keyboard::{Finger, Keyboard, Point, SWIPE_SCRATCH_SIZE};
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let (keyboard, mut scratch) = (Keyboard::new(&model), [0; SWIPE_SCRATCH_SIZE]);
    /// let points = [(540, 60), (840, 40), (660, 55)].map(|(x, y)| Point { x, y, ms: 0 });
    /// let best = keyboard.swipe("Thank", &points, Finger::Lifted, 3, &mut scratch)?.next().unwrap();
    /// assert_eq!((best.needs_space, best.text.as_str()), (true, "you"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn swipe<'s>(
        &'s self,
        text: &'s str,
        points: &[Point],
        finger: Finger,
        count: usize,
        scratch: &mut [u8],
    ) -> Result<impl Iterator<Item = Suggestion> + use<'s>, ScratchTooSmall> {
        let len = scratch.len().min(SWIPE_SCRATCH_SIZE);
        let scratch = scratch.get_mut(..len).filter(|_| len >= MIN_SWIPE_SCRATCH_SIZE);
        let scratch = &mut scratch.and_then(Scratch::new).ok_or(ScratchTooSmall)?;
        let trace = Trace::new(&self.settings.layout, points, finger == Finger::Moving, scratch);

        let (mut strip, mut letter) = (self.empty_strip(text), None);
        if let Some(mut trace) = trace.filter(|_| count > 0) {
            letter = trace.is_tap().then(|| self.tapped(text, &trace)).flatten();
            let casing = self.decode(text, &mut trace, scratch, strip.slots(count));
            strip.show((text.len(), casing.unwrap_or_default()), count);
        }
        let (needs_space, initial) =
            (needs_space(text), letter.as_ref().map(|own| own.text.clone()));
        let words = (strip.filter(move |own| Some(&own.text) != initial.as_ref()))
            .map(move |own| Suggestion { kind: SuggestionKind::Swipe, needs_space, ..own });
        Ok(letter.into_iter().chain(words).take(count.min(MAX_SUGGESTIONS)))
    }

    /// Fills `slots`, and says how their words are cased.
    #[inline(never)]
    fn decode(
        &self,
        text: &str,
        trace: &mut Trace,
        scratch: &mut Scratch,
        slots: &mut [Reading],
    ) -> Option<Casing> {
        // A swipe is a word of its own, so the text is read as if a space ended it.
        let tail = (text.len().saturating_sub(TAIL)..).find_map(|start| text.get(start..))?;
        let spaced = scratch.take::<u8>(TAIL + 1)?.get_mut(..=tail.len())?;
        spaced.iter_mut().zip(tail.bytes().chain([b' '])).for_each(|(slot, byte)| *slot = byte);

        let (contexts, buffer, slot) =
            (&mut Contexts::new(), &mut Respelt::new(), &mut [Reading::NONE]);
        let place = self.locate(str::from_utf8(spaced).ok()?, contexts);
        let typed = self.typed(&place, &[], buffer);
        let search = &mut Search::new(self, contexts, &typed, (Purpose::Strip, place.after), slot);
        search.swipe(trace, scratch, slots);
        Some(search.casing)
    }

    #[inline(never)]
    fn tapped(&self, text: &str, trace: &Trace) -> Option<Suggestion> {
        let (letter, mut cased) = (trace.first_letter(&self.settings.layout)?, Spelling::default());
        let casing =
            if self.shift(text) == Shift::Off { Casing::Small } else { Casing::Capitalised };
        let conventions = Conventions::of(self.models().first()?, "");
        casing.apply(letter.encode_utf8(&mut [0; 4]), conventions, &mut cased.0)?;
        Some(Suggestion {
            text: cased,
            replaces: text.len()..text.len(),
            kind: SuggestionKind::Letter,
            is_safe: false,
            needs_space: false,
            model: 0,
            word: WordId::UNKNOWN,
            cost: Cost::ZERO,
        })
    }

    /// What a swipe through `points` costs each of `words`, without the models, for the program that
    /// fits the channel.
    #[cfg(tebak_fitting)]
    #[doc(hidden)]
    pub fn swipe_costs(&self, points: &[Point], words: &[&str], costs: &mut [f64]) -> Option<()> {
        let memory = &mut [0; MIN_SWIPE_SCRATCH_SIZE];
        let trace = Trace::new(&self.settings.layout, points, false, &mut Scratch::new(memory)?)?;
        use super::channel::trace::{Path, Route};
        let language = self.models().first()?.language();
        for (cost, word) in costs.iter_mut().zip(words) {
            let path = trace.spell(Path::EMPTY, word, language, &Path::EMPTY);
            let own = path.and_then(|path| trace.finish(&trace.follow(&Route::START, &path)?));
            *cost = -own.unwrap_or(Cost::NEVER).log10().0;
        }
        Some(())
    }
}

/// Whether a new word is parted from `text` by a space. It is not after a blank, nor after a mark that
/// opens or joins.
fn needs_space(text: &str) -> bool {
    let mut backwards = text.chars().rev();
    let (Some(last), before) = (backwards.next(), backwards.next()) else { return false };
    let follows_blank = before.is_none_or(|own| own.is_whitespace() || matches!(own, '(' | '['));
    match (last, plain(last)) {
        ('(' | '[' | '{' | '¿' | '¡' | '„' | '‚' | '/' | '@' | '#' | '_', _) => false,
        // Languages differ on which quotation mark opens, so its place must tell.
        ('«' | '»' | '‹' | '›' | '“' | '”' | '‘' | '"', _) => !follows_blank,
        // After a letter it is an elision, as in `l'`, unless it follows a plural.
        (_, '\'') => !follows_blank && before.is_some_and(|own| own == 's' || !is_letter(own)),
        (_, '-') => !before.is_some_and(|own| is_letter(own) || is_digit(own)),
        _ => !last.is_whitespace(),
    }
}
