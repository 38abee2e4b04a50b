//! Making [the emoji of a model](crate::ngram::emoji).

use std::collections::{BTreeMap, HashMap};

use super::accents::listed_word;
use crate::ngram::Model;
use crate::ngram::emoji::MAX_EMOJI;
use crate::text::{MAX_WORD_LEN, Tokenizer};

/// Among fewer words, being likely does not show that one is common.
const LEAST_WORDS: usize = 5000;
/// Of a model that has to fit a size, the emoji take at most one part in this many.
const LEAST_PARTS: u64 = 32;

/// Words with their emoji, for [`PackOptions`](super::PackOptions).
///
/// ```
/// use tebak::text::Tokenizer;
/// use tebak::train::{Corpus, Quiet, TrainOptions};
///
/// let (mut corpus, mut options) = (Corpus::new(Tokenizer::PROSE), TrainOptions::default());
/// corpus.add_text("Saya suka kopi.")?;
/// options.pack.emoji.add("Kopi", &["☕"]).unwrap();
/// let blob = corpus.train(&options, &Quiet)?;
/// assert!(tebak::ngram::Model::open(&blob)?.emoji("kopi").eq(["☕"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct EmojiKeywords(BTreeMap<String, Keyword>);

#[derive(Clone, Debug)]
struct Keyword {
    emoji: Vec<String>,
    bond: Bond,
}

/// How closely a word goes with its emoji.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Bond {
    /// Somebody chose it to bring them up.
    Chosen,
    Name,
    /// It is one of the words to search for them by, as `war` is for the ninja.
    Description,
}

impl Bond {
    /// The commoner a word, the more senses it has, and the oftener its emoji is only in the way.
    fn most_log10_prob(self) -> f32 {
        match self {
            Self::Chosen => f32::INFINITY,
            Self::Name => -3.1,
            Self::Description => -4.5,
        }
    }
}

impl EmojiKeywords {
    /// Gives a word, in any case, the first three of `emoji`, or none if there are none. A word that was
    /// added before keeps what it has. `None` unless `keyword` is one word, and each emoji is 1 to 255
    /// bytes without a control character.
    #[must_use]
    pub fn add(&mut self, keyword: &str, emoji: &[&str]) -> Option<()> {
        self.insert(keyword, emoji, Bond::Chosen)
    }

    /// As [`add`](Self::add). It is left out of a model in which it is too common a word for its bond.
    pub(crate) fn insert(&mut self, word: &str, emoji: &[&str], bond: Bond) -> Option<()> {
        let is_cell =
            |own: &str| (1..=MAX_WORD_LEN).contains(&own.len()) && !own.contains(char::is_control);
        let word = small(word).filter(|own| is_cell(own) && !own.contains(char::is_whitespace))?;
        emoji.iter().all(|own| is_cell(own)).then_some(())?;
        let emoji = emoji.iter().take(MAX_EMOJI).map(|&own| own.to_owned()).collect();
        self.0.entry(word).or_insert(Keyword { emoji, bond });
        Some(())
    }

    /// Adds those of `model`, behind any that are here.
    pub(crate) fn add_model(&mut self, model: &Model) {
        for line in String::from_utf8_lossy(model.emoji_lines()).lines() {
            let cells: Vec<_> = line.split('\t').collect();
            // Only a damaged model has a line that is refused.
            let _ = self.add(cells[0], &cells[1..]);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The section of these, and of the `inherited` ones that they do not overrule, for a model with
    /// `words` and their log10 probabilities. To fit a size, the rarest keywords go.
    pub(super) fn section<'w>(
        &self,
        inherited: &Self,
        words: impl Iterator<Item = (&'w str, f32)>,
        max_size: Option<u64>,
    ) -> Vec<u8> {
        let keywords: BTreeMap<_, _> = inherited.0.iter().chain(&self.0).collect();
        let mut log10_probs = HashMap::new();
        for (word, own) in words.filter_map(|(word, own)| Some((small(word)?, own))) {
            let best = log10_probs.entry(word).or_insert(own);
            *best = own.max(*best);
        }
        let log10_prob = |word: &String| log10_probs.get(word).copied().unwrap_or(f32::MIN);
        let is_wanted = |(word, own): &(&String, &Keyword)| {
            let is_short = log10_probs.len() < LEAST_WORDS;
            !own.emoji.is_empty() && (is_short || log10_prob(word) < own.bond.most_log10_prob())
        };
        let line = |(word, own): (_, &Keyword)| {
            (log10_prob(word), format!("{word}\t{}\n", own.emoji.join("\t")))
        };
        let mut lines: Vec<_> = keywords.into_iter().filter(is_wanted).map(line).collect();

        lines.sort_by(|one, other| other.0.total_cmp(&one.0));
        let mut room = max_size.map_or(u64::MAX, |size| size / LEAST_PARTS);
        let fits =
            |line: &String| room.checked_sub(line.len() as u64).map(|left| room = left).is_some();
        let mut lines: Vec<_> = lines.into_iter().map(|(_, line)| line).take_while(fits).collect();
        // A tab is below any byte of a keyword, so the lines sort as their keywords do.
        lines.sort();
        lines.concat().into()
    }
}

fn small(word: &str) -> Option<String> {
    listed_word(Tokenizer { unicode: true, ..Tokenizer::PROSE.lowercased() }, word)
}
