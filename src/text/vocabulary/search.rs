//! Finding words among the sorted spellings: by bisecting the first words of the buckets, their
//! *heads*, and then reading through one bucket.

use core::cmp::Ordering;
use core::ops::Range;

use super::{BUCKET, DROP, END_CAPITALISED, FIRST_DROP, MAX_COMMANDS, Vocabulary, Words};
use crate::text::MAX_WORD_LEN;
use crate::text::fold::{self, Letter};

/// Whether words are compared as they are stored, where that tells, in place of being spelt out.
/// It takes a fraction of the time, but more code than firmware can spare.
const COMPARES_IN_PLACE: bool = !cfg!(target_os = "none");

/// Where a word stands to the one that is searched for.
type Order<'o> = &'o dyn Fn(&[u8]) -> Ordering;

impl Vocabulary<'_> {
    /// The index of the word that is spelt exactly so.
    pub fn find(&self, spelling: &str) -> Option<u32> {
        let spelling = spelling.as_bytes();
        let order = |word: &[u8]| fold::cmp_bytes(word, spelling).then_with(|| word.cmp(spelling));
        let words = &mut self.words();
        if !COMPARES_IN_PLACE {
            return words.search(spelling, &order).then(|| words.position());
        }
        let bucket = words.last_bucket_below(spelling, &|word| order(word).then(Ordering::Less));
        self.find_in_bucket(bucket, spelling)
    }

    /// Whether some word is spelt so, whatever its case and accents.
    #[inline(never)]
    pub fn has_alike(&self, spelling: &str) -> bool {
        self.words().search(spelling.as_bytes(), &|word| fold::cmp_bytes(word, spelling.as_bytes()))
    }

    /// The words that begin with `prefix`, whatever their case and accents.
    pub fn starting_with(&self, prefix: &str) -> Range<u32> {
        if prefix.is_empty() {
            return 0..self.len;
        }
        let prefix = prefix.as_bytes();
        let order = |word: &[u8]| fold::cmp_start_bytes(word, prefix);
        let words = &mut self.words();
        let (is_found, start) = (words.search(prefix, &order), words.position());
        if is_found {
            words.search(prefix, &|word| order(word).then(Ordering::Less));
        }
        start..words.position()
    }

    /// Follows only the length of each word, and how much of it matches.
    fn find_in_bucket(&self, bucket: u32, spelling: &[u8]) -> Option<u32> {
        let initial = *spelling.first()?;
        let (mut index, end) = (bucket * BUCKET, self.len.min((bucket + 1) * BUCKET));
        let (mut len, mut matched) = (0usize, 0usize);
        for &code in self.bucket(bucket).iter().take(BUCKET as usize * MAX_COMMANDS) {
            let (dropped, appended, ending) = parts(self.phrase(code)?);
            len = len.saturating_sub(dropped);
            matched = matched.min(len);
            // Once a byte differs, those after it cannot matter until it is dropped.
            if matched == len {
                for (&byte, &wanted) in appended.iter().zip(spelling.get(len..)?) {
                    // A first letter is stored small.
                    if byte != if matched == 0 { wanted.to_ascii_lowercase() } else { wanted } {
                        break;
                    }
                    matched += 1;
                }
            }
            len += appended.len();
            let is_whole = (matched == spelling.len()) & (len == matched) & ending.is_some();
            if is_whole && (ending == Some(END_CAPITALISED)) == initial.is_ascii_uppercase() {
                return Some(index).filter(|&index| index < end);
            }
            index += u32::from(ending.is_some());
            if index >= end {
                break;
            }
        }
        None
    }

    /// Whether the head of a bucket folds below `text`, if they differ at an ASCII character, and
    /// before that at most in the case of ASCII letters.
    #[inline]
    fn head_is_below_text(&self, bucket: u32, mut text: &[u8]) -> Option<bool> {
        for &code in self.bucket(bucket).iter().take(MAX_WORD_LEN) {
            for &byte in self.phrase(code)? {
                let wanted = *text.split_off_first()?;
                if byte == wanted {
                    continue;
                }
                if !(byte | wanted).is_ascii() {
                    return (byte >= END_CAPITALISED && wanted.is_ascii()).then_some(true);
                }
                let (own, wanted) = (byte.to_ascii_lowercase(), wanted.to_ascii_lowercase());
                if own != wanted {
                    return Some(own < wanted);
                }
            }
        }
        None
    }

    /// Whether the first word of a bucket is below `target`, if its first bytes are ASCII and tell.
    #[inline]
    fn head_is_below(&self, bucket: u32, mut target: &[Letter]) -> Option<bool> {
        for &code in self.bucket(bucket).iter().take(MAX_WORD_LEN) {
            for &byte in self.phrase(code)? {
                let Some(&wanted) = target.split_off_first() else { return Some(false) };
                if !byte.is_ascii() {
                    return (byte >= END_CAPITALISED).then_some(true);
                }
                let own = Letter::from(byte.to_ascii_lowercase());
                if own != wanted {
                    return Some(own < wanted);
                }
            }
        }
        None
    }
}

