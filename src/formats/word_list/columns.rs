//! Which column of a list has the words, and which says how common they are.

use std::collections::HashSet;

use super::counter::not_one_word;
use super::sheet::Row;
use crate::formats::table::cells::Cells;
use crate::formats::table::names::{Names, find_column};
use crate::formats::table::numbers;

pub(super) const WORD_NAMES: Names = Names(
    "word words wordform form token term type lemma entry headword ngram kata woord wort mot palabra слово",
);
const COUNT_NAMES: Names = Names(
    "count counts frequency frequencies freq freqcount wcount occurrences n jumlah frekuensi aantal frequentie anzahl \
     häufigkeit fréquence nombre frecuencia частота",
);
const RANK_NAMES: Names = Names("rank ranking rang peringkat position");
const ID_NAMES: Names = Names("id no nr index idx");

/// With so many rows, counts do not rise by one from the first to the last by chance.
const TELLING_ROWS: usize = 10;
/// Further columns are taken for notes.
const MAX_COLUMNS: usize = 64;

/// The columns of a list that its user names, each by its header or by its number from 1.
#[derive(Clone, Debug, Default)]
pub struct Columns {
    /// The words.
    pub word: Option<String>,
    /// How often each occurs.
    pub count: Option<String>,
    /// Their places in the order of frequency.
    pub rank: Option<String>,
}

impl Columns {
    /// Whether any is named.
    pub fn are_named(&self) -> bool {
        self.word.is_some() || self.count.is_some() || self.rank.is_some()
    }
}

/// What says how common a word is, with the place of its column.
#[derive(Clone, Copy)]
pub(super) enum Measure {
    Count(usize),
    Rank(usize),
    Nothing,
}

impl Measure {
    pub fn place(self) -> Option<usize> {
        match self {
            Self::Count(place) | Self::Rank(place) => Some(place),
            Self::Nothing => None,
        }
    }
}

/// What the cells of one column are like.
struct Profile {
    filled: usize,
    numbers: Vec<f64>,
}

impl Profile {
    fn of(rows: &[Row], place: usize) -> Self {
        let cells =
            || rows.iter().filter_map(|row| row.cells.get(place)).filter(|cell| !cell.is_empty());
        Self {
            filled: cells().count(),
            numbers: cells().filter_map(|cell| numbers::value(cell)).collect(),
        }
    }

    fn is_numeric(&self) -> bool {
        !self.numbers.is_empty() && 2 * self.numbers.len() >= self.filled
    }

    /// Whether each number is one more than the last, or as a tied rank is the same.
    fn is_consecutive(&self) -> bool {
        let Some(&first) = self.numbers.first() else { return false };
        let in_place = self
            .numbers
            .iter()
            .zip(0u32..)
            .filter(|&(&number, at)| number == first + f64::from(at));
        self.numbers.is_sorted() && 4 * in_place.count() >= 3 * self.numbers.len()
    }

    /// Whether the numbers could be ids, or the ranks of words that have been sorted since.
    fn is_index(&self) -> bool {
        let distinct: HashSet<_> = self.numbers.iter().map(|number| number.to_bits()).collect();
        let is_dense = self.numbers.iter().all(|&number| number <= 2.0 * self.numbers.len() as f64);
        distinct.len() == self.numbers.len()
            && self.numbers.iter().all(|number| number.fract() == 0.0)
            && (is_dense || self.numbers.is_sorted())
    }
}

/// The rows of a list, below any header.
pub(super) struct Body<'r> {
    rows: &'r [Row<'r>],
    names: &'r Cells<'r>,
    profiles: Vec<Profile>,
}

