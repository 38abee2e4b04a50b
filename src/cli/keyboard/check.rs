//! `check`.

use anyhow::Result;

use super::args::Check;
use crate::io::dialogue::answer_lines;
use crate::io::input::Input;

pub fn check(args: &Check) -> Result<()> {
    let (count, mut number) = (args.count as usize, 0u64);
    args.keyboard.with(|keyboard| {
        answer_lines(Input::new(args.file.as_deref()), |line, out| {
            number += 1;
            // The column counts characters, and goes on from the last word, since a line may be a book.
            let (mut column, mut counted) = (1, 0);
            for place in keyboard.misspellings(line) {
                column += line[counted..place.start].chars().count();
                counted = place.start;
                let word = &line[place.clone()];
                write!(out, "{number}:{column}\t{word}")?;
                // The word may be offered itself, as a form that only a slip is likelier than.
                let strip = keyboard.suggest_within(line, place.start, &[], count + 1);
                for other in
                    strip.filter(|own| own.text != word && own.replaces == place).take(count)
                {
                    write!(out, "\t{}", other.text)?;
                }
                writeln!(out)?;
            }
            Ok(())
        })
    })
}
