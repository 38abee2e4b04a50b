//! The C API: pointer checks and forwarding. cbindgen turns it into `include/tebak.h`, so the
//! comments on its items are written for C. The top of the header states the conventions.

#![expect(non_camel_case_types, reason = "these are the names in C")]

mod dictionary;
mod editing;
mod hmm;
mod keyboard;
mod learnt;
mod lm;
mod pointers;
#[cfg(all(feature = "c-library", not(any(feature = "std", test))))]
mod runtime;
mod score;
mod status;
mod suggest;
mod swipe;
mod tagger;

use core::ffi::{c_char, c_void};

use status::{report, tebak_status};

/// The release of the library, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn tebak_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The latest version of the blob format that the library reads.
#[unsafe(no_mangle)]
pub extern "C" fn tebak_format_version() -> u32 {
    crate::FORMAT_VERSION.into()
}

/// Reads a whole blob of any kind and compares its checksum. Call it once after a download or a
/// firmware update; opening a model does not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_verify(blob: *const c_void, blob_len: usize) -> tebak_status {
    report(|| {
        // SAFETY: the conventions of the header.
        let bytes = unsafe { pointers::blob(blob, blob_len) }?;
        Ok(crate::Blob::open(bytes)?.verify()?)
    })
}
