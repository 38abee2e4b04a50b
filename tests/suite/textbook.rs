//! Each smoothing method as its formula has it, by recursion over maps.

use std::collections::{BTreeMap, BTreeSet};

use tebak::train::Smoothing::{self, *};

pub const K: f64 = 0.05;

pub fn marked(text: &str) -> Vec<Vec<&str>> {
    let mark = |line| [vec!["<s>"], str::split_whitespace(line).collect(), vec!["</s>"]].concat();
    text.lines().map(mark).collect()
}

/// Each order's share in linear interpolation: halving from the top down.
pub fn weights(order: usize) -> Vec<f64> {
    (0..order).map(|n| 0.5f64.powi((order - n) as i32)).collect()
}

pub struct Textbook<'a> {
    method: Smoothing,
    /// By context, then by word.
    counts: BTreeMap<&'a [&'a str], BTreeMap<&'a str, usize>>,
    /// Every word but `<s>`, with `<unk>`.
    vocabulary: f64,
}

impl<'a> Textbook<'a> {
    pub fn new(method: Smoothing, sentences: &'a [Vec<&'a str>], order: usize) -> Self {
        let mut raw = BTreeMap::new();
        for len in 1..=order {
            for ngram in sentences.iter().flat_map(|sentence| sentence.windows(len)) {
                *raw.entry(ngram).or_insert(0) += 1;
            }
        }
        let mut used = raw.clone();
        if matches!(method, KneserNey | ModifiedKneserNey) {
            used.retain(|ngram, _| ngram.len() == order || ngram[0] == "<s>");
            for ngram in raw.keys().filter(|ngram| ngram.len() > 1) {
                *used.entry(&ngram[1..]).or_insert(0) += 1;
            }
        }
        used.remove(&["<s>"][..]);
        let mut counts = BTreeMap::<_, BTreeMap<_, _>>::new();
        for (ngram, count) in used {
            let (word, context) = ngram.split_last().unwrap();
            counts.entry(context).or_default().insert(*word, count);
        }
        let vocabulary = sentences.iter().flatten().collect::<BTreeSet<_>>().len() as f64;
        Self { method, counts, vocabulary }
    }

    /// What is taken from a count, after a context of this length.
    fn discount(&self, len: usize, count: usize) -> f64 {
        let of_order = self.counts.iter().filter(|(context, _)| context.len() == len);
        let all: Vec<_> = of_order.flat_map(|(_, successors)| successors.values()).collect();
        let t = |wanted| all.iter().filter(|&&&count| count == wanted).count() as f64;
        let y = t(1) / (t(1) + 2.0 * t(2));
        let c = count as f64;
        match self.method {
            _ if count == 0 => 0.0,
            Katz if count > 5 => 0.0,
            Katz => {
                let a = 6.0 * t(6) / t(1);
                let left = ((c + 1.0) * t(count + 1) / t(count) - c * a) / (1.0 - a);
                if a < 1.0 && left > 0.0 { (c - left).max(0.0) } else { 0.5 }
            }
            ModifiedKneserNey => {
                let d = [
                    1.0 - 2.0 * y * t(2) / t(1),
                    2.0 - 3.0 * y * t(3) / t(2),
                    3.0 - 4.0 * y * t(4) / t(3),
                ];
                (if d.iter().all(|&d| d > 0.0) { d } else { [0.5, 1.0, 1.5] })[count.min(3) - 1]
            }
            _ if y > 0.0 => y,
            _ => 0.75,
        }
    }

    pub fn prob(&self, context: &[&str], word: &str) -> f64 {
        let none = BTreeMap::new();
        let successors =
            self.counts.iter().find(|(seen, _)| **seen == context).map_or(&none, |found| found.1);
        let count = successors.get(word).copied().unwrap_or(0);
        let (c, total) = (count as f64, successors.values().sum::<usize>() as f64);
        let lower = |word| match context {
            [] => 1.0 / self.vocabulary,
            [_, shorter @ ..] => self.prob(shorter, word),
        };
        let discounts: Vec<_> = (0..=6).map(|count| self.discount(context.len(), count)).collect();
        let own = c - discounts[count.min(6)];
        let freed: f64 = successors.values().map(|&count| discounts[count.min(6)]).sum();
        match self.method {
            Mle | StupidBackoff if count > 0 => c / total,
            StupidBackoff if !context.is_empty() => 0.4 * lower(word),
            Mle | StupidBackoff => 0.0,
            Laplace => (c + 1.0) / (total + self.vocabulary),
            AddK => (c + K) / (total + K * self.vocabulary),
            _ if total == 0.0 => lower(word),
            WittenBell => {
                let types = successors.len() as f64;
                (c + types * lower(word)) / (total + types)
            }
            Interpolated => 0.5 * c / total + 0.5 * lower(word),
            Katz => {
                let (freed, total) = if freed == 0.0 { (1.0, total + 1.0) } else { (freed, total) };
                if count > 0 {
                    return own / total;
                }
                let seen: f64 = successors.keys().map(|word| lower(word)).sum();
                freed / total * lower(word) / (1.0 - seen)
            }
            _ => (own + freed * lower(word)) / total,
        }
    }
}
