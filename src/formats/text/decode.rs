//! From a file's bytes to UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::str::FromStr;

use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How Android's binary dictionaries start, and no text does.
pub(crate) const DICT_MAGIC: [u8; 4] = [0x9B, 0xC1, 0x3A, 0xFE];
/// Words in Windows-1252 have fewer accented letters in a row than this, and those of other scripts more.
const FOREIGN_RUN: usize = 4;

/// A character encoding. It is parsed from any name that browsers know, such as `windows-1251`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// UTF-8.
    pub const UTF_8: Self = Self(&encoding_rs::UTF_8_INIT);
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        known.map(Self).ok_or_else(|| {
            "expected a name such as utf-8, utf-16le, windows-1252 or shift_jis".into()
        })
    }
}

/// What the lines so far say of a file's encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guess {
    /// They are all ASCII.
    Open,
    Utf8,
    Windows1252,
}

impl Guess {
    /// The text of a line, or why it has none.
    pub fn decode(&mut self, line: Vec<u8>, notify: &dyn Fn(&str)) -> Result<String, String> {
        let (line, at) = match String::from_utf8(line) {
            Ok(line) if *self == Self::Utf8 || line.is_ascii() => return Ok(line),
            Ok(line) if *self == Self::Open => {
                *self = Self::Utf8;
                return Ok(line);
            }
            Ok(line) if is_plausible(&line) => {
                return Err(
                    "this line is UTF-8 and an earlier one is not; save the file in one encoding"
                        .into(),
                );
            }
            Ok(line) => (line.into_bytes(), 0),
            Err(error) => {
                let at = error.utf8_error().valid_up_to();
                (error.into_bytes(), at)
            }
        };
        let fault = || format!("byte {} (0x{:02X}) is not UTF-8", at + 1, line[at]);
        let has_utf8 = line.utf8_chunks().any(|chunk| is_plausible(chunk.valid()));
        let text = WINDOWS_1252.decode_without_bom_handling(&line).0;
        let is_foreign =
            |run: &str| run.chars().filter(|letter| letter.is_alphabetic()).count() >= FOREIGN_RUN;
        if *self == Self::Utf8 {
            Err(format!("{}, unlike the text before it; save the file in one encoding", fault()))
        } else if text.contains(|next| matches!(next, '\u{80}'..='\u{9F}'))
            || has_utf8
            || text.split(|next: char| next.is_ascii()).any(is_foreign)
        {
            Err(format!(
                "{}, and the line does not look like Windows-1252; name its encoding with --encoding",
                fault()
            ))
        } else {
            if std::mem::replace(self, Self::Windows1252) == Self::Open {
                notify(
                    "is not UTF-8; read it as Windows-1252. If it is something else, name that with --encoding",
                );
            }
            Ok(text.into_owned())
        }
    }
}

/// Whether UTF-8 that is valid is so by more than chance, as `ß“` in Windows-1252 is.
fn is_plausible(text: &str) -> bool {
    text.contains(|next| matches!(next, '\u{A0}'..='\u{17F}' | '\u{2010}'..='\u{20AC}'))
        || text.split(|next: char| next.is_ascii()).any(|run| run.chars().count() > 1)
}

/// Turns an encoding that is marked or `named` into UTF-8. It waits for no more
/// bytes than it must: a person who types a short first line must get an answer.
pub(super) fn open<'a>(
    source: impl Read + 'a,
    named: Option<Encoding>,
    notify: &dyn Fn(&str),
) -> io::Result<(Box<dyn Read + 'a>, Guess)> {
    let (start, mut source) = peek(source)?;
    let encoding = match (&start[..], named) {
        _ if start == DICT_MAGIC[..2] => return Ok((source, Guess::Open)),
        ([0xFF, 0xFE], _) => UTF_16LE,
        ([0xFE, 0xFF], _) => UTF_16BE,
        ([0xEF, 0xBB], Some(_)) => UTF_8,
        (_, Some(named)) => named.0,
        (&[first, second], None) if (first == 0) != (second == 0) => {
            notify("has no byte-order mark, but looks like UTF-16; read it so");
            if first == 0 { UTF_16BE } else { UTF_16LE }
        }
        _ => return Ok((source, Guess::Open)),
    };
    if encoding != UTF_8 {
        let decoder = Some(encoding.new_decoder_without_bom_handling());
        source = Box::new(Transcoder {
            source: BufReader::new(source),
            decoder,
            ready: Cursor::default(),
            fault: None,
        });
    }
    Ok((source, Guess::Utf8))
}

/// The first two bytes, or a line end alone, and a reader that still starts with them.
fn peek<'a>(mut source: impl Read + 'a) -> io::Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut start = Vec::new();
    source.by_ref().take(1).read_to_end(&mut start)?;
    if start != b"\n" {
        source.by_ref().take(1).read_to_end(&mut start)?;
    }
    Ok((start.clone(), Box::new(Cursor::new(start).chain(source))))
}

/// Fails where the usual adapters would put U+FFFD in silence.
struct Transcoder<R> {
    source: BufReader<R>,
    /// `None` at the end.
    decoder: Option<Decoder>,
    ready: Cursor<Vec<u8>>,
    /// It comes once the text before it is read, so that it gets the right line.
    fault: Option<String>,
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.ready.fill_buf()?.is_empty() {
            if let Some(fault) = &self.fault {
                return Err(io::Error::other(fault.clone()));
            }
            let Some(decoder) = &mut self.decoder else { break };
            let bytes = self.source.fill_buf()?;
            let (mut text, is_last) = (String::with_capacity(1 << 15), bytes.is_empty());
            let (outcome, read) =
                decoder.decode_to_string_without_replacement(bytes, &mut text, is_last);
            self.source.consume(read);
            self.ready = Cursor::new(text.into_bytes());
            if let DecoderResult::Malformed(..) = outcome {
                self.fault = Some(format!(
                    "this is not valid {}, or is cut short",
                    decoder.encoding().name()
                ));
            } else if is_last {
                self.decoder = None;
            }
        }
        self.ready.read(out)
    }
}
