//! Comparing what a file gives with what its clean twin gives.

use super::folder::Folder;

/// The model that `command` makes of the file `in`, with what it says on the way.
pub fn model(command: &str, bytes: &[u8]) -> (Vec<u8>, String) {
    let folder = Folder::with(&[("in", bytes)]);
    let outcome = folder.run(&format!("{command} in -o out"), "");
    assert_eq!(outcome.status, 0, "{command}: {}", outcome.err);
    (folder.read("out"), outcome.err)
}

#[track_caller]
pub fn assert_alike(command: &str, clean: &str, forms: impl IntoIterator<Item = impl AsRef<[u8]>>) {
    let expected = model(command, clean.as_bytes()).0;
    for form in forms {
        let form = form.as_ref();
        assert!(
            model(command, form).0 == expected,
            "{command}: {:?}",
            String::from_utf8_lossy(form)
        );
    }
}

/// The same, also with other line ends and under a title. `notice` is part of what must be said.
#[track_caller]
pub fn assert_read_as(command: &str, form: &str, clean: &str, notice: &str) {
    let saved = [form.into(), form.replace('\n', "\r\n"), format!("Our own data set\n{form}")];
    assert_alike(command, clean, saved);
    let said = model(command, form.as_bytes()).1;
    assert!(said.contains(notice), "{said}");
}

#[track_caller]
pub fn assert_refused(command: &str, bytes: impl AsRef<[u8]>, cause: &str) {
    let outcome = Folder::with(&[("in", bytes.as_ref())]).run(&format!("{command} in -o out"), "");
    assert!(outcome.status == 1 && outcome.err.contains(cause), "{command}: {}", outcome.err);
}
