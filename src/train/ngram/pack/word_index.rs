//! The optional word index: a pilot for each group of words, which gives each a slot of its own.

use std::cmp::Reverse;

use crate::ngram::word_index::{self, Key, id_mask};
use crate::ngram::{Model, WordId};

/// Words to a group, on average. Larger groups need fewer pilots, which take longer to find.
const GROUP_LEN: usize = 4;
/// There is a spare slot for this many words, so that the last groups still find room.
const WORDS_A_SPARE_SLOT: usize = 50;
/// A seed fails if two words have one hash: for 2^24 words, once in 2^16 times.
const SEEDS: u32 = 8;

/// A word index on the heap, which can stand in for one that a blob lacks.
#[doc(hidden)]
#[derive(Debug)]
pub struct WordIndex {
    word_count: u32,
    seed: u32,
    pilots: Vec<[u8; 2]>,
    slots: Vec<[u8; 8]>,
}

impl WordIndex {
    /// `None` if the model has an index already, or is damaged.
    pub fn of(model: &Model) -> Option<Self> {
        if model.word_index.is_present() {
            return None;
        }
        (0..SEEDS).find_map(|seed| {
            let key = |spelling: &[u8]| Key::new(spelling, seed, id_mask(model.word_count()));
            let mut keys = WordId::MARKER_SPELLINGS.map(|marker| key(marker.as_bytes())).to_vec();
            let words = &mut model.vocabulary.words();
            while words.advance() {
                keys.push(key(words.current_bytes()?));
            }
            (keys.len() == model.word_count() as usize).then(|| Self::place(&keys, seed))?
        })
    }

    /// `model`, which this was made [of](Self::of), finding its words here.
    pub fn attach<'a>(&'a self, model: &Model<'a>) -> Model<'a> {
        let mut model = model.clone();
        model.word_index = self.view();
        model
    }

    /// `words` are by id, from the markers on.
    pub(crate) fn of_words<'w>(
        words: impl ExactSizeIterator<Item = &'w String> + Clone,
    ) -> Option<Self> {
        let id_mask = id_mask(words.len() as u32);
        (0..SEEDS).find_map(|seed| {
            let key = |word: &String| Key::new(word.as_bytes(), seed, id_mask);
            Self::place(&words.clone().map(key).collect::<Vec<_>>(), seed)
        })
    }

    /// [`WordId::UNKNOWN`] if no word is spelt so.
    #[inline]
    pub(crate) fn find(&self, spelling: &str) -> WordId {
        let index = self.view();
        index.word(index.probe(spelling.as_bytes()), self.word_count)
    }

    #[inline]
    fn view(&self) -> word_index::WordIndex<'_> {
        let (seed, id_mask) = (self.seed, id_mask(self.word_count));
        word_index::WordIndex { seed, id_mask, pilots: &self.pilots, slots: &self.slots }
    }

    /// `words` are by id, from the markers on.
    pub(super) fn section(words: &[String]) -> Option<Vec<u8>> {
        let index = Self::of_words(words.iter())?;
        let header = [index.seed, index.pilots.len() as u32, index.slots.len() as u32];
        let header = header.map(u32::to_le_bytes);
        Some(
            [header.as_flattened(), index.pilots.as_flattened(), index.slots.as_flattened()]
                .concat(),
        )
    }

    /// The length of the [`section`](Self::section) for so many words.
    pub(super) fn section_len(words: usize) -> usize {
        let (groups, slots) = dimensions(words);
        3 * size_of::<u32>() + groups * size_of::<u16>() + slots * size_of::<u64>()
    }

    /// `keys` are by id.
    fn place(keys: &[Key], seed: u32) -> Option<Self> {
        let (group_count, slot_count) = dimensions(keys.len());
        let mut members: Vec<_> = keys.iter().copied().zip(0u32..).collect();
        members.sort_unstable_by_key(|(key, _)| key.check);
        let mut groups: Vec<_> = members
            .chunk_by(|(left, _), (right, _)| left.group(group_count) == right.group(group_count))
            .collect();
        // The largest groups are the hardest to place, so they go while the table is empty.
        groups.sort_by_key(|group| Reverse(group.len()));

        let mut index = Self {
            word_count: keys.len() as u32,
            seed,
            pilots: vec![[0; 2]; group_count],
            slots: vec![[0; 8]; slot_count],
        };
        let (mut is_taken, mut chosen) = (vec![false; slot_count], Vec::new());
        for group in groups {
            let pilot = (0..=u16::MAX).find(|&pilot| {
                chosen.clear();
                group.iter().map(|(key, _)| key.slot(pilot, slot_count)).all(|slot| {
                    let is_free = !is_taken[slot] && !chosen.contains(&slot);
                    chosen.push(slot);
                    is_free
                })
            })?;
            index.pilots[group[0].0.group(group_count)] = pilot.to_le_bytes();
            for (&(key, id), &slot) in group.iter().zip(&chosen) {
                is_taken[slot] = true;
                index.slots[slot] = (key.check | u64::from(id)).to_le_bytes();
            }
        }
        Some(index)
    }
}

/// The numbers of groups and of slots.
fn dimensions(words: usize) -> (usize, usize) {
    (words.div_ceil(GROUP_LEN), words + words.div_ceil(WORDS_A_SPARE_SLOT))
}
