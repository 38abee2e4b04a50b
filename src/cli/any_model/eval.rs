//! `eval`, which each kind of model does in its own way.

use anyhow::Result;
use tebak::Kind;

use crate::flags::Eval;
use crate::models::Loaded;
use crate::{ngram, tagger};

pub fn eval(args: &Eval) -> Result<()> {
    let loaded = Loaded::new(&args.choice.model)?;
    match loaded.blob()?.kind() {
        Kind::Tagger => tagger::eval(&loaded.tagger()?, args),
        _ => ngram::eval(loaded.ngram()?, args),
    }
}
