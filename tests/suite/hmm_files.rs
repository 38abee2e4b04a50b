//! JSON, DOT, and damaged blobs.

use tebak::formats::{Lines, hmm_json, write_dot};
use tebak::hmm::*;
use tebak::train::hmm::Parameters;

use crate::hmm_examples::{URNS, parameters};
use crate::targets::blobs::{CHAIN, MIXTURES};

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
