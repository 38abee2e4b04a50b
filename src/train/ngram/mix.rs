//! Several models interpolated into one.
//!
//! The mixture lists every n-gram that any of them lists, at the weighted sum of their
//! probabilities, and gets back-offs of its own. A model gives nothing to a word that it lacks: its
//! `<unk>` stays the mixture's, so every context still sums to 1.

use rayon::prelude::*;

use super::link::{LinkError, Linker, Listing, Values};
use super::metadata::Metadata;
use super::trie::Trie;
use super::word_numbers::WordNumbers;
use super::{BackoffModel, Error, PackOptions};
use crate::ngram::{Model, State, Usage, WordId};
use crate::text::{Split, Tokenizer};
use crate::train::{Progress, Quiet, compose_accents, unicode_rules};

/// EM ends when no weight moves by more than this.
const SETTLED: f64 = 1e-6;
const MAX_STEPS: usize = 1000;

/// Models that are ready to be weighted.
///
/// ```
/// use tebak::train::{Corpus, Mixture, Quiet, TrainOptions};
/// use tebak::{ngram::Model, text::Tokenizer};
/// # let general = &std::fs::read("models/en.tbk")?;
/// let mut corpus = Corpus::new(Tokenizer::PROSE);
/// corpus.add_text("The patient has acute otitis.")?;
/// let medical = corpus.train(&TrainOptions::default(), &Quiet)?;
///
/// let models = [Model::open(general)?, Model::open(&medical)?];
/// let mixture = Mixture::new(&models, &Quiet)?;
/// let weights = mixture.fit_weights("She has acute otitis, I think.")?;
/// let blob = mixture.weighted(&weights)?.pack(&Default::default(), &Quiet)?;
/// let model = Model::open(&blob)?;
/// assert_eq!(tebak::keyboard::suggest(&model, "acute o").next().unwrap().text, "otitis");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Mixture<'a> {
    parts: Vec<Part<'a>>,
    metadata: Metadata,
    trie: Trie,
}

#[derive(Debug)]
struct Part<'a> {
    model: &'a Model<'a>,
    /// Its own id for each of the mixture's.
    ids: Vec<WordId>,
}

impl Part<'_> {
    /// The probability of a word of the mixture; `state` moves on past it.
    fn prob(&self, state: &mut State, word: WordId) -> f64 {
        let own = self.ids[word.0 as usize];
        let prob = self.model.score(state, own).probability();
        if own == WordId::UNKNOWN && word != WordId::UNKNOWN { 0.0 } else { prob }
    }
}

