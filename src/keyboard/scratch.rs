//! Handing out the caller's memory as arrays of plain numbers.

/// A type that is only integers, without padding, and aligned to at most [`ALIGNMENT`].
///
/// # Safety
///
/// Any bytes must be a value of it, and each byte of a value must be initialised.
pub(super) unsafe trait Plain: Copy {}

const ALIGNMENT: usize = 4;

// SAFETY: it is one integer.
unsafe impl Plain for u8 {}

/// Declares a struct of integers, and checks that it is [`Plain`].
macro_rules! plain_struct {
    ($(#[$doc:meta])* $vis:vis struct $name:ident {
        $($(#[$field_doc:meta])* $field_vis:vis $field:ident: $kind:ty,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        #[repr(C)]
        $vis struct $name {
            $($(#[$field_doc])* $field_vis $field: $kind,)*
        }

        const _: () = {
            const fn size<T: $crate::keyboard::scratch::Plain>() -> usize {
                size_of::<T>()
            }
            assert!(size_of::<$name>() == 0 $(+ size::<$kind>())*);
        };

        #[expect(unsafe_code)]
        // SAFETY: each field is plain, and they fill the struct.
        unsafe impl $crate::keyboard::scratch::Plain for $name {}
    };
}
pub(super) use plain_struct;

// SAFETY: it is one integer.
unsafe impl Plain for i16 {}
// SAFETY: likewise.
unsafe impl Plain for u16 {}
// SAFETY: likewise.
unsafe impl Plain for u32 {}
// SAFETY: it is a transparent `i32`.
unsafe impl Plain for crate::math::Cost {}
// SAFETY: an array has no padding between its elements.
unsafe impl<T: Plain, const LEN: usize> Plain for [T; LEN] {}

pub(super) struct Scratch<'a>(&'a mut [u8]);

impl<'a> Scratch<'a> {
    /// It gives up the same number of bytes at any address, so that no answer depends on one.
    pub fn new(bytes: &'a mut [u8]) -> Option<Self> {
        let (padding, len) = (bytes.as_ptr().addr().wrapping_neg() % ALIGNMENT, bytes.len());
        bytes.get_mut(padding..padding + len.checked_sub(ALIGNMENT - 1)?).map(Self)
    }

    /// They hold whatever the memory did.
    pub fn take<T: Plain>(&mut self, count: usize) -> Option<&'a mut [T]> {
        const { assert!(align_of::<T>() <= ALIGNMENT) };
        let len = count.checked_mul(size_of::<T>())?.checked_next_multiple_of(ALIGNMENT)?;
        let bytes = self.0.split_off_mut(..len)?;
        // SAFETY: the bytes are aligned, since each piece is a multiple of the alignment; there are
        // enough of them; and `T` is plain.
        Some(unsafe { core::slice::from_raw_parts_mut(bytes.as_mut_ptr().cast(), count) })
    }

    pub fn take_zeroed<T: Plain>(&mut self) -> Option<&'a mut T> {
        self.0.get_mut(..size_of::<T>())?.fill(0);
        self.take(1)?.first_mut()
    }

    pub fn take_rest<T: Plain>(&mut self) -> Option<&'a mut [T]> {
        self.take((self.0.len() - self.0.len() % ALIGNMENT).checked_div(size_of::<T>())?)
    }
}
