//! Finding a model by file or by bundled name.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail};
use tebak::formats::{Content, hmm_json};
use tebak::tagger::Tagger;
use tebak::{Blob, Error, hmm, ngram};

use crate::input;
use crate::progress::Terminal;

const BUNDLED: [(&str, &[u8]); 3] = [
    ("en", include_bytes!("../../models/en.tbk")),
    ("id", include_bytes!("../../models/id.tbk")),
    ("id-pos", include_bytes!("../../models/id-pos.tbk")),
];

/// A blob whose checksum has been verified, or that was just compiled from JSON.
pub struct Loaded {
    pub name: String,
    bytes: Cow<'static, [u8]>,
}

impl Loaded {
    /// A bundled name wins over a file; `./en` names the file.
    pub fn new(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let bytes = match BUNDLED.iter().find(|(bundled, _)| *bundled == name) {
            Some(&(_, bytes)) => Cow::Borrowed(bytes),
            None if !path.exists() => {
                let bundled = BUNDLED.map(|(name, _)| name).join(", ");
                bail!("{name}: no such file, and not a bundled model ({bundled})");
            }
            None => Cow::Owned(std::fs::read(path).with_context(|| name.clone())?),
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
                Ok(Self { bytes: hmm_json::read(lines)?.pack()?.into(), name })
            }
            Err(error) => bail!("{name}: {error}"),
        }
    }

    /// Whether `path` is a bundled name, or a file that starts as a blob does.
    pub fn is_blob(path: &Path) -> bool {
        let starts_so = || {
            let mut start = [0; 8];
            File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
                && !matches!(Blob::open(&start), Err(Error::NotABlob))
        };
        BUNDLED.iter().any(|(name, _)| path == Path::new(name)) || (path.is_file() && starts_so())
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
