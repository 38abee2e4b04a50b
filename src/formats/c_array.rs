//! A blob as C source, for firmware without a file system.

use std::io::{self, Write};

const BYTES_PER_LINE: usize = 20;

/// Writes C that defines `const unsigned char NAME[]` and `const size_t NAME_len`. It compiles as
/// C++ too, with C linkage. Characters that an identifier cannot hold become underscores.
pub fn write_c_array(blob: &[u8], name: &str, mut out: impl Write) -> io::Result<()> {
    let mut name = name.replace(|character: char| !character.is_ascii_alphanumeric(), "_");
    if !name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') {
        name.insert(0, '_');
    }
    let len = blob.len();
    write!(
        out,
        "/* A Tebak model. Open it with tebak_lm_open(&lm, {name}, {name}_len). */\n\
         #include <stddef.h>\n\n\
         #ifdef __cplusplus\nextern \"C\" {{\n#endif\n\
         extern const unsigned char {name}[{len}];\n\
         extern const size_t {name}_len;\n\
         #ifdef __cplusplus\n}}\n#endif\n\n\
         const size_t {name}_len = {len};\n\
         const unsigned char {name}[{len}] = {{\n"
    )?;
    for line in blob.chunks(BYTES_PER_LINE) {
        line.iter().try_for_each(|byte| write!(out, "{byte},"))?;
        writeln!(out)?;
    }
    writeln!(out, "}};")
}
