//! Every question to a blob that opens.

use std::sync::LazyLock;

use tebak::Ln;
use tebak::formats::{Lines, hmm_json, word_list};
use tebak::hmm::{self, Kernel, Observations, Random, StateId, SymbolId, Task};
use tebak::keyboard::{Keyboard, Learnt, Tap, suggest};
use tebak::ngram::{self, Candidate};
use tebak::tagger::{Detail, TagId, Tagged, Tagger};
use tebak::text::Tokenizer;
use tebak::train::hmm::Parameters;
use tebak::train::tagger::{Sentence, Trainer};
use tebak::train::{BackoffModel, Bits, Corpus, PackOptions, Quiet, Smoothing, TrainOptions};

use super::{texts, typing};

pub const MIXTURES: &str = r#"{"states": ["a \"b\"", "c\\"], "start": [1, 0], "end": [0, 0.125],
    "transitions": [[0.999999, 0.000001], [0, 0.875]], "mixtures": [[{"mean": [0.1, -2e10], "variance": [1e-8, 3]}],
    [{"weight": 0.3, "mean": [1, 2], "variance": [1, 1]}, {"weight": 0.7, "mean": [3, 4], "variance": [2, 2]}]]}"#;
pub const CHAIN: &str = r#"{"states": ["sun", "rain"], "start": [0.5, 0.5], "transitions": [[1, 1e-200], [0.12345, 0.87655]]}"#;

pub const HMMS: [&str; 3] = [include_str!("../../../examples/urns.json"), MIXTURES, CHAIN];

pub fn ngram(blob: &[u8]) {
    const TEXT: &str = "w0 w1 w7 w0 W3, über w";
    let Ok(model) = &ngram::Model::open(blob) else { return };
    for scored in model.score_tokens(TEXT) {
        for candidate in model.predict(&scored.context, "", &mut [Candidate::default(); 5]) {
            model.word(candidate.word());
        }
        let words = [model.word_id(scored.token.text), ngram::WordId(u32::MAX)];
        model.score(&mut { scored.context }, words[0]);
        model.score_batch(&mut [scored.context; 2], &words, &mut [Default::default(); 2]);
    }
    suggest(model, TEXT).take(6).count();
    let keyboard = Keyboard::new(model).with_model(model).unwrap();
    keyboard.suggest("w0 omw", &[], 3).count();
    keyboard.correct("tea cp ill", &[], |_| {});
    typing::ask_of_tea(&keyboard);
    let _ = BackoffModel::unpack(model);
}

static NGRAM_SEEDS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let list =
        word_list::read(Lines::new("", texts::LISTS[0].as_bytes()).unwrap(), &Quiet).unwrap();
    let trained =
        [(2, 8, Smoothing::Katz), (4, 5, Smoothing::StupidBackoff), (3, 32, Smoothing::WittenBell)]
            .map(|(order, bits, smoothing)| {
                let (mut options, mut corpus) =
                    (TrainOptions::default(), Corpus::new(Tokenizer::PROSE));
                (options.order, options.pack.bits, options.smoothing) =
                    (Some(order), Bits::new(bits), smoothing);
                options.pack.fast = order == 4;
                options.pack.hidden_words = vec!["w1".into()];
                corpus.drop_word("w2");
                (0..40).for_each(|number| {
                    corpus.add_text(&format!("w0 w{number} w{}, über tea", number % 8)).unwrap()
                });
                corpus.train(&options, &Quiet).unwrap()
            });
    [list.pack(&PackOptions::default(), &Quiet).unwrap()].into_iter().chain(trained).collect()
});

pub fn ngram_seeds() -> Vec<Vec<u8>> {
    NGRAM_SEEDS.clone()
}

/// Words that use each field of what a model knows of its language.
pub fn language(blob: &[u8]) {
    let Ok(model) = &ngram::Model::open(blob) else { return };
    let _ = (model.language_tag(), model.layout_name());
    let (keyboard, taps) = (Keyboard::new(model), [Tap { x: 300, y: 90 }; 12]);
    for text in ["l'ea", "tea dogscupn", "Cupnya teahouse", "ij te\u{301}a-te", "학ㄱ", "cu p"] {
        keyboard.suggest(text, &taps[..text.len() % 13], 3).count();
    }
    keyboard.correct("leau cups-cups", &taps, |_| {});
    typing::ask_of_tea(&keyboard);
}

pub fn language_seeds() -> Vec<Vec<u8>> {
    vec![include_bytes!("../../frozen/language.tbk").into()]
}

pub fn hmm(blob: &[u8]) {
    if let Ok(model) = hmm::Model::open(blob) {
        Kernel::available().for_each(|kernel| ask(&model.clone().with_kernel(kernel)));
    }
}

