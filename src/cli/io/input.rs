//! Opening a text file or standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Context, Result};
use same_file::Handle;
use tebak::formats::{Encoding, Lines, corpus};
use tebak::train::Progress;

use super::progress::Terminal;
use crate::flags::form::TextReading;

/// What `--encoding` says, for every text that is read.
pub static ENCODING: OnceLock<Option<Encoding>> = OnceLock::new();

/// A file, or standard input if there is no path or it is `-`.
#[derive(Clone, Copy)]
pub struct Input<'a>(Option<&'a Path>);

impl<'a> Input<'a> {
    pub fn new(path: Option<&'a Path>) -> Self {
        Self(path.filter(|path| path.as_os_str() != "-"))
    }

    /// The files, or standard input if there are none.
    pub fn all(paths: &'a [PathBuf]) -> Vec<Self> {
        match paths {
            [] => vec![Self(None)],
            _ => paths.iter().map(|path| Self::new(Some(path))).collect(),
        }
    }

    pub fn names(inputs: &[Self]) -> String {
        inputs.iter().map(|input| input.name()).collect::<Vec<_>>().join(", ")
    }

    /// Whether this reads the file at `path`, by whatever name or redirection.
    pub fn reads(self, path: &Path) -> bool {
        // Opening a named pipe would wait for its other end.
        let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        open(path)
            .is_some_and(|file| Some(file) == self.0.map_or_else(|| Handle::stdin().ok(), open))
    }

    pub fn is_file(self) -> bool {
        self.0.is_some()
    }

    pub fn name(self) -> String {
        self.0.map_or("standard input".into(), |path| path.display().to_string())
    }

    /// The lines, with a bar on `terminal` unless a person is typing them.
    pub fn lines(self, terminal: Option<&Terminal>) -> Result<Lines<'static>> {
        let name = self.name();
        let (source, len): (Box<dyn Read>, _) = match self.0 {
            Some(path) => {
                let file = File::open(path).with_context(|| name.clone())?;
                let len = file.metadata().ok().filter(|about| about.is_file());
                (Box::new(file), len.map(|about| about.len()))
            }
            None => (Box::new(io::stdin()), None),
        };
        match terminal.filter(|_| self.is_file() || !io::stdin().is_terminal()) {
            Some(terminal) => lines(&name, terminal.reading(&name, source, len), terminal),
            None => lines(&name, source, &Terminal::hidden()),
        }
    }

    /// The running text, out of whatever it is wrapped in.
    pub fn text(
        self,
        reading: &TextReading,
        terminal: Option<&Terminal>,
    ) -> Result<corpus::Reader<'static>> {
        Ok(corpus::Reader::new(self.lines(terminal)?.of_form(reading.form), &reading.options)?)
    }
}

pub fn lines<'a>(name: &str, source: impl Read + 'a, terminal: &Terminal) -> Result<Lines<'a>> {
    let terminal = terminal.clone();
    terminal.warn_about(Some(name.into()));
    Ok(Lines::decoding(name, source, ENCODING.get().copied().flatten(), move |notice| {
        terminal.warn(notice)
    })?)
}

pub fn named<const N: usize>(paths: [&Option<PathBuf>; N]) -> impl Iterator<Item = Input<'_>> {
    paths.into_iter().flatten().map(|path| Input::new(Some(path)))
}
