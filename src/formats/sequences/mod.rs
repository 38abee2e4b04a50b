//! Sequences in files: one a line, in a table with a row for each step, or as FASTA.
//!
//! In a line, blanks part the steps. A step is a symbol, or a vector as numbers joined by commas:
//! `1.5,-2`, or by semicolons with decimal commas: `1,5;-2`. In a labelled sequence, the state
//! follows the step's last slash: `R/S1`.
//!
//! A [`Reader`] finds the sequences of a file, and a [`Parser`] turns their names into numbers.

mod fasta;
mod names;
mod parser;
mod profile;
mod reader;
mod record;
mod roles;
mod sheet;
mod table;

pub use parser::{Error, Parser};
pub use reader::Reader;
pub use record::Record;
pub use roles::{Columns, Steps, Wanted};
