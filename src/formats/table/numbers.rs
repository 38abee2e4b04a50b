//! Counts, as people and spreadsheets write them.

use std::borrow::Cow;

use crate::text::unicode::digit_value;

/// What a row of totals is called, in small letters.
const TOTAL_NAMES: &str = "total totals totaal eindtotaal totale totalt sum summe suma somme gesamt \
    gesamtergebnis jumlah toplam итог итого всего 总计 合计 総計 合計";
/// With so many rows, a count is not the sum of all others by chance.
const TELLING_ROWS: u64 = 3;

/// The cell with ASCII digits and a decimal point, if it is a number that is not negative.
pub(crate) fn plain(written: &str) -> Option<Cow<'_, str>> {
    if !written.is_empty()
        && written.len() < 300
        && written.bytes().all(|byte| byte.is_ascii_digit())
    {
        return Some(written.into());
    }
    written.chars().next().and_then(digit_value)?;
    let ascii = |character| match (digit_value(character), character) {
        (Some(value), _) => char::from(b'0' + value),
        // Arabic's decimal and thousands separators.
        (_, ',' | '٫') => '.',
        (_, '\u{A0}' | '\u{202F}' | '\'' | '٬') => ' ',
        _ => character,
    };
    let number: String = written.chars().map(ascii).collect();
    let groups: Vec<_> = number.split(' ').collect();
    let has_three_digits = |group: &&str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let is_grouped = groups[0].len() <= 3 && groups[1..].iter().all(has_three_digits);
    let number = if is_grouped { groups.concat() } else { number };
    number.parse().is_ok_and(f64::is_finite).then_some(number.into())
}

pub(crate) fn value(written: &str) -> Option<f64> {
    plain(written)?.parse().ok()
}

/// A [`plain`] number that is whole and below 2^64, also if it is written as `12.0` or `1.2e3`.
pub(crate) fn whole(number: &str) -> Option<u64> {
    // Going through a float would round a long one.
    let digits = number.split_once('.').filter(|(_, rest)| rest.bytes().all(|byte| byte == b'0'));
    digits.map_or(number, |(digits, _)| digits).parse().ok().or_else(|| {
        let value: f64 = number.parse().ok()?;
        (value.fract() == 0.0 && (0.0..u64::MAX as f64).contains(&value)).then_some(value as u64)
    })
}

/// As in `1,234,567`, which is a faulty count and no header.
pub(crate) fn has_grouped_digits(line: &str) -> bool {
    let is_group =
        |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b'.' | b',', b'0'..=b'9', b'0'..=b'9']);
    line.as_bytes().windows(4).any(is_group)
}

/// Whether a label says that its row is a total, as `Total:` and `Grand Total` do.
pub(crate) fn is_called_total(label: &str) -> bool {
    let label = label.to_lowercase();
    let mut words = label.split(|next: char| !next.is_alphabetic());
    words.any(|word| TOTAL_NAMES.split(' ').any(|name| name == word))
}

/// The counts of some rows, to tell whether one more is their total.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    rows: u64,
    sum: f64,
    last: f64,
    has_risen: bool,
    has_fallen: bool,
}

impl Tally {
    pub fn add(&mut self, count: f64) {
        self.has_risen |= self.rows > 0 && count > self.last;
        self.has_fallen |= self.rows > 0 && count < self.last;
        (self.rows, self.sum, self.last) = (self.rows + 1, self.sum + count, count);
    }

    /// Whether `count` is the sum, but for rounding.
    pub fn sums_to(self, count: f64) -> bool {
        self.rows > 1 && (count - self.sum).abs() <= 1e-9 * self.sum
    }

    /// Whether the last row of a table is the total of these. `total` is a word too, so the name
    /// alone does not tell.
    pub fn ends_in_total(self, label: &str, count: f64) -> bool {
        if is_called_total(label) {
            // The total of a longer list, of which these are the commonest.
            self.sums_to(count) || (self.has_fallen && !self.has_risen && count > self.sum)
        } else {
            // Counts that only rise may double, and then each is about the sum of those before it.
            self.sums_to(count) && self.rows >= TELLING_ROWS && self.has_fallen
        }
    }
}

/// Whether `12.345` or `12,345` in a table has decimals, or is twelve thousand and more.
#[derive(Default)]
pub(crate) struct Doubt {
    /// The first such number, and its line.
    first: Option<(String, u64)>,
    has_whole_numbers: bool,
    has_other_decimals: bool,
}

impl Doubt {
    /// `number` is the [`plain`] form of what was `written`.
    pub fn add(&mut self, written: &str, number: &str, line: u64, may_be_title: bool) {
        let is_group =
            |rest: &str| rest.len() == 3 && rest.bytes().all(|byte| byte.is_ascii_digit());
        match number.split_once('.') {
            Some((whole, rest)) if whole.len() <= 3 && whole != "0" && is_group(rest) => {
                self.first.get_or_insert_with(|| (written.to_owned(), line));
            }
            // A title's number must not settle what the others mean.
            Some((_, rest)) if may_be_title && rest.len() != 3 => {}
            Some(_) => self.has_other_decimals = true,
            None => self.has_whole_numbers = true,
        }
    }

    /// The line and the cause, if the other rows have not settled it.
    pub fn unsettled(self) -> Option<(u64, String)> {
        let (number, line) = self.first?;
        ((self.has_whole_numbers || number.contains(',')) && !self.has_other_decimals).then(|| {
            (
                line,
                format!("{number} may be thousands or decimals; write counts without separators"),
            )
        })
    }
}

/// Whether the number of a first row may be the year that ends a title.
pub(crate) fn may_be_year(number: &str) -> bool {
    number.len() == 4 && ("1950".."2100").contains(&number)
}
