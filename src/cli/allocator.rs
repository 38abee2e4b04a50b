//! A setting of the C library's allocator, for the commands that make models.

/// Has large blocks go back to the system when they are freed. Once it has seen one freed, glibc
/// otherwise keeps all of up to 32 MiB, and each step's arrays add to the peak of the next.
pub fn return_large_blocks() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[expect(unsafe_code, reason = "the setting has no safe wrapper")]
    // SAFETY: `mallopt` takes only numbers, and no other thread has started.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 1 << 20);
        // Setting one threshold stops the other from adapting too.
        libc::mallopt(libc::M_TRIM_THRESHOLD, 1 << 22);
    }
}
