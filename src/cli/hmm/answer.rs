//! Printing what was found about one sequence, as text or as JSON.

use std::io::Write;

use anyhow::Result;
use serde_json::{Value, json};
use tebak::Ln;
use tebak::hmm::Error;

/// A path of state names with its probability.
pub type Path<'a> = (Ln, Vec<&'a str>);

pub enum Answer<'a> {
    Score(Ln),
    Path(Path<'a>),
    /// At least one.
    Paths(Vec<Path<'a>>),
    Posteriors {
        ln_prob: Ln,
        states: &'a [&'a str],
        rows: Vec<f32>,
    },
    Model(Ln, &'a str),
}

/// `fields` are those of the JSON object besides `ln_prob`, which an impossible sequence has too.
pub fn write(
    outcome: Result<Answer, Error>,
    as_json: bool,
    fields: &[&str],
    out: &mut dyn Write,
) -> Result<()> {
    match (outcome, as_json) {
        (Ok(answer), true) => answer.write_json(out),
        (Ok(answer), false) => answer.write_text(out),
        (Err(Error::Impossible { step }), true) => {
            let nulls = ["ln_prob"].iter().chain(fields).map(|&field| (field, Value::Null));
            Ok(writeln!(
                out,
                "{}",
                Value::from_iter(nulls.chain([("impossible_at", step.into())]))
            )?)
        }
        (Err(Error::Impossible { step }), false) => {
            Ok(writeln!(out, "-inf\timpossible at step {step}")?)
        }
        (Err(error), _) => Err(error.into()),
    }
}

impl Answer<'_> {
    fn write_json(&self, out: &mut dyn Write) -> Result<()> {
        let path = |(ln_prob, path): &Path| json!({"ln_prob": ln_prob.0, "path": path});
        let object = match self {
            Self::Score(ln_prob) => json!({"ln_prob": ln_prob.0}),
            Self::Path(best) => path(best),
            Self::Paths(all) => {
                let mut object = path(&all[0]);
                object["paths"] = all.iter().map(path).collect();
                object
            }
            Self::Model(ln_prob, name) => json!({"ln_prob": ln_prob.0, "model": name}),
            // A `Value` would widen each `f32` and print digits that mean nothing.
            Self::Posteriors { ln_prob, states, rows } => {
                let rows = serde_json::to_string(&rows.chunks(states.len()).collect::<Vec<_>>())?;
                return Ok(writeln!(
                    out,
                    "{{\"ln_prob\":{},\"posteriors\":{rows}}}",
                    json!(ln_prob.0)
                )?);
            }
        };
        Ok(writeln!(out, "{object}")?)
    }

    fn write_text(&self, out: &mut dyn Write) -> Result<()> {
        let line = |(ln_prob, path): &Path| format!("{:.6}\t{}", ln_prob.0, path.join(" "));
        match self {
            Self::Score(ln_prob) => writeln!(out, "{:.6}", ln_prob.0)?,
            Self::Path(best) => writeln!(out, "{}", line(best))?,
            Self::Model(ln_prob, name) => writeln!(out, "{:.6}\t{name}", ln_prob.0)?,
            Self::Paths(all) => {
                writeln!(out, "{}", all.iter().map(|path| line(path) + "\n").collect::<String>())?
            }
            Self::Posteriors { states, rows, .. } => {
                writeln!(out, "{}", states.join("\t"))?;
                for row in rows.chunks(states.len()) {
                    writeln!(
                        out,
                        "{}",
                        row.iter().map(|p| format!("{p:.4}")).collect::<Vec<_>>().join("\t")
                    )?;
                }
                writeln!(out)?;
            }
        }
        Ok(())
    }
}
