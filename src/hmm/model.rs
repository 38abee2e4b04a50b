//! Opening a hidden Markov model's blob.

use core::fmt;

use super::emissions::{self, Emissions};
use crate::blob::container::Tag;
use crate::blob::{Blob, Error, Kind, Reader};
use crate::math::F32;
use crate::math::floats::row;
use crate::math::kernels::{Kernel, ROW_STEP};
use crate::math::ln::LN_ZERO;
use crate::text::names::Names;

/// The most states that a model can have.
pub const MAX_STATES: usize = 4096;

pub(crate) const STATES_TAG: Tag = *b"STAT";
pub(crate) const SYMBOLS_TAG: Tag = *b"SYMB";
pub(crate) const TRANSITIONS_TAG: Tag = *b"TRAN";
/// Puts the first row on a multiple of 64 bytes from the start of the blob.
pub(crate) const ROWS_PADDING: usize = 56;

/// A state, numbered from 0 in the order of the model's list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct StateId(pub u32);

/// A symbol, numbered from 0 in the order of the model's list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct SymbolId(pub u32);

/// The transitions, as a pass in one direction of time meets them. All rows are padded.
#[derive(Clone, Copy)]
pub(crate) struct Direction<'a> {
    /// The start probabilities going forwards, the end probabilities going backwards.
    pub ln_first: &'a [F32],
    /// A row for each state that the pass leaves.
    pub ln: &'a [F32],
    /// The same as plain probabilities.
    pub linear: &'a [F32],
}

/// A hidden Markov model that borrows its blob. It is immutable, so threads may share it.
#[derive(Clone)]
pub struct Model<'a> {
    blob: Blob<'a>,
    states: Names<'a>,
    symbols: Names<'a>,
    has_end: bool,
    /// The least transition or end probability above 0.
    pub(crate) least_transition: f32,
    /// Every transition is at least the floor of linear values.
    pub(crate) is_dense: bool,
    /// The end probabilities as plain ones; all 1 in a model without any.
    pub(crate) end: &'a [F32],
    pub(crate) forwards: Direction<'a>,
    pub(crate) backwards: Direction<'a>,
    /// The log probability of the likeliest transition from each state.
    pub(crate) ln_peaks: &'a [F32],
    pub(crate) emissions: Emissions<'a>,
    pub(crate) kernel: Kernel,
}

impl<'a> Model<'a> {
    /// Checks the header, the bounds and the dimensions, in constant time. After this alone, a
    /// damaged blob may give wrong answers but does no other harm; [`verify`](Self::verify) finds it.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let blob = Blob::open(bytes)?;
        let reader = &mut Reader::new(
            blob,
            Kind::Hmm,
            &[STATES_TAG, SYMBOLS_TAG, TRANSITIONS_TAG, emissions::TAG],
        );
        let states = Names::parse(reader.section(STATES_TAG));
        reader.require((1..=MAX_STATES).contains(&states.len()), "state count");
        reader.finish()?;
        let symbols = Names::parse(reader.section(SYMBOLS_TAG));
        let emissions =
            Emissions::parse(reader.section(emissions::TAG), states.len(), symbols.len())?;

        const FIELD: &str = "transitions";
        let section = reader.section(TRANSITIONS_TAG);
        let (has_end, least_transition) = (section.u32(FIELD) != 0, section.f32(FIELD));
        let is_dense = section.u32(FIELD) != 0;
        section.bytes(ROWS_PADDING, FIELD);
        let width = states.len().next_multiple_of(ROW_STEP);
        let end = section.floats(1, width, FIELD);
        let mut direction = || Direction {
            ln_first: section.floats(1, width, FIELD),
            ln: section.floats(states.len(), width, FIELD),
            linear: section.floats(states.len(), width, FIELD),
        };
        let (forwards, backwards) = (direction(), direction());
        let ln_peaks = section.floats(1, width, FIELD);
        reader.finish()?;
        Ok(Self {
            blob,
            states,
            symbols: if matches!(emissions, Emissions::Visible) { states } else { symbols },
            has_end,
            least_transition,
            is_dense,
            end,
            forwards,
            backwards,
            ln_peaks,
            emissions,
            kernel: Kernel::fastest(width),
        })
    }

    /// Reads the whole blob and compares its checksum.
    pub fn verify(&self) -> Result<(), Error> {
        self.blob.verify()
    }

    /// The model on another instruction set than the fastest, for tests and benchmarks. One that
    /// does not suit its number of states changes nothing.
    #[doc(hidden)]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        if kernel.suits(self.width()) { Self { kernel, ..self } } else { self }
    }

    /// From 1 to [`MAX_STATES`].
    #[inline]
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// 0 if the model emits vectors. A visible chain's symbols are its states.
    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    /// The numbers in a vector; 0 if the model emits symbols.
    pub fn dimensions(&self) -> usize {
        match self.emissions {
            Emissions::Mixtures(mixtures) => mixtures.dimensions,
            _ => 0,
        }
    }

    /// Whether the model says how likely each state is to end a sequence. If not, a sequence may
    /// stop anywhere.
    pub fn has_end(&self) -> bool {
        self.has_end
    }

    /// `None` if the id is out of range.
    pub fn state_name(&self, state: StateId) -> Option<&'a str> {
        self.states.get(state.0)
    }

    /// `None` if the id is out of range.
    pub fn symbol_name(&self, symbol: SymbolId) -> Option<&'a str> {
        self.symbols.get(symbol.0)
    }

    /// The state with exactly this name.
    pub fn state_id(&self, name: &str) -> Option<StateId> {
        self.states.find(name).map(StateId)
    }

    /// The symbol with exactly this name.
    pub fn symbol_id(&self, name: &str) -> Option<SymbolId> {
        self.symbols.find(name).map(SymbolId)
    }

    /// The length of a padded row.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.forwards.ln_first.len()
    }

    /// The log probability of going from each state into `state`.
    #[inline]
    pub(crate) fn ln_into(&self, state: usize) -> &'a [F32] {
        row(self.backwards.ln, state, self.width())
    }

    /// The log probability of the empty sequence, which has no state to end in.
    pub(crate) fn ln_empty(&self) -> f64 {
        if self.has_end { LN_ZERO } else { 0.0 }
    }

    /// The log probability of ending in each state; 0 without end probabilities.
    #[inline]
    pub(crate) fn ln_end(&self) -> &'a [F32] {
        self.backwards.ln_first
    }
}

impl fmt::Debug for Model<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("states", &self.state_count())
            .field("symbols", &self.symbol_count())
            .field("dimensions", &self.dimensions())
            .finish_non_exhaustive()
    }
}
