//! Loading a model by its file or its name.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::Path;

use anyhow::{Context, Result, bail};
use tebak::formats::{Content, hmm_json};
use tebak::tagger::Tagger;
use tebak::{Blob, Error, hmm, ngram};

use crate::catalogue::{self, Source};
use crate::io::input;
use crate::io::progress::Terminal;

type Bytes = Box<dyn Deref<Target = [u8]>>;

/// A blob whose checksum has been verified, or that was just compiled from JSON.
pub struct Loaded {
    pub name: String,
    bytes: Bytes,
}

impl Loaded {
    /// `./en` names a file where `en` is the bundled model.
    pub fn new(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let bytes: Bytes = match catalogue::find(path) {
            Some(Source::Bundled(bytes)) => Box::new(bytes),
            Some(Source::File(file)) => {
                map_or_read(&file).with_context(|| file.display().to_string())?
            }
            None => bail!(catalogue::not_found(path)),
        };
        match Blob::open(&bytes).and_then(|blob| blob.verify_with(crc32fast::hash)) {
            Ok(()) => Ok(Self { name, bytes }),
            Err(error @ Error::NotABlob) => {
                let mut lines = input::lines(&name, &bytes[..], &Terminal::hidden())?;
                if lines.content()? != Content::Json {
                    bail!(
                        "{name}: {error}; `tebak train` makes one from text, `tebak compile` from ARPA"
                    );
                }
                Ok(Self { bytes: Box::new(hmm_json::read(lines)?.pack()?), name })
            }
            Err(error) => bail!("{name}: {error}"),
        }
    }

    /// Whether `path` is a model's name, or a file that starts as a blob does.
    pub fn is_blob(path: &Path) -> bool {
        let starts_so = |path: &Path| {
            let mut start = [0; 8];
            File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
                && !matches!(Blob::open(&start), Err(Error::NotABlob))
        };
        catalogue::find(path).is_some_and(|source| match source {
            Source::Bundled(_) => true,
            Source::File(file) => file.is_file() && starts_so(&file),
        })
    }

    pub fn blob(&self) -> Result<Blob<'_>> {
        Blob::open(&self.bytes).with_context(|| self.name.clone())
    }

    pub fn ngram(&self) -> Result<ngram::Model<'_>> {
        self.opened(ngram::Model::open(&self.bytes), "an n-gram model")
    }

    pub fn hmm(&self) -> Result<hmm::Model<'_>> {
        if let Ok(tagger) = Tagger::open(&self.bytes) {
            let not_textbook = || {
                format!("{}: only a --textbook tagger is a plain hidden Markov model", self.name)
            };
            return tagger.textbook().cloned().with_context(not_textbook);
        }
        self.opened(hmm::Model::open(&self.bytes), "a hidden Markov model")
    }

    pub fn tagger(&self) -> Result<Tagger<'_>> {
        self.opened(Tagger::open(&self.bytes), "a tagger")
    }

    fn opened<T>(&self, model: Result<T, Error>, kind: &str) -> Result<T> {
        match model {
            Err(Error::WrongKind) => bail!("{}: not {kind}, which this needs", self.name),
            model => model.with_context(|| self.name.clone()),
        }
    }
}

/// A mapped file is not copied, and processes share its memory. A pipe cannot be mapped, and nor can
/// the files of some file systems.
fn map_or_read(path: &Path) -> io::Result<Bytes> {
    let mut file = File::open(path)?;
    #[expect(unsafe_code, reason = "no type can keep other programs from a mapped file")]
    // SAFETY: the manual says not to overwrite a model in use. Our own commands never do: they
    // rename a new file over the old, whose mapping stays as it was.
    let mapped = unsafe { memmap2::MmapOptions::new().populate().map(&file) };
    if let Some(mapped) = mapped.ok().filter(|mapped| !mapped.is_empty()) {
        return Ok(Box::new(mapped));
    }
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    Ok(Box::new(bytes))
}
