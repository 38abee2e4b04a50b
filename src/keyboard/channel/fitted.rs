//! How unlikely each slip is, how far the search looks for one, and when a space acts on it.
//!
//! `benches/typing/run fit` fits these to real typing, and writes them here. Its loss does not see time
//! or the order of a strip, so those that bear on them are set by trials with `NUMBER=VALUE`. Unless a
//! comment gives another unit, each is a [`Penalty`].

use crate::math::Cost;

/// Minus a log10, in sixteenths.
pub(crate) type Penalty = u8;

pub(crate) fn cost(penalty: Penalty) -> Cost {
    Cost::of_sixteenths(penalty)
}

/// As much of `cost` as a penalty holds. The highest stands for what cannot be.
pub(crate) fn penalty(cost: Cost) -> Penalty {
    (cost.0 / (Cost::DECADE / 16)).clamp(0, 254) as Penalty
}

/// Adds `surcharge`, but less of it to a small penalty: a tap between two keys is hardly a slip.
pub(crate) fn raise(penalty: Penalty, surcharge: Penalty) -> Penalty {
    penalty.saturating_add(surcharge.min(penalty.saturating_mul(3)))
}

/// A constant, but to the program that fits it.
#[cfg(not(tebak_fitting))]
pub(crate) struct Fitted(u8);

#[cfg(not(tebak_fitting))]
impl Fitted {
    #[inline(always)]
    pub(crate) fn get(&self) -> u8 {
        self.0
    }
}

/// A number that the program may change between two calls.
#[cfg(tebak_fitting)]
pub struct Fitted(pub core::sync::atomic::AtomicU8);

#[cfg(tebak_fitting)]
impl Fitted {
    pub(crate) fn get(&self) -> u8 {
        self.0.load(core::sync::atomic::Ordering::Relaxed)
    }
}

impl Fitted {
    #[inline(always)]
    pub(crate) fn cost(&self) -> Cost {
        cost(self.get())
    }
}

