//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::input::Input;
use super::visible::Visible;

/// A place to write to, checked before the work begins.
pub struct Output {
    name: String,
    /// With links followed, so that a link to a model stays a link.
    path: PathBuf,
    /// Such as `/dev/stdout` or a named pipe, which is added to and never replaced.
    is_stream: bool,
    is_private: bool,
}

impl Output {
    /// Fails if `path` cannot be written, or is one of the command's `inputs`.
    pub fn new<'a>(path: &Path, inputs: impl IntoIterator<Item = Input<'a>>) -> Result<Self> {
        let name = path.display().to_string();
        if path.is_dir() {
            bail!("{name}: is a folder; name the file to write");
        }
        if inputs.into_iter().any(|input| input.reads(path)) {
            bail!("{name}: is an input too, and would be lost; write to another file");
        }
        let is_stream = path.starts_with("/dev/fd")
            || path == Path::new("/dev/stdout")
            || fs::metadata(path).is_ok_and(|about| !about.is_file());
        let path =
            fs::canonicalize(path).ok().filter(|_| !is_stream).unwrap_or_else(|| path.to_owned());
        let output = Self { name, path, is_stream, is_private: false };
        if !is_stream {
            tempfile::tempfile_in(output.folder())
                .with_context(|| format!("{}: cannot write in its folder", output.name))?;
        }
        Ok(output)
    }

    /// A new file will be for its owner alone.
    pub fn private(self) -> Self {
        Self { is_private: true, ..self }
    }

    /// Writes a temporary file beside the output, and renames it once it is safely on disk.
    pub fn write(&self, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let fill = |file: &File| {
            let mut writer = buffered(file, file.is_terminal());
            contents(&mut writer).and_then(|()| writer.flush())
        };
        let write = || {
            if self.is_stream {
                return fill(&File::options().append(true).open(&self.path)?);
            }
            // `File::create_new` gives the usual permissions, where a temporary file's are private.
            let create = |path: &Path| File::create_new(path);
            let temporary = match self.is_private {
                true => tempfile::NamedTempFile::new_in(self.folder())?,
                false => tempfile::Builder::new().make_in(self.folder(), create)?,
            };
            if let Ok(previous) = fs::metadata(&self.path) {
                temporary.as_file().set_permissions(previous.permissions())?;
            }
            fill(temporary.as_file())?;
            temporary.as_file().sync_all()?;
            temporary.persist(&self.path)?;
            Ok(())
        };
        write().with_context(|| self.name.clone())
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
    }
}

/// Runs `contents` on buffered standard output.
pub fn print(contents: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = buffered(io::stdout().lock(), io::stdout().is_terminal());
    contents(&mut out)?;
    Ok(out.flush()?)
}

fn buffered<'a>(out: impl Write + 'a, is_terminal: bool) -> BufWriter<Box<dyn Write + 'a>> {
    BufWriter::new(if is_terminal { Box::new(Visible::new(out)) } else { Box::new(out) })
}

pub fn percent(share: Option<f64>) -> String {
    share.map_or("none".into(), |share| format!("{:.2}%", share * 100.0))
}
