//! Hunspell's `.dic`: the number of stems, and then a stem on each line. Its flags follow a slash,
//! and other fields a tab or a space: `bake/DRSG po:verb`.

use super::Entries;
use super::counter::Counter;
use crate::formats::Error;
use crate::formats::left_out::{LeftOut, MAX_TITLES};
use crate::formats::table::numbers;
use crate::formats::text::Lines;

/// The number that a line is. A remark may follow it.
fn claimed_stems(line: &str) -> Option<usize> {
    let (number, rest) = line.split_at(line.find(['\t', ' ', '#']).unwrap_or(line.len()));
    number.parse().ok().filter(|_| rest.trim().is_empty() || rest.trim().starts_with('#'))
}

/// The place of the line with the number of stems.
fn count_line(sample: &[String]) -> Option<usize> {
    let at = sample.iter().position(|line| claimed_stems(line).is_some())?;
    let above = || sample[..at].iter().filter(|line| !line.starts_with('#'));
    (above().count() < MAX_TITLES && above().all(|line| line.contains(' '))).then_some(at)
}

pub(super) fn starts(sample: &[String]) -> bool {
    let count_line = count_line(sample);
    let entries = &sample[count_line.map_or(0, |at| at + 1)..];
    let count = |holds: &dyn Fn(&str) -> bool| entries.iter().filter(|line| holds(line)).count();
    let has_flags = |line: &str| {
        let mut tokens = line.split_ascii_whitespace();
        tokens
            .next()
            .is_some_and(|first| stem(first).len() + 1 < first.len() && !first.contains(':'))
            && tokens.all(|token| !token.contains('/') || token.contains(':'))
    };
    let has_count = |line: &str| {
        let mut cells = line.split(['\t', ' ', ',', ';']);
        [cells.next(), cells.next_back()]
            .into_iter()
            .flatten()
            .any(|cell| numbers::value(cell).is_some())
    };
    let Some(at) = count_line else {
        return 2 * count(&|line| has_flags(line) && !has_count(line)) > entries.len().max(2);
    };
    // Without flags it is a list that starts with its length, unless that is a word too. The sample
    // may be only its start.
    let claims_all = claimed_stems(&sample[at]).is_some_and(|claimed| {
        claimed == entries.len() || (claimed > entries.len() && entries.len() > 1000)
    });
    let is_plausible =
        claimed_stems(&sample[at]).is_some_and(|claimed| 2 * claimed >= entries.len());
    let least_share = if is_plausible { 10 } else { 2 };
    least_share * count(&has_flags) > entries.len()
        || (claims_all && 10 * count(&has_count) < entries.len())
}

/// With any `\/` still escaped.
fn stem(line: &str) -> &str {
    let bytes = line.as_bytes();
    let ends_stem = |&at: &usize| match bytes[at] {
        b'/' => bytes[at - 1] != b'\\',
        b' ' => bytes.get(at + 3) == Some(&b':') || bytes.get(at + 1) == Some(&b'#'),
        other => other == b'\t',
    };
    line[..(1..bytes.len()).find(ends_stem).unwrap_or(bytes.len())].trim_ascii()
}

pub(super) fn read(lines: &mut Lines, left_out: &mut LeftOut) -> Result<Entries, Error> {
    let mut headers = count_line(&lines.sample()?).map_or(0, |at| at + 1);
    let (mut counter, mut claimed, mut stems) = (Counter::default(), 0, 0);
    left_out.add("the affixes, which are not applied");
    while let Some(line) = lines.next_line()? {
        if line.trim_ascii().is_empty() {
            continue;
        } else if headers > 0 {
            headers -= 1;
            match claimed_stems(line.trim_ascii()) {
                Some(count) => claimed = count,
                None if line.starts_with('#') => {}
                None => left_out.title(line),
            }
        } else if !line.starts_with(['#', '\t', '/']) {
            stems += 1;
            let stem = stem(line.trim_ascii()).replace("\\/", "/");
            counter.add(&stem, 1.0).map_err(|cause| lines.error(cause))?;
        }
    }
    // Hunspell only sizes a table by the number, so it is seldom exact.
    if claimed > 2 * stems {
        lines.notify(&format!("may be cut short: it has {stems} of {claimed} stems"));
    }
    counter.into_entries(left_out).map_err(|cause| lines.error_at(0, cause))
}
