//! An answer for each sequence of the input.

use std::io::{self, Write};

use anyhow::Result;
use tebak::formats::sequences::{Parser, Reader, Record, Steps};

use super::args::Sequences;
use crate::io::dialogue;
use crate::io::input::Input;
use crate::io::output::print;

/// As [`dialogue::answer_lines`], for the models that these `parsers` are of. The first says what a
/// table must hold.
pub fn answer_each(
    args: &Sequences,
    parsers: &[Parser],
    mut answer: impl FnMut(&Record, &mut dyn Write) -> Result<()>,
) -> Result<()> {
    let lines =
        dialogue::lines(Input::new(args.file.as_deref()))?.of_form(args.reading.input_format);
    let wanted = args.reading.wanted(parsers.first().map_or(Steps::Any, Parser::steps), false);
    let is_sequence =
        |line: &str| parsers.iter().any(|parser| parser.clone().unlabelled(line).is_ok());
    let mut reader = Reader::for_dialogue(lines, &wanted, is_sequence)?;
    print(|out| {
        while let Some(record) = reader.next_record()? {
            match answer(&record, out) {
                Err(error) if !error.is::<io::Error>() => {
                    return Err(reader.error(&record, format!("{error:#}")).into());
                }
                outcome => outcome?,
            }
            if reader.is_drained() {
                out.flush()?;
            }
        }
        Ok(())
    })
}
