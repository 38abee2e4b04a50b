//! Textbook cases with known answers, and the edges that trip other libraries.

use tebak::Ln;
use tebak::formats::{Lines, hmm_json};
use tebak::hmm::*;
use tebak::train::hmm::Parameters;

use crate::support::assert_close;

pub const URNS: &str = include_str!("../../examples/urns.json");

pub fn parameters(json: &str) -> Parameters {
    hmm_json::read(Lines::new("m.json", json.as_bytes()).unwrap()).unwrap()
}

/// A model with a sequence.
struct Problem {
    blob: Vec<u8>,
    symbols: Vec<SymbolId>,
}

impl Problem {
    fn new(json: &str, text: &str) -> Self {
        let blob = parameters(json).pack().unwrap();
        let model = Model::open(&blob).unwrap();
        let symbols = text.split_whitespace().map(|name| model.symbol_id(name).unwrap()).collect();
        Self { blob, symbols }
    }

    fn run<T>(&self, task: Task, call: impl FnOnce(&Model, Observations, &mut [u8]) -> T) -> T {
        let model = Model::open(&self.blob).unwrap();
        call(&model, Observations::Symbols(&self.symbols), &mut vec![0; model.scratch_size(task)])
    }

    fn forward(&self) -> Result<Ln, Error> {
        self.run(Task::Forward, |model, seen, scratch| model.forward(seen, scratch))
    }

    fn names(&self, path: &[StateId]) -> String {
        let model = Model::open(&self.blob).unwrap();
        path.iter().map(|&state| model.state_name(state).unwrap()).collect::<Vec<_>>().join(" ")
    }

    fn viterbi(&self) -> Result<(String, Ln), Error> {
        let mut path = vec![StateId(0); self.symbols.len()];
        let ln_prob = self.run(Task::Viterbi { steps: path.len() }, |model, seen, scratch| {
            model.viterbi(seen, scratch, &mut path)
        })?;
        Ok((self.names(&path), ln_prob))
    }

    fn posteriors(&self, states: usize) -> Vec<f32> {
        let (steps, mut table) = (self.symbols.len(), vec![0.0; self.symbols.len() * states]);
        self.run(Task::Posteriors { steps }, |model, seen, scratch| {
            model.posteriors(seen, scratch, &mut table)
        })
        .unwrap();
        table
    }

    #[track_caller]
    fn assert_best(&self, expected: &[(&str, f64)]) {
        let (steps, count) = (self.symbols.len(), expected.len());
        let (mut paths, mut ln_probs) = (vec![StateId(0); steps * count], vec![Ln(0.0); count]);
        let found = self.run(Task::BestPaths { steps, count }, |model, seen, scratch| {
            model.best_paths(seen, scratch, &mut paths, &mut ln_probs)
        });
        assert_eq!(found, Ok(count));
        for ((path, ln_prob), (names, probability)) in
            paths.chunks(steps).zip(&ln_probs).zip(expected)
        {
            assert_eq!(self.names(path), *names);
            assert_close(ln_prob.0, probability.ln(), 1e-6);
        }
        assert_eq!(self.viterbi(), Ok((expected[0].0.into(), ln_probs[0])));
    }
}

#[test]
fn two_urns() {
    let urns = Problem::new(URNS, "R W B B");
    assert_close(urns.forward().unwrap().0, -4.5900845, 1e-6);
    urns.assert_best(&[
        ("S1 S1 S1 S1", 0.00186624),
        ("S1 S1 S2 S2", 0.00145152),
        ("S1 S2 S2 S2", 0.00127008),
    ]);
    for (row, expected) in
        urns.posteriors(2).chunks(2).zip([0.765957, 0.595745, 0.478723, 0.443617])
    {
        assert_close(row[0].into(), expected, 1e-6);
    }
    urns.run(Task::Forward, |model, _, scratch| {
        let (mut filter, mut states) = (model.filter(scratch).unwrap(), [0.0; 2]);
        for (symbol, expected) in urns.symbols.iter().zip([
            [0.24, 0.08],
            [0.0672, 0.0456],
            [0.0162, 0.01764],
            [0.0045036, 0.0056484],
        ]) {
            filter.push(Observations::Symbols(&[*symbol])).unwrap();
            filter.states(&mut states).unwrap();
            states.iter().zip(expected).for_each(|(&share, expected)| {
                assert_close(f64::from(share) * filter.ln_prob().probability(), expected, 1e-7)
            });
        }
    });
}

