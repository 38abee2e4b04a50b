//! What is known of some languages beyond what a list of their words shows. It is model-labelled.

use crate::ngram::language::{DIGRAPH_IJ, DOTTED_I};

/// The lists have a space between their affixes.
pub(super) struct Known {
    /// Primary subtags of BCP 47.
    languages: &'static str,
    pub layout: &'static str,
    pub capitals: u8,
    pub elisions: &'static str,
    pub clitics: &'static str,
    /// `None` if words are not joined freely.
    pub links: Option<&'static str>,
    pub reduplicates: bool,
}

const fn known(languages: &'static str, layout: &'static str) -> Known {
    let (elisions, clitics) = ("", "");
    Known { languages, layout, capitals: 0, elisions, clitics, links: None, reduplicates: false }
}

const FRENCH: &str = "c' d' j' l' m' n' qu' s' t' jusqu' lorsqu' puisqu' quelqu' quoiqu'";
const ITALIAN: &str = "c' d' l' m' s' t' un' all' coll' dall' dell' nell' sull' anch' com' cos' \
    dov' nessun' quell' quest' senz' tutt'";

const KNOWN: &[Known] = &[
    Known { clitics: "'s 'd 'll 're 've", ..known("en", "qwerty") },
    Known { clitics: "ku mu nya lah kah pun", reduplicates: true, ..known("id ms", "qwerty") },
    Known { elisions: FRENCH, ..known("fr", "azerty") },
    Known { elisions: ITALIAN, ..known("it", "qwerty") },
    Known { elisions: "d' l' m' n' s' t'", clitics: "'l 'm 'n 's 't", ..known("ca", "qwerty") },
    Known { clitics: "me te se lo la le nos los las les", ..known("es", "spanish") },
    Known { links: Some("s es n en"), ..known("de lb", "qwertz") },
    Known { capitals: DIGRAPH_IJ, clitics: "'s", links: Some("s en"), ..known("nl", "qwerty") },
    Known { links: Some("s"), ..known("af", "qwerty") },
    Known { links: Some("s"), ..known("sv", "swedish") },
    Known { links: Some("s e"), ..known("da", "danish") },
    Known { links: Some("s e"), ..known("nb nn no", "norwegian") },
    Known { links: Some("s ar"), ..known("is", "icelandic") },
    Known {
        clitics: "kin kaan kään ko kö han hän pa pä",
        links: Some("n"),
        ..known("fi", "swedish")
    },
    Known { clitics: "gi ki", links: Some(""), ..known("et", "swedish") },
    Known { links: Some(""), ..known("hu", "qwertz") },
    Known { capitals: DOTTED_I, ..known("tr az", "turkish") },
    known("cs sk sl hr", "qwertz"),
    known("pl pt ro vi fil tl", "qwerty"),
    known("ru", "russian"),
    known("uk", "ukrainian"),
    known("el", "greek"),
    known("ar", "arabic"),
    known("fa", "persian"),
    known("hi", "hindi"),
    known("he", "hebrew"),
    known("ko", "korean"),
];

pub(super) fn find(language: &str) -> Option<&'static Known> {
    KNOWN.iter().find(|known| known.languages.split(' ').any(|own| own == language))
}

/// [`Number::Inflection`](crate::ngram::language::Number::Inflection). These keep a space from changing more
/// than about 1% of the words of everyday text, with a pack of 1 MiB.
pub(super) fn inflection(language: &str) -> u8 {
    let rows = [("tr az", 4), ("ar et fi fil hu tl uk", 3), ("cs el fa he pl ro ru sk", 2)];
    rows.iter().find(|row| row.0.split(' ').any(|own| own == language)).map_or(0, |row| row.1)
}
