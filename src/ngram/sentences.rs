//! Scoring text, split and cased as the model's training text was.

use super::batch::{LANES, Query};
use super::{Model, State, WordId};
use crate::math::Log10;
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
    /// let tokens: Vec<_> = model.score_tokens("Thank you, Zorblat").collect();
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
    /// For each query, its token and whether that is the first of a text.
    tokens: heapless::Vec<(Token<'t>, bool), LANES>,
    queries: heapless::Vec<Query, LANES>,
    /// How many of those have been handed out.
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
            tokens: heapless::Vec::new(),
            queries: heapless::Vec::new(),
            taken: 0,
        }
    }

    /// The sum over the next text.
    #[inline]
    fn next_total(&mut self) -> Option<Log10> {
        let mut total = None;
        while let Some((&(_, starts_text), query)) = self.peek() {
            if starts_text && total.is_some() {
                break;
            }
            *total.get_or_insert_default() += query.cost().log10();
            self.taken += 1;
        }
        total
    }

    #[inline(always)]
    fn peek(&mut self) -> Option<(&(Token<'t>, bool), &Query)> {
        if self.taken >= self.queries.len() {
            self.score_next_batch();
        }
        self.tokens.get(self.taken).zip(self.queries.get(self.taken))
    }

    fn score_next_batch(&mut self) {
        // The state before the next token, or `None` while it waits for the query before.
        let unfinished = self.queries.last().filter(|last| last.word != WordId::END);
        let mut known = Some(unfinished.map_or(self.begin, |last| last.after));
        self.tokens.clear();
        self.queries.clear();
        self.taken = 0;
        while !self.queries.is_full()
            && let Some((token, starts_text)) = self.next_token()
        {
            let word = match token.kind {
                TokenKind::SentenceEnd => WordId::END,
                _ => self.model.word_of(&token, || known.unwrap_or_else(|| self.replayed_state())),
            };
            let mut query = Query::new(known.unwrap_or_default(), word);
            query.follows = known.is_none();
            let _ = (self.queries.push(query), self.tokens.push((token, starts_text)));
            known = (word == WordId::END).then_some(self.begin);
        }
        self.model.answer(&mut self.queries);
    }

    #[inline(always)]
    fn next_token(&mut self) -> Option<(Token<'t>, bool)> {
        loop {
            let tokens = match &mut self.rest {
                Some(tokens) => tokens,
                none => {
                    let text = self.texts.next()?;
                    self.is_at_start = true;
                    none.insert(self.model.tokenizer().tokens(text))
                }
            };
            match tokens.next() {
                Some(token) if self.model.drops(token.text) => {}
                Some(token) => return Some((token, core::mem::take(&mut self.is_at_start))),
                None => {
                    let end = tokens.sentence_end();
                    self.rest = None;
                    if self.is_at_start && self.empty_text == EmptyText::IsASentence {
                        return Some((end, true));
                    }
                }
            }
        }
    }

    /// The state after the queries so far, which are not answered yet. Only their last few words
    /// bear on it.
    #[cold]
    fn replayed_state(&self) -> State {
        let recent = self.queries.get(self.queries.len().saturating_sub(self.model.order() - 1)..);
        let mut state = State::default();
        for query in recent.unwrap_or_default() {
            state = if query.follows { state } else { query.before };
            self.model.advance(&mut state, query.word);
        }
        state
    }
}

impl<'t, Texts: Iterator<Item = &'t str>> Iterator for Scorer<'_, 't, Texts> {
    type Item = ScoredToken<'t>;

    #[inline]
    fn next(&mut self) -> Option<ScoredToken<'t>> {
        let (&(token, _), query) = self.peek()?;
        let scored = ScoredToken {
            token,
            context: query.before,
            word: query.word,
            log10_prob: query.cost().log10(),
            ngram_len: query.ngram_len.into(),
        };
        self.taken += 1;
        Some(scored)
    }
}
