//! The forward variable `α` of one step, in the two rows of memory that it takes in either form.

use super::Model;
use crate::math::F32;
use crate::math::floats::{as_f64, doubles, floats};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// The first row is `α`. The second is `arrival`: its product with the transitions.
    Linear,
    /// The two rows are one of `f64` logarithms.
    Logs,
}

/// Each state's weight after a step, times a factor that all share.
#[derive(Clone, Copy)]
pub(crate) struct Alpha<'a> {
    pub form: Form,
    pub rows: &'a [F32],
}

impl<'a> Alpha<'a> {
    /// The two rows of the linear form.
    #[inline]
    pub fn halves(self) -> (&'a [F32], &'a [F32]) {
        self.rows.split_at_checked(self.rows.len() / 2).unwrap_or_default()
    }

    /// The log of each state's weight times its entry of `ln_factors`.
    pub fn ln_times(
        self,
        model: &Model,
        ln_factors: &'a [F32],
    ) -> impl Iterator<Item = f64> + Clone + use<'a> {
        // The rows are read both ways, so that one type of iterator serves either form.
        let weights = doubles(as_f64(self.rows)).zip(floats(self.rows)).take(model.state_count());
        weights.zip(floats(ln_factors)).map(move |((ln, linear), ln_factor)| match self.form {
            Form::Logs => ln + f64::from(ln_factor),
            Form::Linear => libm::log(linear.into()) + f64::from(ln_factor),
        })
    }
}
