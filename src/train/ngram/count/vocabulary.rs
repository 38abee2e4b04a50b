//! Which of a corpus's words its model has, and under which ids.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::Corpus;
use super::casing::{unmarked, usual_casing};
use crate::ngram::WordId;
use crate::text::fold;
use crate::train::accents::listed_word;
use crate::train::ngram::trie::sort_words;
use crate::train::ngram::word_numbers::WordNumbers;
use crate::train::ngram::{Error, TrainOptions};

/// How Web 1T spells the markers, in the order of their ids.
const CAPITAL_MARKERS: [&str; 3] = ["<UNK>", "<S>", "</S>"];

pub(super) struct Vocabulary {
    /// By id.
    pub words: Vec<String>,
    /// By the corpus's word number; `None` for a word that is dropped.
    pub ids: Vec<Option<WordId>>,
}

impl Vocabulary {
    /// Every word as the corpus has it, so that the counts of several corpora add up.
    pub fn as_written(corpus: &Corpus) -> Self {
        let (words, ids) = sort_words(corpus.words.clone().into_vec());
        let ids = ids
            .into_iter()
            .map(|id| Some(id).filter(|id| !corpus.is_dropped(&words[id.0 as usize])));
        Self { ids: ids.collect(), words }
    }

    pub fn choose(corpus: &Corpus, options: &TrainOptions) -> Result<Self, Error> {
        let (mut words, numbers) = respell(corpus)?;
        if words.len() == WordId::MARKERS as usize {
            return Err(Error::EmptyCorpus);
        }
        let mut uses = vec![0u64; words.len()];
        for (number, own) in numbers.iter().zip(&corpus.uses) {
            if let Some(sum) = number.map(|number| &mut uses[number as usize]) {
                *sum = sum.saturating_add(own.count());
            }
        }

        let wanted =
            options.pack.keep_words.iter().filter_map(|word| listed_word(corpus.tokenizer, word));
        let is_wanted = add_wanted(&mut words, wanted.filter(|word| !corpus.is_dropped(word)))?;
        uses.resize(words.len(), 0);
        let mut ranked: Vec<_> = (WordId::MARKERS as usize..words.len())
            .filter(|&at| is_wanted[at] || uses[at] >= options.min_count)
            .collect();
        if let Some(limit) = options.max_words.filter(|&limit| limit < ranked.len()) {
            let rank = |&at: &usize| (!is_wanted[at], Reverse(uses[at]), words.spelling(at as u32));
            ranked.sort_unstable_by_key(rank);
            ranked.truncate(limit.max(ranked.partition_point(|&at| is_wanted[at])));
        }
        if ranked.is_empty() {
            return Err(Error::NoWordsLeft);
        }

        let kept = || (0..WordId::MARKERS as usize).chain(ranked.iter().copied());
        let mut ids = vec![WordId::UNKNOWN; words.len()];
        let mut words = words.into_vec();
        let (words, kept_ids) =
            sort_words(kept().map(|at| std::mem::take(&mut words[at])).collect());
        kept().zip(kept_ids).for_each(|(at, id)| ids[at] = id);
        let ids = numbers.iter().map(|number| number.map(|at| ids[at as usize])).collect();
        Ok(Self { words, ids })
    }
}

/// The words once each initial has its usual casing, and what each of the corpus's became.
fn respell(corpus: &Corpus) -> Result<(WordNumbers, Vec<Option<u32>>), Error> {
    let uses = |word: &str| corpus.words.get(word).map_or(0, |at| corpus.uses[at as usize].count());
    // In text, and in the counts of text, `<UNK>` is a word like any other.
    let has_capital_markers = uses("</s>") == 0 || (corpus.longest_listed > 0 && uses("</S>") > 0);
    let mut words = WordNumbers::default();
    let mut respell = |number| {
        let word = corpus.words.spelling(number);
        let usual = unmarked(corpus.tokenizer, word).map(|word| usual_casing(word, uses));
        let word = usual.as_deref().unwrap_or(word);
        match CAPITAL_MARKERS.iter().position(|&marker| has_capital_markers && marker == word) {
            Some(id) => Ok(Some(id as u32)),
            None if corpus.is_dropped(word) => Ok(None),
            None => words.get_or_add(word).map(Some),
        }
    };
    let numbers = (0..corpus.words.len() as u32).map(&mut respell).collect::<Result<_, _>>()?;
    Ok((words, numbers))
}

/// Marks the words that match a wanted one, whatever their case and accents. A wanted word that
/// matches none is added.
fn add_wanted(
    words: &mut WordNumbers,
    wanted: impl Iterator<Item = String>,
) -> Result<Vec<bool>, Error> {
    let wanted: Vec<_> =
        wanted.map(|word| (fold::chars(&word).collect::<String>(), word)).collect();
    if wanted.is_empty() {
        return Ok(vec![false; words.len()]);
    }
    let folded = |number| fold::chars(words.spelling(number)).collect::<String>();
    let folded: Vec<_> = (0..words.len() as u32).map(folded).collect();
    let present: HashSet<_> = folded.iter().collect();
    for (_, word) in wanted.iter().filter(|(folded, _)| !present.contains(folded)) {
        words.get_or_add(word)?;
    }
    let wanted: HashSet<_> = wanted.iter().map(|(folded, _)| folded).collect();
    let mut is_wanted: Vec<_> = folded.iter().map(|word| wanted.contains(word)).collect();
    is_wanted.resize(words.len(), true);
    Ok(is_wanted)
}
