//! Hidden Markov models: how likely a sequence is, and which states lie behind it.
//!
//! Each call works in scratch memory of the caller's, whose size [`Model::scratch_size`] gives.
//!
//! ```
//! use tebak::hmm::{Model, Observations, StateId, Task};
//! # let json = include_str!("../../examples/urns.json");
//! # let lines = tebak::formats::Lines::new("urns.json", json.as_bytes())?;
//! # let blob = tebak::formats::hmm_json::read(lines)?.pack()?;
//! let model = Model::open(&blob)?;
//! let symbols = ["R", "W", "B", "B"].map(|name| model.symbol_id(name).unwrap());
//! let mut scratch = [0; 1024];
//! assert!(model.scratch_size(Task::Viterbi { steps: 4 }) <= scratch.len());
//!
//! let likelihood = model.forward(Observations::Symbols(&symbols), &mut scratch)?;
//! assert!((likelihood.probability() - 0.010152).abs() < 1e-8);
//!
//! let mut path = [StateId(0); 4];
//! model.viterbi(Observations::Symbols(&symbols), &mut scratch, &mut path)?;
//! assert_eq!(path.map(|state| model.state_name(state).unwrap()), ["S1"; 4]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Notation
//!
//! The code follows Rabiner's *A Tutorial on Hidden Markov Models* (1989). `π(i)` is the
//! probability of starting in state `i`, `a(i, j)` that of going from `i` to `j`, and `b(j, o)`
//! that of `j` emitting the observation `o`. A model may add `end(i)`, that of stopping after `i`.
//! A *row* has a number for each state, and is padded for the vector kernels.
//!
//! | Question | Variable | One step | A whole sequence, or a stream |
//! |---|---|---|---|
//! | How likely is the sequence? | `α`, `β` | `forward_step.rs` | `filter.rs`, `backward.rs` |
//! | Which path is likeliest? | `δ`, `ψ` | `viterbi_step.rs` | `viterbi.rs`, `decoder.rs`, `best_paths.rs` |
//! | Which state was it, at each step? | `γ`, `ξ` | | `smoother.rs` |

mod alpha;
mod back_pointers;
mod backtrack;
mod backward;
mod best_paths;
mod classify;
mod decoder;
mod emission_scores;
pub(crate) mod emissions;
mod error;
mod filter;
mod forward_step;
pub(crate) mod model;
pub(crate) mod observations;
mod posteriors;
mod sample;
pub(crate) mod scaling;
mod scratch;
pub(crate) mod smoother;
mod task;
mod viterbi;
mod viterbi_f64;
mod viterbi_step;

pub use classify::likeliest_model;
pub use decoder::Decoder;
pub use error::Error;
pub use filter::Filter;
pub use model::{MAX_STATES, Model, StateId, SymbolId};
pub use observations::Observations;
pub use task::Task;

pub use crate::math::Random;
#[doc(hidden)]
pub use crate::math::kernels::Kernel;