impl<'a> Mixture<'a> {
    /// The mixture will split text as the first model does, and hide the words that any hides.
    pub fn new(models: &'a [Model<'a>], progress: &dyn Progress) -> Result<Self, Error> {
        let mut metadata = common_metadata(models, progress)?;
        progress.stage("mixing");
        let damaged = |_| Error::Unmixable("a model is damaged");
        let unpacked = models.iter().map(|model| BackoffModel::unpack(model).map_err(damaged));
        let unpacked = unpacked.collect::<Result<Vec<_>, _>>()?;
        let trie = union(&unpacked)?;
        if !metadata.tokenizer.unicode && models.iter().any(|model| model.tokenizer().unicode) {
            let words = trie.words.iter().map(String::as_str);
            metadata.tokenizer.unicode = unicode_rules::suit(metadata.tokenizer, words);
        }
        for (at, mut model) in unpacked.into_iter().enumerate() {
            for (word, usage) in model.metadata.usages {
                let strictest = metadata.usages.entry(word).or_default();
                *strictest = usage.max(*strictest);
            }
            for (word, shortcuts) in model.metadata.shortcuts {
                metadata.shortcuts.entry(word).or_default().extend(shortcuts);
            }
            if at == 0 {
                metadata.stop_words.append(&mut model.metadata.stop_words);
            }
        }
        for word in trie.words.iter().filter(|word| models[0].drops(word)) {
            metadata.usages.insert(word.into(), Usage::Hidden);
        }
        let ids = |model: &Model| trie.words.par_iter().map(|word| model.word_id(word)).collect();
        let parts = models.iter().map(|model| Part { model, ids: ids(model) }).collect();
        Ok(Self { parts, metadata, trie })
    }

    /// The weights under which `text` is likeliest, by EM. Words that no model knows do not count.
    pub fn fit_weights(&self, text: &str) -> Result<Vec<f64>, Error> {
        let mut weights = vec![1.0 / self.parts.len() as f64; self.parts.len()];
        // Its unigrams are enough to tell which words the mixture takes the tokens for.
        let unigrams =
            Trie { words: self.trie.words.clone(), levels: self.trie.levels[..1].to_vec() };
        let blob = self.model(unigrams, &weights).pack(&PackOptions::default(), &Quiet)?;
        let reader = Model::open(&blob).expect("it was just packed");

        let begin = || self.parts.iter().map(|part| part.model.begin()).collect::<Vec<_>>();
        let (mut states, mut tokens) = (begin(), Vec::new());
        for scored in reader.score_tokens(&compose_accents(reader.tokenizer(), text)) {
            let parts = self.parts.iter().zip(&mut states);
            let probs: Vec<_> = parts.map(|(part, state)| part.prob(state, scored.word)).collect();
            tokens.extend((scored.word != WordId::UNKNOWN).then_some(probs));
            if scored.word == WordId::END {
                states = begin();
            }
        }
        if tokens.is_empty() {
            return Err(Error::EmptyDev);
        }
        // EM: a model's next weight is the mean, over the tokens, of its share of their
        // probability.
        for _ in 0..MAX_STEPS {
            let mut next = vec![0.0; weights.len()];
            for probs in &tokens {
                let shares = || probs.iter().zip(&weights).map(|(prob, weight)| prob * weight);
                let total = shares().sum::<f64>() * tokens.len() as f64;
                next.iter_mut().zip(shares()).for_each(|(sum, share)| *sum += share / total);
            }
            let is_settled =
                next.iter().zip(&weights).all(|(new, old)| (new - old).abs() < SETTLED);
            weights = next;
            if is_settled {
                break;
            }
        }
        Ok(weights)
    }

    /// The model with one weight for each part. Only their ratios matter.
    pub fn weighted(&self, weights: &[f64]) -> Result<BackoffModel, Error> {
        let sum: f64 = weights.iter().sum();
        if weights.len() != self.parts.len() || !sum.is_normal() || weights.iter().any(|&w| w < 0.0)
        {
            return Err(Error::Parameter(
                "there must be one weight for each model, none negative and not all 0",
            ));
        }
        let weights: Vec<_> = weights.iter().map(|weight| weight / sum).collect();
        Ok(self.model(self.trie.clone(), &weights))
    }

    fn model(&self, trie: Trie, weights: &[f64]) -> BackoffModel {
        let mut probs = trie.filled(0.0);
        for (part, weight) in self.parts.iter().zip(weights) {
            // The state after each entry of the level below.
            let mut states = vec![State::default()];
            for (n, (level, probs)) in trie.levels.iter().zip(&mut probs).enumerate() {
                let next = level.par_iter().zip(probs).map(|(node, prob)| {
                    let mut state = states[node.context as usize];
                    *prob += weight * part.prob(&mut state, node.word);
                    state
                });
                states = next.filter(|_| n + 1 < trie.order()).collect();
            }
        }
        probs[0][WordId::BEGIN.0 as usize] = 0.0;
        BackoffModel::normalised(self.metadata.clone(), trie, probs)
    }
}

fn common_metadata(models: &[Model], progress: &dyn Progress) -> Result<Metadata, Error> {
    let first = models.first().ok_or(Error::Unmixable("there is no model to mix"))?.tokenizer();
    let of_characters = |model: &Model| model.tokenizer().split == Split::Characters;
    if !models.iter().all(Model::gives_probabilities) {
        return Err(Error::Unmixable("stupid backoff gives no probabilities to mix"));
    }
    if models.iter().any(of_characters) && !models.iter().all(of_characters) {
        return Err(Error::Unmixable("a model of characters cannot be mixed with one of words"));
    }
    if models.iter().any(|model| Tokenizer { unicode: first.unicode, ..model.tokenizer() } != first)
    {
        progress.warn("the models split text differently; the mixture splits it as the first does");
    }
    // A model without a tag is taken to be in the language of the others.
    let mut tags = models.iter().filter_map(Model::language_tag);
    let tag = tags.next().filter(|&tag| tags.all(|other| other == tag));
    let mut metadata = Metadata::new(first);
    metadata.language = tag.and_then(|tag| tag.parse().ok());
    models.iter().for_each(|model| metadata.emoji.add_model(model));
    Ok(metadata)
}

/// Every n-gram that any of the models lists.
fn union(models: &[BackoffModel]) -> Result<Trie, Error> {
    let (mut words, mut unigrams) = (WordNumbers::default(), Listing::default());
    for word in models.iter().flat_map(|model| &model.trie.words) {
        unigrams.add_unigram(words.get_or_add(word)?, Values::default());
    }
    // Equal values cannot conflict, which leaves only this way to fail.
    let too_many = |_: LinkError| Error::TooMany("n-grams of one order");
    let mut linker = Linker::new(&words, unigrams).map_err(too_many)?;
    for order in 2..=models.iter().map(|model| model.trie.order()).max().unwrap_or(1) {
        linker.start_level();
        let mut listing = Listing::default();
        for model in models.iter().filter(|model| model.trie.order() >= order) {
            let mut numbers = Vec::new();
            model.for_each_ngram(order, |ngram| {
                ngram
                    .words
                    .iter()
                    .try_for_each(|word| words.get_or_add(word).map(|number| numbers.push(number)))
            })?;
            listing.append(linker.list(&numbers, &vec![Values::default(); numbers.len() / order]));
        }
        linker.finish_level(listing).map_err(too_many)?;
    }
    Ok(linker.into_model(&Quiet).trie)
}
