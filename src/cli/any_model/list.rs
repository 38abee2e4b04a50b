//! `models`.

use std::path::Path;

use anyhow::Result;
use tebak::Kind;

use crate::catalogue::{self, BUNDLED};
use crate::io::output::print;
use crate::models::Loaded;

/// For each its name, what it is, its size and where it lies.
pub fn list() -> Result<()> {
    let bundled = BUNDLED.map(|(name, _)| (name.to_owned(), Path::new(name).to_owned(), true));
    let packs = catalogue::packs().into_iter().map(|(name, file)| (name, file, false));
    print(|out| {
        for (name, path, is_bundled) in bundled.into_iter().chain(packs) {
            let about = describe(&path).unwrap_or_else(|_| "damaged\t".into());
            let place = if is_bundled { "bundled".into() } else { path.display().to_string() };
            writeln!(out, "{name}\t{about}\t{place}")?;
        }
        Ok(())
    })
}

fn describe(path: &Path) -> Result<String> {
    let loaded = Loaded::new(path)?;
    let blob = loaded.blob()?;
    let what = match blob.kind() {
        Kind::Ngram => format!("{} words", loaded.ngram()?.word_count()),
        Kind::Tagger => "a tagger".into(),
        Kind::Hmm => "a hidden Markov model".into(),
        _ => "no model".into(),
    };
    Ok(format!("{what}\t{} KiB", blob.bytes().len().div_ceil(1024)))
}
