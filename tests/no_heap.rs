//! The core never allocates. This is a program of its own because it replaces the allocator.

#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use tebak::Ln;
use tebak::formats::{Lines, hmm_json};
use tebak::hmm::{self, Observations, Random, StateId, SymbolId};
use tebak::keyboard::{Finger, Keyboard, Learnt, NextLetter, Point, SWIPE_SCRATCH_SIZE, suggest};
use tebak::ngram::{Candidate, Model};
use tebak::tagger::{Detail, Tagged, Tagger};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: both calls go to the system's allocator as they are.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: as above.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(work: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(work());
    ALLOCATIONS.get() - before
}

#[test]
fn no_query_allocates() {
    assert_eq!(allocations(|| Box::new(1)), 1, "the counter must count");
    let count = allocations(|| {
        assert!(Model::open(b"not a model").is_err());
        let model = Model::open(include_bytes!("../models/en.tbk")).unwrap();
        model.verify().unwrap();
        let text = "Dear Zoë, I don’t know 😀. SEE you at 4:45 in lond";
        let (mut keyboard, memory) = (Keyboard::new(&model), &mut [0; 2048]);
        keyboard.learnt = Some(Learnt::new(memory).unwrap());
        keyboard.settings.offers_emoji = true;
        keyboard.learnt.as_mut().unwrap().import("lond\tLondon Road").unwrap();
        keyboard.learnt.as_ref().unwrap().export(|_| {});
        keyboard.correct(text, &[], |_| {});
        let points = [(540, 60), (840, 40), (660, 55)].map(|(x, y)| Point { x, y, ms: 0 });
        let scratch = &mut [0; SWIPE_SCRATCH_SIZE];
        black_box(keyboard.swipe(text, &points, Finger::Lifted, 3, scratch).unwrap().count());
        black_box(keyboard.next_letters(text, &mut [NextLetter::default(); 3]));
        black_box((keyboard.misspellings(text).count(), keyboard.shift(text)));
        for (end, _) in text.char_indices() {
            keyboard.learn(&text[..end]);
            black_box(keyboard.suggest(&text[..end], &[], 3).count());
            black_box(keyboard.suggest_within(text, end, &[], 3).count());
            black_box(suggest(&model, &text[..end]).take(10).count());
        }
        for scored in model.score_tokens(text) {
            let mut slots = [Candidate::default(); 50];
            black_box(model.predict(&scored.context, scored.token.text, &mut slots));
            black_box(model.word(model.word_id(scored.token.text)));
        }
        let words = [model.word_id("the"); 70];
        model.score_batch(&mut [model.begin(); 70], &words, &mut [Default::default(); 70]);
        black_box(model.score_texts(text.split(' ')).count());
        model.score_text(text)
    });
    assert_eq!(count, 0);
}

#[test]
fn no_question_to_a_hidden_markov_model_allocates() {
    let json = include_bytes!("../examples/urns.json");
    let blob = hmm_json::read(Lines::new("urns.json", &json[..]).unwrap()).unwrap().pack().unwrap();
    let count = allocations(|| {
        let model = hmm::Model::open(&blob).unwrap();
        let (scratch, random) = (&mut [0; 4096], &mut Random::new(1));
        let (path, symbols) = (&mut [StateId(0); 8], &mut [SymbolId(0); 4]);
        model.sample_symbols(random, &mut path[..4], symbols).unwrap();
        for seen in [Observations::Symbols(symbols), Observations::Scores(&[-1.0; 8])] {
            model.backward(seen, scratch, &mut [Ln(0.0); 8]).unwrap();
            model.viterbi(seen, scratch, path).unwrap();
            model.best_paths(seen, scratch, path, &mut [Ln(0.0); 2]).unwrap();
            model.posteriors(seen, scratch, &mut [0.0; 8]).unwrap();
            model.sample_paths(seen, random, 2, scratch, path).unwrap();
            hmm::likeliest_model([&model], seen, scratch).unwrap();
        }
        model.filter(scratch).unwrap().next_symbols(&mut [0.0; 3]).unwrap();
        model.decoder(2, scratch).unwrap().push(Observations::Symbols(&symbols[..1])).unwrap()
    });
    assert_eq!(count, 0);
}

#[test]
fn tagging_does_not_allocate() {
    let count = allocations(|| {
        let tagger = Tagger::open(include_bytes!("../models/id-pos.tbk")).unwrap();
        let mut tokens = tagger.split("Zorblat menendang bolanya.").map(|token| token.text);
        let words = [(); 5].map(|()| tokens.next().unwrap());
        tagger
            .tag(&words, Detail::Probabilities, &mut [0; 2048], &mut [Tagged::default(); 5])
            .unwrap()
    });
    assert_eq!(count, 0);
}
