//! From C's pointers to references. Each function needs a pointer that is null, or that is aligned
//! and valid for the lifetime and the length asked for.

use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;
use core::slice;

use super::status::{
    Failure, TEBAK_ERROR_BUFFER, TEBAK_ERROR_NOT_OPEN, TEBAK_ERROR_NULL, TEBAK_ERROR_RANGE,
    TEBAK_ERROR_UTF8,
};
use crate::text::{MAX_WORD_LEN, utf8};

const NULL: Failure = Failure(TEBAK_ERROR_NULL);

/// No array is longer than `isize::MAX` bytes, so such a length is a mistake, such as -1.
fn check<T>(pointer: *const T, len: usize) -> Result<(), Failure> {
    if pointer.is_null() {
        Err(NULL)
    } else if len > isize::MAX as usize / size_of::<T>() {
        Err(Failure(TEBAK_ERROR_RANGE))
    } else {
        Ok(())
    }
}

pub(super) unsafe fn input<'a, T>(pointer: *const T) -> Result<&'a T, Failure> {
    // SAFETY: the caller's promise.
    unsafe { pointer.as_ref() }.ok_or(NULL)
}

/// Sets an output to what it holds after a failure, and lends it for the result.
pub(super) unsafe fn output<'a, T>(pointer: *mut T, initial: T) -> Result<&'a mut T, Failure> {
    // SAFETY: the caller's promise; the memory need not be initialised.
    Ok(unsafe { pointer.cast::<MaybeUninit<T>>().as_mut() }.ok_or(NULL)?.write(initial))
}

/// An empty array may be null.
pub(super) unsafe fn array<'a, T>(pointer: *const T, len: usize) -> Result<&'a [T], Failure> {
    if len == 0 {
        return Ok(&[]);
    }
    check(pointer, len)?;
    // SAFETY: the caller's promise.
    Ok(unsafe { slice::from_raw_parts(pointer, len) })
}

/// An empty array may be null.
pub(super) unsafe fn output_array<'a, T>(
    pointer: *mut T,
    len: usize,
) -> Result<&'a mut [MaybeUninit<T>], Failure> {
    if len == 0 {
        return Ok(&mut []);
    }
    check(pointer, len)?;
    // SAFETY: the caller's promise; the memory need not be initialised.
    Ok(unsafe { slice::from_raw_parts_mut(pointer.cast(), len) })
}

/// Initialises all of an output array.
pub(super) fn fill<T: Copy>(slots: &mut [MaybeUninit<T>], value: T) -> &mut [T] {
    slots.fill(MaybeUninit::new(value));
    // SAFETY: every element has just been written.
    unsafe { slice::from_raw_parts_mut(slots.as_mut_ptr().cast(), slots.len()) }
}

/// An array of plain numbers that the callee writes before it reads. It is not cleared first: that
/// would take as long as some of the work, and the compiler cannot see what C left in it.
pub(super) unsafe fn numbers<'a, T>(pointer: *mut T, len: usize) -> Result<&'a mut [T], Failure> {
    // SAFETY: the caller's promise; any bits are a number.
    unsafe {
        output_array(pointer, len)
            .map(|slots| slice::from_raw_parts_mut(slots.as_mut_ptr().cast(), len))
    }
}

/// Scratch memory is never null, since every task needs some.
pub(super) unsafe fn scratch<'a>(
    pointer: *mut c_void,
    len: usize,
) -> Result<&'a mut [u8], Failure> {
    check(pointer.cast::<u8>(), len)?;
    // SAFETY: the caller's promise.
    unsafe { numbers(pointer.cast(), len) }
}

/// Copies `text` and a NUL to a caller's buffer, and its length to `text_len` even if it is too long.
/// Without a text, its id was out of range.
pub(super) unsafe fn copy_text(
    text: Result<Option<&str>, Failure>,
    buffer: *mut c_char,
    capacity: usize,
    text_len: *mut usize,
) -> Result<(), Failure> {
    // SAFETY: the caller's promise.
    let (text_len, buffer) =
        unsafe { (output(text_len, 0)?, output_array(buffer.cast::<u8>(), capacity)?) };
    let text = text?.filter(|text| text.len() <= MAX_WORD_LEN).ok_or(Failure(TEBAK_ERROR_RANGE))?;
    *text_len = text.len();
    for (at, slot) in
        buffer.get_mut(..=text.len()).ok_or(Failure(TEBAK_ERROR_BUFFER))?.iter_mut().enumerate()
    {
        slot.write(text.as_bytes().get(at).copied().unwrap_or(0));
    }
    Ok(())
}

