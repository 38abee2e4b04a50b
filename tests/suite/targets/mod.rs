//! What is done with any bytes, by the tests here and by the fuzzer in `tests/fuzz`. Nothing may
//! panic, overflow or run on.

pub mod blobs;
pub mod samples;
mod texts;
mod typing;

pub struct Target {
    pub name: &'static str,
    pub run: fn(&[u8]),
    /// Valid inputs to start from.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

#[rustfmt::skip]
pub const ALL: [Target; 20] = [
    Target { name: "ngram", run: blobs::ngram, seeds: blobs::ngram_seeds },
    Target { name: "hmm", run: blobs::hmm, seeds: blobs::hmm_seeds },
    Target { name: "tagger", run: blobs::tagger, seeds: blobs::tagger_seeds },
    Target { name: "learnt", run: blobs::learnt, seeds: blobs::learnt_seeds },
    Target { name: "language", run: blobs::language, seeds: blobs::language_seeds },
    Target { name: "corpus", run: texts::corpus, seeds: texts::corpus_seeds },
    Target { name: "packed", run: texts::packed, seeds: || samples::PACKED.map(|(_, bytes)| bytes.into()).into() },
    Target { name: "wrapped", run: texts::wrapped, seeds: texts::wrapped_seeds },
    Target { name: "arpa", run: texts::arpa, seeds: || texts::seeds(&[texts::ARPA]) },
    Target { name: "counts", run: texts::counts, seeds: || texts::seeds(texts::COUNTS) },
    Target { name: "word_list", run: texts::word_list, seeds: || texts::seeds(texts::LISTS) },
    Target { name: "dict", run: texts::word_list, seeds: || vec![samples::DICT.into(), samples::DICT_SOURCE.into()] },
    Target { name: "json", run: texts::json, seeds: || texts::seeds(&blobs::HMMS) },
    Target { name: "layout", run: texts::layout, seeds: || texts::seeds(&[texts::LAYOUT]) },
    Target { name: "swipe", run: typing::swipe, seeds: typing::swipe_seeds },
    Target { name: "dictionary", run: typing::dictionary, seeds: typing::dictionary_seeds },
    Target { name: "emoji", run: typing::emoji, seeds: || vec![typing::EMOJI.into()] },
    Target { name: "keywords", run: typing::keywords, seeds: || texts::seeds(&[samples::ANNOTATIONS, "tea chai\t🍵\ncup\n"]) },
    Target { name: "sequences", run: texts::sequences, seeds: || texts::seeds(texts::SEQUENCES) },
    Target { name: "tagged", run: texts::tagged, seeds: || texts::seeds(texts::TAGGED) },
];
