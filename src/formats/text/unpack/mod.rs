//! Compressed files, told by their first bytes.

mod zip;
mod zstd;

use std::cell::Cell;
use std::io::{self, BufReader, Cursor, ErrorKind, Read};
use std::rc::Rc;

use bzip2::read::MultiBzDecoder;
use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;

/// Such as a gzip file in a zip archive. A file can be made to hold itself, so there must be an end.
const MAX_LAYERS: usize = 3;
/// The most that a decoder may keep of what it has unpacked. `xz -9` and `zstd --long` are within it.
const MAX_WINDOW: u32 = 1 << 28;
/// So much is unpacked from any file, however small.
const FREE_BYTES: u64 = 1 << 24;
/// Beyond that, a file may grow by this factor. It is more than gzip can reach, and far more than text does.
const MAX_GROWTH: u64 = 2000;
/// The same for a file that is held in memory.
const MAX_GROWTH_IN_MEMORY: u64 = 100;

type Source<'a> = Box<dyn Read + 'a>;

#[derive(Clone, Copy)]
enum Packing {
    Gzip,
    Xz,
    Bzip2,
    Zstd,
    Zip,
}

/// How each starts. A `?` is any byte.
const MAGIC_NUMBERS: [(&[u8], Packing); 8] = [
    // A control character, which no text starts with.
    (b"\x1F", Packing::Gzip),
    (b"\xFD7zXZ\0", Packing::Xz),
    // With a first block, and without any.
    (b"BZh?1AY&SY", Packing::Bzip2),
    (b"BZh?\x17rE8P\x90", Packing::Bzip2),
    // A frame, and one that is to be skipped.
    (b"\x28\xB5\x2F\xFD", Packing::Zstd),
    (b"?\x2A\x4D\x18", Packing::Zstd),
    // With a first file, and without any.
    (b"PK\x03\x04", Packing::Zip),
    (b"PK\x05\x06", Packing::Zip),
];

impl Packing {
    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Bzip2 => "bzip2",
            Self::Zstd => "zstd",
            Self::Zip => "zip",
        }
    }
}

/// How far a compressed file may grow. It is shared with the reader that [`open`] gives.
#[derive(Clone)]
pub(super) struct Growth(Rc<Cell<u64>>);

impl Growth {
    pub fn hold_in_memory(&self) {
        self.0.set(MAX_GROWTH_IN_MEMORY);
    }
}

/// The bytes that `source` holds, packed or not.
pub(super) fn open<'a>(
    source: impl Read + 'a,
    notify: &dyn Fn(&str),
) -> io::Result<(Source<'a>, Growth)> {
    let (packed, growth) = (Rc::new(Meter::default()), Growth(Rc::new(Cell::new(MAX_GROWTH))));
    let mut source: Source = Box::new(Metered { source, meter: packed.clone() });
    for layer in 0.. {
        let (packing, start) = sniff(&mut source)?;
        source = Box::new(Cursor::new(start).chain(source));
        let Some(packing) = packing else { break };
        if layer == MAX_LAYERS {
            return Err(refusal(format!(
                "is compressed over {MAX_LAYERS} times, which is the limit"
            )));
        }
        let input = Rc::new(Meter::default());
        let metered = BufReader::new(Metered { source, meter: input.clone() });
        let decoder: Source = match packing {
            Packing::Gzip => Box::new(MultiGzDecoder::new(metered)),
            Packing::Xz => Box::new(XzReader::new_mem_limit(metered, true, MAX_WINDOW >> 10)),
            Packing::Bzip2 => Box::new(MultiBzDecoder::new(metered)),
            Packing::Zstd => Box::new(zstd::Frames::new(metered)),
            Packing::Zip => zip::only_file(metered, notify)?,
        };
        let (packed, growth) = (packed.clone(), growth.clone());
        source = Box::new(Unpacked { decoder, packing, input, packed, growth, len: 0 });
    }
    Ok((source, growth))
}

/// Reads no further than some magic number still matches, and never past a line end: a person who
/// types a short first line must get an answer. It gives back the bytes that it read.
fn sniff(source: &mut Source) -> io::Result<(Option<Packing>, Vec<u8>)> {
    let mut start = Vec::new();
    while source.by_ref().take(1).read_to_end(&mut start)? == 1 && start.last() != Some(&b'\n') {
        let agrees =
            |magic: &[u8]| magic.iter().zip(&start).all(|(&own, &byte)| own == byte || own == b'?');
        let mut possible = MAGIC_NUMBERS.iter().filter(|(magic, _)| agrees(magic)).peekable();
        if possible.peek().is_none() {
            break;
        }
        if let Some(&(_, packing)) = possible.find(|(magic, _)| magic.len() == start.len()) {
            return Ok((Some(packing), start));
        }
    }
    Ok((None, start))
}

/// A message that is whole, and that outer layers pass on as it is.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Refusal(String);

fn refusal(cause: impl Into<String>) -> io::Error {
    io::Error::other(Refusal(cause.into()))
}

/// What has become of a source.
#[derive(Default)]
struct Meter {
    len: Cell<u64>,
    has_ended: Cell<bool>,
    /// What it failed with. A decoder may wrap that, or take it for damage.
    fault: Cell<Option<String>>,
}

struct Metered<R> {
    source: R,
    meter: Rc<Meter>,
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let len = self.source.read(out).inspect_err(|error| {
            if error.kind() != ErrorKind::Interrupted {
                self.meter.fault.set(Some(error.to_string()));
            }
        })?;
        self.meter.len.update(|so_far| so_far + len as u64);
        self.meter.has_ended.set(len == 0 && !out.is_empty());
        Ok(len)
    }
}

/// A decoder whose errors say what is wrong with the file, and whose output is bounded.
struct Unpacked<'a> {
    decoder: Source<'a>,
    packing: Packing,
    /// Of this layer, and of the file itself.
    input: Rc<Meter>,
    packed: Rc<Meter>,
    growth: Growth,
    len: u64,
}

impl Read for Unpacked<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let name = self.packing.name();
        let len = self.decoder.read(out).map_err(|error| match self.input.fault.take() {
            Some(fault) => refusal(fault),
            None if error.kind() == ErrorKind::Interrupted => error,
            None if error.get_ref().is_some_and(|inner| inner.is::<Refusal>()) => error,
            // Decoders have many ways to say that they ran out of bytes.
            None if self.input.has_ended.get() && !matches!(self.packing, Packing::Zip) => {
                refusal(format!("the {name} file is cut short"))
            }
            None => refusal(format!("the {name} file is damaged: {error}")),
        })?;
        self.len += len as u64;
        let growth = self.growth.0.get();
        if self.len > FREE_BYTES.max(self.packed.len.get().saturating_mul(growth)) {
            return Err(refusal(format!(
                "the {name} file unpacks to over {growth} times its size, which is the limit; if that is right, unpack it first"
            )));
        }
        Ok(len)
    }
}
