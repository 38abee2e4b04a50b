//! Runs of bytes, measured eight at a time. A loop over single bytes ends at a branch that the
//! processor guesses wrong for nearly every word.

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = 0x80 * ONES;

/// The number of bytes before the first space or control character.
#[inline(always)]
pub(crate) fn len_to_blank(bytes: &[u8]) -> usize {
    run_len(bytes, |eight| !(at_least(eight, b' ' + 1) | eight))
}

/// The number of ASCII letters at the start.
#[inline(always)]
pub(super) fn len_of_letters(bytes: &[u8]) -> usize {
    run_len(bytes, |eight| {
        let small = eight | (0x20 * ONES);
        !at_least(small, b'a') | at_least(small, b'z' + 1) | eight
    })
}

/// The top bit of each byte says whether its other seven make at least `least`.
#[inline(always)]
fn at_least(eight: u64, least: u8) -> u64 {
    (eight | TOPS) - u64::from(least) * ONES
}

/// `stops` sets the top bit of each byte that ends the run.
#[inline(always)]
fn run_len(bytes: &[u8], stops: impl Fn(u64) -> u64) -> usize {
    let mut rest = bytes;
    while let Some((eight, after)) = rest.split_first_chunk() {
        let found = stops(u64::from_le_bytes(*eight)) & TOPS;
        if found != 0 {
            return bytes.len() - rest.len() + found.trailing_zeros() as usize / 8;
        }
        rest = after;
    }
    let tail = rest.iter().take_while(|&&byte| stops(byte.into()) & 0x80 == 0);
    bytes.len() - rest.len() + tail.count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_byte_ends_a_run_or_not_wherever_it_stands() {
        for (at, byte) in (0..20).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut bytes = [b'x'; 20];
            bytes[at] = byte;
            assert_eq!(len_to_blank(&bytes), if byte <= b' ' { at } else { 20 });
            assert_eq!(len_of_letters(&bytes), if byte.is_ascii_alphabetic() { 20 } else { at });
        }
    }
}
