//! What the columns of a table of steps are called.

use crate::formats::table::names::Names;

pub(super) const TIME: Names = Names(
    "time timestamp date datetime year month week day hour minute second seconds t ts step timestep frame \
     tick epoch ms millis elapsed index idx row position unnamed0 epoc waktu tanggal tahun bulan \
     zeit datum jahr",
);
/// Within a longer name. They are times only if they look so, unlike a `reaction_time`.
pub(super) const TIME_WORDS: Names = Names("time timestamp date datetime elapsed");
/// `id` may follow these.
pub(super) const SEQUENCE: Names = Names(
    "sequence seq series session run trial recording episode utterance sentence track trajectory trace case \
     file subject participant user patient customer visitor device sesi",
);
/// These name a sequence if they repeat, and else a row.
pub(super) const ID: Names = Names("id sample no nr");
pub(super) const LABEL: Names =
    Names("label labels state hiddenstate activity class tag target regime annotation kelas");
pub(super) const SYMBOL: Names =
    Names("symbol observation obs emission event action page token word value");
/// A label beside readings, but the symbol itself in a log of events.
pub(super) const ACTIVITY: Names = Names("activity");

pub(super) fn is_known_name(name: &str) -> bool {
    [TIME, SEQUENCE, ID, LABEL, SYMBOL].iter().any(|names| names.include_with_id(name))
}
