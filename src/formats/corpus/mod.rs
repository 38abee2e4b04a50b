//! The running text of a corpus, without what its file wraps that in: time stamps, names, ids.
//!
//! ```
//! use tebak::formats::{Lines, corpus};
//!
//! let srt = "1\n00:00:01,200 --> 00:00:03,900\n<i>Is it\nlate?</i>\n";
//! let mut text = corpus::Reader::new(Lines::new("film", srt.as_bytes())?, &Default::default())?;
//! assert_eq!(text.next_passage()?, Some("Is it late?"));
//! # Ok::<(), tebak::formats::Error>(())
//! ```

mod chat;
mod json_lines;
mod subtitles;
mod table;

use super::error::quote;
use super::left_out::MAX_TITLES;
use super::text::{Lines, Passages};
use super::{Error, Form};

/// How to read a corpus.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// A line end is a space, and an empty line ends a sentence.
    pub wrapped: bool,
    /// The text is taken as it is, unless its form is named.
    pub pretokenized: bool,
    /// The field of JSON lines, or the column of a table, that holds the text.
    pub text_field: Option<String>,
    /// Whether the file may be plain text all the same.
    pub may_lack_field: bool,
}

/// A form that wraps text.
trait Wrapper {
    /// Appends whole lines of text, if `line` ends any. At the end of the file it is `None`.
    fn unwrap(&mut self, line: Option<&str>, text: &mut String) -> Result<(), String>;

    /// What the file was taken for, and what was left out. It is asked at the end.
    fn notice(&self) -> String;
}

/// The passages of a corpus in any form: pieces that no sentence crosses.
pub struct Reader<'a>(Source<'a>);

enum Source<'a> {
    Plain(Passages<'a>),
    Wrapped(Unwrapping<'a>),
}

struct Unwrapping<'a> {
    lines: Lines<'a>,
    /// `None` after the end.
    wrapper: Option<Box<dyn Wrapper>>,
    /// Whether a record's line ends are spaces.
    joins_lines: bool,
    text: String,
    /// How much of it has been handed out.
    taken: usize,
}

impl<'a> Reader<'a> {
    /// The form is told from the first lines, unless `lines` has one named.
    pub fn new(mut lines: Lines<'a>, options: &Options) -> Result<Self, Error> {
        let named = lines.named_form(Form::TEXTS)?;
        let is_asked_for = named.is_some() || options.text_field.is_some();
        let wrapper = if named == Some(Form::Text) || (options.pretokenized && !is_asked_for) {
            None
        } else {
            let sample = lines.sample()?;
            wrapper(&sample, named, options).map_err(|cause| lines.error(cause))?
        };
        Ok(Self(match wrapper {
            None if options.wrapped => Source::Plain(Passages::wrapped(lines)),
            None => Source::Plain(Passages::new(lines)),
            wrapper => Source::Wrapped(Unwrapping {
                lines,
                wrapper,
                joins_lines: options.wrapped,
                text: String::new(),
                taken: 0,
            }),
        }))
    }

    /// Whether the file is nothing but text.
    pub fn is_plain(&self) -> bool {
        matches!(self.0, Source::Plain(_))
    }

    /// `None` after the last.
    pub fn next_passage(&mut self) -> Result<Option<&str>, Error> {
        match &mut self.0 {
            Source::Plain(passages) => passages.next_passage(),
            Source::Wrapped(unwrapping) => unwrapping.next_passage(),
        }
    }
}

impl Unwrapping<'_> {
    fn next_passage(&mut self) -> Result<Option<&str>, Error> {
        while self.taken == self.text.len() {
            let Some(wrapper) = &mut self.wrapper else { return Ok(None) };
            self.text.clear();
            self.taken = 0;
            let line = self.lines.next_line()?;
            let has_ended = line.is_none();
            wrapper.unwrap(line, &mut self.text).map_err(|cause| self.lines.error(cause))?;
            if has_ended {
                self.lines
                    .notify(&format!("{}; --input-format text reads it all", wrapper.notice()));
                self.wrapper = None;
            }
            if self.joins_lines {
                let paragraphs = self.text.split_terminator("\n\n");
                self.text =
                    paragraphs.map(|paragraph| paragraph.replace('\n', " ") + "\n").collect();
            }
        }
        let rest = &self.text[self.taken..];
        let len = rest.find('\n').expect("a wrapper appends whole lines");
        self.taken += len + 1;
        Ok(Some(&rest[..len]))
    }
}

fn wrapper(
    sample: &[String],
    named: Option<Form>,
    options: &Options,
) -> Result<Option<Box<dyn Wrapper>>, String> {
    let field = options.text_field.as_deref();
    let must_be_table = named.is_some() || (field.is_some() && !options.may_lack_field);
    let is = |form, looks_so: fn(&[String]) -> bool| {
        named.map_or_else(|| looks_so(sample), |named| named == form)
    };
    Ok(Some(if is(Form::Subtitles, subtitles::starts) {
        Box::new(subtitles::Cues::default())
    } else if is(Form::WhatsApp, chat::starts) {
        Box::new(chat::Messages::default())
    } else if is(Form::JsonLines, json_lines::starts) {
        Box::new(json_lines::Records::new(sample, field)?)
    } else if let Some(rows) = table::Rows::of(sample, field, must_be_table)? {
        Box::new(rows)
    } else if json_lines::is_one_document(sample) {
        return Err("this is one JSON document, not JSON lines; write an object a line, or pass --input-format text".into());
    } else {
        return Ok(None);
    }))
}

/// The lines above a file's first record.
#[derive(Default)]
struct Titles(Vec<String>);

impl Titles {
    /// Fails if there are too many for the file to be the `expected` one.
    fn add(&mut self, line: &str, expected: &str) -> Result<(), String> {
        self.0.push(quote(line));
        if self.0.len() > MAX_TITLES {
            Err(format!("expected {expected}, found {}", quote(line)))
        } else {
            Ok(())
        }
    }

    /// An end for a list of what was left out.
    fn mention(&self) -> String {
        if self.0.is_empty() {
            String::new()
        } else {
            format!(", and {} at its top", self.0.join(", "))
        }
    }
}
