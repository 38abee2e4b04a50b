//! Compressed files. Those in `packed` are by `xz`, `bzip2`, `zstd` and `zip`.

use super::twins::{assert_alike, assert_refused, model};
use crate::targets::samples::PACKED;
use crate::text_files::gzip;

const TEXT: &str = include_str!("../packed/text.txt");

#[test]
fn any_packing_gives_the_model_of_its_text() {
    assert_alike("train", TEXT, PACKED.map(|(_, bytes)| bytes));
    assert_alike("train", TEXT, PACKED.map(|(_, bytes)| gzip(bytes)));
    assert_alike("train", &TEXT.repeat(2), PACKED[..3].iter().map(|(_, bytes)| bytes.repeat(2)));
    assert!(model("train", PACKED[3].1).1.contains("read \"text.txt\" of the zip file"));
}

#[test]
fn a_file_that_is_cut_short_says_so() {
    for (name, bytes) in PACKED {
        for len in [bytes.len() / 2, bytes.len() - 3] {
            assert_refused("train", &bytes[..len], &format!("the {name} file is cut short"));
        }
    }
}

#[test]
fn an_archive_of_several_texts_or_of_a_huge_one_is_refused() {
    assert_refused("train", include_bytes!("../packed/two.zip"), "\"other.txt\"");
    for command in ["train", "hmm train --chain"] {
        assert_refused(command, include_bytes!("../packed/huge.bz2"), "times its size");
    }
    let nested = (0..4).fold(TEXT.as_bytes().to_vec(), |bytes, _| gzip(&bytes));
    assert_refused("train", nested, "compressed over 3 times");
}
