//! Swipe typing.

use core::ffi::{c_char, c_void};

use super::keyboard::tebak_keyboard;
use super::pointers::{self, opened};
use super::status::{Failure, TEBAK_ERROR_BUFFER, TEBAK_ERROR_RANGE, report, tebak_status};
use super::suggest::{tebak_suggestion, write_suggestions};
use crate::keyboard::{Finger, MIN_SWIPE_SCRATCH_SIZE, Point, SWIPE_SCRATCH_SIZE};

/// The scratch memory that a swipe can use, in bytes. It leaves any more untouched.
pub const TEBAK_SWIPE_SCRATCH_SIZE: usize = 32768;
/// The least that it takes. With less than it can use, it may miss the word of a sloppy trace.
pub const TEBAK_MIN_SWIPE_SCRATCH_SIZE: usize = 10240;

/// The finger has left the screen, so the trace is all of a word.
pub const TEBAK_FINGER_LIFTED: u32 = 0;
/// It still moves, so the word may go on.
pub const TEBAK_FINGER_MOVING: u32 = 1;

const _: () = {
    assert!(TEBAK_SWIPE_SCRATCH_SIZE == SWIPE_SCRATCH_SIZE);
    assert!(TEBAK_MIN_SWIPE_SCRATCH_SIZE == MIN_SWIPE_SCRATCH_SIZE);
    assert!(size_of::<tebak_point>() == size_of::<Point>());
};

/// Where a swiping finger was, in the units of the layout, and when.
#[repr(C)]
pub struct tebak_point {
    /// To the right.
    pub x: i16,
    /// Down.
    pub y: i16,
    /// Milliseconds on any clock, which may wrap round. Without a clock, it is 0 for every point.
    pub ms: u32,
}

/// The words that a swipe through `points` may stand for, to follow `text`. Up to `capacity`, and at
/// most TEBAK_MAX_SUGGESTIONS, go to `out`, best first, and their number to `count`. They replace
/// nothing; see `needs_space`. A trace that never leaves its key is a tap: it gives a TEBAK_LETTER, and
/// then words that start there. One far from the keys gives nothing. `finger` is a TEBAK_FINGER_*.
/// Scratch memory below TEBAK_MIN_SWIPE_SCRATCH_SIZE gives TEBAK_ERROR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_swipe(
    keyboard: *const tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    points: *const tebak_point,
    point_count: usize,
    finger: u32,
    scratch: *mut c_void,
    scratch_len: usize,
    out: *mut tebak_suggestion,
    capacity: usize,
    count: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header. A `Point` is laid out as a `tebak_point`.
    report(|| unsafe {
        let (count, keyboard) = (pointers::output(count, 0)?, opened(keyboard)?);
        let (text, points) =
            (pointers::text(text, text_len)?, pointers::array(points.cast(), point_count)?);
        let (scratch, out) =
            (pointers::scratch(scratch, scratch_len)?, pointers::output_array(out, capacity)?);
        let finger = match finger {
            TEBAK_FINGER_LIFTED => Finger::Lifted,
            TEBAK_FINGER_MOVING => Finger::Moving,
            _ => return Err(Failure(TEBAK_ERROR_RANGE)),
        };
        let mut strip = keyboard.swipe(text, points, finger, capacity, scratch);
        *count = write_suggestions(strip.as_mut().map_err(|_| Failure(TEBAK_ERROR_BUFFER))?, out);
        Ok(())
    })
}