fn ice_creams(transitions: &str, text: &str) -> Problem {
    let json = format!(
        r#"{{"states": ["HOT", "COLD"], "symbols": ["1", "2", "3"], "start": [0.8, 0.2],
            "emissions": [[0.2, 0.4, 0.4], [0.5, 0.4, 0.1]], "transitions": {transitions}}}"#
    );
    Problem::new(&json, text)
}

const WITH_END: &str = r#"[[0.6, 0.3], [0.4, 0.5]], "end": [0.1, 0.1]"#;

#[test]
fn ice_creams_with_and_without_end_probabilities() {
    for (transitions, likelihood, best) in
        [("[[0.7, 0.3], [0.4, 0.6]]", 0.026264, 0.012544), (WITH_END, 0.002193, 0.0009216)]
    {
        let problem = ice_creams(transitions, "3 1 3");
        assert_close(problem.forward().unwrap().probability(), likelihood, 1e-8);
        problem.assert_best(&[("HOT HOT HOT", best)]);
    }
}

#[test]
fn flies_like_a_flower_with_rows_that_list_only_some_words() {
    let json = r#"{"states": ["ART", "N", "V", "P"], "symbols": ["the", "a", "flies", "like", "flower", "birds"],
        "start": [0.71, 0.29, 0, 0],
        "transitions": [[0, 1, 0, 0], [0, 0.13, 0.43, 0.44], [0.65, 0.35, 0, 0], [0.74, 0.26, 0, 0]],
        "emissions": [[0.54, 0.36, 0, 0, 0, 0], [0, 0.001, 0.025, 0.012, 0.063, 0.076],
                      [0, 0, 0.076, 0.1, 0.05, 0], [0, 0, 0, 0.068, 0, 0]]}"#;
    let problem = Problem::new(json, "flies like a flower");
    assert_close(problem.forward().unwrap().0, 8.2413879e-6f64.ln(), 1e-6);
    problem.assert_best(&[("N V ART N", 4.5958185e-6), ("N P ART N", 3.6406117e-6)]);
    let impossible = Problem::new(json, "the birds the flies");
    assert_eq!(
        (impossible.forward(), impossible.viterbi()),
        (Err(Error::Impossible { step: 2 }), Err(Error::Impossible { step: 2 }))
    );
}

#[test]
fn a_state_far_below_the_float_range_comes_back() {
    let json = r#"{"states": ["A", "B"], "symbols": ["0", "1"], "start": [0.5, 0.5],
        "transitions": [[1, 0], [0, 1]], "emissions": [[1, 0], [0.1, 0.9]]}"#;
    assert_close(
        Problem::new(json, &("0 ".repeat(400) + "1")).forward().unwrap().0,
        -921.832545,
        1e-4,
    );
    for zeros in (0..70).chain([400, 1_000_000]) {
        let problem = Problem::new(json, &("0 ".repeat(zeros) + "1 0 1"));
        let expected = (0.5f64 * 0.81).ln() + (zeros + 1) as f64 * 0.1f64.ln();
        assert_close(problem.forward().unwrap().0 / expected, 1.0, 1e-7);
        assert_close(problem.viterbi().unwrap().1.0 / expected, 1.0, 1e-7);
        assert!(problem.posteriors(2).chunks(2).all(|row| row == [0.0, 1.0]));
    }
}

#[test]
fn a_state_far_below_the_others_may_be_the_only_one_that_ends() {
    let json = r#"{"states": ["A", "B"], "symbols": ["0"], "start": [0.5, 0.5], "end": [0, 0.5],
        "transitions": [[0.5, 0.5], [0.5, 0]], "emissions": [[1], [1e-70]]}"#;
    let problem = Problem::new(json, "0 0 0");
    assert_close(problem.forward().unwrap().0, (0.0625f64 * 1e-70).ln(), 1e-4);
    assert_eq!(problem.viterbi().unwrap().0, "A A B");
}

