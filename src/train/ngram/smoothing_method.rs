//! The methods and their names.

use std::{fmt, str::FromStr};

/// How to give probability to what was not seen. `docs/smoothing.md` has the formulas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Smoothing {
    /// Maximum likelihood: what was not seen has probability 0.
    Mle,
    /// Add one to each count.
    Laplace,
    /// Add a fraction to each count.
    AddK,
    /// Good-Turing discounts, with back-off.
    Katz,
    /// Witten-Bell, interpolated.
    WittenBell,
    /// Absolute discounting, interpolated.
    Absolute,
    /// Linear interpolation, with one weight for each order.
    Interpolated,
    /// Kneser-Ney with one discount for each order, interpolated.
    KneserNey,
    /// Kneser-Ney with three, as in KenLM.
    #[default]
    ModifiedKneserNey,
    /// Relative frequencies, with a fixed penalty for backing off. They are no probabilities.
    StupidBackoff,
}

impl Smoothing {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Mle,
        Self::Laplace,
        Self::AddK,
        Self::Katz,
        Self::WittenBell,
        Self::Absolute,
        Self::Interpolated,
        Self::KneserNey,
        Self::ModifiedKneserNey,
        Self::StupidBackoff,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mle => "mle",
            Self::Laplace => "laplace",
            Self::AddK => "add-k",
            Self::Katz => "katz",
            Self::WittenBell => "witten-bell",
            Self::Absolute => "absolute",
            Self::Interpolated => "interpolated",
            Self::KneserNey => "kneser-ney",
            Self::ModifiedKneserNey => "modified-kneser-ney",
            Self::StupidBackoff => "stupid-backoff",
        }
    }

    pub(crate) fn uses_shorter_contexts(self) -> bool {
        !matches!(self, Self::Mle | Self::Laplace | Self::AddK)
    }
}

impl FromStr for Smoothing {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let method = Self::ALL.iter().find(|method| method.name() == name);
        method.copied().ok_or("no smoothing method has this name")
    }
}

impl fmt::Display for Smoothing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(f)
    }
}
