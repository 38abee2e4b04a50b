//! Reading ARPA: the header, and the order of the sections.

use super::sections::{Fault, Sections};
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::table::numbers;
use crate::formats::table::rows::is_blank;
use crate::formats::text::{Lines, lines_of};
use crate::ngram::MAX_ORDER;
use crate::train::Progress;
use crate::train::ngram::BackoffModel;

/// The bytes that are read while those before them are parsed.
const CHUNK_LEN: usize = 1 << 20;
/// Intermediate and quantised.
const IRSTLM_FORMS: [&str; 2] = ["iARPA", "qARPA"];
pub(in crate::formats) const NO_START: &str = "not an ARPA file: it has no \\data\\ line";

/// Reads a model, which will split text as [`Pretokenized`](crate::text::Split::Pretokenized).
/// Faults that leave no doubt about the model are mended, with a warning.
pub fn read(mut lines: Lines, progress: &dyn Progress) -> Result<BackoffModel, Error> {
    if !find_start(&mut lines)? {
        return Err(lines.error(NO_START));
    }
    read_rest(lines, progress)
}

/// Reads past the `\data\` line, and says whether there was one.
pub(in crate::formats) fn find_start(lines: &mut Lines) -> Result<bool, Error> {
    while let Some(line) = lines.next_line()? {
        let line = line.trim_matches(is_blank);
        if line == "\\data\\" {
            return Ok(true);
        }
        // These look like ARPA from here on, but their numbers mean something else.
        if let Some(name) = IRSTLM_FORMS.iter().find(|name| is_form(line, name)) {
            return Err(lines.error(format!(
                "this is IRSTLM's {name}, whose numbers are not ARPA's; `compile-lm --text=yes` converts it"
            )));
        }
    }
    Ok(false)
}

/// Whether `line` is `name`, with at most numbers after it.
fn is_form(line: &str, name: &str) -> bool {
    let mut fields = line.split_ascii_whitespace();
    fields.next().is_some_and(|first| first.eq_ignore_ascii_case(name))
        && fields.all(|field| field.parse::<u64>().is_ok())
}

/// Reads what follows the `\data\` line.
pub(in crate::formats) fn read_rest(
    mut lines: Lines,
    progress: &dyn Progress,
) -> Result<BackoffModel, Error> {
    let mut parser = Parser { line: lines.number() + 1, ..Parser::default() };
    let (mut text, mut next) = (String::new(), String::new());
    let mut read = read_chunk(&mut lines, &mut text);
    // This goes on past `\end\`, since a compressed file's checksum is only compared at its end.
    while !text.is_empty() {
        let mut parsed = Ok(());
        rayon::in_place_scope(|pool| {
            pool.spawn(|_| parsed = parser.parse(&text));
            if read.is_ok() {
                read = read_chunk(&mut lines, &mut next);
            }
        });
        parsed.map_err(|(line, cause)| lines.error_at(line, cause))?;
        text.clear();
        std::mem::swap(&mut text, &mut next);
    }
    // The lines before a fault in reading had their say first.
    read?;
    if !parser.has_ended {
        return Err(lines.error("the file is cut short: it has no \\end\\ line"));
    }
    drop((text, next));
    progress.stage("sorting");
    parser.finish(progress).map_err(|(line, cause)| lines.error_at(line, cause))
}

fn read_chunk(lines: &mut Lines, text: &mut String) -> Result<(), Error> {
    while text.len() < CHUNK_LEN && lines.next_lines(text)? {}
    Ok(())
}

/// The offset of the first line that starts with a backslash, as no n-gram's does.
fn first_heading(text: &str) -> Option<usize> {
    memchr::memchr_iter(b'\\', text.as_bytes()).find_map(|at| {
        let before = text[..at].trim_end_matches(|last| last != '\n' && is_blank(last));
        (before.is_empty() || before.ends_with('\n')).then_some(before.len())
    })
}

#[derive(Default)]
struct Parser {
    /// The number of the next line, or else that of `\end\`.
    line: u64,
    has_ended: bool,
    /// The counts of the header. Nothing is allocated by them, since they may be wrong.
    claimed: Vec<u64>,
    sections: Sections,
}

impl Parser {
    /// `text` is whole lines.
    fn parse(&mut self, mut text: &str) -> Result<(), Fault> {
        while !self.has_ended
            && let Some(line) = lines_of(text).next()
        {
            let (order, trimmed) = (self.sections.counts.len(), line.trim_matches(is_blank));
            let heading = trimmed.strip_prefix('\\').and_then(|line| line.strip_suffix("-grams:"));
            let mut len = line.len() + 1;
            if trimmed == "\\end\\" {
                self.has_ended = true;
            } else if let Some(order) = heading.and_then(|order| order.parse().ok()) {
                self.check_order(order).map_err(|cause| (self.line, cause))?;
                self.line += 1;
                self.sections.start(self.line)?;
            } else if order > 0 {
                len += first_heading(&text[len..]).unwrap_or(text.len() - len);
                self.line = self.sections.add(&text[..len], order == self.claimed.len())?;
            } else {
                if !trimmed.is_empty() {
                    self.count(trimmed).map_err(|cause| (self.line, cause))?;
                }
                self.line += 1;
            }
            text = &text[len..];
        }
        Ok(())
    }

    fn count(&mut self, line: &str) -> Result<(), String> {
        let order = self.claimed.len() + 1;
        let fields = line.strip_prefix("ngram").and_then(|line| line.split_once('='));
        let count = fields
            .filter(|(found, _)| found.trim().parse() == Ok(order))
            .and_then(|(_, count)| numbers::whole(count.trim()))
            .ok_or_else(|| format!("expected \"ngram {order}=COUNT\", found {}", quote(line)))?;
        if order > MAX_ORDER {
            return Err(format!("the model has order {order} or more; the limit is {MAX_ORDER}"));
        }
        self.claimed.push(count);
        Ok(())
    }

    fn check_order(&self, order: usize) -> Result<(), String> {
        let expected = self.sections.counts.len() + 1;
        if order != expected {
            return Err(format!("expected the {expected}-grams, found the {order}-grams"));
        }
        if order > self.claimed.len() {
            return Err(format!("the header has no \"ngram {order}=COUNT\""));
        }
        Ok(())
    }

    fn finish(mut self, progress: &dyn Progress) -> Result<BackoffModel, Fault> {
        let sections = &mut self.sections;
        if sections.counts.first().is_none_or(|&count| count == 0) {
            return Err((self.line, "the model has no 1-grams".into()));
        }
        while sections.counts.len() < self.claimed.len() {
            sections.start(self.line)?;
        }
        for ((&found, &claimed), order) in sections.counts.iter().zip(&self.claimed).zip(1..) {
            if found as u64 != claimed {
                progress
                    .warn(&format!("the header counts {claimed} {order}-grams; there are {found}"));
            }
        }
        if sections.has_top_backoff {
            progress.warn("the highest order has back-offs, which nothing can use; ignored them");
        }
        let linker = match sections.counts[..] {
            // That is how a model of order 1 is written.
            [_, 0] if !sections.has_unigram_backoff => sections.end_without_last(),
            _ => sections.end()?,
        };
        Ok(linker.into_model(progress))
    }
}
