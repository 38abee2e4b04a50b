//! A section of names.

use super::packed::write_packed;

/// The names take less than 4 GiB together.
pub(crate) fn section(names: &[String]) -> Vec<u8> {
    let mut starts = vec![0];
    starts.extend(names.iter().scan(0, |end, name| {
        *end += name.len() as u32;
        Some(*end)
    }));
    let mut sorted: Vec<u32> = (0..names.len() as u32).collect();
    sorted.sort_unstable_by_key(|&number| &names[number as usize]);

    let mut out = (names.len() as u32).to_le_bytes().to_vec();
    write_packed(&mut out, &starts, 0);
    write_packed(&mut out, &sorted, 0);
    out.extend(names.iter().flat_map(|name| name.bytes()));
    out
}
