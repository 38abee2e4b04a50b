//! The C harness and the models that it expects, for the tests beside this file.

use std::ffi::c_int;

use tebak::formats::{Lines, arpa, hmm_json};
use tebak::train::{PackOptions, Quiet};

unsafe extern "C" {
    fn check_lm(blob: *const u8, blob_len: usize) -> c_int;
    fn check_keyboard(blob: *const u8, blob_len: usize) -> c_int;
    fn check_editing(blob: *const u8, blob_len: usize) -> c_int;
    fn check_tagger(blob: *const u8, blob_len: usize) -> c_int;
    fn check_hmm(urns: *const u8, urns_len: usize, posture: *const u8, posture_len: usize)
    -> c_int;
}

/// Each blob, with its name in `c/main.c`.
pub fn models() -> [(&'static str, Vec<u8>); 4] {
    const VALID: &str = "the models are valid";
    let lines = |text: &'static str| Lines::new("model", text.as_bytes()).expect(VALID);
    let hmm = |text| hmm_json::read(lines(text)).expect(VALID).pack().expect(VALID);
    let lm = arpa::read(lines(include_str!("../c/lm.arpa")), &Quiet).expect(VALID);
    let mut options = PackOptions::default();
    options.emoji.add("kopi", &["☕"]).expect(VALID);
    [
        ("lm", lm.pack(&options, &Quiet).expect(VALID)),
        ("id_pos", include_bytes!("../../models/id-pos.tbk").into()),
        ("urns", hmm(include_str!("../../examples/urns.json"))),
        ("posture", hmm(include_str!("../../examples/posture/model.json"))),
    ]
}

/// The number of checks that fail; each is printed.
pub fn run_harness() -> c_int {
    let [lm, id_pos, urns, posture] = models().map(|(_, blob)| blob);
    // SAFETY: the harness reads only these blobs.
    unsafe {
        check_lm(lm.as_ptr(), lm.len())
            + check_keyboard(lm.as_ptr(), lm.len())
            + check_editing(lm.as_ptr(), lm.len())
            + check_tagger(id_pos.as_ptr(), id_pos.len())
            + check_hmm(urns.as_ptr(), urns.len(), posture.as_ptr(), posture.len())
    }
}
