//! Other programs' files, as they were published.

use std::fs;

use tebak::keyboard::suggest;
use tebak::ngram::Model;
use tebak::text::Tokenizer;
use tebak::train::compose_accents;
use tempfile::TempDir;

use super::{DATA, Work, lines, path};

fn with_files(folder: &str) -> Work {
    let work = Work(TempDir::new().unwrap());
    for file in fs::read_dir(path(DATA, folder))
        .unwrap()
        .map(Result::unwrap)
        .filter(|file| file.path().is_file())
    {
        fs::copy(file.path(), work.0.path().join(file.file_name())).unwrap();
    }
    work
}

pub fn keyman_s_lists_suggest_their_words() {
    let work = with_files("formats");
    for language in ["cmo", "dgr", "dzg", "jra", "jv", "lzz", "tk", "wo"] {
        let name = format!("keyman_{language}.tsv.gz");
        work.tebak(&format!("compile {name} -o m"));
        let blob = work.read("m");
        let model = Model::open(&blob).unwrap();
        let words = lines(&format!("formats/{name}"))
            .filter_map(|line| Some(line.split('\t').next()?.to_owned()));
        let is_token = |word: &String| {
            Tokenizer::PROSE.tokens(word).next().is_some_and(|token| token.text == word)
        };
        let words: Vec<_> = words
            .filter(|word| word.contains(char::is_alphabetic) && is_token(word))
            .step_by(7)
            .collect();
        let is_suggested = |word: &&String| {
            let wanted = compose_accents(model.tokenizer(), word).to_lowercase().replace('’', "'");
            suggest(&model, word).any(|suggestion| suggestion.text.to_lowercase() == wanted)
        };
        // A short word may lose all its places to commoner ones that start with it.
        let suggested = words.iter().filter(is_suggested).count();
        assert!(
            words.len() > 200 && 10 * suggested >= 9 * words.len(),
            "{name}: {suggested} of {}",
            words.len()
        );
    }
}

pub fn dictionaries_equal_their_sources() {
    let work = with_files("formats");
    for (dictionary, source) in
        [("aosp_en_emoji", "aosp_en_emoji"), ("aosp_main_vi", "heli_main_vi")]
    {
        work.tebak(&format!("compile {dictionary}.dict -o compiled"));
        work.tebak(&format!("compile {source}.combined.gz -o source"));
        assert!(work.read("compiled") == work.read("source"), "{dictionary}");
    }
}

/// The expected figures are hmmlearn 0.3.3's.
pub fn sequences_are_read_as_they_are() {
    let work = with_files("sequences");
    work.tebak("hmm train lambda.fa.gz --states 1 -o m");
    let ln_prob: f64 = work.tebak("hmm score -m m lambda.fa.gz").trim().parse().unwrap();
    assert!((ln_prob + 67_191.38).abs() < 0.05, "{ln_prob}");

    work.tebak("hmm train occupancy.train.csv.gz -o m");
    for (split, expected) in [("test", 0.9775), ("test2", 0.9854)] {
        let path = work.tebak(&format!("hmm decode -m m occupancy.{split}.csv.gz"));
        let states: Vec<_> = path.split_whitespace().skip(1).collect();
        let rows = lines(&format!("sequences/occupancy.{split}.csv.gz")).skip(1);
        let right = rows.zip(&states).filter(|(row, state)| row.ends_with(**state)).count();
        assert!((right as f64 / states.len() as f64 - expected).abs() < 1e-3, "{split}: {right}");
    }

    for (train, test, sequences, steps) in
        [("digits.train", "digits.test", 300, 12_326), ("earthquakes", "earthquakes", 1, 107)]
    {
        work.tebak(&format!(
            "hmm train {train}.csv.gz --states 2 --mixtures 1 --iterations 2 -o m"
        ));
        let paths = work.tebak(&format!("hmm decode -m m {test}.csv.gz"));
        assert_eq!(
            (paths.lines().count(), paths.split_whitespace().count()),
            (sequences, sequences + steps)
        );
    }
}