#[test]
fn a_million_steps_lose_no_precision() {
    let mut random = Random::new(1);
    let text: Vec<_> =
        (0..1_000_000).map(|_| ["R", "W", "B"][(random.uniform() * 3.0) as usize]).collect();
    let problem = Problem::new(URNS, &text.join(" "));
    let (transitions, emissions) = ([[0.6, 0.4], [0.3, 0.7]], [[0.3, 0.4, 0.3], [0.4, 0.3, 0.3]]);

    // The two recurrences in f64, rescaled at each step.
    let [likelihood, best] = [|a, b| a + b, f64::max].map(|plus: fn(f64, f64) -> f64| {
        let (mut arriving, mut total) = ([0.8, 0.2], 0.0);
        for symbol in &problem.symbols {
            let weights = [0, 1].map(|state| arriving[state] * emissions[state][symbol.0 as usize]);
            let scale = plus(weights[0], weights[1]);
            total += scale.ln();
            arriving = [0, 1].map(|to| {
                plus(weights[0] * transitions[0][to], weights[1] * transitions[1][to]) / scale
            });
        }
        total
    });
    assert_close(problem.forward().unwrap().0 / likelihood, 1.0, 1e-7);
    assert_close(problem.viterbi().unwrap().1.0 / best, 1.0, 1e-7);
    let early = Problem::new(URNS, &text[..100].join(" ")).posteriors(2);
    assert_close(problem.posteriors(2)[0].into(), early[0].into(), 1e-6);
}

#[test]
fn viterbi_tells_apart_two_paths_that_are_both_far_behind() {
    let json = r#"{"states": ["A", "B", "C"], "symbols": ["0", "1"], "start": [0.5, 0.25, 0.25],
        "transitions": [[1, 0, 0], [0, 1, 0], [0, 0, 1]], "emissions": [[1, 0], [0.01, 0.9], [0.0100001, 0.5]]}"#;
    let problem = Problem::new(json, &("0 ".repeat(300_000) + "1"));
    let (steps, expected) =
        (300_001, |zero: f64, one: f64| (0.25 * one).ln() + 300_000.0 * zero.ln());
    let (mut paths, mut ln_probs) = (vec![StateId(0); 2 * steps], [Ln(0.0); 2]);
    for task in [Task::Viterbi { steps }, Task::SmallViterbi { steps }] {
        problem.run(task, |model, seen, scratch| model.viterbi(seen, scratch, &mut paths)).unwrap();
        assert_eq!(paths[0], StateId(2));
    }
    problem
        .run(Task::BestPaths { steps, count: 2 }, |model, seen, scratch| {
            model.best_paths(seen, scratch, &mut paths, &mut ln_probs)
        })
        .unwrap();
    assert_eq!((paths[0], paths[steps]), (StateId(2), StateId(1)));
    assert_close(ln_probs[1].0, expected(0.01, 0.9), 0.2);
}

#[test]
fn a_huge_score_on_a_state_that_cannot_be_reached_changes_nothing() {
    let json = r#"{"states": ["A", "B", "C"], "start": [0.5, 0.5, 0], "transitions": [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}"#;
    let blob = parameters(json).pack().unwrap();
    let (model, seen, mut path) =
        (Model::open(&blob).unwrap(), Observations::Scores(&[-1.5, -1.0, 1e9]), [StateId(0)]);
    let expected = (0.5 * (-1.5f64).exp() + 0.5 * (-1f64).exp()).ln();
    assert_close(model.forward(seen, &mut [0; 512]).unwrap().0, expected, 1e-6);
    model.viterbi(seen, &mut [0; 512], &mut path).unwrap();
    assert_eq!(path, [StateId(1)]);
    model.best_paths(seen, &mut [0; 512], &mut path, &mut [Ln(0.0)]).unwrap();
    assert_eq!(path, [StateId(1)]);
}

#[test]
fn empty_and_one_step_sequences_have_answers() {
    let empty = Problem::new(URNS, "");
    assert_eq!((empty.forward(), empty.viterbi()), (Ok(Ln(0.0)), Ok((String::new(), Ln(0.0)))));
    assert_eq!(ice_creams(WITH_END, "").forward(), Err(Error::Impossible { step: 0 }));
    Problem::new(URNS, "R").assert_best(&[("S1", 0.24), ("S2", 0.08)]);
}

#[test]
fn a_state_that_falls_far_behind_and_soon_leads_again_is_ranked_exactly() {
    let json = r#"{"states": ["a", "b", "c"], "symbols": ["r", "q", "k"], "start": [0.4, 0.4, 0.2],
        "transitions": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
        "emissions": [[1e-30, 0.3, 0.2], [1e-30, 0.30001, 0.2], [0.5, 0.1, 0]]}"#;
    let (path, _) = Problem::new(json, &("r ".repeat(20) + "q k k")).viterbi().unwrap();
    assert_eq!(path, ["b"; 23].join(" "));
}

