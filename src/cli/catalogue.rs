//! The models that have a name: those that are bundled, and language packs in a few folders.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

pub const BUNDLED: [(&str, &[u8]); 3] = [
    ("en", include_bytes!("../../models/en.tbk")),
    ("id", include_bytes!("../../models/id.tbk")),
    ("id-pos", include_bytes!("../../models/id-pos.tbk")),
];

const VARIABLE: &str = "TEBAK_MODELS";
const IN_CHECKOUT: &str = "models/packs";
const ENDING: &str = "tbk";

pub enum Source {
    Bundled(&'static [u8]),
    File(PathBuf),
}

fn user_folder() -> Option<PathBuf> {
    Some(etcetera::choose_base_strategy().ok()?.data_dir().join("tebak"))
}

/// In the order in which they are searched. The user's own come before any checkout: the one that the
/// command runs in, and the one that it was built from.
fn folders() -> Vec<PathBuf> {
    let named = env::var_os(VARIABLE).unwrap_or_default();
    let mut folders: Vec<_> = env::split_paths(&named).filter(|own| own != Path::new("")).collect();
    let checkouts = [env::current_dir().unwrap_or_default(), env!("CARGO_MANIFEST_DIR").into()];
    folders.extend(user_folder().into_iter().chain(checkouts.map(|root| root.join(IN_CHECKOUT))));
    folders.dedup();
    folders
}

fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|own| own.is_alphanumeric() || matches!(own, '-' | '_'))
}

/// A bundled name wins over a file, and a file over a pack. A tag with a region, such as `pt-BR`, falls
/// back on its language.
pub fn find(path: &Path) -> Option<Source> {
    let bundled = |name: &str| Some(Source::Bundled(BUNDLED.iter().find(|own| own.0 == name)?.1));
    let pack = |name: &str| {
        let mut files = folders().into_iter().map(|own| own.join(name).with_extension(ENDING));
        files.find(|file| file.is_file()).map(Source::File)
    };
    let name = path.to_str().filter(|name| is_name(name));
    let is_region =
        |rest: &str| rest.len() == 2 && rest.chars().all(|own| own.is_ascii_uppercase());
    let language = name.and_then(|name| name.split_once(['-', '_'])).filter(|own| is_region(own.1));
    (name.and_then(bundled))
        .or_else(|| (path.exists() && !path.is_dir()).then(|| Source::File(path.into())))
        .or_else(|| pack(name?))
        .or_else(|| language.and_then(|(name, _)| bundled(name).or_else(|| pack(name))))
}

/// The file of each pack that [`find`] would take, by its name.
pub fn packs() -> BTreeMap<String, PathBuf> {
    let mut packs = BTreeMap::new();
    let entries =
        folders().into_iter().flat_map(|own| own.read_dir().into_iter().flatten().flatten());
    for file in entries.map(|entry| entry.path()).filter(|file| file.is_file()) {
        let name =
            file.file_name().and_then(|own| own.to_str()?.strip_suffix(ENDING)?.strip_suffix('.'));
        if let Some(name) =
            name.filter(|&name| is_name(name) && BUNDLED.iter().all(|own| own.0 != name))
        {
            packs.entry(name.to_owned()).or_insert(file);
        }
    }
    packs
}

/// Why [`find`] found nothing, and what to do.
pub fn not_found(path: &Path) -> String {
    let name = path.display().to_string();
    if !is_name(&name) {
        let cause = if path.is_dir() { "is a folder" } else { "no such file" };
        return format!("{name}: {cause}; `tebak models` lists the models that have a name");
    }
    let searched: Vec<_> = folders().iter().map(|own| own.display().to_string()).collect();
    let home = user_folder().map_or(String::new(), |own| format!("{}, or in ", own.display()));
    format!(
        "{name}: no such file, nor a bundled model, and there is no {name}.{ENDING} in {}. To add one, \
         put that file in {home}a folder that {VARIABLE} names. A checkout has packs in {IN_CHECKOUT}, \
         and `tebak models` lists what is found",
        searched.join(", ")
    )
}
