//! The usual casing of a word that opens a sentence.
//!
//! Only the whole corpus can tell it. Until then such a word is kept apart, under a mark.

use crate::text::{Spelling, Tokenizer, case};

/// No token of prose starts with this and goes on as a word.
pub(super) const INITIAL_MARK: char = '^';

/// The word behind the mark, if `word` has one.
pub(super) fn unmarked(tokenizer: Tokenizer, word: &str) -> Option<&str> {
    let starts_word =
        |first| tokenizer.rules().is_letter(first) || tokenizer.rules().is_digit(first);
    word.strip_prefix(INITIAL_MARK)
        .filter(|rest| tokenizer.is_prose() && rest.starts_with(starts_word))
}

/// `uses` says how often a spelling stands within sentences. Only the first letter is in doubt, so
/// `US` never becomes `us`.
pub(super) fn usual_casing(word: &str, uses: impl Fn(&str) -> u64) -> Spelling {
    let written = Spelling::new(word).expect("the corpus holds no longer word");
    let capital = written.clone().with_initial(case::upper);
    // Turkish has a small `I` of its own.
    let smalls = [|initial| if initial == 'I' { 'ı' } else { case::lower(initial) }, case::lower];
    let smalls = smalls.map(|recase| written.clone().with_initial(recase)).into_iter();
    let small = smalls.max_by_key(|small| uses(small)).expect("there are two");
    match (uses(&small), uses(&capital)) {
        (0, 0) if owns_its_capital(word) => written,
        (small_uses, capital_uses) if capital_uses > small_uses => capital,
        _ => small,
    }
}

/// For a word that is never seen within a sentence: `NASA`, `McCoy`, `Dr.`, and English `I`, `I'm`.
/// Turkish `İ` would not get its dot back.
fn owns_its_capital(word: &str) -> bool {
    word.starts_with('İ')
        || word.chars().skip(1).any(case::is_capital)
        || word.ends_with('.')
        || word.split('\'').next() == Some("I")
}
