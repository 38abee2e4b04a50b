//! Writing tagged text.

use std::io::{self, Write};

use super::{Block, Format, conllu_tag_field};

impl Block {
    /// Writes the sentence. CoNLL-U keeps all else that it was read with, and has the tags as XPOS
    /// if `xpos`. Probabilities are a third column, or `Prob=` in CoNLL-U's last. `word/TAG` has no
    /// place for them, and has `_` for a space in a word.
    pub fn write(&self, format: Format, xpos: bool, mut out: impl Write) -> io::Result<()> {
        let pairs = self.sentence.words.iter().zip(&self.sentence.tags);
        match format {
            Format::Columns => {
                pairs.enumerate().try_for_each(|(position, (word, tag))| {
                    match self.probabilities.get(position) {
                        Some(probability) => writeln!(out, "{word}\t{tag}\t{probability:.4}"),
                        None => writeln!(out, "{word}\t{tag}"),
                    }
                })?
            }
            Format::Slashes => {
                let tokens: Vec<_> =
                    pairs.map(|(word, tag)| format!("{word}/{tag}").replace(' ', "_")).collect();
                write!(out, "{}", tokens.join(" "))?;
            }
            Format::Conllu => self.write_conllu(xpos, &mut out)?,
        }
        writeln!(out)
    }

    fn write_conllu(&self, xpos: bool, out: &mut impl Write) -> io::Result<()> {
        let bare = |(word, id)| (format!("{id}\t{word}{}", "\t_".repeat(8)), true);
        let made_up: Vec<_> = self
            .sentence
            .words
            .iter()
            .zip(1u32..)
            .filter(|_| self.source.is_empty())
            .map(bare)
            .collect();
        let mut tags = self.sentence.tags.iter().enumerate();
        for (line, is_word) in self.source.iter().chain(&made_up) {
            let mut fields: Vec<_> = line.split('\t').map(String::from).collect();
            if let Some((position, tag)) = is_word.then(|| tags.next()).flatten() {
                fields[conllu_tag_field(xpos)].clone_from(tag);
                if let Some(probability) = self.probabilities.get(position) {
                    let others = fields[9]
                        .split('|')
                        .filter(|item| *item != "_" && !item.starts_with("Prob="));
                    fields[9] = others.map(|item| format!("{item}|")).collect::<String>()
                        + &format!("Prob={probability:.4}");
                }
            }
            writeln!(out, "{}", fields.join("\t"))?;
        }
        Ok(())
    }
}
