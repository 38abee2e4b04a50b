//! Counting and Baum-Welch.

use proptest::prelude::*;
use tebak::formats::sequences::Parser;
use tebak::hmm::{self, Model, Random, StateId, SymbolId, Task};
use tebak::train::hmm::*;

use crate::hmm_examples::{URNS, parameters};
use crate::support::assert_close;

fn trainer(iterations: usize, add_k: f64) -> Trainer {
    let mut trainer = Trainer::default();
    (trainer.iterations, trainer.add_k) = (iterations, add_k);
    trainer
}

fn symbols(symbols: &[u32]) -> Sequence {
    Sequence::of_symbols(symbols.iter().copied().map(SymbolId).collect())
}

fn names(count: usize) -> Vec<String> {
    (0..count).map(|name| name.to_string()).collect()
}

fn emissions(parameters: &Parameters) -> Vec<f64> {
    match &parameters.emissions {
        Emissions::Discrete { probabilities, .. } => probabilities.concat(),
        Emissions::Mixtures(mixtures) => mixtures
            .iter()
            .flatten()
            .flat_map(|each| [each.weight, each.mean[0], each.variance[0]])
            .collect(),
        _ => Vec::new(),
    }
}

#[track_caller]
fn assert_all_close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    assert!(
        found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance),
        "found {found:?}, expected {expected:?}"
    );
}

/// Sequences drawn from a model, with their paths.
fn draw(json: &str, count: usize, steps: usize, seed: u64) -> Vec<(Sequence, Vec<StateId>)> {
    let (blob, mut random) = (parameters(json).pack().unwrap(), Random::new(seed));
    let model = Model::open(&blob).unwrap();
    let one = |_| {
        let (mut path, mut symbols, mut numbers) =
            (vec![StateId(0); steps], vec![SymbolId(0); steps], vec![0.0; steps]);
        match model.sample_symbols(&mut random, &mut path, &mut symbols) {
            Ok(_) => (Sequence::of_symbols(symbols), path),
            Err(_) => model
                .sample_vectors(&mut random, &mut path, &mut numbers)
                .map(|_| (Sequence::of_vectors(numbers), path))
                .unwrap(),
        }
    };
    (0..count).map(one).collect()
}

fn unlabelled(drawn: Vec<(Sequence, Vec<StateId>)>) -> Vec<Sequence> {
    drawn.into_iter().map(|(sequence, _)| sequence).collect()
}

const STICKY: &str = r#"{"states": ["0", "1"], "symbols": ["0", "1", "2"], "start": [0.5, 0.5],
    "transitions": [[0.9, 0.1], [0.2, 0.8]], "emissions": [[0.8, 0.15, 0.05], [0.1, 0.1, 0.8]]}"#;
const TWO_BUMPS: &str = r#"{"states": ["0", "1"], "start": [0.5, 0.5], "transitions": [[0.9, 0.1], [0.2, 0.8]], "mixtures":
    [[{"weight": 0.25, "mean": [0], "variance": [1]}, {"weight": 0.75, "mean": [3], "variance": [2]}], [{"mean": [6], "variance": [4]}]]}"#;

#[test]
fn one_step_on_the_urns_is_the_textbook_one() {
    let fit = trainer(1, 0.0).refine(&parameters(URNS), &[symbols(&[0, 1, 2, 2])], |_| {}).unwrap();
    assert_all_close(&fit.parameters.start, &[0.765957, 0.234043], 1e-6);
    assert_all_close(
        &fit.parameters.transitions.concat(),
        &[0.627746, 0.372254, 0.312844, 0.687156],
        1e-6,
    );
    assert_all_close(
        &emissions(&fit.parameters),
        &[0.335352, 0.260829, 0.403819, 0.136392, 0.235586, 0.628022],
        1e-6,
    );
    assert_close(fit.objective.0, -3.926418, 1e-6);
}

#[test]
fn one_step_of_a_mixture_follows_the_formula() {
    let (start, sequences) = (parameters(TWO_BUMPS), unlabelled(draw(TWO_BUMPS, 1, 10, 1)));
    let (hmm::Observations::Vectors(values), Emissions::Mixtures(mixtures)) =
        (sequences[0].observations(), &start.emissions)
    else {
        panic!()
    };
    let density = |each: &Gaussian, x: f32| {
        each.weight * (-(f64::from(x) - each.mean[0]).powi(2) / (2.0 * each.variance[0])).exp()
            / each.variance[0].sqrt()
    };
    let emission = |state: usize, step: usize| {
        mixtures[state].iter().map(|each| density(each, values[step])).sum::<f64>()
    };

    // Each state's weight at each step, from all 1,024 paths.
    let mut weights = [[0.0; 10]; 2];
    for path in 0..1024usize {
        let state = |step: usize| path >> step & 1;
        let into = |step: usize| {
            if step == 0 { 0.5 } else { start.transitions[state(step - 1)][state(step)] }
        };
        let joint: f64 = (0..10).map(|step| into(step) * emission(state(step), step)).product();
        (0..10).for_each(|step| weights[state(step)][step] += joint);
    }
    let mut expected = Vec::new();
    for (state, each) in mixtures
        .iter()
        .enumerate()
        .flat_map(|(state, mixture)| mixture.iter().map(move |each| (state, each)))
    {
        let sum = |of: &dyn Fn(f64) -> f64| {
            (0..10)
                .map(|step| {
                    weights[state][step] * density(each, values[step]) / emission(state, step)
                        * of(values[step].into())
                })
                .sum::<f64>()
        };
        let (count, mean) = (sum(&|_| 1.0), sum(&|x| x) / sum(&|_| 1.0));
        expected.extend([
            count / weights[state].iter().sum::<f64>(),
            mean,
            sum(&|x| (x - mean).powi(2)) / count,
        ]);
    }
    assert_all_close(
        &emissions(&trainer(1, 0.0).refine(&start, &sequences, |_| {}).unwrap().parameters),
        &expected,
        1e-5,
    );
}

