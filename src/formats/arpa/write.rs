//! Writing ARPA.

use std::io::{self, Write};

use crate::formats::table::rows::is_blank;
use crate::text::Split;
use crate::train::Progress;
use crate::train::ngram::BackoffModel;

/// Writes `model` with tabs between the fields and each number in full. What ARPA cannot express
/// is told to `progress`.
pub fn write(model: &BackoffModel, mut out: impl Write, progress: &dyn Progress) -> io::Result<()> {
    let mut counts = model.ngram_counts();
    let levels = counts.len();
    // KenLM refuses a model of order 1, but not one without bigrams.
    counts.resize(levels.max(2), 0);
    writeln!(out, "\\data\\")?;
    for (count, order) in counts.iter().zip(1..) {
        writeln!(out, "ngram {order}={count}")?;
    }
    let mut has_blanks = false;
    for order in 1..=counts.len() {
        writeln!(out, "\n\\{order}-grams:")?;
        if order > levels {
            break;
        }
        model.for_each_ngram(order, |ngram| {
            write!(out, "{}", ngram.log10_prob)?;
            for (word, separator) in
                ngram.words.iter().zip("\t".chars().chain(std::iter::repeat(' ')))
            {
                if word.contains(is_blank) {
                    has_blanks = true;
                    write!(out, "{separator}{}", word.replace(is_blank, "\u{A0}"))?;
                } else {
                    write!(out, "{separator}{word}")?;
                }
            }
            if order < levels {
                write!(out, "\t{}", ngram.log10_backoff)?;
            }
            writeln!(out)
        })?;
    }

    let (metadata, tokenizer) = (&model.metadata, model.metadata.tokenizer);
    let losses = [
        (
            metadata.stupid_backoff.is_some(),
            "stupid backoff exactly: its scores are no probabilities, and ARPA charges nothing for \
             leaving a context that is not listed",
        ),
        (!metadata.usages.is_empty(), "which words are not to be suggested"),
        (!metadata.shortcuts.is_empty(), "shortcuts"),
        (!metadata.stop_words.is_empty(), "which words were dropped"),
        (
            tokenizer.split == Split::Characters || tokenizer.lowercase || tokenizer.skip_numbers,
            "that the model splits text into characters, lowers its case or skips its numbers",
        ),
        (has_blanks, "a blank within a word; wrote a no-break space"),
    ];
    for (_, loss) in losses.iter().filter(|(applies, _)| *applies) {
        progress.warn(&format!("ARPA cannot express {loss}"));
    }
    writeln!(out, "\n\\end\\")
}
