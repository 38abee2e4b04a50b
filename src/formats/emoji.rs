//! Keywords for emoji: a table, Unicode CLDR's annotations as JSON, or an Android dictionary of them.

use std::collections::BTreeMap;

use emojis::{Emoji, UnicodeVersion};
use serde::Deserialize;

use super::error::quote;
use super::table::cells;
use super::text::Lines;
use super::{Content, Error, word_list};
use crate::train::{Bond, EmojiKeywords, Quiet};

/// A word that describes more emoji than this, and is the name of none, is too vague: `face`, `food`.
const MOST_DESCRIBED: usize = 4;
/// Many phones have no picture for a later one.
const NEWEST: (u32, u32) = (14, 0);
/// Nobody who types `finger` expects it.
const RUDE: &str = "🖕";

#[derive(Deserialize)]
#[serde(expecting = "CLDR's annotations")]
struct Document {
    #[serde(alias = "annotationsDerived")]
    annotations: Annotations,
}

#[derive(Deserialize)]
struct Annotations {
    annotations: BTreeMap<String, Annotation>,
}

#[derive(Deserialize)]
struct Annotation {
    #[serde(default, rename = "default")]
    keywords: Vec<String>,
    /// What a screen reader says.
    #[serde(default, rename = "tts")]
    names: Vec<String>,
}

/// Adds the keywords of a file to `keywords`, where those of earlier files prevail. A table has a word
/// on each line, and then its emoji, or none to deny it any.
///
/// ```
/// use tebak::formats::{Lines, emoji};
/// let mut options = tebak::train::PackOptions::default();
/// emoji::read(Lines::new("emoji.tsv", "cake\t🎂\t🍰\n".as_bytes())?, &mut options.emoji)?;
/// # Ok::<(), tebak::formats::Error>(())
/// ```
pub fn read(mut lines: Lines, keywords: &mut EmojiKeywords) -> Result<(), Error> {
    lines.hold_in_memory();
    match lines.content()? {
        Content::Json => {
            let document: Document = super::json::read(&mut lines)?;
            add_annotations(&document.annotations.annotations, keywords);
        }
        Content::Combined => {
            for (word, shortcuts) in &word_list::read(lines, &Quiet)?.metadata.shortcuts {
                let mut ranked: Vec<_> = shortcuts.iter().filter(|own| is_emoji(own.0)).collect();
                ranked.sort_by_key(|&(_, &strength)| std::cmp::Reverse(strength));
                let emoji: Vec<_> = ranked.iter().map(|own| own.0.as_str()).collect();
                // A phrase is never the last word.
                let _ = (!emoji.is_empty()).then(|| keywords.insert(word, &emoji, Bond::Name));
            }
        }
        _ => read_table(lines.tidied(), keywords)?,
    }
    Ok(())
}

fn is_emoji(text: &str) -> bool {
    emojis::get(text).is_some()
}

fn read_table(mut lines: Lines, keywords: &mut EmojiKeywords) -> Result<(), Error> {
    let mut rows = BTreeMap::<String, Vec<String>>::new();
    while let Some(line) = lines.next_line()? {
        let separator = ['\t', ',', ';'].into_iter().find(|&own| line.contains(own));
        let cells = cells::split(line, separator.unwrap_or(' '), true);
        let parts = cells.iter().flat_map(|cell| cell.split_whitespace());
        // The columns may come in either order. Any text that starts with no letter may be an emoji.
        let (emoji, words): (Vec<_>, Vec<_>) =
            parts.partition(|own| is_emoji(own) || !own.starts_with(char::is_alphanumeric));
        let is_header = rows.is_empty() && emoji.is_empty() && words.len() > 1;
        if is_header || line.starts_with("# ") {
            continue;
        }
        let is_valid = |word: &&str| EmojiKeywords::default().add(word, &emoji).is_some();
        // Words may share their emoji, and a line may be blank.
        let is_row = words.len() == 1 || words.is_empty() == emoji.is_empty();
        if !is_row || !words.iter().all(is_valid) {
            let found = quote(line);
            return Err(lines.error(format!("expected a word and its emoji, found {found}")));
        }
        for word in words {
            let row = rows.entry(word.to_lowercase()).or_default();
            row.extend(emoji.iter().map(|&own| own.to_owned()));
        }
    }
    if rows.is_empty() {
        return Err(lines.error_at(0, "expected a word and its emoji on each line"));
    }
    for (word, emoji) in &rows {
        let _ = keywords.add(word, &Vec::from_iter(emoji.iter().map(String::as_str)));
    }
    Ok(())
}

fn add_annotations(annotations: &BTreeMap<String, Annotation>, keywords: &mut EmojiKeywords) {
    // For each word, its emoji after how long their names are, if it is in those.
    let mut found = BTreeMap::<String, Vec<(Option<usize>, &Emoji)>>::new();
    for (text, Annotation { keywords, names }) in annotations {
        // CLDR also names plain signs, and leaves out the selector that shows a symbol in colour.
        let is_usable =
            |own: &&Emoji| own.unicode_version() <= UnicodeVersion::new(NEWEST.0, NEWEST.1);
        let Some(emoji) = emojis::get(text).filter(is_usable).filter(|_| text != RUDE) else {
            continue;
        };
        let name = names.first().map(|name| name.to_lowercase()).unwrap_or_default();
        for word in keywords.iter().chain(names).map(|word| word.to_lowercase()) {
            let parts = || name.split([' ', ',', ':']).filter(|part| !part.is_empty());
            let len = parts().any(|part| part == word).then(|| parts().count());
            found.entry(word).or_default().push((len, emoji));
        }
    }
    for (word, mut all) in found {
        // Of equals the older emoji leads, which is the commoner and which more devices have.
        all.sort_by_key(|&(len, own)| {
            (len.unwrap_or(usize::MAX), own.unicode_version(), own.as_str())
        });
        all.dedup_by_key(|own| own.1.as_str());
        let is_plain = word.chars().count() > 1 && !word.contains(|own: char| own.is_ascii_digit());
        let is_name = all[0].0 == Some(1);
        if is_plain && (is_name || all.len() <= MOST_DESCRIBED) {
            // The others may only be near it in meaning.
            let alike =
                if is_name { 1 } else { all.iter().filter(|own| own.0.is_some()).count().max(1) };
            let emoji: Vec<_> = all[..alike].iter().map(|own| own.1.as_str()).collect();
            // A phrase is never the last word.
            let _ = keywords.insert(
                &word,
                &emoji,
                if is_name { Bond::Name } else { Bond::Description },
            );
        }
    }
}
