//! Tagging in one call.

use crate::tagger::{Detail, Tagged, Tagger};
use crate::text::TokenKind;
use crate::train::compose_accents;

/// A longer sentence is tagged in windows, which bounds the memory.
const MOST_WORDS: usize = 1 << 16;

impl<'a> Tagger<'a> {
    /// Each word of raw text with its tag's name. The text is [split](Self::split) into sentences and
    /// words as the tagger's corpus was. It needs the `std` feature.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/id-pos.tbk")?;
    /// let tagged = tebak::tagger::Tagger::open(bytes)?.tag_text("Budi membaca bukunya.");
    /// assert_eq!(tagged[..4], [("Budi", "NNP"), ("membaca", "VB"), ("buku", "NN"), ("nya", "PR")]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn tag_text<'t>(&self, text: &'t str) -> Vec<(&'t str, &'a str)> {
        let (mut tagged, mut words) = (Vec::new(), Vec::new());
        for token in self.split(text) {
            if token.kind == TokenKind::SentenceEnd {
                let tags = self.tag_words(&words);
                tagged.extend(words.drain(..).zip(tags));
            } else {
                // The token borrows the tagger too, which the result must not.
                words.extend(text.get(token.start..token.start + token.text.len()));
            }
        }
        tagged
    }

    /// The name of the tag of each word of a sentence. It is [`tag`](Self::tag) in memory of its own,
    /// with accents composed as in training, and needs the `std` feature.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/id-pos.tbk")?;
    /// let tagger = tebak::tagger::Tagger::open(bytes)?;
    /// assert_eq!(tagger.tag_words(&["Budi", "menendang", "bola"]), ["NNP", "VB", "NN"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn tag_words(&self, words: &[impl AsRef<str>]) -> Vec<&'a str> {
        let words: Vec<_> =
            words.iter().map(|word| compose_accents(self.tokenizer(), word.as_ref())).collect();
        let mut scratch = vec![0; self.scratch_size(words.len().min(MOST_WORDS), Detail::Tags)];
        let mut tagged = vec![Tagged::default(); words.len()];
        self.tag(&words, Detail::Tags, &mut scratch, &mut tagged)
            .expect("both are as large as it asks");
        // Only a damaged blob has a tag without a name.
        tagged.iter().map(|word| self.tag_name(word.tag).unwrap_or_default()).collect()
    }
}
