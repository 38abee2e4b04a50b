//! Sizes as people write them.

/// Bytes, or a number with a unit: `KiB`, `MiB`, `GiB` (or just `K`, `M`, `G`), `kB`, `MB`, `GB`.
pub fn parse(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size such as 50000, 128KiB or 1.5MB";
    let number = text.trim_end_matches(|last: char| last.is_ascii_alphabetic());
    let unit: u64 = match text[number.len()..].to_ascii_lowercase().as_str() {
        "" | "b" => 1,
        "k" | "kib" => 1 << 10,
        "m" | "mib" => 1 << 20,
        "g" | "gib" => 1 << 30,
        "kb" => 1_000,
        "mb" => 1_000_000,
        "gb" => 1_000_000_000,
        _ => return Err(EXPECTED),
    };
    let number = number.trim().parse::<f64>().ok().filter(|number| *number >= 0.0);
    number.map(|number| (number * unit as f64) as u64).ok_or(EXPECTED)
}

/// A size that the memory for learnt words may have.
pub fn parse_learnt(text: &str) -> Result<u64, &'static str> {
    let sizes = tebak::keyboard::Learnt::MIN_SIZE as u64..=1 << 30;
    Some(parse(text)?).filter(|size| sizes.contains(size)).ok_or("expected 2KiB to 1GiB")
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn binary_and_decimal_units_differ() {
        let sizes = ["500", "128KiB", "128k", "128kB", "1.5 MiB", "2MB"].map(parse);
        assert_eq!(sizes, [500, 131_072, 131_072, 128_000, 1_572_864, 2_000_000].map(Ok));
    }

    #[test]
    fn anything_else_is_refused() {
        for text in ["", "MiB", "-1", "1,5MB", "3 bits", "nan"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }
}
