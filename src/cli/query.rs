//! `score` and `eval`.

use std::io::{self, Write};

use anyhow::{Result, bail};
use serde_json::{Value, json};
use tebak::Kind;
use tebak::keyboard::{Keyboard, Learnt};
use tebak::train::{Evaluation, compose_accents};

use crate::args::{Eval, Score};
use crate::dialogue::answer_lines;
use crate::input::Input;
use crate::models::Loaded;
use crate::output::{percent, print};
use crate::progress::Terminal;

pub fn score(args: &Score) -> Result<()> {
    let loaded = Loaded::new(&args.choice.model)?;
    let model = loaded.ngram()?;
    answer_lines(Input::new(args.file.as_deref()), |line, out| {
        Ok(writeln!(out, "{:.6}", model.score_text(&compose_accents(model.tokenizer(), line)).0)?)
    })
}

pub fn eval(args: &Eval) -> Result<()> {
    let loaded = Loaded::new(&args.choice.model)?;
    if loaded.blob()?.kind() == Kind::Tagger {
        return crate::tagger::eval(&loaded.tagger()?, args);
    }
    let model = loaded.ngram()?;
    let input = Input::new(args.file.as_deref());
    let mut evaluation = Evaluation::default();
    let mut memory = args.learn.map(|size| vec![0; size as usize]);
    let mut keyboard = Keyboard::new(&model);
    keyboard.settings.corrects = args.correct;
    keyboard.learnt = memory.as_deref_mut().map(Learnt::new).transpose()?;
    {
        let terminal = Terminal::new();
        let mut passages = input.passages(args.wrapped, Some(&terminal))?;
        while let Some(passage) = passages.next_passage()? {
            if args.correct || args.learn.is_some() {
                evaluation.add_typed_text(&mut keyboard, passage);
            } else {
                evaluation.add_text(&model, passage);
            }
        }
    }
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