#[test]
fn tiny_posteriors_do_not_depend_on_the_order_of_the_symbols() {
    let [first, second] = [[0, 1, 2, 3], [1, 2, 3, 0]].map(|order| {
        let symbols = order.map(|at| ["rare", "a", "b", "unused"][at]);
        let emissions = [0.4, 1.2345678e-29].map(|b| order.map(|at| [1e-12, 0.5, b, 1e-12][at]));
        let json = format!(
            r#"{{"states": ["x", "y"], "symbols": {symbols:?}, "start": [0.5, 0.5],
            "transitions": [[0.6, 0.4], [0.3, 0.7]], "emissions": {emissions:?}}}"#
        );
        Problem::new(&json, "a rare b a a").posteriors(2)
    });
    assert!(first[5] > 0.0);
    assert_eq!(first, second);
}

#[test]
fn ties_go_to_the_lowest_state_on_every_kernel() {
    for states in [2, 5, 9, 33, 70] {
        let row = format!("{:?}", vec![1.0 / states as f64; states]);
        let names: Vec<_> = (0..states).map(|state| state.to_string()).collect();
        let json = format!(
            r#"{{"states": {names:?}, "symbols": ["x"], "start": {row}, "transitions": [{}], "emissions": {:?}}}"#,
            vec![&*row; states].join(","),
            vec![[1]; states]
        );
        let problem = Problem::new(&json, "x x x");
        let each = (states as f64).powi(-3);
        problem.assert_best(&[("0 0 0", each), ("1 0 0", each)]);
        for (kernel, task) in Kernel::available().flat_map(|kernel| {
            [
                Task::Viterbi { steps: 3 },
                Task::SmallViterbi { steps: 3 },
                Task::Posteriors { steps: 3 },
            ]
            .map(|task| (kernel, task))
        }) {
            let mut path = [StateId(1); 3];
            let decode = if matches!(task, Task::Posteriors { .. }) {
                Model::posterior_path
            } else {
                Model::viterbi
            };
            let model = Model::open(&problem.blob).unwrap().with_kernel(kernel);
            decode(
                &model,
                Observations::Symbols(&problem.symbols),
                &mut vec![0; model.scratch_size(task)],
                &mut path,
            )
            .unwrap();
            assert_eq!(path, [StateId(0); 3]);
        }
    }
}

/// Paths that take the same steps in another order are equal, so only rounding tells them apart.
#[test]
fn the_first_of_the_best_paths_is_viterbis_among_equals() {
    const STEPS: usize = 60;
    for rare in ["0.1", "1e-300"] {
        let json = format!(
            r#"{{"states": ["a", "b", "c"], "symbols": ["x", "y", "z"], "start": [0.3, 0.3, 0.4],
            "transitions": [[0.3, 0.7, 0], [0.7, 0.3, 0], [0, 0, 1]],
            "emissions": [[0.3, 0.5, 0.2], [0.7, 0.1, 0.2], [{rare}, {rare}, {}]]}}"#,
            1.0 - 2.0 * rare.parse::<f64>().unwrap()
        );
        let mut random = Random::new(1);
        for _ in 0..100 {
            let text = [(); STEPS].map(|()| ["x", "y", "z"][(3.0 * random.uniform()) as usize]);
            let (problem, mut first) = (Problem::new(&json, &text.join(" ")), [StateId(0); STEPS]);
            let found = problem
                .run(Task::BestPaths { steps: STEPS, count: 1 }, |model, seen, scratch| {
                    model.best_paths(seen, scratch, &mut first, &mut [Ln(0.0)])
                });
            assert_eq!((found, problem.names(&first)), (Ok(1), problem.viterbi().unwrap().0));
        }
    }
}

#[test]
fn bad_arguments_are_errors_that_say_where() {
    Problem::new(URNS, "R W").run(Task::Forward, |model, seen, scratch| {
        let mut forward = |seen| model.forward(seen, scratch).unwrap_err();
        assert_eq!(
            forward(Observations::Symbols(&[SymbolId(0), SymbolId(3)])),
            Error::UnknownSymbol { step: 1 }
        );
        assert_eq!(
            forward(Observations::Scores(&[0.0, 0.0, 0.0, f32::NAN])),
            Error::NotFinite { step: 1 }
        );
        assert_eq!(
            forward(Observations::Scores(&[f32::INFINITY, 0.0])),
            Error::NotFinite { step: 0 }
        );
        assert_eq!(forward(Observations::Scores(&[0.0])), Error::WrongObservations);
        assert_eq!(forward(Observations::Vectors(&[0.0])), Error::WrongObservations);
        assert_eq!(model.forward(seen, &mut scratch[1..]), Err(Error::ScratchTooSmall));
        assert_eq!(model.viterbi(seen, scratch, &mut [StateId(0)]), Err(Error::OutputTooSmall));
        assert_eq!(model.scratch_size(Task::BestPaths { steps: usize::MAX, count: 2 }), usize::MAX);
    });
}

