//! Scoring text, split and cased as the model's training text was.

use crate::math::Log10;
use crate::ngram::batch::{Batch, LANES, Lanes, PerLane};
use crate::ngram::{Model, State, WordId};
use crate::text::{Token, TokenKind, Tokens};

/// A token with what the model makes of it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ScoredToken<'t> {
    /// The token.
    pub token: Token<'t>,
    /// The state before it.
    pub context: State,
    /// The word that it was taken for: [`WordId::UNKNOWN`] if the model lacks it, and
    /// [`WordId::END`] at the end of a sentence.
    pub word: WordId,
    /// Its probability in that context.
    pub log10_prob: Log10,
    /// The length of the longest n-gram that ends in the word and that the model lists. `<s>` counts
    /// as a word of it.
    pub ngram_len: usize,
}

impl ScoredToken<'_> {
    /// Whether the model lacks the word.
    pub fn is_unknown(&self) -> bool {
        self.word == WordId::UNKNOWN
    }
}

impl Model<'_> {
    /// The probability of all the sentences of `text`, each with its end. Text without a token
    /// counts as one empty sentence.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// assert!(model.score_text("Thank you very much.") > model.score_text("Much very you thank."));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn score_text(&self, text: &str) -> Log10 {
        Scorer::new(self, [text], EmptyText::IsASentence).next_total().unwrap_or_default()
    }

    /// The [`score_text`](Self::score_text) of each of `texts`. Short ones, such as the lines of a
    /// file, are quicker so, since several are scored at once.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let scores: Vec<_> = model.score_texts("I see.\nEye sea.".lines()).collect();
    /// assert_eq!(scores, [model.score_text("I see."), model.score_text("Eye sea.")]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn score_texts<'t>(
        &self,
        texts: impl IntoIterator<Item = &'t str>,
    ) -> impl Iterator<Item = Log10> {
        let mut scorer = Scorer::new(self, texts, EmptyText::IsASentence);
        core::iter::from_fn(move || scorer.next_total())
    }

    /// Each token of `text` with its score, the ends of sentences included. Words that were
    /// dropped from the training text are passed over.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let tokens: Vec<_> = model.score_tokens("Thank you Zorblat").collect();
    /// assert_eq!((tokens[1].token.text, tokens[1].ngram_len), ("you", 3));
    /// assert!(tokens[2].is_unknown());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn score_tokens<'t>(&self, text: &'t str) -> impl Iterator<Item = ScoredToken<'t>> {
        Scorer::new(self, [text], EmptyText::IsNothing)
    }

    /// The tokens whose scores [`score_texts`](Self::score_texts) adds up: those of each text in
    /// turn, and for a text without any, the end of an empty sentence.
    pub fn score_tokens_of<'t>(
        &self,
        texts: impl IntoIterator<Item = &'t str>,
    ) -> impl Iterator<Item = ScoredToken<'t>> {
        Scorer::new(self, texts, EmptyText::IsASentence)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum EmptyText {
    IsNothing,
    IsASentence,
}

/// Reads tokens a batch at a time, across the ends of sentences and of texts, and hands them out
/// with their scores.
struct Scorer<'m, 't, Texts> {
    model: &'m Model<'m>,
    texts: Texts,
    empty_text: EmptyText,
    /// What is left of the text that is being read.
    rest: Option<Tokens<'t>>,
    /// Whether that text has given no token yet.
    is_at_start: bool,
    begin: State,
    /// By lane of the batch.
    tokens: PerLane<Token<'t>>,
    /// The lanes whose token is the first of a text.
    text_starts: Lanes,
    batch: Batch,
    /// How many lanes have been handed out.
    taken: usize,
}

