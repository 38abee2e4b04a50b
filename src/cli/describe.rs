//! `export` and `inspect`.

use std::io::{self, Write};

use anyhow::{Context, Result};
use tebak::FORMAT_VERSION;
use tebak::formats::{arpa, write_c_array};
use tebak::ngram::{Model, State};
use tebak::text::Tokenizer;
use tebak::train::BackoffModel;

use crate::args::{Export, Format, Inspect};
use crate::models::Loaded;
use crate::output::{Output, print};

pub fn export(args: &Export) -> Result<()> {
    let output = args.output.as_deref().map(|path| Output::new(path, [&args.model])).transpose()?;
    let write = |contents: &dyn Fn(&mut dyn Write) -> io::Result<()>| match &output {
        Some(output) => output.write(contents),
        None => print(|out| Ok(contents(out)?)),
    };
    let loaded = Loaded::new(&args.model)?;
    match args.format {
        Format::Arpa => {
            let model = BackoffModel::unpack(&loaded.ngram()?).context(loaded.name.clone())?;
            write(&|out| arpa::write(&model, out))
        }
        Format::C => {
            let blob = loaded.blob()?;
            write(&|out| write_c_array(blob.bytes(), &args.name, out))
        }
    }
}

pub fn inspect(args: &Inspect) -> Result<()> {
    let loaded = Loaded::new(&args.model)?;
    let (blob, model) = (loaded.blob()?, loaded.ngram()?);
    let tokenizer = match model.tokenizer() {
        Tokenizer::Pretokenized => "pretokenized",
        Tokenizer::ProseWithoutPunctuation => "prose, without punctuation",
        _ => "prose",
    };
    let mut rows = vec![
        ("kind".to_owned(), "n-gram model".to_owned()),
        ("format".into(), FORMAT_VERSION.to_string()),
        ("checksum".into(), "ok".into()),
        ("text".into(), tokenizer.into()),
        ("order".into(), model.order().to_string()),
    ];
    let counts = model.ngram_counts().zip(1..);
    rows.extend(counts.map(|(count, order)| (format!("{order}-grams"), count.to_string())));

    let size = blob.bytes().len();
    rows.push(("size".into(), format!("{size} bytes")));
    let header = size.saturating_sub(blob.sections().map(|section| section.bytes.len()).sum());
    rows.push(("  header".into(), format!("{header} bytes")));
    for section in blob.sections() {
        let holds = match section.tag {
            [b'N', b'G', b'R', b'M'] => "settings".into(),
            [b'V', b'O', b'C', b'B'] => "spellings".into(),
            [b'G', b'R', b'M', order] => format!("{}-grams", order.escape_ascii()),
            _ => "not known to this release".into(),
        };
        let label = format!("  {}", section.tag.escape_ascii());
        rows.push((label, format!("{} bytes, {holds}", section.bytes.len())));
    }
    let (handle, state) = (size_of::<Model>(), size_of::<State>());
    let memory = format!("{handle} bytes for the open model and {state} a state; no heap");
    rows.push(("memory".into(), memory));

    print(|out| {
        Ok(rows.iter().try_for_each(|(label, value)| writeln!(out, "{label:<10}{value}"))?)
    })
}
