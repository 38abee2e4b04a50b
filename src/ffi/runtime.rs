//! What the language requires of a library without `std`.

/// Nothing leads here. With `--cfg tebak_forbid_panics`, a program in which anything did would not
/// link.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    #[cfg(tebak_forbid_panics)]
    {
        unsafe extern "C" {
            safe fn a_panic_is_reachable();
        }
        a_panic_is_reachable();
    }
    loop {
        core::hint::spin_loop();
    }
}

// The precompiled `core` of a hosted target names the unwinder's entry point, though nothing
// unwinds. A weak definition gives way to the real one where the program links `std` too.
#[cfg(any(target_os = "linux", target_os = "android"))]
core::arch::global_asm!(
    ".pushsection .rodata.rust_eh_personality, \"a\"",
    ".weak rust_eh_personality",
    ".hidden rust_eh_personality",
    "rust_eh_personality: .byte 0",
    ".popsection",
);