#[test]
fn labelled_sequences_are_counted_with_add_k() {
    let mut parser = Parser::of_symbols();
    let sequences = ["a/X a/X b/Y", "", "b/X"].map(|line| parser.labelled(line).unwrap());
    let mut shape = Shape::new(parser.states(), Emits::Symbols(parser.symbols()));
    shape.ends = true;

    let counted = trainer(100, 0.0).fit(&shape, &sequences, |_| {}).unwrap().parameters;
    assert_eq!(
        (counted.start.clone(), emissions(&counted)),
        (vec![1.0, 0.0], vec![2.0 / 3.0, 1.0 / 3.0, 0.0, 1.0])
    );
    assert_eq!(
        (counted.transitions.concat(), counted.end),
        (vec![1.0 / 3.0, 1.0 / 3.0, 0.0, 0.0], Some(vec![1.0 / 3.0, 1.0]))
    );
    let smoothed = trainer(100, 0.5).fit(&shape, &sequences, |_| {}).unwrap().parameters;
    assert_eq!(
        (smoothed.start.clone(), emissions(&smoothed)),
        (vec![2.5 / 3.0, 0.5 / 3.0], vec![0.625, 0.375, 0.25, 0.75])
    );
    assert_eq!((&smoothed.transitions[1], smoothed.end.unwrap()[1]), (&vec![0.2, 0.2], 0.6));
}

#[test]
fn a_visible_chain_is_its_bigram_counts() {
    let fit = Trainer::default()
        .fit(&Shape::new(names(2), Emits::States), &[symbols(&[0, 0, 0, 1, 0, 1, 1])], |_| {})
        .unwrap();
    assert_all_close(&fit.parameters.transitions.concat(), &[0.5, 0.5, 0.5, 0.5], 1e-6);
    assert_close(fit.objective.0, 6.0 * 0.5f64.ln(), 1e-5);
}

/// The likelihood with the Dirichlet prior, worked out apart from the trainer.
fn objective(parameters: &Parameters, sequences: &[Sequence], add_k: f64) -> f64 {
    let blob = parameters.pack().unwrap();
    let model = Model::open(&blob).unwrap();
    let mut scratch = vec![0; model.scratch_size(Task::Forward)];
    let stride = if model.dimensions() > 0 { 3 } else { 1 };
    let all = [
        parameters.start.clone(),
        parameters.transitions.concat(),
        parameters.end.clone().unwrap_or_default(),
        emissions(parameters).into_iter().step_by(stride).collect(),
    ];
    let prior: f64 = all.concat().iter().filter(|&&p| p > 0.0).map(|p| add_k * p.ln()).sum();
    prior
        + sequences
            .iter()
            .map(|sequence| model.forward(sequence.observations(), &mut scratch).unwrap().0)
            .sum::<f64>()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(40))]

    #[test]
    fn every_early_iteration_gains_and_keeps_the_shape(seed: u64, vectors: bool, left_to_right: bool, ends: bool, add_k in prop_oneof![Just(0.0), Just(0.7)]) {
        let sequences = unlabelled(draw(if vectors { TWO_BUMPS } else { STICKY }, 4, 60, seed));
        let mut shape = Shape::new(names(4), if vectors { Emits::Vectors { dimensions: 1, components: 2 } } else { Emits::Symbols(names(3)) });
        (shape.left_to_right, shape.ends) = (left_to_right, ends);
        let mut trainer = trainer(5, add_k);
        trainer.seed = seed;
        let mut shown = Vec::new();
        let fit = trainer.fit(&shape, &sequences, |iteration| shown.push(iteration.objective.0)).unwrap();

        // A step that lost would have ended the run.
        prop_assert!(shown.len() == 6 && shown.is_sorted(), "{shown:?}");
        assert_close(objective(&fit.parameters, &sequences, add_k), shown[5], 1e-6);
        for (from, row) in fit.parameters.transitions.iter().enumerate().filter(|_| left_to_right) {
            prop_assert!(row.iter().enumerate().all(|(to, &p)| p == 0.0 || to == from || to == from + 1));
        }
    }
}

