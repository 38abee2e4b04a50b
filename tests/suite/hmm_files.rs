//! JSON, DOT, and damaged blobs.

use tebak::Ln;
use tebak::formats::{Lines, hmm_json, write_dot};
use tebak::hmm::*;
use tebak::train::hmm::Parameters;

use crate::hmm_examples::{URNS, parameters};

const MIXTURES: &str = r#"{"states": ["a \"b\"", "c\\"], "start": [1, 0], "end": [0, 0.125],
    "transitions": [[0.999999, 0.000001], [0, 0.875]], "mixtures": [[{"mean": [0.1, -2e10], "variance": [1e-8, 3]}],
    [{"weight": 0.3, "mean": [1, 2], "variance": [1, 1]}, {"weight": 0.7, "mean": [3, 4], "variance": [2, 2]}]]}"#;
const CHAIN: &str = r#"{"states": ["sun", "rain"], "start": [0.5, 0.5], "transitions": [[1, 1e-200], [0.12345, 0.87655]]}"#;

fn refusal(from: &str, to: &str) -> String {
    let json = URNS.replace(from, to);
    hmm_json::read(Lines::new("m.json", json.as_bytes()).unwrap()).unwrap_err().to_string()
}

#[test]
fn a_blob_gives_back_the_figures_that_were_typed() {
    for json in [URNS, MIXTURES, CHAIN] {
        let blob = parameters(json).pack().unwrap();
        let mut written = Vec::new();
        hmm_json::write(&Parameters::unpack(&Model::open(&blob).unwrap()).unwrap(), &mut written)
            .unwrap();
        assert_eq!(parameters(str::from_utf8(&written).unwrap()), parameters(json));
    }
}

#[test]
fn a_bad_row_is_refused_with_its_state() {
    for (from, to, message) in [
        ("[0.3,0.7]", "[0.3,0.6]", "m.json: the transitions of state \"S2\" sum to 0.9, not 1"),
        ("[0.3,0.7]", "[0.32,0.7]", "m.json: the transitions of state \"S2\" sum to 1.02, not 1"),
        (
            "\"start\"",
            "\"end\": [0.1, 0], \"start\"",
            "m.json: the transitions of state \"S1\" sum to 1.1 with its end",
        ),
        (
            "[0.4,0.3,0.3]",
            "[0.4,0.4,0.3]",
            "m.json: the emissions of state \"S2\" sum to 1.1, more than 1",
        ),
        (
            "[0.4,0.3,0.3]",
            "[0.4,0.3]",
            "m.json: the emissions of state \"S2\" are 2 numbers, not 3",
        ),
        ("[0.6,0.4]", "[1.5,-0.5]", "m.json: the transitions of state \"S1\" hold 1.5"),
        ("[0.8,0.2]", "[0.8,0.8]", "m.json: the start probabilities sum to 1.6"),
        ("\"S2\"", "\"S1\"", "m.json: the state \"S1\" is listed twice"),
        ("\"start\"", "\"begin\"", "m.json:4: unknown field `begin`"),
        ("0.8,", "NaN,", "m.json:4: expected value"),
        (
            "\"symbols\": [\"R\",\"W\",\"B\"],",
            "",
            "m.json: expected \"symbols\" with \"emissions\"",
        ),
        (
            URNS,
            &MIXTURES.replace("1e-8", "0"),
            "m.json: the Gaussians of state \"a \\\"b\\\"\" have the variance 0",
        ),
    ] {
        assert!(refusal(from, to).starts_with(message), "{}", refusal(from, to));
    }
}

#[test]
fn rounding_in_typed_figures_is_allowed_for() {
    for row in
        ["[0.33, 0.33, 0.33]", "[0.334, 0.334, 0.333]", "[0.17, 0.17, 0.67]", "[0.13, 0.88, 0]"]
    {
        let json = format!(
            r#"{{"states": ["a", "b", "c"], "start": {row}, "transitions": [{row}, {row}, {row}]}}"#
        );
        assert!(parameters(&json).pack().is_ok());
    }
}

#[test]
fn a_drawing_has_the_allowed_transitions_and_escapes_its_names() {
    let mut dot = Vec::new();
    write_dot(&parameters(MIXTURES), &mut dot).unwrap();
    let dot = String::from_utf8(dot).unwrap();
    let edges: Vec<_> = dot
        .lines()
        .filter(|line| line.contains("->"))
        .filter_map(|line| line.trim().split(" [").next())
        .collect();
    assert_eq!(edges, ["start -> s0", "s0 -> s0", "s0 -> s1", "s1 -> s1", "s1 -> end"]);
    assert!(
        dot.contains(r#"s0 [label="a \"b\"\nmean 0.1, -2e10"]"#)
            && dot.contains(r#"label="c\\\nmean"#),
        "{dot}"
    );
}

/// Every call. In a test build, an overflow panics too.
fn exercise(model: &Model) {
    let (scratch, path, random) = (&mut [0; 4096], &mut [StateId(0); 8], &mut Random::new(1));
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

#[test]
fn every_flipped_bit_is_harmless_and_noticed() {
    for json in [URNS, MIXTURES, CHAIN] {
        let mut blob = parameters(json).pack().unwrap();
        assert_eq!(tebak::ngram::Model::open(&blob).unwrap_err(), tebak::Error::WrongKind);
        for bit in 0..blob.len() * 8 {
            blob[bit / 8] ^= 1 << (bit % 8);
            if let Ok(model) = Model::open(&blob) {
                assert!(model.verify().is_err());
                Kernel::available().for_each(|kernel| exercise(&model.clone().with_kernel(kernel)));
            }
            blob[bit / 8] ^= 1 << (bit % 8);
        }
    }
}
