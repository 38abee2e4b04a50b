//! The one text of a zip archive.

use std::io::{self, BufReader, Read, Seek, SeekFrom};

use flate2::CrcReader;
use zip::{CompressionMethod, ZipArchive};

use super::{MAX_WINDOW, Source, refusal, zstd};

/// What comes beside a text, as the pictures of a chat or the affixes of a dictionary do.
const OTHER_ENDINGS: &str = "aff gif jpeg jpg m4a mov mp3 mp4 opus pdf png vcf webp";
const OTHER_STARTS: &str = "copying licence license readme";

/// Which of several texts is meant cannot be known, so an archive must hold just one.
pub(super) fn only_file<'a>(
    mut source: impl Read,
    notify: &dyn Fn(&str),
) -> io::Result<Source<'a>> {
    // The list of files is at the end, and the source may be a pipe.
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut source, &mut copy)?;
    let damaged = |error| refusal(format!("the zip file is cut short or damaged: {error}"));
    let mut archive = ZipArchive::new(BufReader::new(copy)).map_err(damaged)?;

    let mut files = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(damaged)?;
        let name = file.name().map_err(damaged)?.into_owned();
        // macOS adds a hidden file for each.
        if file.is_file() && !base_name(&name).starts_with('.') {
            files.push((index, name));
        }
    }
    let (index, name) = choose(&files)?;
    if files.len() > 1 {
        notify(&format!(
            "read {name:?} of the zip file, and left out its {} others",
            files.len() - 1
        ));
    }

    let file = archive.by_index_raw(index).map_err(damaged)?;
    if file.encrypted() {
        return Err(refusal("the zip file is encrypted; unpack it first"));
    }
    let (method, checksum, len) = (file.compression(), file.crc32(), file.compressed_size());
    let start = file.data_start().expect("the file is open");
    drop(file);
    // The archive's own reader of a file only borrows it, and so could not be handed on.
    let mut copy = archive.into_inner();
    copy.seek(SeekFrom::Start(start))?;
    let packed = copy.take(len);
    let unpacked: Source = match method {
        CompressionMethod::STORE => Box::new(packed),
        CompressionMethod::DEFLATE => Box::new(flate2::read::DeflateDecoder::new(packed)),
        CompressionMethod::BZIP2 => Box::new(bzip2::read::BzDecoder::new(packed)),
        CompressionMethod::ZSTD => Box::new(zstd::Frames::new(packed)),
        CompressionMethod::XZ => {
            Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, MAX_WINDOW >> 10))
        }
        _ => return Err(refusal("the zip file is compressed by a rare method; unpack it first")),
    };
    Ok(Box::new(Checked { unpacked: CrcReader::new(unpacked), checksum }))
}

fn base_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase()
}

fn choose(files: &[(usize, String)]) -> io::Result<(usize, &str)> {
    if files.iter().any(|(_, name)| name == "[Content_Types].xml" || name == "content.xml") {
        return Err(refusal("is a spreadsheet or a document; save it as CSV or as plain text"));
    }
    let is_other = |name: &str| {
        let name = base_name(name);
        let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
        OTHER_ENDINGS.split(' ').any(|other| other == ending)
            || OTHER_STARTS.split(' ').any(|start| name.starts_with(start))
    };
    let texts: Vec<_> =
        files.iter().filter(|(_, name)| files.len() == 1 || !is_other(name)).collect();
    match texts[..] {
        [(index, name)] => Ok((*index, name)),
        [] => Err(refusal("the zip file holds no text")),
        [(_, first), (_, second), ..] => Err(refusal(format!(
            "the zip file holds {} files, such as {first:?} and {second:?}; unpack it, and name those to read",
            texts.len()
        ))),
    }
}

struct Checked<R> {
    unpacked: CrcReader<R>,
    checksum: u32,
}

impl<R: Read> Read for Checked<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let len = self.unpacked.read(out)?;
        if len == 0 && !out.is_empty() && self.unpacked.crc().sum() != self.checksum {
            return Err(io::Error::other("its checksum differs"));
        }
        Ok(len)
    }
}
