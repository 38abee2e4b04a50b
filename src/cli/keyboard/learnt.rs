//! `learnt`.

use std::collections::{BTreeSet, HashMap};
use std::io::{self, Cursor, Write};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use tebak::keyboard::{ImportError, Keyboard, LearntError, Standing};
use tebak::text::{TokenKind, Tokenizer};
use tebak::train::compose_accents;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::args::Learnt;
use crate::flags::Conflict;
use crate::io::input::{self, Input};
use crate::io::output::{Output, print};

const NO_ROOM: &str = "the memory for learnt words is full; pass a larger --learnt-size";

pub fn learnt(args: &Learnt) -> Result<()> {
    let lists = [&args.add, &args.remove, &args.forget, &args.block, &args.unblock];
    let inputs = || input::named([&args.from, &args.import]);
    let is_changed = inputs().count() > 0 || lists.iter().any(|words| !words.is_empty());
    if is_changed {
        change(args, &Output::new(&args.file, inputs())?.private())?;
    }
    if is_changed && args.export.is_none() {
        return Ok(());
    }
    args.setup.with_keyboard(Some(&args.file), None, |keyboard| match &args.export {
        Some(path) => export(keyboard, path, inputs().chain([Input::new(Some(&args.file))])),
        None => list(keyboard),
    })
}

/// Each text to add, with its shortcut or with none.
fn entries(args: &Learnt) -> Result<Vec<(&str, &str)>, Conflict> {
    let (texts, shortcuts) =
        (args.add.iter().map(String::as_str), args.shortcut.iter().map(String::as_str));
    match (texts.len(), shortcuts.len()) {
        (_, 0) => Ok(texts.map(|text| (text, "")).collect()),
        (1, _) => Ok(texts.cycle().zip(shortcuts).collect()),
        (some, others) if some == others => Ok(texts.zip(shortcuts).collect()),
        _ => Err(Conflict("give each --add a --shortcut, which may be \"\", or none".into())),
    }
}

/// The file is only written if every change was made.
fn change(args: &Learnt, output: &Output) -> Result<()> {
    let entries = entries(args)?;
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
        for text in &args.remove {
            if !learnt.remove(&compose_accents(prose, text)) {
                bail!("{text:?}: is not in the dictionary");
            }
        }
        if let Some(path) = &args.import {
            import(learnt, Input::new(Some(path)), prose)?;
        }
        for (text, shortcut) in entries {
            match learnt.add(&compose_accents(prose, text), &compose_accents(prose, shortcut)) {
                Err(LearntError::NoRoom) => bail!(NO_ROOM),
                outcome => outcome.with_context(|| format!("{text:?}"))?,
            }
        }
        output.write(|out| out.write_all(learnt.save()))
    })
}

fn import(learnt: &mut tebak::keyboard::Learnt, input: Input, prose: Tokenizer) -> Result<()> {
    let text = tebak::formats::dictionary::read(input.lines(None)?)?;
    learnt.import(&compose_accents(prose, &text)).map(drop).map_err(|error| match error {
        ImportError { line: Some(line), cause, .. } => anyhow!("{}:{line}: {cause}", input.name()),
        _ => anyhow!("{}: {NO_ROOM}", input.name()),
    })
}

fn export<'a>(
    keyboard: &Keyboard,
    path: &Path,
    inputs: impl Iterator<Item = Input<'a>>,
) -> Result<()> {
    let mut text = String::new();
    keyboard.learnt.iter().for_each(|learnt| learnt.export(|piece| text += piece));
    if path.as_os_str() == "-" {
        return print(|out| Ok(out.write_all(text.as_bytes())?));
    }
    let is_zipped = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("zip"));
    let bytes = if is_zipped { zipped(&text)? } else { text.into_bytes() };
    Output::new(path, inputs)?.private().write(|out| out.write_all(&bytes))
}

/// Gboard imports only such an archive.
fn zipped(text: &str) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("dictionary.txt", SimpleFileOptions::default())?;
    archive.write_all(text.as_bytes())?;
    Ok(archive.finish()?.into_inner())
}

/// The words, then the pairs, each with its uses and its standing. A pinned one has its shortcuts too.
fn list(keyboard: &Keyboard) -> Result<()> {
    let mut shortcuts = HashMap::<_, BTreeSet<_>>::new();
    for entry in keyboard.learnt.iter().flat_map(|learnt| learnt.dictionary()) {
        let own = shortcuts.entry(entry.text.to_lowercase()).or_default();
        own.extend(Some(entry.shortcut).filter(|own| !own.is_empty()));
    }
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
                (None, Standing::Pinned) => (String::new(), "pinned"),
                (None, _) => (String::new(), "known"),
            };
            write!(out, "{before}{}\t{:.1}\t{standing}", entry.word, entry.uses)?;
            let own = shortcuts.get(&entry.word.to_lowercase()).filter(|_| entry.after.is_none());
            own.into_iter().flatten().try_for_each(|shortcut| write!(out, "\t{shortcut}"))?;
            writeln!(out)?;
        }
        Ok(())
    })
}
