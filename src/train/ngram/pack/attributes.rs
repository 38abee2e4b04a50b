//! The settings, and the sections about single words.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::{ModelView, PackOptions, quantise};
use crate::blob::container::Tag;
use crate::ngram::attributes::{SHORTCUTS_TAG, STOP_WORDS_TAG, USAGES_TAG};
use crate::ngram::settings::{LOWERCASE, SKIP_NUMBERS, SKIP_PUNCTUATION, STUPID_BACKOFF};
use crate::ngram::{Usage, WordId};
use crate::train::accents::listed_word;
use crate::train::blob::names;
use crate::train::blob::packed::write_packed;

pub(super) fn settings(model: &ModelView) -> Vec<u8> {
    let (tokenizer, stupid_backoff) = (model.metadata.tokenizer, model.metadata.stupid_backoff);
    let flags = [
        (tokenizer.lowercase, LOWERCASE),
        (tokenizer.skip_numbers, SKIP_NUMBERS),
        (tokenizer.skip_punctuation, SKIP_PUNCTUATION),
        (stupid_backoff.is_some(), STUPID_BACKOFF),
    ];
    let flags = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| flag).sum();
    let mut out = vec![model.levels.len() as u8, tokenizer.split as u8, flags];
    out.extend(stupid_backoff.map_or(0, quantise::cost).to_le_bytes());
    out
}

/// Those of the sections that have something to say.
pub(super) fn sections(model: &ModelView, options: &PackOptions) -> Vec<(Tag, Vec<u8>)> {
    let metadata = model.metadata;
    let small = |word: &str| listed_word(metadata.tokenizer.lowercased(), word);
    let lists =
        [(&options.offensive_words, Usage::Offensive), (&options.hidden_words, Usage::Hidden)];
    let listed = lists.iter().flat_map(|(list, usage)| list.iter().map(move |word| (word, *usage)));
    let listed: HashMap<_, _> =
        listed.filter_map(|(word, usage)| Some((small(word)?, usage))).collect();

    let (mut usages, mut strengths, mut texts) = (Vec::new(), Vec::new(), Vec::new());
    for (word, id) in model.words.iter().zip(0..).skip(WordId::MARKERS as usize) {
        let by_list = Some(&listed)
            .filter(|listed| !listed.is_empty())
            .and_then(|listed| listed.get(&small(word)?));
        usages.extend(by_list.max(metadata.usages.get(word)).map(|&usage| (id, usage as u32)));

        let mut shortcuts: Vec<_> = metadata.shortcuts.get(word).into_iter().flatten().collect();
        shortcuts.sort_by_key(|(_, strength)| Reverse(**strength));
        for (text, &strength) in shortcuts {
            strengths.push((id, strength.into()));
            texts.push(text.clone());
        }
    }
    let stop_words: Vec<_> = metadata.stop_words.iter().cloned().collect();
    let sections = [
        (USAGES_TAG, usages.len(), word_values(&usages)),
        (SHORTCUTS_TAG, texts.len(), [word_values(&strengths), names::section(&texts)].concat()),
        (STOP_WORDS_TAG, stop_words.len(), names::section(&stop_words)),
    ];
    sections
        .into_iter()
        .filter(|section| section.1 > 0)
        .map(|(tag, _, bytes)| (tag, bytes))
        .collect()
}

fn word_values(pairs: &[(u32, u32)]) -> Vec<u8> {
    let (words, values): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    let mut out = (pairs.len() as u32).to_le_bytes().to_vec();
    write_packed(&mut out, &words, 1);
    write_packed(&mut out, &values, 0);
    out
}
