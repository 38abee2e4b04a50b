//! The figures on the large corpora, which are not part of the repository.
//!
//! `TEBAK_DATA` names the folder with `text/`, `tagged/`, `typos/`, `typing/`, `formats/` and `sequences/`. `TEBAK_KENLM` names
//! the one that `benches/build-kenlm` prints. A test is ignored without those that it needs.

mod files;
mod keyboard;
mod sets;
mod swipes;
mod typist;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use libtest_mimic::{Arguments, Trial};
use tebak::formats::Lines;
use tebak::ngram::{Candidate, Model};
use tebak::train::Smoothing;
use tempfile::TempDir;

const DATA: &str = "TEBAK_DATA";
const KENLM: &str = "TEBAK_KENLM";

fn main() {
    let trial = |name: &str, needs: &[&str], test: fn()| {
        let missing = needs.iter().find(|variable| env::var_os(variable).is_none());
        let name = missing.map_or(name.into(), |variable| format!("{name} (needs {variable})"));
        let run = move || {
            test();
            Ok(())
        };
        Trial::test(name, run).with_ignored_flag(missing.is_some())
    };
    let trials = vec![
        trial("english_trigrams_match_kenlm", &[DATA, KENLM], || {
            matches_kenlm("en", "3", 59.8733, 58.07)
        }),
        trial("english_5_grams_match_kenlm", &[DATA, KENLM], || {
            matches_kenlm("en", "5", 53.1085, 58.72)
        }),
        trial("indonesian_trigrams_match_kenlm", &[DATA, KENLM], || {
            matches_kenlm("id", "3", 182.4868, 57.74)
        }),
        trial("kenlm_reads_an_export_alike", &[DATA, KENLM], kenlm_reads_an_export_alike),
        trial("kenlm_reads_every_method_alike", &[DATA, KENLM], kenlm_reads_every_method_alike),
        trial("a_size_alone_saves_enough", &[DATA], a_size_alone_saves_enough),
        trial(
            "other_tools_counts_and_lists_are_read",
            &[DATA],
            other_tools_counts_and_lists_are_read,
        ),
        trial(
            "keyman_s_lists_suggest_their_words",
            &[DATA],
            files::keyman_s_lists_suggest_their_words,
        ),
        trial("dictionaries_equal_their_sources", &[DATA], files::dictionaries_equal_their_sources),
        trial("sequences_are_read_as_they_are", &[DATA], files::sequences_are_read_as_they_are),
        trial("default_blob_is_small_and_close", &[DATA], default_blob_is_small_and_close),
        trial("bundled_model_saves_51_percent", &[DATA], bundled_model_saves_51_percent),
        trial("real_typing_is_corrected", &[DATA], keyboard::real_typing_is_corrected),
        trial("real_swipes_are_decoded", &[DATA], keyboard::real_swipes_are_decoded),
        trial("taggers_are_accurate_and_small", &[DATA], taggers_are_accurate_and_small),
        trial("other_tools_arpa_files_compile", &[DATA], other_tools_arpa_files_compile),
        trial(
            "a_short_search_suits_a_small_model",
            &[DATA],
            keyboard::a_short_search_suits_a_small_model,
        ),
        trial("misspellings_are_corrected", &[DATA], keyboard::misspellings_are_corrected),
        trial("simulated_taps_are_corrected", &[DATA], keyboard::simulated_taps_are_corrected),
        trial(
            "learning_pays_and_correction_costs_little",
            &[DATA],
            keyboard::learning_pays_and_correction_costs_little,
        ),
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn path(variable: &str, rest: &str) -> PathBuf {
    Path::new(&env::var_os(variable).unwrap()).join(rest).canonicalize().unwrap()
}

fn lines(name: &str) -> impl Iterator<Item = String> + use<> {
    let mut lines = Lines::new(name, fs::File::open(path(DATA, name)).unwrap()).unwrap();
    std::iter::from_fn(move || lines.next_line().unwrap().map(String::from))
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// A folder with one language's `train` and `test` text.
struct Work(TempDir);

impl Work {
    fn new(language: &str) -> Self {
        let work = Self(TempDir::new().unwrap());
        for split in ["train", "test"] {
            let lines = lines(&format!("text/{language}.{split}.plain.txt.gz"));
            let text: String = lines.map(|line| line + "\n").collect();
            fs::write(work.0.path().join(split), text).unwrap();
        }
        work
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn tebak(&self, line: &str) -> String {
        output(Command::new(env!("CARGO_BIN_EXE_tebak")).args(line.split(' ')).current_dir(&self.0))
    }

    fn kenlm(&self, program: &str, line: &str, input: &str) -> String {
        let mut command = Command::new(path(KENLM, &format!("build/bin/{program}")));
        let input = fs::File::open(self.0.path().join(input)).unwrap();
        output(command.args(line.split(' ')).current_dir(&self.0).stdin(input))
    }

    fn figure(&self, model: &str, name: &str) -> f64 {
        let report = self.tebak(&format!("eval -m {model} test --json"));
        serde_json::from_str::<serde_json::Value>(&report).unwrap()[name].as_f64().unwrap()
    }

    fn assert_sentences_score_alike(&self, model: &str, arpa: &str) {
        let ours = self.tebak(&format!("score -m {model} test"));
        let theirs = self.kenlm("query", &format!("-v sentence {arpa}"), "test");
        let theirs: Vec<_> =
            theirs.lines().filter_map(|line| line.strip_prefix("Total: ")).collect();
        assert_eq!(ours.lines().count(), theirs.len());
        let number = |line: &str| line.split(' ').next().unwrap().parse::<f64>().unwrap();
        let gaps =
            ours.lines().zip(theirs).map(|(ours, theirs)| (number(ours) - number(theirs)).abs());
        let widest = gaps.reduce(f64::max).unwrap();
        println!("{model}: a sentence is at most {widest:.6} from KenLM's");
        assert!(widest <= 0.002);
    }

    /// KenLM prints `word=id length score` for each token, where the id of an unknown word is 0.
    fn assert_words_score_alike(&self, model: &str, arpa: &str) {
        let ours = self.tebak(&format!("score --words -m {model} test"));
        let theirs = self.kenlm("query", &format!("-v word {arpa}"), "test");
        let mut theirs = theirs.split('\t').map(str::trim);
        for row in ours.lines().filter(|row| !row.is_empty()) {
            let ours: Vec<_> = row.split('\t').collect();
            let theirs: Vec<_> = theirs.next().unwrap().split(' ').collect();
            let (word, id) = theirs[0].rsplit_once('=').unwrap();
            assert_eq!((ours[0], ours[2], ours[3] == "1"), (word, theirs[1], id == "0"));
            let gap = ours[1].parse::<f64>().unwrap() - theirs[2].parse::<f64>().unwrap();
            assert!(gap.abs() < 1e-4, "{row}");
        }
        assert!(theirs.all(|rest| !rest.contains('=')));
    }
}

fn matches_kenlm(language: &str, order: &str, perplexity: f64, savings: f64) {
    let (work, model) = (Work::new(language), format!("{language}{order}.tbk"));
    work.tebak(&format!("train train --pretokenized --bits 32 --order {order} -o {model}"));
    assert!((work.figure(&model, "perplexity") - perplexity).abs() < 0.001);
    assert!((work.figure(&model, "keystroke_savings") * 100.0 - savings).abs() < 0.01);
    work.kenlm("lmplz", &format!("-o {order} -S 1G -T . --arpa kenlm.arpa"), "train");
    work.assert_sentences_score_alike(&model, "kenlm.arpa");
    // Two trainings differ in the fourth decimal, so single words are compared on one model.
    work.tebak("compile kenlm.arpa --bits 32 -o compiled.tbk");
    work.assert_words_score_alike("compiled.tbk", "kenlm.arpa");
}

fn kenlm_reads_an_export_alike() {
    let work = Work::new("id");
    work.tebak("train train --pretokenized --order 4 --max-size 500KiB -o pruned.tbk");
    work.tebak("export pruned.tbk --format arpa -o pruned.arpa");
    work.assert_sentences_score_alike("pruned.tbk", "pruned.arpa");
}

fn kenlm_reads_every_method_alike() {
    let work = Work::new("id");
    let methods = Smoothing::ALL.iter().map(|&method| match method {
        // Above order 2, export says that ARPA cannot express it.
        Smoothing::StupidBackoff => (method, 2),
        _ => (method, 3),
    });
    for (method, order) in methods.chain([(Smoothing::Katz, 1)]) {
        work.tebak(&format!(
            "train train --pretokenized --smoothing {method} --order {order} -o {method}"
        ));
        work.tebak(&format!("export {method} --format arpa -o model.arpa"));
        work.assert_sentences_score_alike(method.name(), "model.arpa");
    }
}

fn a_size_alone_saves_enough() {
    let work = Work::new("en");
    for (kib, savings) in [(1024, 0.563), (128, 0.503)] {
        work.tebak(&format!("train train --pretokenized --max-size {kib}KiB -o model"));
        assert!(work.read("model").len() <= kib << 10);
        assert!(work.figure("model", "keystroke_savings") >= savings);
    }
}

fn other_tools_counts_and_lists_are_read() {
    let work = Work(TempDir::new().unwrap());
    let first_after = |command: &str, files: &[&str], text: &str| {
        let tebak = || Command::new(env!("CARGO_BIN_EXE_tebak"));
        let files = files.iter().map(|file| path(DATA, &format!("formats/{file}")));
        output(tebak().args(command.split(' ')).args(files).args(["-o", "m"]).current_dir(&work.0));
        output(tebak().args(["predict", "-m", "m", "-k", "1", text]).current_dir(&work.0))
    };
    let tongrams = ["tongrams_1-grams.sorted.gz", "tongrams_2-grams.sorted.gz"];
    assert_eq!(first_after("train --counts", &tongrams, "Microsoft Foundation "), "Classes\n");
    assert_eq!(first_after("compile", &tongrams[..1], "of t"), "the\n");
    assert_eq!(first_after("train", &["web1t"], "of "), "a\n");
    assert_eq!(first_after("compile", &["aosp_sample.combined"], "sample "), "wordlist\n");
    assert_eq!(first_after("compile", &["aosp_en_US_wordlist.combined.gz"], "so se"), "second\n");
    assert_eq!(first_after("compile", &["aosp_en_emoji.combined.gz"], "so "), "\n");
    assert_eq!(first_after("compile", &["heli_main_vi.combined.gz"], "và "), "ngoài\n");
}

fn default_blob_is_small_and_close() {
    const KENLM_TRIE_BYTES: f64 = 12_923_003.0;
    const KENLM_PROBING_BYTES: f64 = 62_563_354.0;
    let work = Work::new("en");
    work.tebak("train train --pretokenized -o default");
    work.tebak("train train --pretokenized --bits 32 -o exact");
    assert!(work.read("default").len() as f64 <= 0.84 * KENLM_TRIE_BYTES);
    work.tebak("train train --pretokenized --fast -o fast");
    assert!(work.read("fast").len() as f64 <= 0.52 * KENLM_PROBING_BYTES);
    assert!(work.tebak("score -m fast test") == work.tebak("score -m default test"));
    assert!(
        (work.figure("default", "perplexity") / work.figure("exact", "perplexity") - 1.0).abs()
            < 0.005
    );

    let text = String::from_utf8(work.read("test")).unwrap();
    let [default, exact] = ["default", "exact"].map(|name| {
        let blob = work.read(name);
        let model = Model::open(&blob).unwrap();
        let third =
            |state| model.predict(&state, "", &mut [Candidate::default(); 3])[2].log10_prob().0;
        model.score_tokens(&text).map(|scored| third(scored.context)).collect::<Vec<_>>()
    });
    let close =
        default.iter().zip(&exact).filter(|(default, exact)| (*default - *exact).abs() <= 0.1);
    assert!(close.count() as f64 >= 0.99 * exact.len() as f64);
}

fn bundled_model_saves_51_percent() {
    assert!(Work::new("en").figure("en", "keystroke_savings") >= 0.51);
}

fn other_tools_arpa_files_compile() {
    let work = Work(TempDir::new().unwrap());
    let mut compiled = 0;
    for file in fs::read_dir(path(DATA, "formats")).unwrap().map(|entry| entry.unwrap().path()) {
        if file.extension().is_some_and(|extension| extension == "arpa" || extension == "lm") {
            fs::copy(&file, work.0.path().join("model.arpa")).unwrap();
            work.tebak("compile model.arpa -o model.tbk");
            assert!(!work.tebak("predict -m model.tbk ").trim().is_empty(), "{file:?}");
            compiled += 1;
        }
    }
    assert!(compiled >= 8);
}

fn taggers_are_accurate_and_small() {
    let targets = [
        ("id-idn", 97.3),
        ("id-gsd", 93.2),
        ("en-ewt-upos", 95.0),
        ("en-ewt-penn", 94.6),
        ("nl-lassy", 96.2),
    ];
    for (corpus, target) in targets {
        let work = Work(TempDir::new().unwrap());
        for split in ["train", "test"] {
            fs::write(
                work.0.path().join(split),
                fs::read(path(DATA, &format!("tagged/{corpus}.{split}.tsv.gz"))).unwrap(),
            )
            .unwrap();
        }
        work.tebak("tagger train train -o model");
        let (accuracy, size) = (100.0 * work.figure("model", "accuracy"), work.read("model").len());
        assert!(accuracy >= target && size <= 1 << 20, "{corpus}: {accuracy}% in {size} bytes");
    }
}
