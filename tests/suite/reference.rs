//! A back-off model as the textbook defines it, to hold the real one to.

use std::collections::BTreeMap;
use std::fmt::Write;

use proptest::collection::vec;
use proptest::prelude::*;

/// Words with their folded spellings.
pub const WORDS: [(&str, &str); 14] = [
    ("<unk>", ""),
    ("<s>", ""),
    ("</s>", ""),
    ("a", "a"),
    ("ab", "ab"),
    ("Ab", "ab"),
    ("abc", "abc"),
    ("b", "b"),
    ("us", "us"),
    ("US", "us"),
    ("uber", "uber"),
    ("über", "uber"),
    ("Übung", "ubung"),
    (",", ","),
];

#[derive(Clone, Debug, Default)]
pub struct Reference {
    pub order: usize,
    /// The log10 probability and back-off of each n-gram.
    pub ngrams: BTreeMap<Vec<String>, (f64, f64)>,
}

impl Reference {
    pub fn score(&self, context: &[String], word: &str) -> f64 {
        let context = &context[context.len().saturating_sub(self.order - 1)..];
        match self.ngrams.get(&[context, &[word.into()]].concat()) {
            Some(&(log10_prob, _)) => log10_prob,
            None => {
                let backoff = self.ngrams.get(context).map_or(0.0, |values| values.1);
                backoff + self.score(&context[1..], word)
            }
        }
    }

    pub fn arpa(&self) -> String {
        let of_order = |order| self.ngrams.iter().filter(move |(words, _)| words.len() == order);
        let mut text = String::from("\\data\\\n");
        for order in 1..=self.order {
            writeln!(text, "ngram {order}={}", of_order(order).count()).unwrap();
        }
        for order in 1..=self.order {
            writeln!(text, "\n\\{order}-grams:").unwrap();
            for (words, (log10_prob, backoff)) in of_order(order) {
                let backoff =
                    if order < self.order { format!("\t{backoff}") } else { String::new() };
                writeln!(text, "{log10_prob}\t{}{backoff}", words.join(" ")).unwrap();
            }
        }
        text + "\n\\end\\\n"
    }
}

/// Few words, so that long n-grams match.
pub fn word_sequence(
    len: impl Into<proptest::sample::SizeRange>,
) -> impl Strategy<Value = Vec<String>> {
    let word = prop_oneof![3..5usize, 0..WORDS.len()];
    vec(word.prop_map(|word| WORDS[word].0.to_owned()), len)
}

/// Models of any order, each with a text that runs through its n-grams. The values are eighths, so
/// they tie often and add up exactly. They are independent, so listed n-grams often score below
/// their back-off, back-offs may be positive, and prefixes and suffixes may be missing.
pub fn models() -> impl Strategy<Value = (Reference, Vec<String>)> {
    let values = || (-40..=0, -16..=4).prop_map(|(p, b)| (f64::from(p) / 8.0, f64::from(b) / 8.0));
    let spans = vec((0..40usize, 2..=8usize, values()), 0..200);
    (1..=8usize, vec(values(), WORDS.len()), word_sequence(48), spans).prop_map(
        |(order, unigrams, text, spans)| {
            let unigrams = WORDS.iter().map(|word| vec![word.0.to_owned()]).zip(unigrams);
            let longer = spans.into_iter().filter(|span| span.1 <= order);
            let longer =
                longer.map(|(start, len, values)| (text[start..start + len].to_vec(), values));
            (Reference { order, ngrams: unigrams.chain(longer).collect() }, text)
        },
    )
}
