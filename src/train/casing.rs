//! The usual casing of a word that opens a sentence.

use super::Error;
use super::word_numbers::WordNumbers;
use crate::text::{Spelling, case};

/// The words that open sentences, and the evidence of the others.
pub(super) struct Initials<'a> {
    positions: &'a [u32],
    /// How often each spelling stands anywhere else.
    uses_within: Vec<u32>,
}

impl<'a> Initials<'a> {
    pub fn new(tokens: &[u32], positions: &'a [u32], words: &WordNumbers) -> Self {
        let mut uses_within = vec![0; words.len()];
        tokens.iter().for_each(|&number| uses_within[number as usize] += 1);
        positions.iter().for_each(|&at| uses_within[tokens[at as usize] as usize] -= 1);
        Self { positions, uses_within }
    }

    pub fn recase(&self, tokens: &mut [u32], words: &mut WordNumbers) -> Result<(), Error> {
        let mut usual = vec![None; words.len()];
        for &at in self.positions {
            let token = &mut tokens[at as usize];
            *token = match usual[*token as usize] {
                Some(number) => number,
                None => {
                    let spelling = self.usual_casing(words.spelling(*token), words);
                    *usual[*token as usize].insert(words.get_or_add(&spelling)?)
                }
            };
        }
        Ok(())
    }

    /// Only the first letter is in doubt, so `US` never becomes `us`.
    fn usual_casing(&self, word: &str, words: &WordNumbers) -> Spelling {
        let written = Spelling::new(word).expect("the corpus holds no longer word");
        let capital = written.clone().with_initial(case::upper);
        let uses = |spelling: &str| {
            let uses = words.get(spelling).and_then(|number| self.uses_within.get(number as usize));
            uses.copied().unwrap_or(0)
        };
        // Turkish has a small `I` of its own.
        let smalls =
            [|initial| if initial == 'I' { 'ı' } else { case::lower(initial) }, case::lower];
        let smalls = smalls.map(|recase| written.clone().with_initial(recase)).into_iter();
        let small = smalls.max_by_key(|small| uses(small)).expect("there are two");
        match (uses(&small), uses(&capital)) {
            (0, 0) if owns_its_capital(word) => written,
            (small_uses, capital_uses) if capital_uses > small_uses => capital,
            _ => small,
        }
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
