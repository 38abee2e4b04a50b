//! Every algorithm, on every kernel, against a list of all paths. It needs no command and no files,
//! so `.ci/cross` runs it on other processors too.

mod case;

use case::{Case, close};
use proptest::prelude::*;
use tebak::Ln;
use tebak::hmm::{Error, Kernel, Model, Observations, Random, StateId, SymbolId, Task};
use tebak::train::hmm::{Emissions, Parameters};

/// Around each vector width, each width that has a kernel of its own, a wider one for AVX-512, and
/// the end of one-byte back-pointers.
fn sizes() -> impl Iterator<Item = usize> {
    (1..=50).chain([63, 64, 65, 75, 257])
}

/// Exactly the size that was promised, at an odd address, full of NaN.
fn with_scratch<T>(model: &Model, task: Task, work: impl FnOnce(&mut [u8]) -> T) -> T {
    work(&mut vec![0xFF; model.scratch_size(task) + 1][1..])
}

/// Runs `check` at each size on each kernel, and requires the same answer of all the kernels.
fn on_every_kernel<T: PartialEq + std::fmt::Debug>(seed: u64, check: impl Fn(&Case, &Model) -> T) {
    let mut random = Random::new(seed);
    for states in sizes() {
        let case = Case::random(states, &mut random);
        let blob = case.parameters.pack().unwrap();
        let on = |kernel| check(&case, &Model::open(&blob).unwrap().with_kernel(kernel));
        let answers: Vec<_> = Kernel::available().map(on).collect();
        assert!(answers.iter().all(|answer| *answer == answers[0]), "{states} states: {answers:?}");
    }
}

