//! From a blob back to a model on the heap.

use super::BackoffModel;
use super::metadata::Metadata;
use super::spill::Source;
use super::trie::{Node, Trie, successor_starts};
use crate::blob::Error;
use crate::math::Cost;
use crate::ngram::level::Level;
use crate::ngram::{Model, Usage, WordId};

impl BackoffModel {
    /// The n-grams of `model`, with the values that it scores by. This reads every entry, and
    /// fails where they contradict each other.
    pub fn unpack(model: &Model) -> Result<Self, Error> {
        let word = |id| model.word(WordId(id)).filter(|word| !word.is_empty());
        let words: Option<Vec<_>> =
            (0..model.word_count()).map(|id| Some(word(id)?.to_string())).collect();
        let words = words.ok_or(Error::Malformed("spelling"))?;
        let (mut trie, ids) = Trie::of_words(words);
        if !ids.is_sorted() {
            return Err(Error::Malformed("order of the words"));
        }

        let levels = model.levels();
        for n in 1..levels.len() {
            let level = nodes(&trie, &levels[n - 1], &levels[n]);
            trie.levels.push(level.ok_or(Error::Malformed("n-gram"))?);
        }
        let values = |cost: fn(&Level, u32) -> Cost| {
            let values = |level: &Level| {
                (0..level.len).map(|entry| cost(level, entry).log10().0 as f32).collect()
            };
            levels.iter().map(values).collect()
        };
        Ok(Self {
            metadata: metadata(model, &trie.words),
            trie,
            log10_probs: values(|level, entry| level.cost(entry)),
            log10_backoffs: values(|level, entry| level.contexts.get(entry).backoff),
        })
    }
}

fn metadata(model: &Model, words: &[String]) -> Metadata {
    let mut metadata = Metadata::new(model.tokenizer());
    metadata.stupid_backoff = model.settings.stupid_backoff.map(|cost| cost.log10().0 as f32);
    for (word, id) in words.iter().zip((0..).map(WordId)) {
        if model.usage(id) != Usage::Ordinary {
            metadata.usages.insert(word.clone(), model.usage(id));
        }
        for shortcut in model.shortcuts(id) {
            let shortcuts = metadata.shortcuts.entry(word.clone()).or_default();
            shortcuts.insert(shortcut.text.into(), shortcut.strength);
        }
    }
    let stop_words = (0..).map_while(|number| model.attributes.stop_words.get(number));
    metadata.stop_words = stop_words.map(String::from).collect();
    metadata.language = model.language_tag().and_then(|tag| tag.parse().ok());
    metadata.emoji.add_model(model);
    metadata
}

/// The nodes of `level`, the next after those of `trie`.
fn nodes(trie: &Trie, below: &Level, level: &Level) -> Option<Vec<Node>> {
    let n = trie.order();
    let contexts = &trie.levels[n - 1];
    let shorter = if n == 1 { 1 } else { trie.levels[n - 2].len() };
    let sibling_starts = successor_starts(Source::Slice(contexts), shorter).ok()?;
    let mut nodes: Vec<Node> = Vec::new();
    for (node, context) in contexts.iter().zip(0..) {
        let run = below.contexts.get(context).successors;
        let siblings = &sibling_starts[node.suffix as usize..];
        for rank in 0..run.len {
            let entry = run.start.checked_add(rank)?;
            let suffix = siblings[0].checked_add(level.keys.get(entry))?;
            let in_order = rank == 0 || nodes.last()?.suffix < suffix;
            if entry as usize != nodes.len() || suffix >= siblings[1] || !in_order {
                return None;
            }
            nodes.push(Node { context, suffix, word: contexts[suffix as usize].word });
        }
    }
    (nodes.len() == level.len as usize).then_some(nodes)
}