macro_rules! fitted {
    ($($(#[$doc:meta])* $name:ident = $value:literal;)*) => {
        $(
            $(#[$doc])*
            #[cfg(not(tebak_fitting))]
            pub(crate) const $name: Fitted = Fitted($value);
            #[cfg(tebak_fitting)]
            pub(crate) static $name: Fitted = Fitted(core::sync::atomic::AtomicU8::new($value));
        )*
        /// Each number, by its name.
        #[cfg(tebak_fitting)]
        pub static ALL: &[(&str, &Fitted)] = &[$((stringify!($name), &$name)),*];
    };
}

fitted! {
    // Taps.
    /// The deviation of a stranger's taps, across and down, in 64ths of a key.
    DEVIATION_ACROSS = 23;
    DEVIATION_DOWN = 22;
    /// How many taps the offset and the deviation count as, against those of the words before.
    OFFSET_WEIGHT = 12;
    DEVIATION_WEIGHT = 6;
    /// For each squared deviation between a tap and a key, in 256ths of a decade. A Gaussian has 56.
    TAP = 56;
    /// Beyond this a tap's penalty grows half as fast: fingers stray more often than a Gaussian does.
    STRAY_TAP = 32;

    // One letter for another.
    /// The next key, without a tap: in the strip, and in a sentence, whose context can vouch for it.
    NEIGHBOUR = 44;
    NEIGHBOUR_IN_SENTENCE = 27;
    /// What a key adds to that for each squared key width further.
    FURTHER = 28;
    VOWEL_FOR_VOWEL = 40;
    /// Added if it is the first vowel, which is mostly stressed, or one of the two is the strongest.
    CLEAR_VOWEL = 16;
    CONFUSED = 54;
    ANY_LETTER = 76;
    SWAP = 34;

    // A letter that was not typed.
    DROPPED_MARK = 10;
    DROPPED_DOUBLE = 27;
    DROPPED_VOWEL = 33;
    DROPPED = 36;

    // A letter too many.
    DOUBLED = 33;
    EXTRA_WEAK_VOWEL = 40;
    EXTRA_VOWEL = 56;
    /// Next to the key before or after it.
    EXTRA_NEIGHBOUR = 52;
    EXTRA = 68;

    /// Added to a dropped, extra or unrelated letter at the start of a word, where they are rare.
    AT_START = 24;
    /// Added to an extra consonant at the end.
    AT_END = 12;

    // Spaces.
    MISSING_SPACE = 56;
    STRAY_SPACE = 26;
    SPACE_FOR_APOSTROPHE = 44;
    /// Added to any other slip in words that were run together.
    SLIP_IN_PHRASE = 20;

    // Against the models.
    /// A correction that the typist has not finished either.
    UNFINISHED = 52;
    /// What a word costs beyond this counts only half against correcting to it.
    RARE = 76;

    // A word that no model has is meant as it stands.
    /// In 128ths of what the model's rarest words cost: a small model lacks more words.
    UNKNOWN = 33;
    /// The weight of its letters' n-gram, in 64ths, and what each letter adds, in 64ths of a decade.
    SPELLING = 38;
    A_LETTER = 15;
    /// What a capital takes off the first, at the start of a sentence and within one: it may be a name.
    MAYBE_NAME = 18;
    LIKELY_NAME = 42;
    /// Added to a word in small letters, where one within a sentence was typed with a capital.
    SMALL_FOR_CAPITAL = 32;
    /// What taps add, which show how near a miss it was.
    UNKNOWN_TAPPED = 4;
    /// Without an n-gram of letters, the whole and each letter.
    UNKNOWN_WORD = 64;
    UNKNOWN_LETTER = 11;

    // A word that a model has is a slip all the same.
    /// At a space; in a sentence without a word that is plainly a slip; and in one that has one.
    REAL_WORD = 12;
    REAL_WORD_IN_SENTENCE = 24;
    REAL_WORD_AMONG_SLIPS = 4;
    /// The least of that, for the smallest slip.
    LEAST_REAL_WORD = 7;
    /// How much commoner another word is counts up to this. The context must give the rest.
    COMMONER = 34;
    /// With taps, it is the square of the slip's penalty over this.
    REAL_WORD_TAPPED = 64;

    // The decision.
    /// What other corrections are let off, since the wrong one only trades one slip for another.
    RIVAL = 12;
    /// Added to a word that was only begun, before it counts as a rival. It is low, so that a
    /// correction does not push a likelier completion from the head of the strip. Taps leave more
    /// words in doubt, so that the space needs more say; and so does a change of case.
    STOPPED = 28;
    STOPPED_TAPPED = 36;
    STOPPED_RECASED = 36;
    /// Added to a change of the word before.
    SECOND_THOUGHT = 2;
    /// Taken off a word that no model has in a sentence, where nobody sees each change being made.
    UNKNOWN_IN_SENTENCE = 24;
    /// The most that the end of a sentence counts.
    ODD_END = 40;

    // The search.
    /// What a reading is expected to lose by each letter that it has yet to explain.
    TO_GO = 13;
    /// What a word is expected to cost at least: for each letter typed, and however long it is.
    LEAST_A_LETTER = 11;
    LEAST_LONG_WORD = 66;
    /// How much later than its promise says a branch is searched for any letter at all.
    ANY_LETTER_DELAY = 18;
    /// The same for the fourth to the sixth letter after the end of a word.
    JUNCTION_DELAY = 12;
    /// Nothing is looked for that is this much worse than the best.
    BEAM = 44;
    /// The same where the typed word is right in itself.
    BEAM_IF_LISTED = 24;
    /// Nor what is expected to be this much worse than the worst that is of use.
    HOPE = 40;
    /// A whole word may have this much, and more for each letter typed.
    MOST = 60;
    MOST_A_LETTER = 14;

    // Swipes, in 32nds of a decade. Distances and lengths are in keys.
    /// For the distance of the first key from where the finger came down, and for its square.
    SWIPE_START = 74;
    SWIPE_START_SQUARED = 54;
    /// The same for the last key.
    SWIPE_END = 23;
    SWIPE_END_SQUARED = 20;
    /// How far below a key both lie, in 64ths of a key.
    SWIPE_BELOW = 9;
    /// For the length of the trace before the first key, and after the last.
    SWIPE_HEAD = 152;
    SWIPE_TAIL = 98;
    /// A key after the first. It is let off for each decade of slowness, and for the turn.
    SWIPE_KEY = 8;
    SWIPE_SLOWNESS = 128;
    SWIPE_TURN = 17;
    SWIPE_TURN_UNTIMED = 72;
    /// What its distance costs for each decade of slowness, and for a wider bend.
    SWIPE_SLOWNESS_PULL = 115;
    SWIPE_BEND_PULL = 15;
    SWIPE_BEND_PULL_UNTIMED = 39;
    /// Added if the key before is at the same sample.
    SWIPE_SAME_SAMPLE = 53;
    /// The same key again, and what it is let off for each decade of slowness.
    SWIPE_DOUBLE = 8;
    SWIPE_DOUBLE_SLOWNESS = 54;
    /// For a length between two keys: times its distance from their line, and one less the cosine.
    SWIPE_ASTRAY = 11;
    SWIPE_ASKEW = 19;
    /// A pause without a key, for each decade that it stands out.
    SWIPE_PAUSE = 90;
    /// An apostrophe or a hyphen; any other letter that has no key; one that the finger has yet to reach.
    SWIPE_MARK = 1;
    SWIPE_NO_KEY = 32;
    SWIPE_AHEAD = 8;
    /// Added to the first of those, if the finger was lifted.
    SWIPE_EARLY = 98;
    /// In 64ths of a key: a sample further than this from its line costs no more.
    SWIPE_FURTHEST = 64;
    /// The slowness that no sample quite reaches.
    SWIPE_MOST_SLOWNESS = 24;
    /// In 64ths of a key: how far the finger runs past the last key, and starts before the first.
    SWIPE_OVERSHOOT = 20;
    SWIPE_RUN_UP = 3;
    /// For a length between two keys, times the sine of its heading against their line.
    SWIPE_ACROSS = 20;
    /// For lines between the keys that are as long as the trace.
    SWIPE_LENGTH = 64;
    /// In 128ths: the most that a trace costs for each sample, and how many are added to those it has.
    SWIPE_CEILING = 64;
    SWIPE_CEILING_BASE = 42;
    /// In sixteenths: no key may make a branch this much less hopeful at once.
    SWIPE_STEP = 112;
    /// What any key's distance costs.
    SWIPE_PULL = 15;
    /// What each walk expects a length of trace to cost, with the letters that it stands for.
    SWIPE_TO_GO_SLOPPY = 34;
    SWIPE_TO_GO = 22;
    /// In 32nds: how much it expects of what keys can gain there.
    SWIPE_TO_GAIN = 16;
    /// In sixteenths: as `BEAM` and `HOPE`.
    SWIPE_BEAM = 64;
    SWIPE_HOPE = 22;
    /// In sixteenths: added to a word with a clitic that the model does not list.
    SWIPE_FORM = 32;
    /// How many branches each walk expands at one stretch of the trace.
    SWIPE_QUOTA_SLOPPY = 10;
    SWIPE_QUOTA = 19;
}