fn ask(model: &hmm::Model) {
    let (scratch, path, random) =
        (&mut vec![0; 4096 + 256 * model.state_count()], &mut [StateId(0); 8], &mut Random::new(1));
    let numbers = [1.0, 2.0, 3.0, 4.0, 0.0, -1.0, 3.0, 4.0];
    for seen in [
        Observations::Symbols(&[0, 1, 1, 0].map(SymbolId)),
        Observations::Vectors(&numbers),
        Observations::Scores(&numbers),
    ] {
        let ln_probs = [
            model.backward(seen, scratch, &mut [Ln(0.0); 8]),
            model.viterbi(seen, scratch, path),
            model.viterbi(
                seen,
                &mut scratch[..model.scratch_size(Task::SmallViterbi { steps: 4 })],
                path,
            ),
            model.posterior_path(seen, scratch, path),
            model.sample_paths(seen, random, 2, scratch, path),
        ];
        assert!(ln_probs.iter().flatten().all(|ln_prob| ln_prob.0.is_finite()));
        let _ = model.best_paths(seen, scratch, path, &mut [Ln(0.0); 2]);
        assert!(path.iter().all(|state| (state.0 as usize) < model.state_count()));
        if let Ok(mut decoder) = model.decoder(2, scratch) {
            for step in 0..4 {
                let _ = decoder.push(match seen {
                    Observations::Symbols(symbols) => Observations::Symbols(&symbols[step..=step]),
                    Observations::Vectors(_) => Observations::Vectors(&numbers[2 * step..][..2]),
                    _ => Observations::Scores(&numbers[2 * step..][..2]),
                });
            }
            let _ = decoder.finish(path);
        }
        let mut filter = model.filter(scratch).unwrap();
        let _ =
            (filter.push(seen), filter.states(&mut [0.0; 4]), filter.next_symbols(&mut [0.0; 4]));
    }
    let _ = (
        model.sample_symbols(random, path, &mut [SymbolId(0); 8]),
        model.sample_vectors(random, path, &mut [0.0; 16]),
    );
    let _ = (model.symbol_id("W"), Parameters::unpack(model));
}

pub fn hmm_seeds() -> Vec<Vec<u8>> {
    HMMS.map(|json| {
        hmm_json::read(Lines::new("", json.as_bytes()).unwrap()).unwrap().pack().unwrap()
    })
    .into()
}

pub fn tagger(blob: &[u8]) {
    let Ok(tagger) = Tagger::open(blob) else { return };
    let words: Vec<_> = tagger.split("w1 w2nya W3 new w0").map(|token| token.text).collect();
    for detail in [Detail::Tags, Detail::Probabilities] {
        let (scratch, mut tagged) = (
            &mut vec![0xFF; tagger.scratch_size(20, detail)],
            vec![Tagged::default(); words.len()],
        );
        tagger.tag(&words, detail, scratch, &mut tagged).unwrap();
        for word in tagged {
            assert!(word.tag <= TagId(tagger.tag_count() as u32));
            tagger.tag_name(word.tag);
        }
    }
    tagger.usual_tag("w1");
}

pub fn tagger_seeds() -> Vec<Vec<u8>> {
    let words = [("w0", "A"), ("w1", "B"), ("w2", "C"), ("nya", "D"), ("w1", "A"), ("W3", "C")];
    let sentences: Vec<_> =
        (0..24).map(|number| Sentence::new(words.into_iter().skip(number % 4))).collect();
    let train = |textbook_add_k| {
        let mut trainer = Trainer::default();
        (trainer.clitics, trainer.textbook_add_k) = (vec!["nya".into()], textbook_add_k);
        trainer.train(&sentences).unwrap()
    };
    vec![train(None), train(Some(0.1))]
}

fn with_keyboard<T>(work: impl FnOnce(&mut Keyboard) -> T) -> T {
    let (model, mut memory) = (ngram::Model::open(&NGRAM_SEEDS[0]).unwrap(), [0; 2048]);
    let mut keyboard = Keyboard::new(&model);
    keyboard.learnt = Some(Learnt::new(&mut memory).unwrap());
    work(&mut keyboard)
}

/// The lengths and the checksum are put right, or no change would get past them.
pub fn learnt(save: &[u8]) {
    Learnt::newest([save, save]);
    let mut save = save.to_vec();
    let Some(section) = (save.len() as u64).checked_sub(52) else { return };
    save[16..24].copy_from_slice(&(section + 52).to_le_bytes());
    save[44..52].copy_from_slice(&section.to_le_bytes());
    let checksum = crc32fast::hash(&save[12..]);
    save[8..12].copy_from_slice(&checksum.to_le_bytes());
    with_keyboard(|keyboard| {
        if keyboard.learnt.as_mut().unwrap().load(&save).is_err() {
            return;
        }
        for text in ["", "tea ", "tea zor", "Zorbalt", "Über tea", "my ZORBLAT"] {
            keyboard.suggest(text, &[Tap { x: 400, y: 90 }; 3], 3).count();
            keyboard.learn_with_taps(text, &[Tap { x: 400, y: 90 }; 3]);
        }
        keyboard.correct("tea zorbalt", &[], |_| {});
        keyboard.suggest("tea tt", &[], 3).count();
        typing::ask_of_tea(keyboard);
        let learnt = keyboard.learnt.as_mut().unwrap();
        let _ = (
            learnt.block("cup"),
            learnt.forget("tea"),
            learnt.unblock("ill"),
            learnt.entries().count(),
            learnt.add("tea cup", "tc"),
            learnt.dictionary().count(),
        );
        assert_eq!(Learnt::newest([learnt.save(), &[]]), Some(0), "what it saves must load");
    });
}

pub fn learnt_seeds() -> Vec<Vec<u8>> {
    with_keyboard(|keyboard| {
        keyboard.undo_correction("tea über");
        keyboard.learn_with_taps("tea", &[Tap { x: 300, y: 90 }; 3]);
        keyboard.learnt.as_mut().unwrap().block("ill").unwrap();
        keyboard.learnt.as_mut().unwrap().add("tea time", "tt").unwrap();
        let mut save = |words: usize| {
            for number in 0..words {
                keyboard.learn(["tea", "tea Zorblat", "Zorblat cup"][number % 3]);
                keyboard.learn(&format!(
                    "tea {}{}",
                    "long".repeat(number % 9),
                    (b'a' + number as u8 % 26) as char
                ));
            }
            keyboard.learnt.as_mut().unwrap().save().to_vec()
        };
        vec![save(4), save(122)]
    })
}
