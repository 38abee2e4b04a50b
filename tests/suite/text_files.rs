//! Bytes to lines.

use std::cell::Cell;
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
    let plain = [text, "é😀\n\n\u{feff}b", "é😀\n\nb", "é😀\r\n\r\nb\r\n", "é😀\r\rb\r"]
        .map(|text| text.as_bytes().to_vec());
    for bytes in [gzip(&little), little, big, members].into_iter().chain(plain) {
        assert_eq!(lines(&bytes).unwrap(), ["é😀", "", "b"]);
    }
}

#[test]
fn what_is_not_text_is_refused_with_its_line() {
    assert!(lines(b"ok\ncaf\xe9\n").unwrap_err().starts_with("f:2: byte 4 (0xE9) is not UTF-8"));
    assert!(lines(b"o\0k\0").unwrap_err().starts_with("f:1: found a NUL byte"));
    assert!(
        lines(b"\xFF\xFEa\0\n\0\x3D\xD8b\0")
            .unwrap_err()
            .starts_with("f:2: this is not valid UTF-16LE")
    );
    assert!(lines(b"\xFF\xFEa\0b").unwrap_err().ends_with("or is cut short"));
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

#[test]
fn a_guess_is_announced_and_a_doubtful_one_refused() {
    let guess = |bytes: &[u8], encoding: Option<&str>| {
        let (notices, mut text) = (Cell::new(0), String::new());
        let encoding = encoding.map(|name| name.parse().unwrap());
        let mut lines =
            Lines::decoding("f", bytes, encoding, |_| notices.set(notices.get() + 1)).unwrap();
        while let Some(line) = lines.next_line().map_err(|error| error.to_string())? {
            text += line;
        }
        Ok::<_, String>((text, notices.get()))
    };
    assert_eq!(guess(b"a\ncaf\xE9\n\x92\x80", None), Ok(("acafé’€".into(), 1)));
    assert_eq!(guess(b"\x84wei\xDF\x93\nFu\xDF\x93", None), Ok(("„weiß“Fuß“".into(), 1)));
    assert_eq!(guess(b"o\0k\0", None), Ok(("ok".into(), 1)));
    assert_eq!(guess(b"\xEC\xE8\xF0\xE0", Some("cp1251")), Ok(("мира".into(), 0)));
    assert_eq!(guess("é".as_bytes(), Some("latin1")), Ok(("Ã©".into(), 0)));
    assert_eq!(guess("\u{feff}é".as_bytes(), Some("latin1")), Ok(("é".into(), 0)));
    for (bytes, message) in [
        (
            &b"a\n\xEC\xE8\xF0\xE0"[..],
            "f:2: byte 1 (0xEC) is not UTF-8, and the line does not look like",
        ),
        (b"\xC3\xA9 caf\xC3", "f:1: byte 7 (0xC3) is not UTF-8, and the line does not look like"),
        (b"\xC3\xA9\n\xE9", "f:2: byte 1 (0xE9) is not UTF-8, unlike the text before it"),
        (b"\xE9\n\xC3\xA9", "f:2: this line is UTF-8 and an earlier one is not"),
    ] {
        assert!(guess(bytes, None).unwrap_err().starts_with(message), "{message}");
    }
}
