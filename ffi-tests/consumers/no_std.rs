//! A library without `std` or an allocator. If Tebak brought either in, this would not build.

#![no_std]

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn corrects() -> bool {
    let model = tebak::ngram::Model::open(include_bytes!("../en.tbk"));
    model.is_ok_and(|model| {
        let keyboard = tebak::keyboard::Keyboard::new(&model);
        keyboard.suggest("thank yuo", &[], 1).any(|best| best.text == "you")
    })
}
