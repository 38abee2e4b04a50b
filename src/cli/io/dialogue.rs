//! An answer for each line of input.

use std::io::{self, IsTerminal, Write};

use anyhow::Result;
use tebak::formats::Lines;

use super::input::Input;
use super::output::print;
use super::progress::Terminal;

/// The lines, with a bar unless the answers are on the screen, where they show progress themselves.
pub fn lines(input: Input) -> Result<Lines<'static>> {
    let terminal = (input.is_file() && !io::stdout().is_terminal()).then(Terminal::new);
    input.lines(terminal.as_ref())
}

/// Flushes before it waits for input, so that another program can hold a dialogue through pipes.
/// An error that is not one of writing gets the file and the line.
pub fn answer_lines(
    input: Input,
    answer: impl FnMut(&str, &mut dyn Write) -> Result<()>,
) -> Result<()> {
    answer_each(lines(input)?, answer)
}

/// The same, for lines that are open.
pub fn answer_each(
    mut lines: Lines,
    mut answer: impl FnMut(&str, &mut dyn Write) -> Result<()>,
) -> Result<()> {
    print(|out| {
        while let Some(line) = lines.next_line()? {
            match answer(line, out) {
                Err(error) if !error.is::<io::Error>() => {
                    return Err(lines.error(format!("{error:#}")).into());
                }
                outcome => outcome?,
            }
            if lines.is_drained() {
                out.flush()?;
            }
        }
        Ok(())
    })
}
