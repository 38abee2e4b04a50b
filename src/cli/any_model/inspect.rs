//! `inspect`.

use anyhow::Result;
use tebak::hmm::{self, Task};
use tebak::tagger::{Detail, TagId, Tagger};
use tebak::text::Split;
use tebak::{Blob, FORMAT_VERSION, Kind, ngram};

use super::args::Inspect;
use crate::io::output::print;
use crate::models::Loaded;

type Rows = Vec<(String, String)>;

fn row(label: impl ToString, value: impl ToString) -> (String, String) {
    (label.to_string(), value.to_string())
}

pub fn inspect(args: &Inspect) -> Result<()> {
    let loaded = Loaded::new(&args.model)?;
    let blob = loaded.blob()?;
    let (contents, memory) = match blob.kind() {
        Kind::Hmm => hmm_rows(&loaded.hmm()?),
        Kind::Tagger => tagger_rows(&loaded.tagger()?),
        Kind::Learnt => (vec![row("kind", "learnt words, which `tebak learnt` lists")], vec![]),
        _ => ngram_rows(&loaded.ngram()?),
    };
    let rows = [contents, blob_rows(&blob), memory].concat();
    print(|out| {
        Ok(rows.iter().try_for_each(|(label, value)| writeln!(out, "{label:<10}{value}"))?)
    })
}

/// What the model holds, and the memory that it needs in C.
fn ngram_rows(model: &ngram::Model) -> (Rows, Rows) {
    let tokenizer = model.tokenizer();
    let text = [
        (tokenizer.split == Split::Pretokenized, "pretokenized"),
        (tokenizer.split == Split::Prose, "prose"),
        (tokenizer.split == Split::Characters, "characters"),
        (tokenizer.lowercase, "in small letters"),
        (tokenizer.unicode, "by Unicode's rules"),
        (tokenizer.skip_numbers, "without numbers"),
        (tokenizer.skip_punctuation, "without punctuation"),
    ];
    let text: Vec<_> = text.iter().filter(|part| part.0).map(|part| part.1).collect();
    let kind = if model.gives_probabilities() {
        "n-gram model"
    } else {
        "n-gram model, by stupid backoff"
    };
    let mut rows =
        vec![row("kind", kind), row("text", text.join(", ")), row("order", model.order())];
    rows.extend(model.language_tag().map(|tag| row("language", tag)));
    rows.extend(model.layout_name().map(|name| row("layout", name)));
    rows.extend(
        model.ngram_counts().zip(1..).map(|(count, order)| row(format!("{order}-grams"), count)),
    );
    (
        rows,
        vec![row("memory", "a tebak_lm (2752 bytes; 1376 on a 32-bit chip), and 64 bytes a state")],
    )
}

fn hmm_rows(model: &hmm::Model) -> (Rows, Rows) {
    let emits = match model.dimensions() {
        0 => format!("{} symbols", model.symbol_count()),
        dimensions => format!("vectors of {dimensions}"),
    };
    let ends = if model.has_end() { "by its end probabilities" } else { "anywhere" };
    let rows = vec![
        row("kind", "hidden Markov model"),
        row("states", model.state_count()),
        row("emits", emits),
        row("ends", ends),
    ];
    let growing = |name: &str, task: fn(usize) -> Task| {
        let [fixed, one] = [0, 1].map(|steps| model.scratch_size(task(steps)));
        row("", format!("{fixed} bytes and {} a step for {name}", one - fixed))
    };
    let memory = vec![
        row("memory", "a tebak_hmm (768 bytes; 384 on a 32-bit chip), and as scratch:"),
        row("", format!("{} bytes for forward, of any length", model.scratch_size(Task::Forward))),
        growing("Viterbi at its fastest", |steps| Task::Viterbi { steps }),
        growing("Viterbi at its smallest", |steps| Task::SmallViterbi { steps }),
        growing("posteriors", |steps| Task::Posteriors { steps }),
    ];
    (rows, memory)
}

fn tagger_rows(tagger: &Tagger) -> (Rows, Rows) {
    let tags: Vec<_> = (0..).map_while(|id| tagger.tag_name(TagId(id))).collect();
    let kind = if tagger.textbook().is_some() { "textbook tagger" } else { "tagger" };
    let rows = vec![row("kind", kind), row("tags", format!("{}: {}", tags.len(), tags.join(" ")))];
    let growing = |name: &str, detail| {
        let [fixed, one] = [0, 1].map(|words| tagger.scratch_size(words, detail));
        row("", format!("{fixed} bytes and {} a word for {name}", one - fixed))
    };
    let handle =
        row("memory", "a tebak_tagger (1280 bytes; 640 on a 32-bit chip), and as scratch:");
    (
        rows,
        vec![
            handle,
            growing("tags", Detail::Tags),
            growing("probabilities", Detail::Probabilities),
        ],
    )
}

fn blob_rows(blob: &Blob) -> Rows {
    let size = blob.bytes().len();
    let header = size.saturating_sub(blob.sections().map(|section| section.bytes.len()).sum());
    let mut rows = vec![
        row("format", FORMAT_VERSION),
        row("checksum", "ok"),
        row("size", format!("{size} bytes")),
        row("  header", format!("{header} bytes")),
    ];
    for section in blob.sections() {
        let holds = match &section.tag {
            b"NGRM" | b"TAGR" => "settings".into(),
            b"VOCB" => "spellings".into(),
            [b'G', b'R', b'M', order] => format!("{}-grams", order.escape_ascii()),
            b"FIND" => "word index".into(),
            b"FAST" => "index".into(),
            b"UNIC" => "Unicode's rules".into(),
            b"LANG" => "the language".into(),
            b"EMOJ" => "emoji".into(),
            b"USES" => "words not to suggest".into(),
            b"CUTS" => "shortcuts".into(),
            b"STOP" => "stop words".into(),
            b"LRNT" => "words and pairs".into(),
            b"TRAN" => "transitions".into(),
            b"EMIT" => "emissions".into(),
            b"STAT" => "names of states".into(),
            b"SYMB" => "names of symbols".into(),
            b"TAGS" => "names of tags".into(),
            b"CLIT" => "clitics".into(),
            b"WORD" => "known words".into(),
            b"CTXT" => "transitions and other contexts".into(),
            b"FEAT" => "spelling features".into(),
            b"HMM1" => "the hidden Markov model".into(),
            _ => "not known to this release".into(),
        };
        rows.push(row(
            format!("  {}", section.tag.escape_ascii()),
            format!("{} bytes, {holds}", section.bytes.len()),
        ));
    }
    rows
}
