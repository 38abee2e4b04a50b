//! Rows of floats as bytes, since neither a blob nor the caller's scratch memory is aligned.

/// A little-endian `f32`.
pub(crate) type F32 = [u8; 4];

/// In IEEE 754, an `f32`'s exponent stands above its 23 bits of fraction, with this added to it.
pub(crate) const EXPONENT_SHIFT: u32 = f32::MANTISSA_DIGITS - 1;
pub(crate) const EXPONENT_BIAS: i32 = f32::MAX_EXP - 1;

#[inline]
pub(crate) fn floats(row: &[F32]) -> impl ExactSizeIterator<Item = f32> + Clone {
    row.iter().map(|bytes| f32::from_le_bytes(*bytes))
}

/// Overwrites the start of `row`.
#[inline]
pub(crate) fn set_floats(row: &mut [F32], values: impl IntoIterator<Item = f32>) {
    row.iter_mut().zip(values).for_each(|(slot, value)| *slot = value.to_le_bytes());
}

/// `row[index]`, or NaN if there is none.
#[inline]
pub(crate) fn float_at(row: &[F32], index: usize) -> f32 {
    row.get(index).map_or(f32::NAN, |bytes| f32::from_le_bytes(*bytes))
}

/// A little-endian `f64`.
pub(crate) type F64 = [u8; 8];

/// The memory of two rows of `f32`s, for one row of `f64`s.
#[inline]
pub(crate) fn as_f64(rows: &[F32]) -> &[F64] {
    rows.as_flattened().as_chunks().0
}

#[inline]
pub(crate) fn as_f64_mut(rows: &mut [F32]) -> &mut [F64] {
    rows.as_flattened_mut().as_chunks_mut().0
}

#[inline]
pub(crate) fn doubles(row: &[F64]) -> impl Iterator<Item = f64> + Clone {
    row.iter().map(|bytes| f64::from_le_bytes(*bytes))
}

#[inline]
pub(crate) fn set_doubles(row: &mut [F64], values: impl IntoIterator<Item = f64>) {
    row.iter_mut().zip(values).for_each(|(slot, value)| *slot = value.to_le_bytes());
}

/// Row `index` of a table, or nothing if there is none.
#[inline]
pub(crate) fn row<T>(table: &[T], index: usize, len: usize) -> &[T] {
    let rest = table.get(index.wrapping_mul(len)..);
    rest.and_then(|rest| rest.get(..len)).unwrap_or_default()
}

#[inline]
pub(crate) fn row_mut<T>(table: &mut [T], index: usize, len: usize) -> &mut [T] {
    let rest = table.get_mut(index.wrapping_mul(len)..);
    rest.and_then(|rest| rest.get_mut(..len)).unwrap_or_default()
}

/// `value` over 2^`fraction_bits`, without the multiplication that firmware would have to link.
#[inline]
pub(crate) fn from_fixed(value: i32, fraction_bits: u32) -> f32 {
    // A power of two only changes the exponent. Saturating leaves 0 as it is.
    f32::from_bits((value as f32).to_bits().saturating_sub(fraction_bits << EXPONENT_SHIFT))
}
