//! Telling which form a file of sequences has.

use super::fasta::{self, Fasta};
use super::record::{Record, Text};
use super::roles::Wanted;
use super::sheet::{Layout, number};
use super::table;
use crate::formats::left_out::MAX_TITLES;
use crate::formats::text::Lines;
use crate::formats::{Error, Form};

/// The sequences of a file in any form.
pub struct Reader<'a> {
    lines: Lines<'a>,
    source: Source,
}

enum Source {
    Lines,
    Fasta(Fasta),
    Table { records: std::vec::IntoIter<Record>, has_vectors: bool },
}

impl<'a> Reader<'a> {
    /// The form is told from the first lines, unless `lines` has one named. A table is read at once.
    pub fn new(mut lines: Lines<'a>, wanted: &Wanted) -> Result<Self, Error> {
        match lines.named_form(Form::SEQUENCES)? {
            Some(Form::Lines) => Ok(Self { lines, source: Source::Lines }),
            named => {
                let sample = lines.sample()?;
                Self::of_sample(lines, &sample, named, wanted)
            }
        }
    }

    /// The same for a program that may write one line and wait for its answer. If that
    /// `is_sequence`, or cannot open another form, no more is waited for.
    pub fn for_dialogue(
        mut lines: Lines<'a>,
        wanted: &Wanted,
        is_sequence: impl FnOnce(&str) -> bool,
    ) -> Result<Self, Error> {
        if lines.named_form(Form::SEQUENCES)?.is_some() || wanted.columns.are_named() {
            return Self::new(lines, wanted);
        }
        let arrived = lines.sample_without_waiting()?;
        let may_open = |line: &String| {
            let separators = ['\t', ',', ';'];
            let is_header = line.contains(separators)
                && line.split(separators).all(|cell| number(cell.trim()).is_none());
            line.starts_with(['>', '#']) || is_header
        };
        match arrived.first() {
            Some(first) if !is_sequence(first) => {
                match arrived.iter().take(MAX_TITLES).any(may_open) {
                    true => Self::new(lines, wanted),
                    false => Self::of_sample(lines, &arrived, None, wanted),
                }
            }
            _ => Ok(Self { lines, source: Source::Lines }),
        }
    }

    fn of_sample(
        mut lines: Lines<'a>,
        sample: &[String],
        named: Option<Form>,
        wanted: &Wanted,
    ) -> Result<Self, Error> {
        let is_table = named == Some(Form::Table) || wanted.columns.are_named();
        let source = if named == Some(Form::Fasta) || (!is_table && fasta::starts(sample)) {
            Source::Fasta(Fasta::new(&mut lines, sample))
        } else if let Some(layout) = Layout::of(sample, is_table) {
            lines = lines.tidied();
            let (records, has_vectors) = table::read(&mut lines, &layout, wanted)?;
            Source::Table { records: records.into_iter(), has_vectors }
        } else {
            Source::Lines
        };
        Ok(Self { lines, source })
    }

    /// Whether it is a table whose steps are vectors.
    pub fn has_vectors(&self) -> bool {
        matches!(self.source, Source::Table { has_vectors: true, .. })
    }

    /// `None` after the last.
    pub fn next_record(&mut self) -> Result<Option<Record>, Error> {
        match &mut self.source {
            Source::Lines => {
                let text = self.lines.next_line()?.map(|line| Text::Line(line.into()));
                Ok(text.map(|text| Record { line: self.lines.number(), text }))
            }
            Source::Fasta(fasta) => fasta.next_record(&mut self.lines),
            Source::Table { records, .. } => Ok(records.next()),
        }
    }

    /// Whether reading another sequence may have to wait for the source.
    pub fn is_drained(&self) -> bool {
        self.lines.is_drained()
    }

    /// An error at the start of `record`.
    pub fn error(&self, record: &Record, cause: impl std::fmt::Display) -> Error {
        self.lines.error_at(record.line, cause)
    }
}
