//! Scores as cells, and records as tables.

use crate::tagger::factor::{CellLayout, NAT};
use crate::tagger::key::Key;
use crate::tagger::table::{Cell, check_cells};
use crate::train::blob::packed::write_packed;

/// A factor lists every tag once it would list one in this many.
const DENSE_FROM: usize = 4;

/// A natural logarithm in the high bits, and a tag or a length in the low.
pub(super) fn cell(cells: CellLayout, low: u16, nats: f64) -> Cell {
    let step = f64::from(cells.tag_mask) + 1.0;
    let score = ((nats * f64::from(NAT) / step).round() * step) as i16;
    ((score as u16 & !cells.tag_mask) | low).to_le_bytes()
}

/// A natural logarithm for each tag and the boundary.
#[derive(Clone, Default)]
pub(super) struct Factor {
    pub unlisted: f64,
    /// By tag.
    pub listed: Vec<(u16, f64)>,
}

impl Factor {
    pub fn get(&self, tag: u16) -> f64 {
        self.listed
            .binary_search_by_key(&tag, |pair| pair.0)
            .map_or(self.unlisted, |at| self.listed[at].1)
    }

    pub fn cells(&self, boundary: u16) -> Vec<Cell> {
        let cells = CellLayout::new(boundary);
        if self.listed.len() * DENSE_FROM > usize::from(boundary) {
            let all = (0..=boundary).map(|tag| cell(cells, tag, self.get(tag)));
            return [cell(cells, cells.tag_mask, 0.0)].into_iter().chain(all).collect();
        }
        let listed = self.listed.iter().map(|&(tag, nats)| cell(cells, tag, nats));
        [cell(cells, self.listed.len() as u16, self.unlisted)].into_iter().chain(listed).collect()
    }
}

/// Where each factor starts and the last ends, then their cells.
pub(super) fn write_factors(out: &mut Vec<u8>, factors: &[Factor], boundary: u16) {
    let (mut starts, mut cells) = (vec![0], Vec::new());
    for factor in factors {
        cells.extend(factor.cells(boundary));
        starts.push(cells.len() as u32);
    }
    write_packed(out, &starts, 0);
    out.extend(cells.as_flattened());
}

pub(super) type Records = Vec<(Key, Vec<Cell>)>;

/// Each record has fewer than 2^16 cells.
pub(super) fn table<const CHECK: usize>(mut records: Records) -> Vec<u8> {
    // Doubling the buckets would cost more bytes than it saves time. Where two keys cannot be told
    // apart, the later would get the other's record, so a few more buckets are tried.
    let mut buckets = records.len() as u32 / 2 + 1;
    for _ in 0..64 {
        let place = |key: Key| (key.place(buckets).0, check_cells::<CHECK>(key.place(buckets).1));
        records.sort_by_key(|(key, _)| place(*key));
        if records.windows(2).all(|pair| place(pair[0].0) != place(pair[1].0)) {
            break;
        }
        buckets += 1;
    }
    records.sort_by_key(|(key, _)| key.place(buckets).0);

    let (mut starts, mut cells) = (Vec::new(), Vec::<Cell>::new());
    for (key, record) in records {
        let (bucket, check) = key.place(buckets);
        starts.resize(bucket as usize + 1, cells.len() as u32);
        cells.extend(check_cells::<CHECK>(check));
        cells.push((record.len() as u16).to_le_bytes());
        cells.extend(record);
    }
    starts.resize(buckets as usize + 1, cells.len() as u32);
    let mut out = buckets.to_le_bytes().to_vec();
    write_packed(&mut out, &starts, 0);
    out.extend(cells.as_flattened());
    out
}
