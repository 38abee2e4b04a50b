//! The one place where bytes become lines of text.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

use super::Encoding;
use super::decode::{self, Guess};
use super::tidy::tidy;
use super::unpack::{self, Growth};
use crate::formats::{Error, Form};
use crate::text::Tokenizer;
use crate::train::unicode_rules;

const BUFFER_LEN: usize = 1 << 16;
/// The most bytes of a line, or of anything else that is held whole.
pub(crate) const MAX_LINE_LEN: usize = 1 << 29;
/// The most bytes without a blank. An endless token is refused long before an endless line.
const MAX_RUN_LEN: usize = 1 << 22;

/// What ends a run that counts towards [`MAX_RUN_LEN`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Breaks {
    Blanks,
    BlanksAndCommas,
    /// Each letter is a token, as in a genome.
    Everything,
}

/// The lines of a text file: plain or compressed, in any encoding, and ended by LF, CRLF or CR.
///
/// ```
/// let mut lines = tebak::formats::Lines::new("notes.txt", &b"one\r\ntw\xF6"[..])?;
/// assert_eq!(lines.next_line()?, Some("one"));
/// assert!(lines.next_line().unwrap_err().to_string().starts_with("notes.txt:2: "));
/// # Ok::<(), tebak::formats::Error>(())
/// ```
pub struct Lines<'a> {
    name: String,
    reader: BufReader<Box<dyn Read + 'a>>,
    notify: Box<dyn Fn(&str) + 'a>,
    guess: Guess,
    line: String,
    number: u64,
    after_carriage_return: bool,
    /// What the lines are tidied for, if they are.
    tidied_for: Option<Tokenizer>,
    /// Whether `line` is to be given once more.
    is_put_back: bool,
    growth: Growth,
    form: Option<Form>,
    pub(crate) breaks: Breaks,
}

impl<'a> Lines<'a> {
    /// Reads UTF-8, or UTF-16 with a byte-order mark. `name` is for messages.
    pub fn new(name: impl Into<String>, source: impl Read + 'a) -> Result<Self, Error> {
        Self::decoding(name, source, Some(Encoding::UTF_8), |_| {})
    }

    /// Reads `encoding`, unless a byte-order mark says otherwise. Without one it guesses among UTF-8,
    /// UTF-16 and Windows-1252. `notify` hears of each guess that could be wrong, by this or by a
    /// reader of the lines.
    pub fn decoding(
        name: impl Into<String>,
        source: impl Read + 'a,
        encoding: Option<Encoding>,
        notify: impl Fn(&str) + 'a,
    ) -> Result<Self, Error> {
        let name = name.into();
        let opened = unpack::open(source, &notify)
            .and_then(|(bytes, growth)| Ok((decode::open(bytes, encoding, &notify)?, growth)));
        match opened {
            Ok(((text, guess), growth)) => Ok(Self {
                name,
                reader: BufReader::with_capacity(BUFFER_LEN, text),
                notify: Box::new(notify),
                guess,
                line: String::new(),
                number: 0,
                after_carriage_return: false,
                tidied_for: None,
                is_put_back: false,
                growth,
                form: None,
                breaks: Breaks::Blanks,
            }),
            Err(error) => Err(Error { file: name, line: None, cause: error.to_string() }),
        }
    }

    /// From now on, composes accents, straightens apostrophes, makes no-break spaces plain and drops
    /// those without width. That is for all but ARPA and pretokenized text, whose words stay as written.
    pub(crate) fn tidied(self) -> Self {
        self.tidied_for(unicode_rules::PROSE)
    }

    /// The same, for a model that has its rules already.
    pub(crate) fn tidied_for(self, tokenizer: Tokenizer) -> Self {
        Self { tidied_for: Some(tokenizer), ..self }
    }

    /// Says what the file is, so that no reader guesses it.
    #[doc(hidden)]
    pub fn of_form(self, form: Option<Form>) -> Self {
        Self { form, ..self }
    }

    /// The form that was named, which must be one of those that the reader `knows`.
    #[doc(hidden)]
    pub fn named_form(&self, knows: &[Form]) -> Result<Option<Form>, Error> {
        match self.form {
            Some(form) if !knows.contains(&form) => {
                let names: Vec<_> = knows.iter().map(|form| form.name()).collect();
                let (name, names) = (form.name(), names.join(", "));
                Err(self
                    .error(format!("--input-format {name} does not suit here; these do: {names}")))
            }
            form => Ok(form),
        }
    }

