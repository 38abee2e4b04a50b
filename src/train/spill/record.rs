//! Values as bytes of a temporary file.

/// A value that takes `size_of::<Self>()` bytes in a file too.
pub(crate) trait Record: Copy + Send + Sync + 'static {
    fn write(self, out: &mut Vec<u8>);
    fn read(bytes: &[u8]) -> Self;
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Record for $number {
            fn write(self, out: &mut Vec<u8>) {
                out.extend(self.to_ne_bytes());
            }

            fn read(bytes: &[u8]) -> Self {
                Self::from_ne_bytes(*bytes.first_chunk().expect("a record is whole"))
            }
        }
    )*};
}

numbers!(u32, u64, f32, f64);

impl<T: Record, const N: usize> Record for [T; N] {
    fn write(self, out: &mut Vec<u8>) {
        self.into_iter().for_each(|part| part.write(out));
    }

    fn read(bytes: &[u8]) -> Self {
        std::array::from_fn(|at| T::read(&bytes[at * size_of::<T>()..]))
    }
}
