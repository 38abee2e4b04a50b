//! What a header calls its columns.

/// The words of a name in small letters, without a unit: `user` and `id` of `userID (hex)`.
fn words(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    let (mut words, mut last) = (vec![String::new()], ' ');
    for character in name.chars() {
        if !character.is_alphanumeric() || (last.is_lowercase() && character.is_uppercase()) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| character.is_alphanumeric()) {
            word.extend(character.to_lowercase());
        }
        last = character;
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Names that mean one thing, between spaces, in small letters and without marks.
#[derive(Clone, Copy)]
pub(crate) struct Names(pub &'static str);

impl Names {
    fn has(self, word: &str) -> bool {
        self.0.split_ascii_whitespace().any(|name| name == word)
    }

    /// Whether `name` is one of them, whatever its case and its marks.
    pub fn include(self, name: &str) -> bool {
        self.has(&words(name).concat())
    }

    /// The same, also if `id` or the like follows it.
    pub fn include_with_id(self, name: &str) -> bool {
        let name = words(name).concat();
        let endings = ["", "id", "idx", "index", "no", "nr", "num", "number", "name"];
        endings.iter().any(|ending| name.strip_suffix(ending).is_some_and(|stem| self.has(stem)))
    }

    /// Whether some word of `name` is one of them.
    pub fn occur_in(self, name: &str) -> bool {
        words(name).iter().any(|word| self.has(word))
    }
}

/// The place of the column that a user `wants`, by its name or by its number from 1.
pub(crate) fn find_column(
    header: &[impl AsRef<str>],
    width: usize,
    wants: &str,
) -> Result<usize, String> {
    let names = || header.iter().map(AsRef::as_ref);
    let named = names().position(|name| name == wants);
    let named =
        named.or_else(|| names().position(|name| name.to_lowercase() == wants.to_lowercase()));
    let numbered = wants.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    named.or(numbered.filter(|&place| place < width)).ok_or_else(|| match header {
        [] => format!("there is no column {wants:?}; there are {width}, without names"),
        _ => format!("there is no column {wants:?}; there are {}", listed(names())),
    })
}

/// The first few names, for a message.
pub(crate) fn listed<'n>(names: impl IntoIterator<Item = &'n str>) -> String {
    const SHOWN: usize = 8;
    let names: Vec<_> = names.into_iter().collect();
    let shown: Vec<_> =
        names.iter().take(SHOWN).map(|name| crate::formats::error::quote(name)).collect();
    match names.len().saturating_sub(SHOWN) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
