//! The likeliest of several models, or of several sequences.

use super::{Error, Model, Observations};
use crate::math::Ln;

/// The position of the model that makes the sequence likeliest, and that likelihood; of equals, the
/// first. `None` if none can explain it. The models must number their symbols alike, and `scratch`
/// must do for the [`Task::Forward`](super::Task::Forward) of each.
pub fn likeliest_model<'m>(
    models: impl IntoIterator<Item = &'m Model<'m>>,
    observations: Observations,
    scratch: &mut [u8],
) -> Result<Option<(usize, Ln)>, Error> {
    likeliest(models.into_iter().map(|model| model.forward(observations, scratch)))
}

impl Model<'_> {
    /// The position of the likeliest sequence, and its likelihood; of equals, the first. `None` if
    /// all are impossible. It needs the memory of [`Task::Forward`](super::Task::Forward).
    pub fn likeliest_sequence<'o>(
        &self,
        sequences: impl IntoIterator<Item = Observations<'o>>,
        scratch: &mut [u8],
    ) -> Result<Option<(usize, Ln)>, Error> {
        likeliest(sequences.into_iter().map(|observations| self.forward(observations, scratch)))
    }
}

fn likeliest(
    likelihoods: impl Iterator<Item = Result<Ln, Error>>,
) -> Result<Option<(usize, Ln)>, Error> {
    let mut best: Option<(usize, Ln)> = None;
    for (position, likelihood) in likelihoods.enumerate() {
        match likelihood {
            Ok(ln_prob) if best.is_none_or(|(_, best)| ln_prob > best) => {
                best = Some((position, ln_prob))
            }
            Ok(_) | Err(Error::Impossible { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(best)
}
