//! The textbook tagger: tag bigrams and word emissions, counted with add-k.

use indexmap::IndexSet;

use super::corpus::Corpus;
use crate::hmm::{StateId, SymbolId};
use crate::text::MAX_WORD_LEN;
use crate::train::hmm::{self, Emits, Sequence, Shape};

const UNKNOWN: &str = "<unk>";

/// The blob of a hidden Markov model whose last symbol is the unknown word.
pub(super) fn blob(corpus: &Corpus, add_k: f64) -> Result<Vec<u8>, hmm::Error> {
    let words = corpus.sentences.iter().flatten().map(|token| token.word);
    let fits = |word: &&str| *word != UNKNOWN && word.len() <= MAX_WORD_LEN && !word.contains('\0');
    let symbols: IndexSet<_> = words.filter(fits).chain([UNKNOWN]).collect();
    let sequences = corpus.sentences.iter().map(|tokens| {
        let symbol =
            |word| SymbolId(symbols.get_index_of(word).unwrap_or(symbols.len() - 1) as u32);
        let labels = tokens.iter().map(|token| StateId(token.tag.into()));
        Sequence::of_symbols(tokens.iter().map(|token| symbol(token.word)).collect())
            .labelled(labels.collect())
    });

    let emits = Emits::Symbols(symbols.iter().map(|&word| word.into()).collect());
    let shape = Shape { ends: true, ..Shape::new(corpus.tags.clone(), emits) };
    let trainer = hmm::Trainer { iterations: 1, add_k, ..hmm::Trainer::default() };
    trainer.fit(&shape, &sequences.collect::<Vec<_>>(), |_| {})?.parameters.pack()
}
