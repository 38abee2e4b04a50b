//! Opening a text file or standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result};
use tebak::formats::{Lines, Passages};

use crate::progress::Terminal;

/// A file, or standard input if there is no path or it is `-`.
#[derive(Clone, Copy)]
pub struct Input<'a>(Option<&'a Path>);

impl<'a> Input<'a> {
    pub fn new(path: Option<&'a Path>) -> Self {
        Self(path.filter(|path| path.as_os_str() != "-"))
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
        Ok(match terminal.filter(|_| self.is_file() || !io::stdin().is_terminal()) {
            Some(terminal) => Lines::new(&name, terminal.reading(&name, source, len))?,
            None => Lines::new(name, source)?,
        })
    }

    pub fn passages(self, wrapped: bool, terminal: &Terminal) -> Result<Passages<'static>> {
        let lines = self.lines(Some(terminal))?;
        Ok(if wrapped { Passages::wrapped(lines) } else { Passages::new(lines) })
    }
}
