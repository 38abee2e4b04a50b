//! Scores as text. The standard library's general method would take a tenth of `score`'s time.

use std::io::{self, Write};

use tebak::Log10;

const PLACES: usize = 6;
/// A score is a whole number of units of 2 to the minus this.
const FRACTION_BITS: u32 = 20;

/// Writes what `{:.6}` does.
pub fn write_score(out: &mut dyn Write, score: Log10) -> io::Result<()> {
    let scaled = score.0.abs() * f64::from(1 << FRACTION_BITS);
    let units = scaled as u64;
    let exact = units.checked_mul(10u64.pow(PLACES as u32)).filter(|_| units as f64 == scaled);
    let Some(exact) = exact else { return write!(out, "{:.PLACES$}", score.0) };
    // A half rounds to the even side: it only carries if the last digit is odd.
    let (millionths, rest) = (exact >> FRACTION_BITS, exact & ((1 << FRACTION_BITS) - 1));
    let mut left = millionths + u64::from(rest + millionths % 2 > 1 << (FRACTION_BITS - 1));

    let mut text = [b'.'; 24];
    let (mut start, point) = (text.len(), text.len() - PLACES - 1);
    while left > 0 || start >= point {
        start -= 1;
        if start != point {
            (text[start], left) = (b'0' + (left % 10) as u8, left / 10);
        }
    }
    text[start - 1] = b'-';
    out.write_all(&text[start - usize::from(score.0.is_sign_negative())..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_score_is_written_as_the_standard_library_writes_it() {
        // The first range has exact halves on both sides; the last crosses the limit of the short way.
        let units = (0..40_000).chain(1_040_000..1_050_000).chain((0..60).map(|bits| 3u64 << bits));
        let scores = units.map(|units| units as f64 / f64::from(1 << FRACTION_BITS));
        for magnitude in scores.chain([0.1, f64::NAN, f64::INFINITY]) {
            for score in [magnitude, -magnitude] {
                let mut text = Vec::new();
                write_score(&mut text, Log10(score)).unwrap();
                assert_eq!(String::from_utf8(text).unwrap(), format!("{score:.6}"));
            }
        }
    }
}
