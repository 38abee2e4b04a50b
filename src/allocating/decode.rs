//! Viterbi in one call.

use crate::Ln;
use crate::hmm::{Error, Model, Observations, StateId, Task};

/// Beyond this much scratch memory, the slower form that takes a quarter of it is used.
const FAST_VITERBI_BYTES: usize = 1 << 30;

impl<'a> Model<'a> {
    /// The names of the likeliest states behind these symbols, and their joint probability with
    /// them. It is [`viterbi`](Self::viterbi) in memory of its own, and needs the `std` feature.
    ///
    /// ```
    /// # let json = include_str!("../../examples/urns.json");
    /// # let lines = tebak::formats::Lines::new("urns.json", json.as_bytes())?;
    /// # let blob = tebak::formats::hmm_json::read(lines)?.pack()?;
    /// let (path, ln_prob) = tebak::hmm::Model::open(&blob)?.decode(&["R", "W", "B", "B"])?;
    /// assert_eq!(path, ["S1"; 4]);
    /// assert!((ln_prob.probability() - 0.00186624).abs() < 1e-8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn decode(&self, symbols: &[impl AsRef<str>]) -> Result<(Vec<&'a str>, Ln), Error> {
        if self.dimensions() > 0 {
            return Err(Error::WrongObservations);
        }
        let ids = symbols
            .iter()
            .enumerate()
            .map(|(step, name)| self.symbol_id(name.as_ref()).ok_or(Error::UnknownSymbol { step }));
        self.named_path(Observations::Symbols(&ids.collect::<Result<Vec<_>, _>>()?), symbols.len())
    }

    /// As [`decode`](Self::decode), for a model that emits vectors.
    ///
    /// ```
    /// use tebak::train::hmm::{Emissions, Gaussian, Parameters};
    /// let around = |height| vec![Gaussian::new(1.0, vec![height], vec![0.01])];
    /// let emissions = Emissions::Mixtures(vec![around(1.7), around(0.3)]);
    /// let states = vec!["standing".into(), "lying".into()];
    /// let blob = Parameters::new(states, vec![0.5; 2], vec![vec![0.5; 2]; 2], emissions).pack()?;
    ///
    /// let (path, _) = tebak::hmm::Model::open(&blob)?.decode_vectors(&[[1.6], [0.4]])?;
    /// assert_eq!(path, ["standing", "lying"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn decode_vectors(
        &self,
        vectors: &[impl AsRef<[f32]>],
    ) -> Result<(Vec<&'a str>, Ln), Error> {
        if vectors.iter().any(|vector| vector.as_ref().len() != self.dimensions()) {
            return Err(Error::WrongObservations);
        }
        let numbers: Vec<_> = vectors.iter().flat_map(AsRef::as_ref).copied().collect();
        self.named_path(Observations::Vectors(&numbers), vectors.len())
    }

    fn named_path(
        &self,
        observations: Observations,
        steps: usize,
    ) -> Result<(Vec<&'a str>, Ln), Error> {
        let size = match self.scratch_size(Task::Viterbi { steps }) {
            size @ ..=FAST_VITERBI_BYTES => size,
            _ => self.scratch_size(Task::SmallViterbi { steps }),
        };
        let mut path = vec![StateId::default(); steps];
        let ln_prob = self.viterbi(observations, &mut vec![0; size], &mut path)?;
        // Only a damaged blob has a state without a name.
        let names = path.into_iter().map(|state| self.state_name(state).unwrap_or_default());
        Ok((names.collect(), ln_prob))
    }
}
