//! Reading UTF-8 from bytes that nobody has checked, without the standard validator, which takes a
//! twentieth of a small firmware's room for code.

/// Takes a character off `bytes`; `None` at their end, and where they are not UTF-8.
pub(crate) fn next_char(bytes: &mut &[u8]) -> Option<char> {
    let (&first, mut rest) = bytes.split_first()?;
    let (following, bits, least) = match first {
        0..0x80 => (0, first, 0),
        0xC0..0xE0 => (1, first & 0x1F, 0x80),
        0xE0..0xF0 => (2, first & 0x0F, 0x800),
        0xF0..0xF8 => (3, first & 0x07, 0x1_0000),
        _ => return None,
    };
    let mut code = u32::from(bits);
    for _ in 0..following {
        let byte = rest.split_off_first().filter(|&byte| byte & 0xC0 == 0x80)?;
        code = code << 6 | u32::from(byte & 0x3F);
    }
    let character = char::from_u32(code).filter(|_| code >= least)?;
    *bytes = rest;
    Some(character)
}

/// How many characters a short text has, in a tenth of the code of `chars().count()`.
#[inline(never)]
pub(crate) fn count(text: &str) -> usize {
    let mut count = 0;
    for byte in text.bytes() {
        count += usize::from(byte & 0xC0 != 0x80);
    }
    count
}

#[cfg(any(test, feature = "ffi"))]
pub(crate) fn is_valid(mut bytes: &[u8]) -> bool {
    while next_char(&mut bytes).is_some() {}
    bytes.is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_library() {
        for character in '\0'..=char::MAX {
            assert_eq!(
                next_char(&mut character.encode_utf8(&mut [0; 4]).as_bytes()),
                Some(character)
            );
        }
        let edges = [0, 0x7F, 0x80, 0xBF, 0xC0];
        for [first, second] in (0..=u16::MAX).map(u16::to_le_bytes) {
            for (third, fourth) in
                edges.into_iter().flat_map(|third| edges.map(|last| (third, last)))
            {
                for len in 1..=4 {
                    let bytes = &[first, second, third, fourth][..len];
                    assert_eq!(is_valid(bytes), str::from_utf8(bytes).is_ok(), "{bytes:x?}");
                }
            }
        }
    }
}