#[track_caller]
fn assert_ln_prob(case: &Case, found: Result<Ln, Error>, expected: f64) {
    match (found, case.impossible_at()) {
        (Ok(found), None) => close(found.0, expected),
        (found, step) => assert_eq!(found, Err(Error::Impossible { step: step.unwrap() })),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 8, failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn forward_and_backward_sum_all_paths(seed: u64) {
        on_every_kernel(seed, |case, model| with_scratch(model, Task::Forward, |scratch| {
            let likelihood = model.forward(case.observations(..), scratch);
            assert_ln_prob(case, likelihood, case.ln_likelihood());
            let mut table = vec![Ln(0.0); case.steps * model.state_count()];
            assert_eq!(model.backward(case.observations(..), scratch, &mut table), likelihood);
            for (step, row) in table.chunks(model.state_count()).enumerate().filter(|_| likelihood.is_ok()) {
                row.iter().enumerate().for_each(|(state, found)| close(found.0, case.ln_rest(step, state)));
            }
            (likelihood, table)
        }));
    }

    #[test]
    fn a_filter_sums_the_paths_so_far(seed: u64) {
        on_every_kernel(seed, |case, model| with_scratch(model, Task::Forward, |scratch| {
            let mut filter = model.filter(scratch).unwrap();
            let (mut states, mut next) = (vec![0.0; model.state_count()], vec![0.0; model.symbol_count()]);
            let mut ln_shorter = 0.0;
            for step in 0..case.steps {
                let (before, predicted) = (filter.ln_prob(), filter.next_symbols(&mut next));
                if let Err(error) = filter.push(case.observations(step..step + 1)) {
                    assert_ln_prob(case, Err(error), f64::NAN);
                    assert_eq!((filter.steps(), filter.ln_prob()), (step, before));
                    return None;
                }
                let (ln_prefix, expected) = case.filtered(step);
                close(filter.ln_prob().0, ln_prefix);
                filter.states(&mut states).unwrap();
                states.iter().zip(expected).for_each(|(&found, expected)| close(found.into(), expected));
                if let (Ok(()), Observations::Symbols([symbol])) = (predicted, case.observations(step..step + 1)) {
                    close(next[symbol.0 as usize].into(), (ln_prefix - ln_shorter).exp());
                }
                ln_shorter = ln_prefix;
            }
            assert_ln_prob(case, filter.ln_prob_with_end(), case.ln_likelihood());
            Some(states)
        }));
    }

    #[test]
    fn posteriors_are_the_shares_of_all_paths(seed: u64) {
        on_every_kernel(seed, |case, model| with_scratch(model, Task::Posteriors { steps: case.steps }, |scratch| {
            let (mut table, mut path) = (vec![0.0; case.steps * model.state_count()], vec![StateId(0); case.steps]);
            let likelihood = model.posteriors(case.observations(..), scratch, &mut table);
            assert_ln_prob(case, likelihood, case.ln_likelihood());
            assert_eq!(model.posterior_path(case.observations(..), scratch, &mut path), likelihood);
            for (step, row) in table.chunks(model.state_count()).enumerate().filter(|_| likelihood.is_ok()) {
                let expected = case.posteriors(step);
                row.iter().zip(&expected).for_each(|(&found, &expected)| close(found.into(), expected));
                close(expected[path[step].0 as usize], expected.iter().copied().fold(0.0, f64::max));
            }
            (table, path)
        }));
    }

    #[test]
    fn viterbi_finds_the_best_of_all_paths_in_any_memory(seed: u64) {
        on_every_kernel(seed, |case, model| {
            let steps = case.steps;
            let [fast, small] = [Task::Viterbi { steps }, Task::SmallViterbi { steps }].map(|task| {
                let mut path = vec![StateId(0); steps];
                let found = with_scratch(model, task, |scratch| model.viterbi(case.observations(..), scratch, &mut path));
                found.map(|ln_prob| (ln_prob, path))
            });
            assert_eq!(fast, small);
            assert_ln_prob(case, fast.clone().map(|found| found.0), case.ranked().first().copied().unwrap_or(f64::NAN));
            fast.inspect(|(ln_prob, path)| close(case.ln_joint(path), ln_prob.0))
        });
    }

    #[test]
    fn the_best_paths_head_the_list_of_all(seed: u64, count in 1..12usize) {
        on_every_kernel(seed, |case, model| {
            let (steps, ranked) = (case.steps, case.ranked());
            let (mut paths, mut ln_probs) = (vec![StateId(0); count * steps], vec![Ln(0.0); count]);
            let found = with_scratch(model, Task::BestPaths { steps, count }, |scratch| model.best_paths(case.observations(..), scratch, &mut paths, &mut ln_probs));
            let mut best = vec![StateId(0); steps];
            let viterbi = with_scratch(model, Task::Viterbi { steps }, |scratch| model.viterbi(case.observations(..), scratch, &mut best));
            assert_eq!(found, viterbi.map(|_| count.min(ranked.len())));
            let paths: Vec<_> = (0..found.unwrap_or(0)).map(|rank| paths[rank * steps..][..steps].to_vec()).collect();
            for (rank, path) in paths.iter().enumerate() {
                close(ln_probs[rank].0, ranked[rank]);
                close(case.ln_joint(path), ranked[rank]);
                assert!(!paths[..rank].contains(path) && (rank > 0 || *path == best));
            }
            paths
        });
    }

    #[test]
    fn a_decoder_reads_the_best_path_so_far(seed: u64, lag in 0..4usize) {
        on_every_kernel(seed, |case, model| with_scratch(model, Task::Decoder { lag }, |scratch| {
            let mut decoder = model.decoder(lag, scratch).unwrap();
            let mut decided = Vec::new();
            for step in 0..case.steps {
                match decoder.push(case.observations(step..step + 1)) {
                    Ok(Some(state)) => {
                        let best = |only: Option<StateId>| case.best_of(step + 1, false, |path| only.is_none_or(|only| path[step - lag] == only));
                        close(best(Some(state)), best(None));
                        decided.push(state);
                    }
                    Ok(None) => assert!(step < lag),
                    Err(error) => {
                        assert_ln_prob(case, Err(error), f64::NAN);
                        return decided;
                    }
                }
            }
            let tail = decoder.finish(&mut [StateId(0); 4]).map(<[_]>::to_vec);
            let best = tail.map(|tail| Ln(case.best_of(case.steps, true, |path| path.ends_with(&tail) && tail.len() == lag.min(case.steps))));
            assert_ln_prob(case, best, case.best_of(case.steps, true, |_| true));
            decided
        }));
    }

    /// Too long to list, and long enough for the kernels that take many steps in one call. The
    /// scalar kernel has none of those.
    #[test]
    fn long_sequences_get_the_same_bits_on_every_kernel(seed: u64) {
        const STEPS: usize = 40;
        on_every_kernel(seed, |_, model| with_scratch(model, Task::Posteriors { steps: STEPS }, |scratch| {
            let (mut path, mut symbols) = ([StateId(0); STEPS], [SymbolId(0); STEPS]);
            let steps = model.sample_symbols(&mut Random::new(seed), &mut path, &mut symbols).ok()?;
            let (seen, mut table) = (Observations::Symbols(&symbols[..steps]), vec![0.0; STEPS * model.state_count()]);
            let ln_probs = [model.forward(seen, scratch), model.viterbi(seen, scratch, &mut path), model.posteriors(seen, scratch, &mut table)];
            Some((ln_probs, path, table))
        }));
    }

    #[test]
    fn sampled_paths_are_possible(seed: u64) {
        on_every_kernel(seed, |case, model| with_scratch(model, Task::Posteriors { steps: case.steps }, |scratch| {
            let mut paths = vec![StateId(0); 5 * case.steps];
            let found = model.sample_paths(case.observations(..), &mut Random::new(seed), 5, scratch, &mut paths);
            assert_ln_prob(case, found, case.ln_likelihood());
            assert!(found.is_err() || paths.chunks(case.steps.max(1)).all(|path| case.ln_joint(path).is_finite()));
            paths
        }));
    }
}

/// Sharp emissions force the path through states whose best predecessor is far from the lead. Only
/// the scalar kernel reads every transition.
#[test]
fn viterbi_passes_over_no_state_that_it_needs() {
    const STEPS: usize = 200;
    let random = &mut Random::new(1);
    for states in [40, 59, 64, 77] {
        let mut rows = |count, len, power| -> Vec<Vec<f64>> {
            let row = |_| {
                let row: Vec<_> = (0..len).map(|_| random.uniform().powi(power)).collect();
                let total: f64 = row.iter().sum();
                row.iter().map(|weight| weight / total).collect()
            };
            (0..count).map(row).collect()
        };
        let names = |count: usize| (0..count).map(|at| at.to_string()).collect();
        let emissions =
            Emissions::Discrete { symbols: names(STEPS), probabilities: rows(states, STEPS, 40) };
        let start = rows(1, states, 1).remove(0);
        let blob = Parameters::new(names(states), start, rows(states, states, 4), emissions)
            .pack()
            .unwrap();
        let symbols: Vec<_> = (0..STEPS as u32).map(SymbolId).collect();
        let on = |kernel| {
            let (model, mut path) =
                (Model::open(&blob).unwrap().with_kernel(kernel), [StateId(0); STEPS]);
            let ln_prob = with_scratch(&model, Task::Viterbi { steps: STEPS }, |scratch| {
                model.viterbi(Observations::Symbols(&symbols), scratch, &mut path).unwrap()
            });
            (ln_prob, path)
        };
        let answers: Vec<_> = Kernel::available().map(on).collect();
        assert!(answers.iter().all(|answer| *answer == answers[0]), "{states} states");
    }
}

#[test]
fn this_processor_has_the_kernels_that_it_should() {
    let names: Vec<_> = Kernel::available().map(Kernel::name).collect();
    let expected = [
        ("scalar", true),
        ("sse2", cfg!(target_arch = "x86_64")),
        #[cfg(target_arch = "x86_64")]
        ("avx2", std::arch::is_x86_feature_detected!("avx2")),
        #[cfg(target_arch = "x86_64")]
        ("avx512", std::arch::is_x86_feature_detected!("avx512f")),
        ("neon", cfg!(target_arch = "aarch64")),
        ("simd128", cfg!(target_arch = "wasm32")),
    ];
    println!("kernels: {names:?}");
    assert_eq!(
        names,
        expected.into_iter().filter(|kernel| kernel.1).map(|kernel| kernel.0).collect::<Vec<_>>()
    );
}
