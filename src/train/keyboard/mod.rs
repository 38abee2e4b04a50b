//! Making [what a model knows of its language](crate::ngram::language).
//!
//! All of it is inferred from the words and their probabilities. A [tag](LanguageTag) adds what is
//! [known](known) of that language, and settles what the words leave in doubt.

mod affixes;
mod compositions;
mod compounds;
mod known;
mod letters;
mod lexicon;
mod scripts;
mod tag;

pub use tag::LanguageTag;

use crate::ngram::language::ABSENT;
use affixes::Affixes;
use lexicon::{Lexicon, sixteenths};

/// What a word said twice costs beyond the rarest, and what joining two adds to theirs, in decades.
const REDUPLICATION: f32 = 0.5;
const COMPOUND: f32 = 1.0;

/// The section for these words, each with its log10 probability.
pub(super) fn section<'w>(
    words: impl Iterator<Item = (&'w str, f32)> + Clone,
    tag: Option<&LanguageTag>,
) -> Vec<u8> {
    let lexicon = Lexicon::new(words.clone());
    let known = tag.and_then(|tag| known::find(tag.language()));
    let script = scripts::describe(&lexicon);
    let (letters, (affixes, compounds)) = rayon::join(
        || letters::table(&lexicon),
        || (Affixes::infer(&lexicon, known, &script), compounds::infer(&lexicon, known)),
    );
    let reduplicates =
        known.map_or_else(|| affixes::reduplicates(&lexicon), |own| own.reduplicates);
    let numbers = [
        known.map_or(script.capitals, |known| known.capitals),
        sixteenths(lexicon.rarest()),
        if reduplicates { sixteenths(REDUPLICATION) } else { ABSENT },
        if compounds.is_some() { sixteenths(COMPOUND) } else { ABSENT },
        compounds.as_ref().map_or(ABSENT, |compounds| sixteenths(compounds.least_part)),
        tag.map_or(0, |tag| known::inflection(tag.language())),
    ];
    let fields: [&[u8]; 12] = [
        &numbers,
        &letters,
        &affixes::field(&affixes.elisions),
        &affixes::field(&affixes.clitics),
        &affixes::field(&compounds.map(|compounds| compounds.links).unwrap_or_default()),
        affixes.onsets.as_bytes(),
        script.vowels.as_bytes(),
        script.confusions.as_bytes(),
        script.variants.as_bytes(),
        &compositions::field(words.map(|(word, _)| word)),
        tag.map_or("", LanguageTag::as_str).as_bytes(),
        known.map_or(script.layout, |known| known.layout).as_bytes(),
    ];
    let mut section = Vec::new();
    for field in fields {
        section.extend(u16::try_from(field.len()).expect("each has a limit").to_le_bytes());
        section.extend(field);
    }
    section
}
