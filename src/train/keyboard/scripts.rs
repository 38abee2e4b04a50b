//! What the letters of a vocabulary show: its vowels, confusions, particles, capitals and layout.

use std::ops::RangeInclusive;

use super::lexicon::Lexicon;
use crate::ngram::language::{DIGRAPH_IJ, DOTTED_I, LATIN_CONFUSIONS, LATIN_VOWELS};
use crate::text::{case, fold};

/// A script counts if this share of the words start in it, and a letter if this share have it.
const SCRIPT_SHARE: f32 = 0.1;
const LETTER_SHARE: f32 = 0.02;

/// The letters are folded. The pairs and affixes are model-labelled.
struct Script {
    letters: RangeInclusive<char>,
    vowels: &'static str,
    confusions: &'static str,
    variants: &'static str,
    /// What is written onto the start of any word, and onto its end, with a space between each two.
    prefixes: &'static str,
    particles: &'static str,
    layout: &'static str,
}

const fn script(letters: RangeInclusive<char>, layout: &'static str) -> Script {
    Script {
        letters,
        vowels: "",
        confusions: "",
        variants: "",
        prefixes: "",
        particles: "",
        layout,
    }
}

const SCRIPTS: [Script; 7] = [
    Script { vowels: LATIN_VOWELS, confusions: LATIN_CONFUSIONS, ..script('a'..='z', "") },
    Script { vowels: "ιηοωευ", confusions: "βυφυσζ", ..script('α'..='ω', "greek") },
    Script {
        vowels: "еиаояіыу",
        confusions: "зсдтбпвфгкжшщшьъцсчшчщеэеєую",
        ..script('а'..='ӿ', "russian")
    },
    // A letter has another form at the end of a word.
    Script {
        confusions: "אעאהטתכחכקסשבו",
        variants: "כךמםנןפףצץךכםמןנףפץצ",
        prefixes: "ב ה ו כ ל מ ש וב וה ול ומ מה שב שה של כש",
        ..script('א'..='ת', "hebrew")
    },
    // A hamza or dots are left off, and Arabic and Persian keyboards differ in two letters.
    Script {
        confusions: "ضظذزسصتطثسةتءئأإ",
        variants: "اأاإاآوؤيئىئیئهةىييىيیكکیيکك",
        prefixes: "ال و ب ل ف ك س ن وال بال لل فال كال",
        ..script('ء'..='ۿ', "arabic")
    },
    Script {
        confusions: "िीुूइईउऊशषशसनणबवंँ", ..script('\u{900}'..='ॿ', "hindi")
    },
    Script {
        particles: "은 는 이 가 을 를 에 의 도 만 와 과 로 으로 에서 에게 부터 까지 처럼 보다 들 이다 입니다",
        ..script('가'..='힣', "korean")
    },
];

#[derive(Default)]
pub(super) struct Description {
    pub vowels: String,
    pub confusions: String,
    pub variants: String,
    /// Those of the commonest script.
    pub prefixes: &'static str,
    pub particles: &'static str,
    pub capitals: u8,
    pub layout: &'static str,
}

pub(super) fn describe(lexicon: &Lexicon) -> Description {
    let mut description = Description::default();
    let mut commonest = 0.0;
    for script in &SCRIPTS {
        let is_its =
            |word: &str| fold::chars(word).next().is_some_and(|own| script.letters.contains(&own));
        let share = lexicon.share(is_its);
        if share >= SCRIPT_SHARE {
            description.vowels += script.vowels;
            description.confusions += script.confusions;
            description.variants += script.variants;
        }
        if share > commonest {
            (commonest, description.layout) = (share, script.layout);
            (description.prefixes, description.particles) = (script.prefixes, script.particles);
        }
    }
    let has = |letters: &[char]| lexicon.share(|word| word.contains(letters)) >= LETTER_SHARE;
    let written = || lexicon.entries.iter().map(|entry| entry.written);
    let dotted = written().filter(|word| word.contains(['ı', 'İ'])).count();
    let has_dotted_i = dotted > 0 && dotted as f32 >= LETTER_SHARE * lexicon.entries.len() as f32;
    // Slavic languages have `ij` as often as Dutch, but hardly start a word with it.
    let is_digraph =
        |word: &str| word.strip_prefix("IJ").is_some_and(|own| own.starts_with(case::is_small));
    let has_ij = lexicon.share(|word| word.contains("ij")) >= LETTER_SHARE
        && (written().any(is_digraph) || lexicon.share(|word| word.starts_with("ij")) >= 0.0005);
    description.capitals = u8::from(has_dotted_i) * DOTTED_I + u8::from(has_ij) * DIGRAPH_IJ;
    description.layout = match description.layout {
        "russian" if has(&['і', 'ї', 'є']) && !has(&['ы']) => "ukrainian",
        "arabic" if has(&['پ', 'چ', 'گ']) => "persian",
        "" if has_dotted_i => "turkish",
        "" if has(&['ð', 'þ']) => "icelandic",
        "" if has(&['æ']) => "danish",
        "" if has(&['ø']) => "norwegian",
        // German has `ü` as well, and Slovak `ý`.
        "" if has(&['ä']) && !has(&['ü', 'ß', 'ý']) => "swedish",
        layout => layout,
    };
    description
}
