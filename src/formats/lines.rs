//! The one place where bytes become lines of text.

use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::Error;

/// A control character, which no text starts with.
const GZIP_FIRST_BYTE: u8 = 0x1F;
const BUFFER_LEN: usize = 1 << 16;

/// The lines of a text file: plain or gzip; UTF-8, or UTF-16 with a byte-order mark; ended by LF,
/// CRLF or CR.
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
    line: Vec<u8>,
    number: u64,
    after_carriage_return: bool,
}

impl<'a> Lines<'a> {
    /// `name` is for messages.
    pub fn new(name: impl Into<String>, source: impl Read + 'a) -> Result<Self, Error> {
        let name = name.into();
        match decode(source) {
            Ok(text) => Ok(Self {
                name,
                reader: BufReader::with_capacity(BUFFER_LEN, text),
                line: Vec::new(),
                number: 0,
                after_carriage_return: false,
            }),
            Err(error) => Err(Error { file: name, line: None, cause: error.to_string() }),
        }
    }

    /// The next line without its end; `None` after the last.
    pub fn next_line(&mut self) -> Result<Option<&str>, Error> {
        self.number += 1;
        if !self.read_line().map_err(|error| self.error(describe(&error)))? {
            self.number -= 1;
            return Ok(None);
        }
        str::from_utf8(&self.line).map(Some).map_err(|error| {
            let at = error.valid_up_to();
            self.error(format!(
                "byte {} (0x{:02X}) is not UTF-8; save the file as UTF-8",
                at + 1,
                self.line[at]
            ))
        })
    }

    /// The first lines that are not blank, trimmed. They are still to be read.
    pub(super) fn sample(&mut self) -> Result<Vec<String>, Error> {
        let mut start = Vec::new();
        let read = self.reader.by_ref().take(BUFFER_LEN as u64).read_to_end(&mut start);
        read.map_err(|error| self.error(describe(&error)))?;
        let text = String::from_utf8_lossy(&start);
        let lines = text.split(['\n', '\r']).map(str::trim_ascii).filter(|line| !line.is_empty());
        let mut sample: Vec<_> = lines.map(String::from).collect();
        if start.len() == BUFFER_LEN && sample.len() > 1 {
            sample.pop();
        }
        let rest = std::mem::replace(&mut self.reader, BufReader::new(Box::new(io::empty())));
        self.reader =
            BufReader::with_capacity(BUFFER_LEN, Box::new(Cursor::new(start).chain(rest)));
        Ok(sample)
    }

    /// Whether reading another line may have to wait for the source.
    pub fn is_drained(&self) -> bool {
        matches!(self.reader.buffer(), [] | [b'\n'])
    }

    /// An error at the line that was read last.
    pub fn error(&self, cause: impl Display) -> Error {
        self.error_at(self.number, cause)
    }

    pub(super) fn error_at(&self, line: u64, cause: impl Display) -> Error {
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

    fn read_line(&mut self) -> io::Result<bool> {
        self.line.clear();
        loop {
            let bytes = match self.reader.fill_buf() {
                Ok([]) => return Ok(!self.line.is_empty()),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                bytes => bytes?,
            };
            if std::mem::take(&mut self.after_carriage_return) && bytes[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let len = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r' | 0));
            self.line.extend(&bytes[..len.unwrap_or(bytes.len())]);
            let (consumed, end) =
                len.map_or((bytes.len(), None), |len| (len + 1, Some(bytes[len])));
            self.reader.consume(consumed);
            match end {
                None => {}
                Some(0) => {
                    return Err(io::Error::other(
                        "found a NUL byte: this is not text, or is UTF-16 without a byte-order mark",
                    ));
                }
                Some(end) => {
                    self.after_carriage_return = end == b'\r';
                    return Ok(true);
                }
            }
        }
    }
}

fn decode<'a>(source: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let (first, source) = peek(source)?;
    let (first, source) = if first == Some(GZIP_FIRST_BYTE) {
        peek(Box::new(MultiGzDecoder::new(source)) as Box<dyn Read>)?
    } else {
        (first, source)
    };
    // Only what may be a byte-order mark goes through the decoder, which waits for three bytes: a
    // person who types a short first line must get an answer.
    if !matches!(first, Some(0xEF | 0xFE | 0xFF)) {
        return Ok(source);
    }
    Ok(Box::new(DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source)))
}

/// The first byte, and a reader that still starts with it.
fn peek<'a>(mut source: impl Read + 'a) -> io::Result<(Option<u8>, Box<dyn Read + 'a>)> {
    let mut first = Vec::new();
    source.by_ref().take(1).read_to_end(&mut first)?;
    Ok((first.first().copied(), Box::new(Cursor::new(first).chain(source))))
}

fn describe(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::UnexpectedEof => "the gzip file is cut short".into(),
        _ => error.to_string(),
    }
}
