//! Capitals and small letters, one character at a time.

use super::tables::CASE_PAIRS;

/// Where `code` falls in the run of pairs that begins at `first`, as a distance from there.
fn offset_in_run(code: u32, first: u16, pairs: u8, step: u8) -> Option<u32> {
    let offset = code.checked_sub(first.into())?;
    // The step is 1 or 2.
    let on_step = offset & u32::from(step).wrapping_sub(1) == 0;
    (on_step && offset < u32::from(pairs) * u32::from(step)).then_some(offset)
}

#[inline]
pub(crate) fn lower(letter: char) -> char {
    if letter.is_ascii() { letter.to_ascii_lowercase() } else { lower_beyond_ascii(letter) }
}

fn lower_beyond_ascii(letter: char) -> char {
    if letter == 'İ' {
        return 'i';
    }
    let code = u32::from(letter);
    let after = CASE_PAIRS.partition_point(|run| u32::from(run.0) <= code);
    let small = CASE_PAIRS.get(after.wrapping_sub(1)).and_then(|&(capital, small, pairs, step)| {
        char::from_u32(u32::from(small) + offset_in_run(code, capital, pairs, step)?)
    });
    small.unwrap_or(letter)
}

pub(crate) fn upper(letter: char) -> char {
    match letter {
        '\0'..='\x7f' => letter.to_ascii_uppercase(),
        'ı' => 'I',
        'ς' => 'Σ',
        _ => CASE_PAIRS
            .iter()
            .find_map(|&(capital, small, pairs, step)| {
                let offset = offset_in_run(letter.into(), small, pairs, step)?;
                char::from_u32(u32::from(capital) + offset)
            })
            .unwrap_or(letter),
    }
}

pub(crate) fn is_capital(letter: char) -> bool {
    lower(letter) != letter
}

pub(crate) fn has_capital(text: &str) -> bool {
    text.chars().any(is_capital)
}

pub(crate) fn is_small(letter: char) -> bool {
    upper(letter) != letter
}

/// Whether `letter` is a capital sigma that ends a word, where its small form is `ς`: as Unicode's
/// `Final_Sigma` has it, a letter with case comes before it, and none after it.
pub(crate) fn is_final_sigma(before: Option<char>, letter: char, after: &str) -> bool {
    let has_case = |letter| lower(letter) != letter || is_small(letter);
    // Accents and apostrophes neither end a word nor go on with it.
    let is_ignored = |next| matches!(next, '\u{300}'..='\u{36F}' | '\'' | '’');
    letter == 'Σ'
        && before.is_some_and(|last| has_case(last) || is_ignored(last))
        && !after.chars().find(|&next| !is_ignored(next)).is_some_and(has_case)
}

/// Both ways are needed for Turkish, where `ı` has the capital `I` and `İ` the small letter `i`.
pub(crate) fn same_letter(left: char, right: char) -> bool {
    lower(left) == lower(right) || upper(left) == upper(right)
}

/// Each character that is the [same letter](same_letter) as this one, itself included.
pub(crate) fn forms(letter: char) -> impl Iterator<Item = char> {
    let (small, capital) = (lower(letter), upper(letter));
    let others: &[char] = match small {
        'i' | 'ı' => &['i', 'I', 'İ', 'ı'],
        'σ' | 'ς' => &['σ', 'ς', 'Σ'],
        _ => &[],
    };
    let pair = [small, capital].into_iter().take(1 + usize::from(small != capital));
    let pair = pair.filter(|_| others.is_empty());
    pair.chain(others.iter().copied().filter(move |&other| same_letter(letter, other)))
}

pub(crate) fn eq_ignoring_case(left: &str, right: &str) -> bool {
    let mut right = right.chars();
    left.chars().all(|left| right.next().is_some_and(|right| same_letter(left, right)))
        && right.next().is_none()
}

/// Whether two words differ at most in the case of their first letter.
pub(crate) fn eq_ignoring_initial(left: &str, right: &str) -> bool {
    let (mut left, mut right) = (left.chars(), right.chars());
    let initials = left.next().zip(right.next());
    left.as_str() == right.as_str()
        && initials.is_some_and(|(left, right)| same_letter(left, right))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_pair_agrees_with_the_standard_library() {
        for letter in '\0'..='\u{FFFF}' {
            if is_capital(letter) {
                assert_eq!(Some(lower(letter)), letter.to_lowercase().next());
            }
            if is_small(letter) {
                assert!(letter.to_uppercase().eq([upper(letter)]), "{letter}");
            }
        }
    }

    #[test]
    fn the_forms_of_a_letter_are_all_that_are_the_same_letter_and_fold_alike() {
        let cased: Vec<_> = ('\0'..='\u{FFFF}')
            .map(|letter| (letter, lower(letter), upper(letter)))
            .filter(|(_, small, capital)| small != capital)
            .collect();
        for &(letter, small, capital) in &cased {
            let same = cased.iter().filter(|other| other.1 == small || other.2 == capital);
            let mut found: Vec<_> = forms(letter).collect();
            found.sort_unstable();
            assert_eq!(found, same.map(|other| other.0).collect::<Vec<_>>());
            for form in found {
                assert!(super::super::fold::eq(&letter.to_string(), &form.to_string()), "{form}");
            }
        }
        assert_eq!(forms('7').collect::<String>(), "7");
    }

    #[test]
    fn knows_the_capitals_of_living_alphabets() {
        for (capital, small) in "ÉẞŽỆΩЖԱƐ".chars().zip("éßžệωжաɛ".chars()) {
            assert!(super::super::fold::eq(&capital.to_string(), &small.to_string()));
        }
        assert_eq!("éžệωжաɛა".chars().map(upper).collect::<String>(), "ÉŽỆΩЖԱƐა");
    }
}