/// Puts the pieces that `produce` writes into `out` with a NUL, or else just the NUL, and adds their
/// length to `len` either way.
pub(super) fn write_pieces(
    out: &mut [MaybeUninit<u8>],
    len: &mut usize,
    produce: impl FnOnce(&mut dyn FnMut(&str)),
) -> Result<(), Failure> {
    produce(&mut |piece| {
        for (slot, byte) in out.iter_mut().skip(*len).zip(piece.bytes()) {
            slot.write(byte);
        }
        *len = len.saturating_add(piece.len());
    });
    let fits = *len < out.len();
    if let Some(end) = out.get_mut(if fits { *len } else { 0 }) {
        end.write(0);
    }
    fits.then_some(()).ok_or(Failure(TEBAK_ERROR_BUFFER))
}

pub(super) unsafe fn blob<'a>(pointer: *const c_void, len: usize) -> Result<&'a [u8], Failure> {
    check(pointer.cast::<u8>(), len)?;
    // SAFETY: the caller's promise.
    unsafe { array(pointer.cast(), len) }
}

pub(super) unsafe fn text<'a>(pointer: *const c_char, len: usize) -> Result<&'a str, Failure> {
    // SAFETY: the caller's promise.
    let bytes = unsafe { array(pointer.cast(), len) }?;
    str::from_utf8(bytes).map_err(|_| Failure(TEBAK_ERROR_UTF8))
}

/// As [`text`], slower and in far less code.
pub(super) fn word(bytes: &[u8]) -> Result<&str, Failure> {
    if !utf8::is_valid(bytes) {
        return Err(Failure(TEBAK_ERROR_UTF8));
    }
    // SAFETY: that was just checked.
    Ok(unsafe { str::from_utf8_unchecked(bytes) })
}

/// What an opaque struct of the header holds: a value, behind a tag that says it is there.
#[repr(C)]
pub(super) struct Handle<T> {
    tag: usize,
    value: MaybeUninit<T>,
}

/// An opaque struct of the header.
pub(super) trait Opaque: Sized {
    type Value;
    /// Unlike any other struct's, and unlikely in memory that was never initialised.
    const TAG: usize;
}

const fn assert_fits<S: Opaque>() {
    assert!(size_of::<Handle<S::Value>>() <= size_of::<S>());
    assert!(align_of::<Handle<S::Value>>() <= align_of::<S>());
}

/// Fills the struct with the result of `open`. After a failure it is marked as not open.
pub(super) unsafe fn open<S: Opaque>(
    pointer: *mut S,
    open: impl FnOnce() -> Result<S::Value, Failure>,
) -> Result<(), Failure> {
    // SAFETY: the caller's promise.
    unsafe { open_in_place(pointer, |place| open().map(|value| place.write(value))) }
}

/// As [`open`], for a value that is too large for the stack. `fill` shows that it has written the
/// place by giving it back.
pub(super) unsafe fn open_in_place<S: Opaque>(
    pointer: *mut S,
    fill: impl FnOnce(&mut MaybeUninit<S::Value>) -> Result<&mut S::Value, Failure>,
) -> Result<(), Failure> {
    const { assert_fits::<S>() };
    let closed = Handle { tag: 0, value: MaybeUninit::uninit() };
    // SAFETY: the caller's promise, and the handle fits.
    let handle = unsafe { output(pointer.cast::<Handle<S::Value>>(), closed) }?;
    fill(&mut handle.value)?;
    handle.tag = S::TAG;
    Ok(())
}

/// The value that [`open`] left in the struct.
pub(super) unsafe fn opened<'a, S: Opaque>(pointer: *const S) -> Result<&'a S::Value, Failure> {
    const { assert_fits::<S>() };
    // SAFETY: the caller's promise, and the handle fits.
    let handle = unsafe { input(pointer.cast::<Handle<S::Value>>()) }?;
    if handle.tag != S::TAG {
        return Err(Failure(TEBAK_ERROR_NOT_OPEN));
    }
    // SAFETY: the tag is only set after the value.
    Ok(unsafe { handle.value.assume_init_ref() })
}

/// As [`opened`], for a value that changes.
pub(super) unsafe fn opened_mut<'a, S: Opaque>(
    pointer: *mut S,
) -> Result<&'a mut S::Value, Failure> {
    // SAFETY: the caller's promise; `opened` finds the tag, so the value is there.
    unsafe {
        opened(pointer)?;
        Ok((*pointer.cast::<Handle<S::Value>>()).value.assume_init_mut())
    }
}
