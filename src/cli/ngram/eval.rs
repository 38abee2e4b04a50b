//! `eval` for an n-gram model.

use std::io::{self, Write};

use anyhow::{Result, bail};
use serde_json::{Value, json};
use tebak::formats::{corpus, lines_of};
use tebak::keyboard::{Keyboard, Learnt};
use tebak::ngram::Model;
use tebak::text::Split;
use tebak::train::Evaluation;

use super::indexed::Indexed;
use crate::flags::Eval;
use crate::flags::form::TextForm;
use crate::io::input::Input;
use crate::io::output::{percent, print};
use crate::io::parallel::map_in_order;
use crate::io::progress::Terminal;

pub fn eval(model: Model, args: &Eval) -> Result<()> {
    let input = Input::new(args.file.as_deref());
    let evaluation = {
        let terminal = Terminal::new();
        let form =
            TextForm { input_format: args.input_format, text_field: args.text_field.clone() };
        let reading = form.reading(args.wrapped, model.tokenizer().split == Split::Pretokenized);
        let passages = input.text(&reading, Some(&terminal))?;
        match args.learn {
            Some(size) => evaluate_while_learning(&model, passages, args.correct, size as usize)?,
            None => evaluate(&Indexed::new(model), passages, args.correct)?,
        }
    };
    if evaluation.tokens() == 0 {
        bail!("{}: the text has no words", input.name());
    }
    print(|out| {
        Ok(if args.json {
            writeln!(out, "{}", figures(&evaluation))
        } else {
            write_table(&evaluation, out)
        }?)
    })
}

fn evaluate(indexed: &Indexed, passages: corpus::Reader, corrects: bool) -> Result<Evaluation> {
    let evaluate_batch = |text: String| {
        let (model, mut evaluation) = (indexed.for_text(&text), Evaluation::default());
        let mut keyboard = Keyboard::new(&model);
        keyboard.settings.corrects = corrects;
        for passage in lines_of(&text) {
            if corrects {
                evaluation.add_typed_text(&mut keyboard, passage);
            } else {
                evaluation.add_text(&model, passage);
            }
        }
        evaluation
    };
    let mut total = Evaluation::default();
    map_in_order(passages, evaluate_batch, |part| {
        total.merge(&part);
        Ok(())
    })?;
    Ok(total)
}

/// On one core, since each word's suggestions depend on all that was typed before it.
fn evaluate_while_learning(
    model: &Model,
    mut passages: corpus::Reader,
    corrects: bool,
    memory_len: usize,
) -> Result<Evaluation> {
    let (mut evaluation, mut memory) = (Evaluation::default(), vec![0; memory_len]);
    let mut keyboard = Keyboard::new(model);
    keyboard.settings.corrects = corrects;
    keyboard.learnt = Some(Learnt::new(&mut memory)?);
    while let Some(passage) = passages.next_passage()? {
        evaluation.add_typed_text(&mut keyboard, passage);
    }
    Ok(evaluation)
}

pub fn figures(evaluation: &Evaluation) -> Value {
    json!({
        "perplexity": evaluation.perplexity(),
        "perplexity_without_oov": evaluation.perplexity_without_oov(),
        "oov": evaluation.oov(),
        "tokens": evaluation.tokens(),
        "top1": evaluation.top1(),
        "top3": evaluation.top3(),
        "keystroke_savings": evaluation.keystroke_savings(),
    })
}

fn write_table(evaluation: &Evaluation, out: &mut dyn Write) -> io::Result<()> {
    let number = |value: Option<f64>| value.map_or("none".into(), |value| format!("{value:.4}"));
    let rows: [(&str, String); 7] = [
        ("tokens", evaluation.tokens().to_string()),
        ("unknown words", evaluation.oov().to_string()),
        ("perplexity", number(evaluation.perplexity())),
        ("  without unknown words", number(evaluation.perplexity_without_oov())),
        ("next word first", percent(evaluation.top1())),
        ("next word in the top 3", percent(evaluation.top3())),
        ("keystroke savings", percent(evaluation.keystroke_savings())),
    ];
    rows.iter().try_for_each(|(label, value)| writeln!(out, "{label:<25}{value}"))
}
