//! The common ways to train, in one call each. They give what `tebak hmm train` does by default.

use indexmap::IndexSet;

use super::shape::check_state_count;
use super::{Emits, Error, Sequence, Shape, Trainer};
use crate::hmm::{self, StateId, SymbolId};

/// The blob of a model that is counted from sequences of `(symbol, state)`. What they never show is
/// impossible in it; [`Trainer::add_k`] avoids that.
///
/// ```
/// let days = [[("walk", "sunny"), ("shop", "sunny"), ("clean", "rainy"), ("shop", "rainy")]];
/// let blob = tebak::train::hmm::from_labelled(days)?;
/// let (path, _) = tebak::hmm::Model::open(&blob)?.decode(&["walk", "clean", "shop"])?;
/// assert_eq!(path, ["sunny", "rainy", "rainy"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_labelled(
    sequences: impl IntoIterator<Item = impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>>,
) -> Result<Vec<u8>, Error> {
    let (mut symbols, mut states, mut numbered) = (Names::default(), Names::default(), Vec::new());
    for steps in sequences {
        let (seen, labels) = steps
            .into_iter()
            .map(|(symbol, state)| {
                (SymbolId(symbols.number(symbol)), StateId(states.number(state)))
            })
            .unzip();
        numbered.push(Sequence::of_symbols(seen).labelled(labels));
    }
    fit(states.into_vec(), Emits::Symbols(symbols.into_vec()), &numbered)
}

/// The blob of a model with so many hidden `states`, named from `S1` up, that Baum-Welch finds for
/// sequences of symbols. It starts once; [`Trainer::restarts`] may find a better one.
///
/// ```
/// let sequences = ["a a a a a b b b b b a a a a a b b b b b".split(' ')];
/// let blob = tebak::train::hmm::from_symbols(sequences, 2)?;
/// let (path, _) = tebak::hmm::Model::open(&blob)?.decode(&["a", "a", "b", "b"])?;
/// assert!(path[0] == path[1] && path[1] != path[2] && path[2] == path[3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_symbols(
    sequences: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>,
    states: usize,
) -> Result<Vec<u8>, Error> {
    let (mut symbols, mut numbered) = (Names::default(), Vec::new());
    for steps in sequences {
        let seen = steps.into_iter().map(|symbol| SymbolId(symbols.number(symbol)));
        numbered.push(Sequence::of_symbols(seen.collect()));
    }
    fit(hidden_states(states)?, Emits::Symbols(symbols.into_vec()), &numbered)
}

/// As [`from_symbols`], for sequences of vectors of one length. Each state gets one Gaussian.
///
/// ```
/// let heights = [[[1.7], [1.8], [1.75], [0.4], [0.3], [0.35], [1.7]]];
/// let blob = tebak::train::hmm::from_vectors(heights, 2)?;
/// let (path, _) = tebak::hmm::Model::open(&blob)?.decode_vectors(&[[1.72], [0.33], [1.78]])?;
/// assert!(path[0] != path[1] && path[0] == path[2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_vectors(
    sequences: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<[f32]>>>,
    states: usize,
) -> Result<Vec<u8>, Error> {
    let (mut dimensions, mut flattened) = (None, Vec::new());
    for (index, vectors) in sequences.into_iter().enumerate() {
        let mut numbers = Vec::new();
        for vector in vectors {
            // Once they are flattened, a short vector could not be told from its neighbours.
            let vector = vector.as_ref();
            if vector.len() != *dimensions.get_or_insert(vector.len()) {
                return Err(Error::Sequence { index, cause: hmm::Error::WrongObservations });
            }
            numbers.extend(vector);
        }
        flattened.push(Sequence::of_vectors(numbers));
    }
    let emits = Emits::Vectors { dimensions: dimensions.unwrap_or(0), components: 1 };
    fit(hidden_states(states)?, emits, &flattened)
}

fn hidden_states(count: usize) -> Result<Vec<String>, Error> {
    Ok((1..=check_state_count(count)?).map(|number| format!("S{number}")).collect())
}

fn fit(states: Vec<String>, emits: Emits, sequences: &[Sequence]) -> Result<Vec<u8>, Error> {
    Trainer::default().fit(&Shape::new(states, emits), sequences, |_| {})?.parameters.pack()
}

/// Numbers names as they first appear.
#[derive(Default)]
struct Names(IndexSet<String>);

impl Names {
    fn number(&mut self, name: impl AsRef<str>) -> u32 {
        let known = self.0.get_index_of(name.as_ref());
        known.unwrap_or_else(|| self.0.insert_full(name.as_ref().into()).0) as u32
    }

    fn into_vec(self) -> Vec<String> {
        self.0.into_iter().collect()
    }
}