    /// Lets a line of JSON run on without a blank.
    #[doc(hidden)]
    pub fn of_json(self) -> Self {
        Self { breaks: Breaks::BlanksAndCommas, ..self }
    }

    /// Tightens the limit on a compressed file, for a reader that keeps all of it.
    #[doc(hidden)]
    pub fn hold_in_memory(&self) {
        self.growth.hold_in_memory();
    }

    /// Has the line that was read last come once more.
    pub(crate) fn put_back(&mut self) {
        (self.is_put_back, self.number) = (true, self.number - 1);
    }

    /// The next line without its end; `None` after the last.
    pub fn next_line(&mut self) -> Result<Option<&str>, Error> {
        self.number += 1;
        if std::mem::take(&mut self.is_put_back) {
            return Ok(Some(self.line.trim_start_matches('\u{FEFF}')));
        }
        let mut bytes = std::mem::take(&mut self.line).into_bytes();
        if !self.read_line(&mut bytes).map_err(|error| self.error(error))? {
            self.number -= 1;
            return Ok(None);
        }
        self.line = self.guess.decode(bytes, &self.notify).map_err(|cause| self.error(cause))?;
        if let Some(tokenizer) = self.tidied_for
            && let Cow::Owned(tidied) = tidy(tokenizer, &self.line)
        {
            self.line = tidied;
        }
        // Files that were joined have a mark at the start of each.
        Ok(Some(self.line.trim_start_matches('\u{FEFF}')))
    }

    /// Appends the next line to `text`, and any more that have arrived whole and need no decoding,
    /// each with a line feed. It says whether there was one. Taking
    /// them together is several times quicker than [`next_line`](Self::next_line).
    #[doc(hidden)]
    pub fn next_lines(&mut self, text: &mut String) -> Result<bool, Error> {
        let Some(line) = self.next_line()? else { return Ok(false) };
        text.reserve(line.len() + 1);
        text.extend([line, "\n"]);
        if self.tidied_for.is_none() && !self.after_carriage_return {
            let plain = plain_lines(self.reader.buffer(), self.guess);
            text.push_str(plain);
            self.number += memchr::memchr_iter(b'\n', plain.as_bytes()).count() as u64;
            self.reader.consume(plain.len());
        }
        Ok(true)
    }

    pub(crate) fn notify(&self, message: &str) {
        (self.notify)(message);
    }

    /// Up to `len` bytes, which are still to be read.
    pub(crate) fn peek_bytes(&mut self, len: usize) -> Result<Vec<u8>, Error> {
        let start = self.take_bytes(len)?;
        let rest = std::mem::replace(&mut self.reader, BufReader::new(Box::new(io::empty())));
        self.reader =
            BufReader::with_capacity(BUFFER_LEN, Box::new(Cursor::new(start.clone()).chain(rest)));
        Ok(start)
    }

