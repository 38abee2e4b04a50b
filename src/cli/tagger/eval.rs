//! `eval` for a tagger.

use anyhow::{Result, bail};
use serde_json::json;
use tebak::formats::tagged::Block;
use tebak::tagger::Tagger;
use tebak::train::tagger::Evaluation;

use super::train::{column, reader};
use crate::flags::Eval;
use crate::io::input::Input;
use crate::io::output::{percent, print};
use crate::io::parallel::map_in_order;
use crate::io::progress::Terminal;

const CONFUSIONS: usize = 10;

pub fn eval(tagger: &Tagger, args: &Eval) -> Result<()> {
    let input = Input::new(args.file.as_deref());
    let mut evaluation = Evaluation::default();
    {
        let terminal = Terminal::new();
        let lines = input.lines(Some(&terminal))?.of_form(args.input_format);
        let tags = column(tagger.uses_xpos(), args.tag_column);
        let reader = reader(lines, tags, args.word_column).for_tagger(tagger);
        let evaluate_batch = |blocks: Vec<Block>| {
            let mut part = Evaluation::default();
            blocks.iter().for_each(|block| part.add(tagger, &block.sentence));
            part
        };
        map_in_order(reader, evaluate_batch, |part| {
            evaluation.merge(&part);
            Ok(())
        })?;
    }
    if evaluation.tokens() == 0 {
        bail!("{}: there are no tagged words", input.name());
    }
    let confusions = evaluation.confusions().into_iter().take(CONFUSIONS);

    if args.json {
        let confusions = confusions
            .map(|(right, given, count)| json!({"right": right, "given": given, "count": count}));
        let object = json!({
            "accuracy": evaluation.accuracy(),
            "known_accuracy": evaluation.known_accuracy(),
            "unknown_accuracy": evaluation.unknown_accuracy(),
            "baseline_accuracy": evaluation.baseline_accuracy(),
            "tokens": evaluation.tokens(),
            "oov": evaluation.oov(),
            "confusions": confusions.collect::<Vec<_>>(),
        });
        return print(|out| Ok(writeln!(out, "{object}")?));
    }
    let mut rows = vec![
        ("tokens".to_owned(), evaluation.tokens().to_string()),
        ("unknown words".into(), evaluation.oov().to_string()),
        ("accuracy".into(), percent(evaluation.accuracy())),
        ("  on known words".into(), percent(evaluation.known_accuracy())),
        ("  on unknown words".into(), percent(evaluation.unknown_accuracy())),
        ("most-frequent-tag baseline".into(), percent(evaluation.baseline_accuracy())),
    ];
    rows.extend(
        confusions
            .map(|(right, given, count)| (format!("{right} taken for {given}"), count.to_string())),
    );
    print(|out| {
        Ok(rows.iter().try_for_each(|(label, value)| writeln!(out, "{label:<27} {value}"))?)
    })
}
