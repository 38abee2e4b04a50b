//! The C harness, linked into a Rust test, where overflow checks are on.

#[test]
fn every_function_behaves_from_c() {
    assert_eq!(tebak_ffi_tests::run_harness(), 0);
}

#[test]
fn the_harness_calls_every_function_of_the_header() {
    let harness = [
        include_str!("../c/lm.c"),
        include_str!("../c/keyboard.c"),
        include_str!("../c/editing.c"),
        include_str!("../c/hmm.c"),
        include_str!("../c/tagger.c"),
    ]
    .concat();
    let before_brackets = include_str!("../../include/tebak.h").split('(');
    let names = before_brackets.filter_map(|text| text.rsplit([' ', '*']).next());
    let functions: Vec<_> = names.filter(|name| name.starts_with("tebak_")).collect();
    assert!(functions.len() > 40);
    for function in functions {
        assert!(harness.contains(&format!("{function}(")), "nothing calls {function}");
    }
}