impl<'m, 't, Texts: Iterator<Item = &'t str>> Scorer<'m, 't, Texts> {
    #[inline(always)]
    fn new(
        model: &'m Model<'m>,
        texts: impl IntoIterator<IntoIter = Texts>,
        empty_text: EmptyText,
    ) -> Self {
        Self {
            model,
            texts: texts.into_iter(),
            empty_text,
            rest: None,
            is_at_start: false,
            begin: model.begin(),
            tokens: PerLane([model.tokenizer().tokens("").sentence_end(); LANES]),
            text_starts: Lanes::default(),
            batch: Batch::default(),
            taken: 0,
        }
    }

    /// The sum over the next text.
    #[inline]
    fn next_total(&mut self) -> Option<Log10> {
        let first = self.next_lane()?;
        let mut total = self.batch.costs[first].log10();
        self.taken += 1;
        while let Some(start) = self.next_lane() {
            let next_text = (self.text_starts & !Lanes::below(start)).next();
            self.taken = next_text.unwrap_or(self.batch.len());
            (start..self.taken).for_each(|lane| total += self.batch.costs[lane].log10());
            if next_text.is_some() {
                break;
            }
        }
        Some(total)
    }

    /// The first lane that has not been handed out.
    #[inline(always)]
    fn next_lane(&mut self) -> Option<usize> {
        if self.taken >= self.batch.len() {
            self.score_next_batch();
        }
        Some(self.taken).filter(|&lane| lane < self.batch.len())
    }

    fn score_next_batch(&mut self) {
        let (model, mut first_state) = (self.model, self.begin);
        if let Some(last) = self.batch.len().checked_sub(1)
            && self.batch.words[last] != WordId::END
        {
            self.batch.state_after(last, &mut first_state);
        }
        let (len, words) = self.read_tokens();
        self.batch.reset(model, len);
        self.taken = 0;
        if len == 0 {
            return;
        }
        self.batch.words = PerLane([WordId::END; LANES]);
        let mut ends = Lanes::below(len) & !words;
        for lane in self.take_words_as_written(words) {
            let word = model.word_of(&self.tokens[lane], || self.replay(&first_state, lane));
            self.batch.words[lane] = word;
            ends.add_if(lane, word == WordId::END);
        }
        self.batch.give_state(0, &first_state);
        for lane in ends.following() & Lanes::below(len) {
            self.batch.give_state(lane, &self.begin);
        }
        self.batch.score(model);
    }

    /// Looks the tokens of `lanes` up in the word index, side by side, and says which need more than
    /// that.
    fn take_words_as_written(&mut self, lanes: Lanes) -> Lanes {
        let (model, index) = (self.model, self.model.word_index);
        if !index.is_present() {
            return lanes;
        }
        let (probes, mut doubtful) = (&mut PerLane::default(), Lanes::default());
        for lane in lanes {
            probes[lane] = index.probe(self.tokens[lane].text.as_bytes());
            index.prefetch(probes[lane]);
        }
        for lane in lanes {
            self.batch.words[lane] = index.word(probes[lane], model.word_count());
            model.index.prefetch_unigram(self.batch.words[lane]);
        }
        if !model.tokenizer().keeps_all() {
            for lane in lanes {
                doubtful
                    .add_if(lane, !model.is_word_of(&self.tokens[lane], self.batch.words[lane]));
            }
        }
        doubtful
    }

    /// Fills `tokens`. It says how many lanes that took, and which are not the end of a sentence.
    fn read_tokens(&mut self) -> (usize, Lanes) {
        let (mut len, mut ends, mut text_starts) = (0, Lanes::default(), Lanes::default());
        while len < LANES {
            let mut rest = match self.rest.take() {
                Some(rest) => rest,
                None => {
                    let Some(text) = self.texts.next() else { break };
                    self.is_at_start = true;
                    self.model.tokenizer().tokens(text)
                }
            };
            let first = len;
            while len < LANES
                && let Some(Token { kind, text, start, opens_sentence }) = rest.next()
            {
                if kind == TokenKind::SentenceEnd {
                    ends.add_if(len, true);
                } else if self.model.drops(text) {
                    continue;
                }
                // Field by field: a copy of the whole would stall on the bytes just written.
                self.tokens[len] = Token { kind, text, start, opens_sentence };
                len += 1;
            }
            if len == LANES {
                self.rest = Some(rest);
            } else if len == first && self.is_at_start && self.empty_text == EmptyText::IsASentence
            {
                self.tokens[len] = rest.sentence_end();
                ends.add_if(len, true);
                len += 1;
            }
            text_starts.add_if(first, core::mem::take(&mut self.is_at_start) && len > first);
        }
        self.text_starts = text_starts;
        (len, Lanes::below(len) & !ends)
    }

    /// The state before a lane of a batch that is not scored yet. Only the last few words bear on it.
    #[cold]
    fn replay(&self, first_state: &State, lane: usize) -> State {
        let earliest = lane.saturating_sub(self.model.order() - 1);
        let (start, mut state) =
            match (earliest..lane).rfind(|&at| self.batch.words[at] == WordId::END) {
                Some(end) => (end + 1, self.begin),
                None if earliest == 0 => (0, *first_state),
                None => (earliest, State::default()),
            };
        for at in start..lane {
            self.model.advance(&mut state, self.batch.words[at]);
        }
        state
    }
}

impl<'t, Texts: Iterator<Item = &'t str>> Iterator for Scorer<'_, 't, Texts> {
    type Item = ScoredToken<'t>;

    #[inline]
    fn next(&mut self) -> Option<ScoredToken<'t>> {
        let (lane, mut context) = (self.next_lane()?, State::default());
        self.taken += 1;
        self.batch.state_before(lane, &mut context);
        Some(ScoredToken {
            token: self.tokens[lane],
            context,
            word: self.batch.words[lane],
            log10_prob: self.batch.costs[lane].log10(),
            ngram_len: self.batch.ngram_len(lane),
        })
    }
}
