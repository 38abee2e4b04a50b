//! `compare`.

use anyhow::{Context, Result};
use serde_json::json;
use tebak::ngram::Model;
use tebak::train::{Evaluation, Smoothing};

use super::args::Compare;
use super::eval::figures;
use super::recipe;
use crate::io::input::Input;
use crate::io::output::{percent, print};
use crate::io::progress::Terminal;

pub fn compare(args: &Compare) -> Result<()> {
    let methods = if args.smoothing.is_empty() { Smoothing::ALL } else { &args.smoothing };
    args.modelling.check(methods)?;
    let paths = args.reading.paths()?;
    let inputs = Input::all(&paths);
    let mut options = args.modelling.options(&args.reading)?;
    let test = recipe::text(&args.test, &args.reading.text().held_out())?;

    let terminal = Terminal::new();
    let corpus = args.reading.corpus(&inputs, &terminal)?;
    let counts = corpus.count(&options, &terminal).with_context(|| Input::names(&inputs))?;
    let mut rows = Vec::new();
    for &method in methods {
        options.smoothing = method;
        let blob = counts.train(&options, &terminal)?;
        let mut evaluation = Evaluation::default();
        evaluation.add_text(&Model::open(&blob)?, &test);
        rows.push((method, evaluation, blob.len()));
    }
    drop(terminal);

    print(|out| {
        if !args.json {
            writeln!(
                out,
                "{:<20}{:>12}{:>16}{:>10}{:>12}",
                "smoothing", "perplexity", "without unknown", "savings", "bytes"
            )?;
        }
        for (method, evaluation, bytes) in rows {
            if args.json {
                let mut object = figures(&evaluation);
                (object["smoothing"], object["bytes"]) = (json!(method.name()), json!(bytes));
                writeln!(out, "{object}")?;
                continue;
            }
            let [all, known] = [evaluation.perplexity(), evaluation.perplexity_without_oov()]
                .map(|value| value.map_or("none".into(), |value| format!("{value:.2}")));
            let savings = percent(evaluation.keystroke_savings());
            writeln!(out, "{method:<20}{all:>12}{known:>16}{savings:>10}{bytes:>12}")?;
        }
        Ok(())
    })
}
