//! Other tools' files. All text comes in through [`Lines`].

pub mod arpa;
mod c_array;
mod error;
mod lines;
mod passages;

pub use c_array::write_c_array;
pub use error::Error;
pub use lines::Lines;
pub use passages::Passages;
