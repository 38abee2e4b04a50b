//! `hmm score`, `decode`, `posteriors` and `classify`.

use anyhow::{Context, Result};
use tebak::Ln;
use tebak::formats::sequences::Parser;
use tebak::hmm::{Error, Model, Observations, StateId, Task};

use super::answer::{self, Answer};
use super::args::{Classify, Decode, Query};
use super::dialogue::answer_each;
use crate::models::Loaded;

/// Beyond this much scratch memory, Viterbi takes its small form.
const FAST_VITERBI_BYTES: usize = 1 << 30;

/// One sequence, with the model that is asked about it.
struct Question<'a> {
    model: &'a Model<'a>,
    states: &'a [&'a str],
    observations: Observations<'a>,
    steps: usize,
}

impl<'a> Question<'a> {
    fn scratch(&self, task: Task) -> Result<Vec<u8>> {
        zeros(self.model.scratch_size(task))
    }

    fn names(&self, path: &[StateId]) -> Vec<&'a str> {
        path.iter().map(|state| self.states[state.0 as usize]).collect()
    }
}

/// An error, where `vec!` would abort.
fn zeros<T: Clone + Default>(len: usize) -> Result<Vec<T>> {
    let mut zeros = Vec::new();
    zeros.try_reserve_exact(len).context("the sequence needs more memory than there is")?;
    zeros.resize(len, T::default());
    Ok(zeros)
}

type Outcome<'a> = Result<Result<Answer<'a>, Error>>;

fn ask(
    args: &Query,
    fields: &[&str],
    answer: impl for<'a> Fn(Question<'a>) -> Outcome<'a>,
) -> Result<()> {
    let loaded = Loaded::new(&args.model)?;
    let model = &loaded.hmm()?;
    let name = |id| model.state_name(StateId(id as u32)).unwrap_or_default();
    let states: &Vec<_> = &(0..model.state_count()).map(name).collect();
    let mut parser = Parser::of_model(model);
    answer_each(&args.sequences, &[parser.clone()], |record, out| {
        let sequence = parser.record(record, false)?;
        let (observations, steps) = (sequence.observations(), sequence.steps(model.dimensions()));
        answer::write(
            answer(Question { model, states, observations, steps })?,
            args.sequences.json,
            fields,
            out,
        )
    })
}

pub fn score(args: &Query) -> Result<()> {
    ask(args, &[], |question| {
        let mut scratch = question.scratch(Task::Forward)?;
        Ok(question.model.forward(question.observations, &mut scratch).map(Answer::Score))
    })
}

pub fn decode(args: &Decode) -> Result<()> {
    match args.best {
        Some(count) => {
            ask(&args.query, &["path", "paths"], |question| best_paths(&question, count as usize))
        }
        None => ask(&args.query, &["path"], |question| one_path(&question, args.posterior)),
    }
}

fn one_path<'a>(question: &Question<'a>, by_posteriors: bool) -> Outcome<'a> {
    let Question { model, observations, steps, .. } = *question;
    let mut path = zeros(steps)?;
    let found = if by_posteriors {
        model.posterior_path(
            observations,
            &mut question.scratch(Task::Posteriors { steps })?,
            &mut path,
        )
    } else {
        let is_small = model.scratch_size(Task::Viterbi { steps }) > FAST_VITERBI_BYTES;
        let task = if is_small { Task::SmallViterbi { steps } } else { Task::Viterbi { steps } };
        model.viterbi(observations, &mut question.scratch(task)?, &mut path)
    };
    Ok(found.map(|ln_prob| Answer::Path((ln_prob, question.names(&path)))))
}

fn best_paths<'a>(question: &Question<'a>, count: usize) -> Outcome<'a> {
    let Question { model, observations, steps, .. } = *question;
    let mut scratch = question.scratch(Task::BestPaths { steps, count })?;
    let (mut paths, mut ln_probs) = (zeros(steps * count)?, zeros(count)?);
    let found = model.best_paths(observations, &mut scratch, &mut paths, &mut ln_probs);
    let path = |rank: usize| (ln_probs[rank], question.names(&paths[rank * steps..][..steps]));
    Ok(found.map(|found| Answer::Paths((0..found).map(path).collect())))
}

pub fn posteriors(args: &Query) -> Result<()> {
    ask(args, &["posteriors"], |question| {
        let Question { model, states, observations, steps } = question;
        let mut rows = zeros(steps * states.len())?;
        let found = model.posteriors(
            observations,
            &mut question.scratch(Task::Posteriors { steps })?,
            &mut rows,
        );
        Ok(found.map(|ln_prob| Answer::Posteriors { ln_prob, states, rows }))
    })
}

/// Each model reads a sequence by its own names, so they need not have the same symbols. One that
/// lacks one of its symbols is passed over.
pub fn classify(args: &Classify) -> Result<()> {
    let loaded: Vec<_> = args.models.iter().map(|path| Loaded::new(path)).collect::<Result<_>>()?;
    let models: Vec<_> = loaded.iter().map(Loaded::hmm).collect::<Result<_>>()?;
    let mut parsers: Vec<_> = models.iter().map(Parser::of_model).collect();
    answer_each(&args.sequences, &parsers.clone(), |record, out| {
        // If all fail, the sequence died where the last of them did.
        let mut best: Result<(Ln, &str), usize> = Err(0);
        let mut unread = Vec::new();
        for ((model, parser), Loaded { name, .. }) in models.iter().zip(&mut parsers).zip(&loaded) {
            let sequence = match parser.record(record, false) {
                Ok(sequence) => sequence,
                Err(error) => {
                    unread.push(error);
                    continue;
                }
            };
            let mut scratch = zeros(model.scratch_size(Task::Forward))?;
            best = match (best, model.forward(sequence.observations(), &mut scratch)) {
                (Ok(best), Ok(ln_prob)) if ln_prob <= best.0 => Ok(best),
                (_, Ok(ln_prob)) => Ok((ln_prob, name)),
                (_, Err(Error::Impossible { step })) => best.map_err(|died| died.max(step)),
                (_, Err(error)) => return Err(error.into()),
            };
        }
        if unread.len() == models.len() {
            return Err(unread.swap_remove(0).into());
        }
        let outcome = best.map(|(ln_prob, name)| Answer::Model(ln_prob, name));
        answer::write(
            outcome.map_err(|step| Error::Impossible { step }),
            args.sequences.json,
            &["model"],
            out,
        )
    })
}
