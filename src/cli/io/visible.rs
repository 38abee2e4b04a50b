//! A word stays text on a terminal, whatever control characters it holds.

use std::io::{self, Write};

/// With a picture for each control character but the tab and the line feed.
pub fn visible(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' | '\n' => character,
        '\0'..' ' => {
            char::from_u32(0x2400 + u32::from(character)).expect("these are the control pictures")
        }
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}

/// Makes what is written [`visible`].
pub struct Visible<W> {
    out: W,
    /// The start of a character whose end has not come yet.
    held: Vec<u8>,
}

impl<W> Visible<W> {
    pub fn new(out: W) -> Self {
        Self { out, held: Vec::new() }
    }
}

impl<W: Write> Write for Visible<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.held.extend(bytes);
        let unfinished = self.held.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
        let whole: Vec<_> = self.held.drain(..self.held.len() - unfinished).collect();
        self.out.write_all(visible(&String::from_utf8_lossy(&whole)).as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
