//! Bytes to lines.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use tebak::formats::{Lines, Passages};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn read<'a>(
    bytes: &'a [u8],
    passages: fn(Lines<'a>) -> Passages<'a>,
) -> Result<Vec<String>, String> {
    let mut passages = passages(Lines::new("f", bytes).map_err(|error| error.to_string())?);
    let mut all = Vec::new();
    while let Some(passage) = passages.next_passage().map_err(|error| error.to_string())? {
        all.push(passage.to_owned());
    }
    Ok(all)
}

fn lines(bytes: &[u8]) -> Result<Vec<String>, String> {
    read(bytes, Passages::new)
}

#[test]
fn every_way_of_saving_gives_the_same_lines() {
    let text = "\u{feff}é😀\n\nb\n";
    let little: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let members = [gzip("é😀\n".as_bytes()), gzip(b"\nb\n")].concat();
    let plain =
        [text, "é😀\n\nb", "é😀\r\n\r\nb\r\n", "é😀\r\rb\r"].map(|text| text.as_bytes().to_vec());
    for bytes in [gzip(&little), little, big, members].into_iter().chain(plain) {
        assert_eq!(lines(&bytes).unwrap(), ["é😀", "", "b"]);
    }
}

#[test]
fn what_is_not_text_is_refused_with_its_line() {
    assert!(lines(b"ok\ncaf\xe9\n").unwrap_err().starts_with("f:2: byte 4 (0xE9) is not UTF-8"));
    assert!(lines(b"o\0k\0").unwrap_err().starts_with("f:1: found a NUL byte"));
    let whole = gzip(b"one\ntwo\nthree\n");
    for len in 1..whole.len() {
        assert!(lines(&whole[..len]).is_err(), "cut at {len}");
    }
}

#[test]
fn wrapped_prose_is_joined_up_to_an_empty_line() {
    let paragraphs = read(b"\na\nb\n \n\nc", Passages::wrapped);
    assert_eq!(paragraphs.unwrap(), ["a b ", "c "]);
}