impl<'r> Body<'r> {
    pub fn new(rows: &'r [Row<'r>], names: &'r Cells<'r>, width: usize) -> Self {
        Self {
            rows,
            names,
            profiles: (0..width.min(MAX_COLUMNS)).map(|place| Profile::of(rows, place)).collect(),
        }
    }

    fn find(&self, wanted: &Option<String>) -> Result<Option<usize>, String> {
        wanted
            .as_deref()
            .map(|wanted| find_column(self.names, self.profiles.len(), wanted))
            .transpose()
    }

    fn is_called(&self, place: usize, names: Names) -> bool {
        self.names.get(place).is_some_and(|name| names.occur_in(name))
    }

    fn is_full(&self, place: usize) -> bool {
        2 * self.profiles[place].filled > self.rows.len()
    }

    /// The place of the words, and their measure. `has_notes` says whether a column of other text
    /// may follow words without counts; between blanks, that would be the rest of an n-gram.
    pub fn choose(&self, named: &Columns, has_notes: bool) -> Result<(usize, Measure), String> {
        let places = || 0..self.profiles.len();
        let texts: Vec<_> =
            places().filter(|&at| !self.profiles[at].is_numeric() && self.is_full(at)).collect();
        let is_blank_words =
            |&at: &usize| self.profiles[at].filled == 0 && self.is_called(at, WORD_NAMES);
        let called = texts.iter().copied().find(|&at| self.is_called(at, WORD_NAMES));
        let called = called.or_else(|| places().find(is_blank_words));
        let known = self.find(&named.word)?.or(called);
        let word = known.or(texts.first().copied()).unwrap_or(0);
        let measure = match (self.find(&named.count)?, self.find(&named.rank)?) {
            (Some(place), _) => Measure::Count(place),
            (_, Some(place)) => Measure::Rank(place),
            _ => self.measure(word)?,
        };

        // Notes come after the count. Leipzig's lists may give each word twice.
        let is_note =
            |at: usize| measure.place().map_or(has_notes, |place| word < place && place < at);
        let repeats_word = |at: usize| {
            let lowered = |row: &Row, at: usize| row.cells.get(at).map(|cell| cell.to_lowercase());
            2 * self.rows.iter().filter(|row| lowered(row, at) == lowered(row, word)).count()
                > self.rows.len()
        };
        match texts
            .iter()
            .find(|&&at| at != word && known.is_none() && !is_note(at) && !repeats_word(at))
        {
            Some(_) => Err(format!(
                "{}, or name the words with --word-column",
                not_one_word(self.rows[0].text)
            )),
            None => Ok((word, measure)),
        }
    }

    fn measure(&self, word: usize) -> Result<Measure, String> {
        let is_candidate = |&at: &usize| {
            at != word && self.profiles[at].is_numeric() && (self.is_full(at) || at == word + 1)
        };
        let numeric: Vec<_> = (0..self.profiles.len()).filter(is_candidate).collect();
        let rank = numeric.iter().copied().find(|&at| self.is_called(at, RANK_NAMES));
        let is_id = |at: usize| self.is_called(at, ID_NAMES) && !self.is_called(at, COUNT_NAMES);
        let mut counts: Vec<_> =
            numeric.into_iter().filter(|&at| Some(at) != rank && !is_id(at)).collect();
        if let Some(&place) = counts.iter().find(|&&at| self.is_called(at, COUNT_NAMES)) {
            return Ok(Measure::Count(place));
        }
        for numbers_rows in [Profile::is_consecutive, Profile::is_index] {
            if counts.iter().any(|&at| !numbers_rows(&self.profiles[at])) {
                counts.retain(|&at| !numbers_rows(&self.profiles[at]));
            }
        }
        let called_count = (0..self.profiles.len())
            .find(|&at| at != word && self.is_full(at) && self.is_called(at, COUNT_NAMES));
        match counts[..] {
            // Counts that are no numbers must be refused, not passed over.
            [] => Ok(rank
                .map(Measure::Rank)
                .or(called_count.map(Measure::Count))
                .unwrap_or(Measure::Nothing)),
            [place] => self.only_number(place, word),
            [first, second, ..] => Err(format!(
                "the columns {} and {} could both be the counts; name one with --count-column",
                first + 1,
                second + 1
            )),
        }
    }

    fn only_number(&self, place: usize, word: usize) -> Result<Measure, String> {
        let (profile, column) = (&self.profiles[place], place + 1);
        let numbers_rows = profile.is_consecutive() && profile.numbers[0] <= 1.0;
        match profile.numbers.len() {
            // A numbered list.
            len if numbers_rows && place < word && 2 * len >= TELLING_ROWS => {
                Ok(Measure::Rank(place))
            }
            len if numbers_rows && len >= TELLING_ROWS => Err(format!(
                "the numbers rise by one, as ranks do and counts do not; pass --rank-column {column} or --count-column {column}"
            )),
            _ => Ok(Measure::Count(place)),
        }
    }
}