    /// Up to `len` bytes as they are, for a file that is no text.
    pub(crate) fn take_bytes(&mut self, len: usize) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        let read = self.reader.by_ref().take(len as u64).read_to_end(&mut bytes);
        read.map(|_| bytes).map_err(|error| self.error(error))
    }

    /// The first lines that are not blank, tidied and trimmed. They are still to be read.
    pub(crate) fn sample(&mut self) -> Result<Vec<String>, Error> {
        let start = self.peek_bytes(BUFFER_LEN)?;
        Ok(self.sample_of(&start, start.len() == BUFFER_LEN))
    }

    /// The same of the next line, and of those that have arrived with it.
    pub(crate) fn sample_without_waiting(&mut self) -> Result<Vec<String>, Error> {
        if self.next_line()?.is_some() {
            self.put_back();
        }
        let arrived = self.reader.buffer();
        let whole = memchr::memrchr2(b'\n', b'\r', arrived).map_or(0, |end| end + 1);
        Ok(self.sample_of(&arrived[..whole], false))
    }

    fn sample_of(&self, start: &[u8], is_cut: bool) -> Vec<String> {
        // It may end within a character.
        let is_utf8 =
            str::from_utf8(start).map_or_else(|error| error.error_len().is_none(), |_| true);
        let text = if is_utf8 {
            String::from_utf8_lossy(start)
        } else {
            encoding_rs::WINDOWS_1252.decode_without_bom_handling(start).0
        };
        let put_back = if self.is_put_back { &*self.line } else { "" };
        let text = format!("{put_back}\n{text}");
        let text = tidy(unicode_rules::PROSE, &text);
        let lines = text.split(['\n', '\r']).map(str::trim_ascii).filter(|line| !line.is_empty());
        let mut sample: Vec<_> = lines.map(String::from).collect();
        if is_cut && sample.len() > 1 {
            sample.pop();
        }
        sample
    }

    /// Whether reading another line may have to wait for the source.
    #[doc(hidden)]
    pub fn is_drained(&self) -> bool {
        // The second half of a CRLF ends no line of its own.
        let unread = match self.reader.buffer() {
            [b'\n', rest @ ..] if self.after_carriage_return => rest,
            unread => unread,
        };
        !self.is_put_back && memchr::memrchr2(b'\n', b'\r', unread).is_none()
    }

    /// An error at the line that was read last.
    pub fn error(&self, cause: impl Display) -> Error {
        self.error_at(self.number, cause)
    }

    pub(crate) fn error_at(&self, line: u64, cause: impl Display) -> Error {
        Error {
            file: self.name.clone(),
            line: (line > 0).then_some(line),
            cause: cause.to_string(),
        }
    }

    /// The number of the line that was read last, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<bool> {
        line.clear();
        let mut run_start = 0;
        loop {
            let bytes = match self.reader.fill_buf() {
                Ok([]) => return Ok(!line.is_empty()),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                bytes => bytes?,
            };
            if std::mem::take(&mut self.after_carriage_return) && bytes[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let len = memchr::memchr3(b'\n', b'\r', 0, bytes).unwrap_or(bytes.len());
            let (part, end) = (&bytes[..len], bytes.get(len).copied());
            let is_break = |&byte: &u8| match self.breaks {
                Breaks::Blanks => byte <= b' ',
                Breaks::BlanksAndCommas => byte <= b' ' || byte == b',',
                Breaks::Everything => true,
            };
            run_start = part.iter().rposition(is_break).map_or(run_start, |at| line.len() + at + 1);
            if end == Some(0) {
                return Err(io::Error::other(not_text(bytes)));
            }
            if line.len() + len - run_start > MAX_RUN_LEN {
                let limit = MAX_RUN_LEN >> 20;
                return Err(io::Error::other(format!(
                    "over {limit} MiB have no blank between them, which is the limit"
                )));
            }
            if line.len() + len > MAX_LINE_LEN {
                return Err(io::Error::other(too_long("line")));
            }
            line.extend(part);
            self.reader.consume(len + usize::from(end.is_some()));
            self.after_carriage_return = end == Some(b'\r');
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}

/// The lines that [`Lines::next_lines`] appended.
#[doc(hidden)]
pub fn lines_of(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    memchr::memchr_iter(b'\n', text.as_bytes())
        .map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
}

/// The whole lines at the start of `bytes` that [`Lines::next_line`] would give as they are.
fn plain_lines(bytes: &[u8], guess: Guess) -> &str {
    let special = match guess {
        Guess::Utf8 => memchr::memmem::find(bytes, "\u{FEFF}".as_bytes()),
        // The first other byte has a say in the guess.
        _ => Some(encoding_rs::Encoding::ascii_valid_up_to(bytes)),
    };
    let bytes = &bytes[..special.unwrap_or(bytes.len())];
    let bytes = &bytes[..memchr::memchr2(b'\r', 0, bytes).unwrap_or(bytes.len())];
    let text = str::from_utf8(bytes).or_else(|error| str::from_utf8(&bytes[..error.valid_up_to()]));
    let text = text.expect("it is valid so far");
    &text[..text.rfind('\n').map_or(0, |end| end + 1)]
}

pub(crate) fn too_long(what: &str) -> String {
    format!("the {what} has over {} MiB, which is the limit", MAX_LINE_LEN >> 20)
}

/// What to say of `bytes` that hold a NUL.
fn not_text(bytes: &[u8]) -> &'static str {
    if memchr::memmem::find(bytes, b"\0ustar").is_some() {
        "this is a tar archive; unpack it, and name the files to read"
    } else if bytes.starts_with(&decode::DICT_MAGIC) {
        "this is Android's binary dictionary, which is for `tebak compile`"
    } else {
        "found a NUL byte: this is not text, or needs --encoding"
    }
}
