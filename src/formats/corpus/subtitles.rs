//! SRT and WebVTT: cues of text, each under a line with its times.
//!
//! A cue breaks its lines to fit the screen, and a sentence may go on in the next cue, so both are
//! joined again.

use super::Wrapper;
use crate::formats::text::lines::{MAX_LINE_LEN, too_long};

/// The first cue is within so many lines, unless the file says what it is.
const LINES_BEFORE_FIRST_CUE: usize = 6;
/// Captions without any stop would otherwise be one sentence.
const MAX_JOINED_LEN: usize = 1000;
/// How WebVTT's blocks start that are no cues.
const OTHER_BLOCKS: [&str; 4] = ["NOTE", "STYLE", "REGION", "WEBVTT"];
const ENTITIES: [(&str, &str); 8] = [
    ("lt", "<"),
    ("gt", ">"),
    ("amp", "&"),
    ("quot", "\""),
    ("apos", "'"),
    ("nbsp", " "),
    ("lrm", ""),
    ("rlm", ""),
];

pub(super) fn starts(sample: &[String]) -> bool {
    let is_declared = sample.iter().take(3).any(|line| line.to_uppercase().starts_with("WEBVTT"));
    let reach = if is_declared { sample.len() } else { LINES_BEFORE_FIRST_CUE };
    sample.iter().take(reach).any(|line| is_timing(line))
}

/// As in `00:00:01,200 --> 00:00:03,900`.
fn is_timing(line: &str) -> bool {
    let is_time = |time: &str| {
        time.contains(':')
            && time
                .trim_matches('"')
                .bytes()
                .all(|byte| matches!(byte, b'0'..=b':' | b'.' | b',' | b';'))
    };
    // YouTube's SBV has only a comma between the two.
    let is_sbv = |(start, end): &(&str, &str)| start.contains('.') && end.contains('.');
    line.split_once("-->").or(line.split_once(',').filter(is_sbv)).is_some_and(|(start, rest)| {
        is_time(start.trim()) && rest.split_whitespace().next().is_some_and(is_time)
    })
}

fn is_number(line: &str) -> bool {
    line.bytes().all(|byte| byte.is_ascii_digit())
}

#[derive(Default)]
pub(super) struct Cues {
    /// The lines since the last timing, with their length. The last may be the next cue's name.
    lines: Vec<String>,
    len: usize,
    /// Whether the last of them came after a blank line, and whether one has come since.
    last_is_apart: bool,
    after_blank: bool,
    is_vtt: bool,
    is_in_other_block: bool,
    /// Whether the cues are numbered, as SRT's are. `None` before the first.
    are_numbered: Option<bool>,
    /// Automatic captions time each word, and show each line again as they roll up.
    is_rolling: bool,
    last_shown: String,
    /// It waits, since the next cue may go on with it.
    sentence: String,
}

impl Cues {
    /// Takes off the line before a timing, if that is the number or the name of its cue.
    fn drop_name(&mut self) {
        let is_numbered = self.lines.last().is_some_and(|last| is_number(last));
        // Some files have no blank lines, and some have one after every line.
        if (is_numbered && self.are_numbered == Some(true))
            || (self.last_is_apart && !self.after_blank)
        {
            self.lines.pop();
        }
        if self.are_numbered.is_none() {
            // What comes before the first cue is the file's header.
            self.lines.clear();
            self.are_numbered = Some(is_numbered);
        }
    }

    fn end_cue(&mut self, text: &mut String) {
        let mut is_first = true;
        for line in std::mem::take(&mut self.lines) {
            self.is_rolling |= line.contains("><c>");
            let shown =
                without_sounds(&without_entities(&without_markup(&line.replace("<br>", " "))));
            let spoken = shown
                .trim_start_matches(['-', '–', '—', '>', '♪', ' '])
                .trim_end_matches(['♪', ' ']);
            let is_sound = spoken.starts_with('(')
                && spoken.ends_with(')')
                && spoken.contains(char::is_uppercase)
                && !spoken.contains(char::is_lowercase);
            if spoken.is_empty() || is_sound || (self.is_rolling && shown == self.last_shown) {
                continue;
            }
            let is_new_speaker = !shown.starts_with(spoken) || line.starts_with("<v ");
            let goes_on = !is_first
                || (spoken.starts_with(char::is_lowercase)
                    && self.sentence.ends_with(|last: char| last.is_alphanumeric() || last == ',')
                    && self.sentence.len() < MAX_JOINED_LEN);
            if is_new_speaker || !goes_on {
                self.end_sentence(text);
            }
            self.sentence.extend([if self.sentence.is_empty() { "" } else { " " }, spoken]);
            (is_first, self.last_shown) = (false, shown);
        }
        self.len = 0;
    }

