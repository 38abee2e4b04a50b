//! The name of a language.

use std::str::FromStr;

/// BCP 47 asks every reader to hold a tag this long.
const MAX_LEN: usize = 35;

/// A BCP 47 tag, such as `id` or `pt-BR`.
///
/// ```
/// let tag: tebak::train::LanguageTag = "PT_BR".parse()?;
/// assert_eq!(tag.as_str(), "pt-BR");
/// # Ok::<(), &str>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LanguageTag(String);

impl LanguageTag {
    /// With hyphens, and the language in small letters.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The primary subtag.
    pub(super) fn language(&self) -> &str {
        self.0.split('-').next().unwrap_or_default()
    }
}

impl FromStr for LanguageTag {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut subtags: Vec<_> = text.split(['-', '_']).map(String::from).collect();
        let is_subtag = |own: &String| {
            (1..=8).contains(&own.len()) && own.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        let is_language = |own: &str| {
            (2..=3).contains(&own.len()) && own.bytes().all(|byte| byte.is_ascii_alphabetic())
        };
        if text.len() > MAX_LEN || !is_language(&subtags[0]) || !subtags.iter().all(is_subtag) {
            return Err("expected a BCP 47 tag, such as id, de or pt-BR");
        }
        subtags[0].make_ascii_lowercase();
        Ok(Self(subtags.join("-")))
    }
}
