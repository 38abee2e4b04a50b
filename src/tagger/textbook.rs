//! The textbook tagger, which is a plain hidden Markov model with words for symbols.

use super::window::Window;
use super::{Detail, TagId, Tagged};
use crate::hmm::observations::Steps;
use crate::hmm::smoother::{Listener, Smoother};
use crate::hmm::{Error, Model, SymbolId, Task};
use crate::math::F32;
use crate::math::floats::float_at;

pub(super) fn scratch_size(model: &Model, steps: usize, detail: Detail) -> usize {
    let task = match detail {
        Detail::Tags => Task::Decoder { lag: steps },
        Detail::Probabilities => Task::Posteriors { steps },
    };
    let size = model.scratch_size(task).max(model.scratch_size(Task::Decoder { lag: steps }));
    size.saturating_add(steps.saturating_mul(4))
}

/// Fails only on a damaged blob: add-k leaves every sentence possible.
pub(super) fn tag(
    model: &Model,
    words: &Window,
    detail: Detail,
    scratch: &mut [u8],
    out: &mut [Tagged],
) -> Result<(), Error> {
    let (symbols, scratch) =
        scratch.split_at_mut_checked(4 * out.len()).ok_or(Error::ScratchTooSmall)?;
    let symbols = symbols.as_chunks_mut().0;
    let unknown = SymbolId((model.symbol_count() as u32).saturating_sub(1));
    for (position, slot) in symbols.iter_mut().enumerate() {
        *slot = words
            .get(position)
            .and_then(|word| model.symbol_id(word))
            .unwrap_or(unknown)
            .0
            .to_le_bytes();
    }
    let steps = Steps::of_stored_symbols(symbols);

    let mut decoder = model.decoder(steps.len, scratch)?;
    (0..steps.len).try_for_each(|step| decoder.take(steps.get(step)))?;
    for (slot, state) in out.iter_mut().rev().zip(decoder.backwards()?) {
        *slot = Tagged { tag: TagId(state.0), probability: 0.0 };
    }
    if detail == Detail::Probabilities {
        Smoother::of_steps(model, steps, scratch)?.run(&mut Chosen(out));
    }
    Ok(())
}

struct Chosen<'a>(&'a mut [Tagged]);

impl Listener for Chosen<'_> {
    fn states(&mut self, step: usize, posteriors: &[F32]) {
        if let Some(slot) = self.0.get_mut(step) {
            slot.probability = float_at(posteriors, slot.tag.0 as usize);
        }
    }
}
