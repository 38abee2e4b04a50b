//! The forms of file that can be named, in place of being guessed.

use std::str::FromStr;

/// Defines [`Form`] with the name that each has on the command line.
macro_rules! forms {
    ($($(#[$doc:meta])* $form:ident = $name:literal,)*) => {
        /// What a file is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Form {
            $($(#[$doc])* $form,)*
        }

        impl Form {
            /// The name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$form => $name,)*
                }
            }
        }

        impl FromStr for Form {
            type Err = &'static str;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                match name {
                    $($name => Ok(Self::$form),)*
                    _ => Err("no form has this name"),
                }
            }
        }
    };
}

forms! {
    /// Text that is all to be read.
    Text = "text",
    /// SRT or WebVTT.
    Subtitles = "subtitles",
    /// An exported chat.
    WhatsApp = "whatsapp",
    /// A JSON object on each line.
    JsonLines = "jsonl",
    /// Rows of cells: of numbered sentences, of words with their counts, or of steps.
    Table = "table",
    /// A word on each line, and nothing else.
    Words = "words",
    /// Hunspell's `.dic`.
    Hunspell = "hunspell",
    /// Android's word list.
    Combined = "combined",
    /// Android's binary dictionary.
    Dict = "dict",
    /// An n-gram model as text.
    Arpa = "arpa",
    /// A hidden Markov model as text.
    Json = "json",
    /// Universal Dependencies' ten columns.
    Conllu = "conllu",
    /// A word with its tag on each line.
    Columns = "columns",
    /// A sentence of `word/TAG` on each line.
    Slashes = "slashes",
    /// A sequence on each line.
    Lines = "lines",
    /// Sequences of letters, each under a line that starts with `>`.
    Fasta = "fasta",
}

impl Form {
    /// Those of a corpus.
    pub const TEXTS: &[Self] =
        &[Self::Text, Self::Subtitles, Self::WhatsApp, Self::JsonLines, Self::Table];
    /// Those that are compiled.
    pub const MODELS: &[Self] = &[
        Self::Arpa,
        Self::Table,
        Self::Words,
        Self::Hunspell,
        Self::Combined,
        Self::Dict,
        Self::Json,
    ];
    /// Those of tagged text.
    pub const TAGGED: &[Self] = &[Self::Conllu, Self::Columns, Self::Slashes];
    /// Those of sequences.
    pub const SEQUENCES: &[Self] = &[Self::Lines, Self::Table, Self::Fasta];
}
