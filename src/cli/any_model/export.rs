//! `export`.

use std::io::{self, Write};

use anyhow::{Context, Result};
use tebak::formats::{arpa, hmm_json, write_c_array, write_dot};
use tebak::train::BackoffModel;
use tebak::train::hmm::Parameters;

use super::args::{Export, Format};
use crate::io::input::Input;
use crate::io::output::{Output, print};
use crate::io::progress::Terminal;
use crate::models::Loaded;

pub fn export(args: &Export) -> Result<()> {
    let output = args
        .output
        .as_deref()
        .map(|path| Output::new(path, [Input::new(Some(&args.model))]))
        .transpose()?;
    let write = |contents: &dyn Fn(&mut dyn Write) -> io::Result<()>| match &output {
        Some(output) => output.write(contents),
        None => print(|out| Ok(contents(out)?)),
    };
    let loaded = Loaded::new(&args.model)?;
    let parameters = || Parameters::unpack(&loaded.hmm()?).context(loaded.name.clone());
    match args.format {
        Format::Arpa => {
            let model = BackoffModel::unpack(&loaded.ngram()?).context(loaded.name.clone())?;
            write(&|out| arpa::write(&model, out, &Terminal::new()))
        }
        Format::Json => parameters().and_then(|model| write(&|out| hmm_json::write(&model, out))),
        Format::Dot => parameters().and_then(|model| write(&|out| write_dot(&model, out))),
        Format::C => loaded
            .blob()
            .and_then(|blob| write(&|out| write_c_array(blob.bytes(), &args.name, out))),
    }
}
