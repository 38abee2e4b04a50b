//! Writing ARPA.

use std::io::{self, Write};

use crate::train::BackoffModel;

/// Writes `model` with tabs between the fields and each number in full.
pub fn write(model: &BackoffModel, mut out: impl Write) -> io::Result<()> {
    let counts = model.ngram_counts();
    writeln!(out, "\\data\\")?;
    for (count, order) in counts.iter().zip(1..) {
        writeln!(out, "ngram {order}={count}")?;
    }
    for order in 1..=counts.len() {
        writeln!(out, "\n\\{order}-grams:")?;
        model.for_each_ngram(order, |ngram| {
            write!(out, "{}\t{}", ngram.log10_prob, ngram.words.join(" "))?;
            if order < counts.len() {
                write!(out, "\t{}", ngram.log10_backoff)?;
            }
            writeln!(out)
        })?;
    }
    writeln!(out, "\n\\end\\")
}
