//! JSON lines: an object on each line, of which one field is the text.

use indexmap::IndexMap;
use serde_json::{Map, Value};

use super::{MAX_TITLES, Titles, Wrapper};
use crate::formats::table::names::{Names, listed};

/// What the field is called, the surest first.
pub(super) const TEXT_NAMES: [Names; 2] = [
    Names("text fulltext"),
    Names("content body sentence message utterance tweet review comment caption teks kalimat"),
];
/// A parsed record takes many times its bytes.
const MAX_RECORD_LEN: usize = 1 << 26;

/// Whether a cell has several words, ends as a sentence, or is in a script without spaces. A date or a
/// code does not.
pub(super) fn is_prose(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
        && (cell.contains(' ') || cell.ends_with(['.', '!', '?']) || !cell.is_ascii())
}

fn starts_object(line: &str) -> bool {
    line.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn starts(sample: &[String]) -> bool {
    let Some(first) = sample.iter().take(MAX_TITLES + 1).position(|line| starts_object(line))
    else {
        return false;
    };
    let objects = sample[first..].iter().filter(|line| starts_object(line)).count();
    !is_one_document(sample) && 2 * objects > sample.len() - first
}

/// An array of objects, or an object over several lines.
pub(super) fn is_one_document(sample: &[String]) -> bool {
    let start: String = sample.iter().take(3).flat_map(|line| line.chars().take(80)).collect();
    let is_array = start.strip_prefix('[').is_some_and(|rest| starts_object(rest.trim_start()));
    is_array || (sample.first().is_some_and(|first| first == "{") && starts_object(&start))
}

/// Passes on each string with its path, such as `messages.content`. An array adds nothing to a path.
/// The parser bounds the depth.
fn for_each_string(value: &Value, path: &str, visit: &mut dyn FnMut(&str, &str)) {
    match value {
        Value::String(text) => visit(path, text),
        Value::Array(values) => values.iter().for_each(|value| for_each_string(value, path, visit)),
        Value::Object(fields) => {
            for (name, value) in fields {
                let path = if path.is_empty() { name.clone() } else { format!("{path}.{name}") };
                for_each_string(value, &path, visit);
            }
        }
        _ => {}
    }
}

fn parse(line: &str) -> Result<Value, String> {
    if line.len() > MAX_RECORD_LEN {
        return Err(format!(
            "the JSON object has over {} MiB, which is the limit",
            MAX_RECORD_LEN >> 20
        ));
    }
    serde_json::from_str::<Map<_, _>>(line).map(Value::Object).map_err(|error| {
        match error.is_eof() {
            true => "the JSON object is cut short".into(),
            false => format!(
                "expected a JSON object on each line: {}",
                error.to_string().replace("line 1 ", "")
            ),
        }
    })
}

/// The path of the text among the strings of `records`.
fn choose(records: &[Value], named: Option<&str>) -> Result<String, String> {
    // For each path, whether some string there is prose.
    let mut paths = IndexMap::<String, bool>::new();
    for record in records {
        for_each_string(record, "", &mut |path, text| {
            *paths.entry(path.into()).or_default() |= is_prose(text)
        });
    }
    let all = || listed(paths.keys().map(String::as_str));
    let having =
        |holds: &dyn Fn(&str) -> bool| Vec::from_iter(paths.keys().filter(|path| holds(path)));
    if let Some(named) = named {
        // The first records may lack it, which the end of the file will show.
        let alike = having(&|path| path.eq_ignore_ascii_case(named));
        return Ok(if let [path] = alike[..] { path.clone() } else { named.into() });
    }
    let by_name = TEXT_NAMES
        .map(|names| having(&|path| names.include(path.rsplit('.').next().unwrap_or(path))));
    // What lies deeper belongs to something else, such as a hashtag or a quoted post.
    let depth = |path: &str| path.matches('.').count();
    let by_name = by_name.map(|mut paths| {
        let least = paths.iter().map(|path| depth(path)).min();
        paths.retain(|path| Some(depth(path)) == least);
        paths
    });
    let others = [having(&|path| paths[path]), having(&|_| true)];
    match by_name.iter().chain(&others).find(|paths| !paths.is_empty()).map(Vec::as_slice) {
        Some([path]) => Ok((*path).clone()),
        Some(_) => Err(format!(
            "these JSON lines have the fields {}; name the text with --text-field",
            all()
        )),
        None => Err("these JSON lines have no field with text".into()),
    }
}

pub(super) struct Records {
    /// `None` if no whole record fitted the sample. The first then decides.
    path: Option<String>,
    named: Option<String>,
    titles: Titles,
    records: u64,
    without_text: u64,
}

impl Records {
    pub fn new(sample: &[String], named: Option<&str>) -> Result<Self, String> {
        let records: Vec<_> = sample.iter().filter_map(|line| parse(line).ok()).collect();
        let path = (!records.is_empty()).then(|| choose(&records, named)).transpose()?;
        Ok(Self {
            path,
            named: named.map(String::from),
            titles: Titles::default(),
            records: 0,
            without_text: 0,
        })
    }
}

impl Wrapper for Records {
    fn unwrap(&mut self, line: Option<&str>, text: &mut String) -> Result<(), String> {
        let line = match (line.map(str::trim), &self.path) {
            (None, Some(path)) if self.without_text == self.records => {
                return Err(format!("no JSON object has text in the field {path:?}"));
            }
            (None | Some(""), _) => return Ok(()),
            (Some(line), _) if self.records == 0 && !line.starts_with('{') => {
                return self.titles.add(line, "a JSON object");
            }
            (Some(line), _) => line,
        };
        let record = parse(line)?;
        let wanted = match &mut self.path {
            Some(path) => path,
            none => none.insert(choose(std::slice::from_ref(&record), self.named.as_deref())?),
        };
        for_each_string(&record, "", &mut |path, string| {
            if path == wanted {
                // An empty line keeps two strings apart even as wrapped prose.
                text.extend([&string.replace("\r\n", "\n").replace(['\r', '\0'], "\n"), "\n\n"]);
            }
        });
        self.records += 1;
        self.without_text += u64::from(text.is_empty());
        Ok(())
    }

    fn notice(&self) -> String {
        let (path, titles) = (self.path.as_deref().unwrap_or_default(), self.titles.mention());
        let lacking = match self.without_text {
            0 => String::new(),
            count => format!(", the records without it ({count})"),
        };
        format!(
            "read the field {path:?} of JSON lines, and left out the other fields{lacking}{titles}"
        )
    }
}
