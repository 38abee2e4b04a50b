//! WhatsApp's exports. A message starts with its time and its sender, and may go on over more lines:
//!
//! ```text
//! 12/03/2024, 09:15 - Ada: From Android
//! [3/12/24, 9:15:00 AM] Ben: From an iPhone
//! ```

use super::{MAX_TITLES, Titles, Wrapper};
use crate::text::is_digit;

/// In bytes. It allows for words such as `a. m.` in any script.
const MAX_STAMP_LEN: usize = 64;
/// An iPhone starts with this mark whatever nobody typed.
const NOT_TYPED: char = '\u{200E}';
/// What Android writes in place of a message, where nothing but the words shows it.
const PLACEHOLDERS: [&str; 7] = [
    "null",
    "this message was deleted",
    "you deleted this message",
    "missed voice call",
    "missed video call",
    "pesan ini telah dihapus",
    "anda menghapus pesan ini",
];

pub(super) fn starts(sample: &[String]) -> bool {
    let stamped: Vec<_> = sample.iter().filter_map(|line| after_stamp(line)).collect();
    // A diary has stamps too, but no senders. A group may start with many notices.
    sample.iter().take(MAX_TITLES + 1).any(|line| after_stamp(line).is_some())
        && 5 * stamped.iter().filter(|rest| rest.contains(": ")).count() >= stamped.len()
}

/// What follows the date and the time that a line starts with.
fn after_stamp(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([NOT_TYPED, '\u{200F}', '\u{202A}', '\u{202B}', ' ']);
    let ends: &[&str] = if line.starts_with('[') { &["]"] } else { &[" - ", " – ", ": "] };
    let line = line.strip_prefix('[').unwrap_or(line);
    let (stamp, rest) =
        ends.iter().filter_map(|end| line.split_once(end)).min_by_key(|(stamp, _)| stamp.len())?;
    if stamp.len() > MAX_STAMP_LEN || !stamp.starts_with(is_digit) {
        return None;
    }
    // The order and the marks differ by country, but there are a date and a time of two or three numbers each.
    let between: Vec<_> = stamp
        .trim_end_matches(|last| !is_digit(last))
        .split(is_digit)
        .filter(|part| !part.is_empty())
        .collect();
    let date = between.iter().position(|part| part.contains(['/', '.', '-', '年']))?;
    let is_time = |(at, part): (usize, &&str)| at != date && matches!(*part, ":" | "." | " h ");
    let is_short = between.iter().all(|part| part.chars().count() <= 8);
    ((3..=5).contains(&between.len()) && is_short && between.iter().enumerate().any(is_time))
        .then(|| rest.trim_start())
}

/// What the sender typed, if anything.
fn typed(message: &str) -> Option<&str> {
    let message = without_note(message);
    let is_attachment = message.ends_with(')')
        && message
            .split_once(" (")
            .is_some_and(|(file, _)| file.contains("-WA") && file.contains('.'));
    let is_placeholder =
        PLACEHOLDERS.iter().any(|words| words.eq_ignore_ascii_case(message.trim_end_matches('.')));
    let is_iphone_s = message.starts_with(NOT_TYPED)
        || (message.contains(NOT_TYPED) && message.ends_with("omitted"));
    (!message.is_empty() && !is_attachment && !is_placeholder && !is_iphone_s).then_some(message)
}

/// Without `<Media omitted>` or `<This message was edited>` at its end, in whatever language.
fn without_note(line: &str) -> &str {
    let note = line.trim_end().strip_suffix('>').and_then(|line| line.rsplit_once('<'));
    let before =
        note.filter(|(_, note)| note.starts_with(char::is_alphabetic) && !note.contains('>'));
    before.map_or(line, |(before, _)| before).trim_end_matches([NOT_TYPED, ' '])
}

#[derive(Default)]
pub(super) struct Messages {
    has_started: bool,
    titles: Titles,
    left_out: u64,
}

impl Wrapper for Messages {
    fn unwrap(&mut self, line: Option<&str>, text: &mut String) -> Result<(), String> {
        let Some(line) = line.filter(|line| !line.trim().is_empty()) else { return Ok(()) };
        let message = match after_stamp(line) {
            // One without a sender is WhatsApp's own.
            Some(rest) => rest.split_once(": ").and_then(|(_, message)| typed(message)),
            None if self.has_started => Some(without_note(line)),
            None => return self.titles.add(line, "a message that starts with its date and time"),
        };
        self.has_started = true;
        self.left_out += u64::from(message.is_none());
        text.extend(message.into_iter().flat_map(|message| [message, "\n"]));
        Ok(())
    }

    fn notice(&self) -> String {
        let (count, titles) = (self.left_out, self.titles.mention());
        format!(
            "read as a WhatsApp chat, and left out times, senders, what nobody typed ({count}){titles}"
        )
    }
}