    fn end_sentence(&mut self, text: &mut String) {
        if !self.sentence.is_empty() {
            text.extend([&std::mem::take(&mut self.sentence), "\n"]);
        }
    }
}

impl Wrapper for Cues {
    fn unwrap(&mut self, line: Option<&str>, text: &mut String) -> Result<(), String> {
        let Some(line) = line.map(str::trim) else {
            self.are_numbered.ok_or("expected subtitles, but no line has the times of a cue")?;
            self.end_cue(text);
            self.end_sentence(text);
            return Ok(());
        };
        self.is_vtt |= self.are_numbered.is_none() && line.to_uppercase().starts_with("WEBVTT");
        if is_timing(line) {
            self.drop_name();
            self.end_cue(text);
            (self.is_in_other_block, self.last_is_apart) = (false, false);
        } else if line.is_empty() {
            self.is_in_other_block = false;
        } else if self.is_in_other_block
            || (self.is_vtt && self.after_blank && starts_other_block(line))
        {
            (self.is_in_other_block, self.last_is_apart) = (true, false);
        } else {
            self.len += size_of::<String>() + line.len();
            if self.len > MAX_LINE_LEN {
                return Err(too_long("cue"));
            }
            self.lines.push(line.to_owned());
            self.last_is_apart = self.after_blank;
        }
        self.after_blank = line.is_empty();
        Ok(())
    }

    fn notice(&self) -> String {
        "read as subtitles, and left out their header, numbers, times, markup and sounds".into()
    }
}

fn starts_other_block(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or_default();
    OTHER_BLOCKS.iter().any(|start| start.eq_ignore_ascii_case(first))
}

/// Without `<i>`, `<v Ada>` and `{\an8}`. A `<` that starts no tag stays.
fn without_markup(mut line: &str) -> String {
    let mut text = String::new();
    while let Some(start) = line.find(['<', '{']) {
        let (before, tag) = line.split_at(start);
        text += before;
        let (opener, inside) = tag.split_at(1);
        let is_tag = match opener {
            "<" => inside.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '/'),
            _ => inside.starts_with('\\') || inside.get(1..2) == Some(":"),
        };
        // The search stops at the next opener, or a line of them would take quadratic time.
        let end = inside
            .find(['>', '}', '<', '{'])
            .filter(|&end| is_tag && inside[end..].starts_with(['>', '}']));
        text += if end.is_some() { "" } else { opener };
        line = &inside[end.map_or(0, |end| end + 1)..];
    }
    text + line
}

/// With `&amp;` and `&#8217;` as their characters.
fn without_entities(line: &str) -> String {
    let meaning = |name: &str| {
        let Some(number) = name.strip_prefix('#') else {
            return ENTITIES
                .iter()
                .find(|entity| entity.0 == name)
                .map(|entity| entity.1.to_owned());
        };
        let code =
            number.strip_prefix('x').map_or(number.parse(), |hex| u32::from_str_radix(hex, 16));
        char::from_u32(code.ok()?).filter(|character| !character.is_control()).map(String::from)
    };
    replace_between(line, ['&', ';'], meaning)
}

/// Without `[laughs]`.
fn without_sounds(line: &str) -> String {
    replace_between(line, ['[', ']'], |_| Some(String::new())).trim().to_owned()
}

/// Replaces each piece between two marks, and those, if it has a `meaning`.
fn replace_between(
    line: &str,
    [open, close]: [char; 2],
    meaning: impl Fn(&str) -> Option<String>,
) -> String {
    let mut pieces = line.split(open);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(close).and_then(|(inside, after)| Some((meaning(inside)?, after))) {
            Some((meaning, after)) => text.extend([&meaning, after]),
            None => text.extend([&open.to_string(), piece]),
        }
    }
    text
}