#[test]
fn samples_come_as_often_as_the_model_says() {
    const DRAWS: usize = 40_000;
    let mut random = Random::new(2);
    let problem = ice_creams(WITH_END, "3 1");
    problem.run(Task::Posteriors { steps: 2 }, |model, seen, scratch| {
        let (mut path, mut symbols) = ([StateId(0); 3], [SymbolId(0); 3]);
        let mut matches = |_: &usize| {
            model.sample_symbols(&mut random, &mut path, &mut symbols) == Ok(1)
                && (path[0].0, symbols[0].0) == (0, 2)
        };
        assert_close(
            (0..DRAWS).filter(&mut matches).count() as f64 / DRAWS as f64,
            0.8 * 0.4 * 0.1,
            0.004,
        );

        let mut paths = vec![StateId(0); 2 * DRAWS];
        model.sample_paths(seen, &mut random, DRAWS, scratch, &mut paths).unwrap();
        let joint = [0.32 * 0.6 * 0.2, 0.32 * 0.3 * 0.5, 0.02 * 0.4 * 0.2, 0.02 * 0.5 * 0.5];
        for (which, joint_of_path) in (0..).zip(joint) {
            let drawn = paths.chunks(2).filter(|path| 2 * path[0].0 + path[1].0 == which).count();
            assert_close(
                drawn as f64 / DRAWS as f64,
                joint_of_path / joint.iter().sum::<f64>(),
                0.01,
            );
        }
    });
}

#[test]
fn sampled_vectors_have_the_moments_of_their_mixture() {
    let json = r#"{"states": ["A"], "start": [1], "transitions": [[1]], "mixtures":
        [[{"weight": 0.25, "mean": [-100], "variance": [1]}, {"weight": 0.75, "mean": [5], "variance": [4]}]]}"#;
    let blob = parameters(json).pack().unwrap();
    let mut vectors = vec![0.0; 40_000];
    Model::open(&blob)
        .unwrap()
        .sample_vectors(&mut Random::new(3), &mut vec![StateId(0); 40_000], &mut vectors)
        .unwrap();
    let upper: Vec<_> =
        vectors.iter().filter(|&&x| x > -50.0).map(|&x| (f64::from(x) - 5.0) / 2.0).collect();
    assert_close(upper.len() as f64 / 40_000.0, 0.75, 0.01);
    for (power, expected, tolerance) in [(1, 0.0, 0.02), (2, 1.0, 0.03), (4, 3.0, 0.2)] {
        assert_close(
            upper.iter().map(|z| z.powi(power)).sum::<f64>() / upper.len() as f64,
            expected,
            tolerance,
        );
    }
}

#[test]
fn the_likeliest_is_chosen_and_the_impossible_passed_over() {
    let coin = |heads: f64| {
        format!(
            r#"{{"states": ["A"], "symbols": ["H", "T"], "start": [1], "transitions": [[1]], "emissions": [[{heads}, {}]]}}"#,
            1.0 - heads
        )
    };
    let blobs = [1.0, 0.25, 0.5, 0.5].map(|heads| parameters(&coin(heads)).pack().unwrap());
    let models = blobs.each_ref().map(|blob| Model::open(blob).unwrap());
    let (mixed, tails) = (
        Observations::Symbols(&[SymbolId(0), SymbolId(1)]),
        Observations::Symbols(&[SymbolId(1); 2]),
    );
    let scratch = &mut [0; 512];

    let (best, ln_prob) = likeliest_model(&models, mixed, scratch).unwrap().unwrap();
    assert_eq!(best, 2);
    assert_close(ln_prob.probability(), 0.25, 1e-7);
    assert_eq!(models[1].likeliest_sequence([mixed, tails], scratch).unwrap().unwrap().0, 1);
    assert_eq!(models[0].likeliest_sequence([mixed, tails], scratch), Ok(None));
}
