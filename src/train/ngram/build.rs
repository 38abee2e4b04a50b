//! The ways from counts, or from a model, to a blob.

use std::borrow::Cow;

use super::pack::{self, ModelView, Priority};
use super::smooth::Estimate;
use super::{
    BackoffModel, Corpus, Counts, Error, Evaluation, PackOptions, TrainOptions, prune,
    size_defaults,
};
use crate::ngram::Model;
use crate::text::Tokenizer;
use crate::train::{Progress, Quiet};

/// The blob of a trigram model of ordinary writing, as `tebak train` makes it without flags. For
/// another order, a size or a large corpus, see [`Corpus`] and [`TrainOptions`].
///
/// ```
/// let blob = tebak::train::ngram::from_text("Terima kasih banyak. Terima kasih, Budi.")?;
/// let model = tebak::ngram::Model::open(&blob)?;
/// assert_eq!(tebak::keyboard::suggest(&model, "terima ").next().unwrap().text, "kasih");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_text(text: &str) -> Result<Vec<u8>, Error> {
    let mut corpus = Corpus::new(Tokenizer::PROSE);
    corpus.add_text(text)?;
    corpus.train(&TrainOptions::default(), &Quiet)
}

impl Corpus {
    /// The blob of this corpus's model: [`count`](Self::count), then [`Counts::train`].
    pub fn train(self, options: &TrainOptions, progress: &dyn Progress) -> Result<Vec<u8>, Error> {
        self.count(options, progress)?.train(options, progress)
    }
}

impl Counts {
    /// Smooths and packs, within the memory of the corpus. The vocabulary is the one that was
    /// counted, and so is the order, unless it is left to a size.
    pub fn train(&self, options: &TrainOptions, progress: &dyn Progress) -> Result<Vec<u8>, Error> {
        let order = self.usual_order(options)?;
        let mut best = self.train_order(order, options, progress)?;
        let (Some(max_size), Some(dev)) = (options.pack.max_size, &options.dev) else {
            return Ok(best);
        };

        // The text decides between the usual shape and its neighbours: first the order, then the bits.
        progress.stage("trying other orders and bits");
        let (mut best_order, mut best_score) = (order, dev_score(&best, dev));
        let mut consider =
            |order, options: &TrainOptions| match self.train_order(order, options, &Quiet) {
                Ok(blob) => {
                    let dev_score = dev_score(&blob, dev);
                    let is_better = dev_score > best_score;
                    if is_better {
                        (best, best_score) = (blob, dev_score);
                    }
                    Ok(is_better)
                }
                Err(Error::TooSmall { .. }) => Ok(false),
                Err(error) => Err(error),
            };
        for other in [order - 1, order + 1] {
            let is_open =
                options.size_for_order().is_some() && (1..=self.levels.len()).contains(&other);
            if is_open && consider(other, options)? {
                best_order = other;
            }
        }
        let (usual, mut trial) = (size_defaults::bits_for(max_size), options.clone());
        for bits in usual.neighbours().filter(|&bits| bits != usual && options.pack.bits.is_none())
        {
            trial.pack.bits = Some(bits);
            consider(best_order, &trial)?;
        }
        Ok(best)
    }

    fn usual_order(&self, options: &TrainOptions) -> Result<usize, Error> {
        let (counted, tokenizer) = (self.levels.len(), self.metadata.tokenizer);
        let Some(size) = options.size_for_order() else { return Ok(counted) };
        if !options.smoothing.uses_shorter_contexts() {
            // A longer context would only be unseen more often.
            return Ok(counted.min(size_defaults::order_for(0, tokenizer)));
        }
        let order = counted.min(size_defaults::order_for(size, tokenizer));
        let ngrams: usize = self.levels.iter().map(|level| level.nodes.len()).sum();
        // An n-gram takes more than a byte.
        if order == counted || ngrams as u64 >= size {
            return Ok(order);
        }
        let (whole, bits) = (Estimate::new(self, counted, options, &Quiet)?, options.pack.bits);
        let blob = pack::blob(&whole.view(), &options.pack, bits, Priority::Size)?;
        Ok(if blob.len() as u64 <= size { counted } else { order })
    }

    fn train_order(
        &self,
        order: usize,
        options: &TrainOptions,
        progress: &dyn Progress,
    ) -> Result<Vec<u8>, Error> {
        let estimate = Estimate::new(self, order, options, progress)?;
        let view = estimate.view();
        blob(&view, || BackoffModel::load(&view).map(Cow::Owned), &options.pack, progress)
    }

    /// The smoothed model with its numbers in full, all in memory.
    pub fn smooth(
        &self,
        options: &TrainOptions,
        progress: &dyn Progress,
    ) -> Result<BackoffModel, Error> {
        BackoffModel::load(&Estimate::new(self, self.levels.len(), options, progress)?.view())
    }
}

impl BackoffModel {
    /// The blob, for [`Model::open`](crate::ngram::Model::open). The same model and options give
    /// the same bytes.
    pub fn pack(&self, options: &PackOptions, progress: &dyn Progress) -> Result<Vec<u8>, Error> {
        blob(&self.view(), || Ok(Cow::Borrowed(self)), options, progress)
    }
}

/// The keystroke savings on `text`; for a model of characters, how often its guesses hit.
fn dev_score(blob: &[u8], text: &str) -> Option<f64> {
    let mut evaluation = Evaluation::default();
    evaluation.add_text(&Model::open(blob).ok()?, text);
    evaluation.keystroke_savings().or(evaluation.top3())
}

/// The best form of the whole model that fits, or else the best part of it. Only pruning needs
/// the model in memory.
fn blob<'m>(
    view: &ModelView,
    load: impl FnOnce() -> Result<Cow<'m, BackoffModel>, Error>,
    options: &PackOptions,
    progress: &dyn Progress,
) -> Result<Vec<u8>, Error> {
    progress.stage("packing");

    let Some(max_size) = options.max_size else {
        return pack::blob(view, options, options.bits, Priority::Speed);
    };
    // If even the smallest form is too large, prune. Otherwise spend what is left on speed and
    // precision.
    let tight = options.bits.unwrap_or(size_defaults::bits_for(max_size));
    let smallest = pack::blob(view, options, Some(tight), Priority::Size)?;
    if smallest.len() as u64 > max_size {
        return prune::fit(&*load()?, options, tight, (max_size, smallest.len() as u64), progress);
    }
    for priority in [Priority::Speed, Priority::Guides, Priority::Size] {
        let blob = pack::blob(view, options, options.bits, priority)?;
        if blob.len() as u64 <= max_size {
            return Ok(blob);
        }
    }
    Ok(smallest)
}