/// What a phrase does: how many bytes it drops, those that it appends, and any command that ends
/// the word.
#[inline(always)]
fn parts(phrase: &[u8]) -> (usize, &[u8], Option<u8>) {
    let drops = |command: u8| (FIRST_DROP..END_CAPITALISED).contains(&command);
    let (Some(&first), Some(&last)) = (phrase.first(), phrase.last()) else {
        return (0, &[], None);
    };
    // Whether there is one drop is a toss-up, so it is not branched on. A second is rare.
    let (mut start, mut dropped) =
        (usize::from(drops(first)), usize::from(first.wrapping_sub(DROP)));
    dropped *= start;
    let second_drop = |at: usize| {
        phrase.get(at.min(phrase.len() - 1)).filter(|&&next| drops(next) & (at < phrase.len()))
    };
    while let Some(&command) = second_drop(start) {
        (start, dropped) = (start + 1, dropped + usize::from(command - DROP));
    }
    let ending = Some(last).filter(|&last| last >= END_CAPITALISED);
    let appended = phrase.get(start..phrase.len() - usize::from(ending.is_some()));
    (dropped, appended.unwrap_or_default(), ending)
}

impl Words<'_> {
    /// Goes on to the first word that `order` does not put below `text`, and says whether it puts it
    /// level. It must agree with the folded order for a word that does not begin with `text`.
    pub fn search(&mut self, text: &[u8], order: Order) -> bool {
        self.index = self.last_bucket_below(text, order) * BUCKET;
        // The answer is in this bucket, or it is the head of the next.
        for _ in 0..BUCKET + 1 {
            match self.advance().then(|| order(self.bytes())) {
                Some(Ordering::Less) => {}
                order => return order == Some(Ordering::Equal),
            }
        }
        false
    }

    /// The last bucket whose head `order` puts below `text`, or else the current word's.
    #[inline(always)]
    fn last_bucket_below(&mut self, text: &[u8], order: Order) -> u32 {
        let mut bucket = self.index.saturating_sub(1) / BUCKET;
        let mut buckets = self.vocabulary.len.div_ceil(BUCKET).saturating_sub(bucket);
        while buckets > 1 {
            let half = buckets / 2;
            let in_place = || self.vocabulary.head_is_below_text(bucket + half, text);
            let is_below = COMPARES_IN_PLACE.then(in_place).flatten().unwrap_or_else(|| {
                self.index = (bucket + half) * BUCKET;
                self.advance() && order(self.bytes()).is_lt()
            });
            if is_below {
                bucket += half;
            }
            buckets -= half;
        }
        bucket
    }

    /// Moves on by at least one word, to the first that is not below `target`.
    #[inline]
    pub fn skip_to(&mut self, target: &[Letter]) {
        // The target is usually near, so the steps double before they halve.
        let from = self.index;
        let own = from.saturating_sub(1) / BUCKET;
        let (mut low, mut high, mut step) = (own, self.vocabulary.len.div_ceil(BUCKET), 1);
        while !target.is_empty() && low + 1 < high {
            let probe = low + step.min((high - low) / 2);
            let is_below = self.vocabulary.head_is_below(probe, target).unwrap_or_else(|| {
                self.seek(probe * BUCKET);
                fold::below(self.bytes(), target).is_some()
            });
            if is_below {
                (low, step) = (probe, step * 2);
            } else {
                high = probe;
            }
        }
        if low > own {
            self.index = low * BUCKET;
        } else if self.index != from {
            // A probe has used the buffer.
            from.checked_sub(1).into_iter().for_each(|index| self.seek(index));
            self.index = from;
        }
        // The answer is in this bucket, or it is the head of the next.
        let mut deciding_len = usize::MAX;
        for _ in 0..BUCKET + 1 {
            if !self.advance() {
                break;
            }
            // A word that keeps the bytes which put the one before below the target is below it
            // too.
            if usize::from(self.kept) < deciding_len {
                let Some(bytes) = fold::below(self.bytes(), target) else { return };
                deciding_len = bytes;
            }
        }
        self.index = self.vocabulary.len + 1;
    }
}
