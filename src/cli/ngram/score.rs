//! `score`.

use std::io::{self, Write};

use anyhow::Result;
use tebak::formats::lines_of;
use tebak::ngram::ScoredToken;
use tebak::text::TokenKind;
use tebak::train::compose_accents;

use super::args::Score;
use super::decimal::write_score;
use super::indexed::Indexed;
use crate::io::dialogue;
use crate::io::input::Input;
use crate::io::parallel::print_answers;
use crate::models::Loaded;

pub fn score(args: &Score) -> Result<()> {
    let loaded = Loaded::new(&args.choice.model)?;
    let indexed = Indexed::new(loaded.ngram()?);
    let lines = dialogue::lines(Input::new(args.file.as_deref()))?;
    print_answers(lines, |text, out| {
        let model = indexed.for_text(&text);
        let text = compose_accents(model.tokenizer(), &text);
        let lines = lines_of(&text);
        if args.words {
            return Ok(model
                .score_tokens_of(lines)
                .try_for_each(|token| write_row(out, &token))?);
        }
        for score in &mut model.score_texts(lines) {
            write_score(out, score)?;
            out.write_all(b"\n")?;
        }
        Ok(())
    })
}

fn write_row(out: &mut dyn Write, scored: &ScoredToken) -> io::Result<()> {
    let ends_sentence = scored.token.kind == TokenKind::SentenceEnd;
    let text = match scored.token.kind {
        TokenKind::SentenceEnd => "</s>",
        // As a model of characters spells it. The text may be a tab, which would shift the columns.
        TokenKind::Space => "▁",
        _ => scored.token.text,
    };
    out.write_all(text.as_bytes())?;
    out.write_all(b"\t")?;
    write_score(out, scored.log10_prob)?;
    // No order has two digits.
    let [ngram_len, is_unknown] = [scored.ngram_len as u8, scored.is_unknown().into()];
    let rest = [b'\t', b'0' + ngram_len, b'\t', b'0' + is_unknown, b'\n', b'\n'];
    out.write_all(&rest[..rest.len() - usize::from(!ends_sentence)])
}
