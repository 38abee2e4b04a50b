//! Records as bytes, in memory and in the temporary file alike.
//!
//! A record is a few 32-bit columns. Within a block, sorted keys differ little and counts are small,
//! so each column is stored as its excess over the block's least, in as few bytes as that needs.
//! It about halves the memory of training.

/// The most columns of a record: a key of four 64-bit limbs, and its count.
const MAX_COLUMNS: usize = 10;
/// The least value of a column, and its width.
const COLUMN_HEADER_LEN: usize = 5;
/// Lets the last field be read and written as four bytes, however narrow it is.
const PADDING: usize = 4;
/// The most bytes that a block takes beyond its records in full.
pub(super) const OVERHEAD: usize = MAX_COLUMNS * COLUMN_HEADER_LEN + PADDING;

/// A value that has a column for each 4 bytes of its size.
pub(crate) trait Record: Copy + Send + Sync + 'static {
    fn write(self, column: &mut impl FnMut(u32));
    fn read(column: &mut impl FnMut() -> u32) -> Self;
}

const fn columns<T>() -> usize {
    assert!(size_of::<T>() <= 4 * MAX_COLUMNS);
    size_of::<T>() / 4
}

/// Passes each field of a record to `visit`, with the number of its column.
#[inline(always)]
fn for_each_field(record: impl Record, mut visit: impl FnMut(usize, u32)) {
    let mut column = 0;
    record.write(&mut |value| {
        visit(column, value);
        column += 1;
    });
}

pub(super) fn pack<T: Record>(records: &[T]) -> Vec<u8> {
    let (mut least, mut greatest) = ([u32::MAX; MAX_COLUMNS], [0; MAX_COLUMNS]);
    for &record in records {
        for_each_field(record, |column, value| {
            least[column] = least[column].min(value);
            greatest[column] = greatest[column].max(value);
        });
    }
    let widths: [usize; MAX_COLUMNS] = std::array::from_fn(|column| {
        4 - greatest[column].saturating_sub(least[column]).leading_zeros() as usize / 8
    });

    let mut at = const { columns::<T>() } * COLUMN_HEADER_LEN;
    let mut bytes = vec![0; at + records.len() * widths.iter().sum::<usize>() + PADDING];
    for (column, header) in bytes[..at].chunks_mut(COLUMN_HEADER_LEN).enumerate() {
        header[..4].copy_from_slice(&least[column].to_le_bytes());
        header[4] = widths[column] as u8;
    }
    for &record in records {
        for_each_field(record, |column, value| {
            bytes[at..at + 4].copy_from_slice(&(value - least[column]).to_le_bytes());
            at += widths[column];
        });
    }
    bytes
}

/// Appends the `len` records that were packed as `bytes`.
pub(super) fn unpack<T: Record>(bytes: &[u8], len: usize, out: &mut Vec<T>) {
    let four =
        |at: usize| u32::from_le_bytes(bytes[at..at + 4].try_into().expect("it has 4 bytes"));
    let mut headers = [(0, 0, 0); MAX_COLUMNS];
    for (column, header) in headers.iter_mut().enumerate().take(columns::<T>()) {
        let at = column * COLUMN_HEADER_LEN;
        let width = bytes[at + 4];
        *header = (four(at), usize::from(width), !u32::MAX.unbounded_shl(8 * u32::from(width)));
    }
    let mut at = columns::<T>() * COLUMN_HEADER_LEN;
    out.extend((0..len).map(move |_| {
        let mut column = 0;
        T::read(&mut || {
            let (least, width, mask) = headers[column];
            let value = least + (four(at) & mask);
            (column, at) = (column + 1, at + width);
            value
        })
    }));
}

impl Record for u32 {
    #[inline(always)]
    fn write(self, column: &mut impl FnMut(u32)) {
        column(self);
    }

    #[inline(always)]
    fn read(column: &mut impl FnMut() -> u32) -> Self {
        column()
    }
}

impl Record for u64 {
    #[inline(always)]
    fn write(self, column: &mut impl FnMut(u32)) {
        column(self as u32);
        column((self >> 32) as u32);
    }

    #[inline(always)]
    fn read(column: &mut impl FnMut() -> u32) -> Self {
        Self::from(column()) | Self::from(column()) << 32
    }
}

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Record for $float {
            #[inline(always)]
            fn write(self, column: &mut impl FnMut(u32)) {
                self.to_bits().write(column);
            }

            #[inline(always)]
            fn read(column: &mut impl FnMut() -> u32) -> Self {
                Self::from_bits(Record::read(column))
            }
        }
    )*};
}

floats!(f32, f64);

impl<T: Record + Default, const N: usize> Record for [T; N] {
    #[inline(always)]
    fn write(self, column: &mut impl FnMut(u32)) {
        for part in self {
            part.write(column);
        }
    }

    #[inline(always)]
    fn read(column: &mut impl FnMut() -> u32) -> Self {
        let mut parts = [T::default(); N];
        for part in &mut parts {
            *part = T::read(column);
        }
        parts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #[test]
        fn records_come_back_whatever_the_widths_of_their_columns(
            values in proptest::collection::vec(proptest::num::u64::ANY, 1..40),
            shift in 0..64, least: u64,
        ) {
            let records: Vec<_> = values.iter().map(|&value| [least.wrapping_add(value >> shift), 7]).collect();
            let (bytes, mut unpacked) = (pack(&records), Vec::<[u64; 2]>::new());
            unpack(&bytes, records.len(), &mut unpacked);
            assert_eq!(unpacked, records);
            // The constant columns take no bytes.
            assert!(bytes.len() <= OVERHEAD + 8 * records.len());
        }
    }
}
