//! The noisy channel: how likely it is that this was typed, had some word been meant.
//!
//! [`Evidence`] says what each keystroke may stand for, by the [layout](geometry), the
//! [scatter](Scatter) of the taps and the language's confusions. A [`Table`] aligns it with the
//! letters of a word. A [swipe](trace) is aligned with them by its shape and its speed. The numbers are
//! [`fitted`].

mod alignment;
mod evidence;
pub mod fitted;
mod geometry;
mod scatter;
pub(super) mod trace;

pub(super) use alignment::{Row, Table};
pub(super) use evidence::Evidence;
pub(super) use fitted::{Penalty, cost, penalty, raise};
pub(super) use scatter::{Residuals, Scatter};

/// Longer words, in folded letters, are not corrected. Each letter takes stack, which firmware lacks.
const MAX_TYPED: usize = if cfg!(target_os = "none") { 22 } else { 35 };
const MAX_DEPTH: usize = MAX_TYPED + 2;
