//! `learnt`.

use anyhow::{Context, Result};
use tebak::keyboard::{Keyboard, Standing};
use tebak::text::{TokenKind, Tokenizer};
use tebak::train::compose_accents;

use super::args::Learnt;
use crate::io::input::{self, Input};
use crate::io::output::{Output, print};

pub fn learnt(args: &Learnt) -> Result<()> {
    if args.from.is_none()
        && [&args.forget, &args.block, &args.unblock].iter().all(|words| words.is_empty())
    {
        return args.setup.with_keyboard(Some(&args.file), None, |keyboard| list(keyboard));
    }
    let output = Output::new(&args.file, input::named([&args.from]))?.private();
    args.setup.with_keyboard(Some(&args.file), Some(&args.learning), |keyboard| {
        let mut prose = Tokenizer::PROSE;
        prose.unicode = keyboard.models()[0].tokenizer().unicode;
        if let Some(path) = &args.from {
            let mut text = Input::new(Some(path)).text(&args.form.reading(false, false), None)?;
            while let Some(line) = text.next_passage()? {
                let line = compose_accents(prose, line);
                for token in prose.tokens(&line).filter(|token| token.kind == TokenKind::Word) {
                    keyboard.learn(&line[..token.start + token.text.len()]);
                }
            }
        }
        let learnt = keyboard.learnt.as_mut().context("the keyboard has no memory")?;
        let changes: [(_, fn(&mut _, &str) -> _); 3] = [
            (&args.forget, tebak::keyboard::Learnt::forget),
            (&args.unblock, tebak::keyboard::Learnt::unblock),
            (&args.block, tebak::keyboard::Learnt::block),
        ];
        for (words, change) in changes {
            for word in words {
                change(learnt, &compose_accents(prose, word))
                    .with_context(|| format!("{word:?}"))?;
            }
        }
        output.write(|out| out.write_all(learnt.save()))
    })
}

/// The words, then the pairs, each with its uses and its standing.
fn list(keyboard: &Keyboard) -> Result<()> {
    let mut entries: Vec<_> = keyboard.learnt.iter().flat_map(|learnt| learnt.entries()).collect();
    entries.sort_by_key(|entry| entry.after.is_some());
    print(|out| {
        for entry in entries {
            let (before, standing) = match (entry.after, entry.standing) {
                (Some(""), _) => ("<s> ".into(), "pair"),
                (Some(word), _) => (format!("{word} "), "pair"),
                (None, Standing::Pending) => (String::new(), "pending"),
                (None, Standing::New) => (String::new(), "new"),
                (None, Standing::Blocked) => (String::new(), "blocked"),
                (None, _) => (String::new(), "known"),
            };
            writeln!(out, "{before}{}\t{:.1}\t{standing}", entry.word, entry.uses)?;
        }
        Ok(())
    })
}
