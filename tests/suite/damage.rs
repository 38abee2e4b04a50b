//! Blobs of every kind and files of every form, cut, flipped and scrambled.

use std::fs;

use tebak::keyboard::{Learnt, LearntError};
use tebak::tagger::Tagger;
use tebak::{Blob, Error, hmm, ngram};

use crate::support::Random;
use crate::targets::{ALL, Target};

const BLOBS: usize = 4;

/// What each of the four readers says.
fn open(blob: &[u8]) -> [Option<Error>; BLOBS] {
    let learnt = match Learnt::new(&mut [0; 2048]).unwrap().load(blob) {
        Err(LearntError::Blob(error)) => Some(error),
        outcome => outcome.map(|()| None).unwrap(),
    };
    [ngram::Model::open(blob).err(), hmm::Model::open(blob).err(), Tagger::open(blob).err(), learnt]
}

fn each_blob(mut test: impl FnMut(usize, &Target, Vec<u8>)) {
    for (kind, target) in ALL[..BLOBS].iter().enumerate() {
        (target.seeds)().into_iter().for_each(|blob| test(kind, target, blob));
    }
}

#[test]
fn a_blob_opens_as_its_own_kind_alone_at_any_address_and_before_other_bytes() {
    each_blob(|kind, target, blob| {
        for offset in 0..8 {
            let flash = [&vec![0xFF; offset], &blob[..], &[0xFF; 9]].concat();
            let expected =
                std::array::from_fn(|reader| (reader != kind).then_some(Error::WrongKind));
            assert_eq!(open(&flash[offset..]), expected);
            Blob::open(&flash[offset..]).unwrap().verify().unwrap();
            (target.run)(&flash[offset..]);
        }
    });
}

#[test]
fn every_cut_and_a_later_version_are_refused() {
    each_blob(|_, _, mut blob| {
        for len in 1..blob.len() {
            assert_eq!(open(&blob[..len]), [Some(Error::Truncated); BLOBS]);
        }
        blob[12] += 1;
        assert_eq!(open(&blob), [Some(Error::Unsupported("format version")); BLOBS]);
    });
}

#[test]
fn every_flipped_bit_is_noticed_and_harmless() {
    each_blob(|_, target, mut blob| {
        for bit in 0..blob.len() * 8 {
            blob[bit / 8] ^= 1 << (bit % 8);
            assert!(Blob::open(&blob).and_then(|blob| blob.verify()).is_err());
            // Of a long blob, one bit of each byte is asked about.
            if blob.len() < 1000 || bit % 8 == bit / 8 % 8 {
                (target.run)(&blob);
            }
            blob[bit / 8] ^= 1 << (bit % 8);
        }
    });
}

#[test]
fn scrambled_input_is_harmless() {
    let mut random = Random(1);
    for target in ALL {
        for seed in (target.seeds)() {
            for _ in 0..100 {
                let mut bytes = seed.clone();
                for _ in 0..=random.below(4) {
                    let [at, from] = [(); 2].map(|()| random.below(bytes.len()));
                    match random.below(3) {
                        0 => bytes[at] = random.below(256) as u8,
                        1 => bytes[at] = bytes[from],
                        _ => drop(bytes.splice(
                            at..=at,
                            bytes[from..].iter().copied().take(9).collect::<Vec<_>>(),
                        )),
                    }
                }
                (target.run)(&bytes);
            }
        }
    }
}

#[test]
fn what_the_fuzzer_found_is_harmless() {
    let mut found = 0;
    for target in ALL {
        let folder = format!("{}/tests/fuzz/found/{}", env!("CARGO_MANIFEST_DIR"), target.name);
        for file in fs::read_dir(folder).into_iter().flatten() {
            (target.run)(&fs::read(file.unwrap().path()).unwrap());
            found += 1;
        }
    }
    assert!(found > 0);
}