#[test]
fn restarts_find_the_model_that_wrote_the_data() {
    let mut trainer = Trainer::default();
    trainer.restarts = 3;
    let mut finals = [0.0; 3];
    let shape = Shape::new(names(2), Emits::Symbols(names(3)));
    let fit = trainer
        .fit(&shape, &unlabelled(draw(STICKY, 20, 500, 1)), |step| {
            finals[step.restart] = step.objective.0
        })
        .unwrap();
    assert_eq!(fit.objective.0, finals.into_iter().fold(f64::MIN, f64::max));
    let mut found = emissions(&fit.parameters);
    let swap = if found[0] < 0.5 { 3 } else { 0 };
    found.rotate_left(swap);
    assert_all_close(&found, &emissions(&parameters(STICKY)), 0.03);
}

#[test]
fn a_few_labels_name_the_states_and_the_rest_refines_them() {
    let mut sequences = unlabelled(draw(STICKY, 20, 500, 1));
    sequences.push(symbols(&[0, 0, 0, 2, 2]).labelled([1, 1, 1, 0, 0].map(StateId).into()));
    let fit = Trainer::default()
        .fit(&Shape::new(names(2), Emits::Symbols(names(3))), &sequences, |_| {})
        .unwrap();
    assert_all_close(&emissions(&fit.parameters), &[0.1, 0.1, 0.8, 0.8, 0.15, 0.05], 0.03);
}

#[test]
fn labels_stay_fixed_where_the_model_would_choose_others() {
    let contrary = symbols(&[2; 1000]).labelled(vec![StateId(0); 1000]);
    let fit = trainer(20, 0.0)
        .refine(&parameters(STICKY), &[contrary, symbols(&[2, 2, 0, 0])], |_| {})
        .unwrap();
    assert!(emissions(&fit.parameters)[2] > 0.99);
}

#[test]
fn a_state_without_counts_keeps_its_rows() {
    for json in [STICKY, TWO_BUMPS] {
        let json = json.replace("[0.5, 0.5]", "[1, 0]").replace("[0.9, 0.1]", "[1, 0]");
        let start = parameters(&json);
        let trained = trainer(5, 0.0)
            .refine(&start, &unlabelled(draw(&json, 2, 50, 1)), |_| {})
            .unwrap()
            .parameters;
        assert_eq!(trained.transitions, start.transitions);
        assert_ne!(emissions(&trained), emissions(&start));
        assert!(emissions(&trained).ends_with(&emissions(&start)[emissions(&start).len() - 3..]));
    }
}

#[test]
fn a_variance_cannot_collapse() {
    let shape = Shape::new(names(3), Emits::Vectors { dimensions: 1, components: 2 });
    for (values, floor) in [
        (vec![0.0; 50], 0.99e-6),
        (vec![1e6; 50], 0.9),
        ([[0.0; 25], [2.0; 25]].concat(), 0.99e-6),
        (vec![3e38, -3e38], 1.0),
    ] {
        let fit = Trainer::default().fit(&shape, &[Sequence::of_vectors(values)], |_| {}).unwrap();
        assert!(fit.objective.0.is_finite() && fit.parameters.pack().is_ok());
        assert!(
            emissions(&fit.parameters).chunks(3).all(|gaussian| gaussian[2] > floor),
            "{fit:?}"
        );
    }
}

#[test]
fn the_gaussian_prior_adds_vectors_spread_as_the_data_is() {
    let sequence =
        Sequence::of_vectors(vec![0.0, 0.0, 4.0, 4.0]).labelled([0, 0, 1, 1].map(StateId).into());
    let mut trainer = Trainer::default();
    trainer.gaussian_prior = 2.0;
    let fit = trainer
        .fit(
            &Shape::new(names(2), Emits::Vectors { dimensions: 1, components: 1 }),
            &[sequence],
            |_| {},
        )
        .unwrap();
    // As if each state had also seen a 0 and a 4.
    assert_all_close(&emissions(&fit.parameters), &[1.0, 1.0, 3.0, 1.0, 3.0, 3.0], 1e-6);
}

#[test]
fn an_impossible_sequence_is_an_error_that_names_it() {
    let start =
        parameters(&STICKY.replace("[0.8, 0.15, 0.05], [0.1, 0.1, 0.8]", "[1, 0, 0], [0, 1, 0]"));
    let refine =
        |sequences: &[Sequence]| Trainer::default().refine(&start, sequences, |_| {}).unwrap_err();
    let cause = hmm::Error::Impossible { step: 1 };
    assert_eq!(
        refine(&[symbols(&[]), symbols(&[0]), symbols(&[1, 2])]),
        Error::Sequence { index: 2, cause }
    );
    assert_eq!(
        refine(&[symbols(&[0, 0]).labelled([0, 1].map(StateId).into())]),
        Error::Sequence { index: 0, cause }
    );
    assert_eq!(refine(&[symbols(&[])]), Error::NoObservations);
}
