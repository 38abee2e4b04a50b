//! FASTA: each sequence has a line that starts with `>`, and then its letters, in lines of any length.

use super::record::{Record, Text};
use crate::formats::Error;
use crate::formats::left_out::{LeftOut, MAX_TITLES};
use crate::formats::text::Lines;
use crate::formats::text::lines::{Breaks, MAX_LINE_LEN, too_long};

/// Besides letters, a gap and a protein's end.
fn is_residue(character: char) -> bool {
    character.is_ascii_alphabetic() || matches!(character, '-' | '.' | '*')
}

pub(super) fn starts(sample: &[String]) -> bool {
    let lines = sample.iter().filter(|line| !line.starts_with([';', '#']));
    let Some(first) = lines.clone().take(MAX_TITLES + 1).position(|line| line.starts_with('>'))
    else {
        return false;
    };
    // `>` may be a symbol too, but then blanks part it from the others.
    let mut letters = lines.skip(first).filter(|line| !line.starts_with('>'));
    letters.next().map_or(sample.len() == 1 && !sample[0].starts_with("> "), |line| {
        line.split(' ').next().is_some_and(|block| block.len() > 1 && block.chars().all(is_residue))
    })
}

#[derive(Default)]
pub(super) struct Fasta {
    titles: usize,
    names: usize,
    has_ended: bool,
    left_out: LeftOut,
}

impl Fasta {
    /// Without a name, all of the file is one sequence.
    pub fn new(lines: &mut Lines, sample: &[String]) -> Self {
        lines.breaks = Breaks::Everything;
        let titles = sample.iter().take(MAX_TITLES + 1).position(|line| line.starts_with('>'));
        let is_title =
            |&count: &usize| sample[..count].iter().all(|line| !line.chars().all(is_residue));
        Self { titles: titles.filter(is_title).unwrap_or(0), ..Self::default() }
    }

    pub fn next_record(&mut self, lines: &mut Lines) -> Result<Option<Record>, Error> {
        let (mut start, mut letters) = (None, String::new());
        while let (number, Some(line)) = (lines.number() + 1, lines.next_line()?) {
            let line = line.trim_ascii();
            if line.is_empty() {
                continue;
            } else if self.titles > 0 {
                self.titles -= 1;
                self.left_out.title(line);
            } else if line.starts_with('>') && start.is_some() {
                lines.put_back();
                break;
            } else if line.starts_with('>') {
                (start, self.names) = (Some(number), self.names + 1);
            } else if !line.starts_with([';', '#']) {
                start.get_or_insert(number);
                append(&mut letters, line).map_err(|cause| lines.error(cause))?;
            }
        }
        if start.is_none() && !std::mem::replace(&mut self.has_ended, true) {
            self.left_out.count("the names of its sequences", self.names);
            lines.notify(
                &self.left_out.notice("read as FASTA, a step for each letter in either case"),
            );
        }
        Ok(start.map(|line| Record { line, text: Text::Letters(letters) }))
    }
}

fn append(letters: &mut String, line: &str) -> Result<(), String> {
    if letters.len() + line.len() > MAX_LINE_LEN {
        return Err(too_long("sequence"));
    }
    for character in line.chars().filter(|character| !character.is_whitespace()) {
        if !is_residue(character) {
            return Err(format!("expected the letters of a FASTA sequence, found {character:?}"));
        }
        // Small letters only mark repeats.
        letters.push(character.to_ascii_uppercase());
    }
    Ok(())
}
