//! A user's dictionary as a file, which a spreadsheet may have saved again.

use super::Error;
use super::table::cells;
use super::text::Lines;

/// The text for [`Learnt::import`](crate::keyboard::Learnt::import), line for line.
pub fn read(mut lines: Lines) -> Result<String, Error> {
    lines.hold_in_memory();
    let mut rows = Vec::new();
    while let Some(line) = lines.next_line()? {
        rows.push(line.to_owned());
    }
    let entries = || rows.iter().filter(|row| !row.trim().is_empty() && !is_comment(row));
    // A phrase may hold a comma, so one parts cells only under Gboard's header, and without any tab.
    let has_header = rows.first().is_some_and(|first| first.contains("# Gboard"));
    let parts_all = |own: &char| has_header && entries().all(|row| row.contains(*own));
    let separator = ['\t', ';', ','].into_iter().find(parts_all).unwrap_or('\t');
    // Gboard itself quotes nothing, and a phrase may be a quotation.
    let has_quotes =
        separator != '\t' || rows.first().is_some_and(|first| first.starts_with("\"#"));
    let line = |row: &String| match is_comment(row) {
        true => "\n".into(),
        false if !has_quotes => format!("{row}\n"),
        // The first cell is often empty, which no reader of tables expects of a word.
        false => match row.strip_prefix(separator) {
            Some(rest) => format!("\t{}\n", cells::split(rest, separator, true).join("\t")),
            None => cells::split(row, separator, true).join("\t") + "\n",
        },
    };
    Ok(rows.iter().map(line).collect())
}

fn is_comment(row: &str) -> bool {
    row.starts_with("# ") || row.starts_with("\"# ")
}
