//! One line of an ARPA section: `log10 probability, words, optional log10 back-off`.

use crate::formats::error::quote;
use crate::formats::table::rows::is_blank;
use crate::ngram::MAX_ORDER;
use crate::text::{MAX_WORD_LEN, ascii};
use crate::train::ngram::LOG10_ZERO;

/// A log probability above 0 by no more than this is a rounded 0.
const ROUNDING: f32 = 1e-3;

pub(super) struct Entry<'a> {
    pub log10_prob: f32,
    pub words: heapless::Vec<&'a str, MAX_ORDER>,
    pub log10_backoff: f32,
}

impl<'a> Entry<'a> {
    #[inline(always)]
    pub fn parse(line: &'a str, order: usize) -> Result<Self, String> {
        let mut fields = Fields(line);
        let log10_prob = fields.next();
        let mut words = heapless::Vec::<_, MAX_ORDER>::new();
        while words.len() < order
            && let Some(word) = fields.next()
        {
            words.push(word).expect("the order is within the limit");
        }
        let log10_backoff = fields.next();
        let (Some(log10_prob), true, None) = (log10_prob, words.len() == order, fields.next())
        else {
            return Err(format!(
                "expected a log probability, {order} word{} and perhaps a back-off, found {} fields",
                if order == 1 { "" } else { "s" },
                Fields(line).count()
            ));
        };

        let log10_prob = number(log10_prob, "log probability")?;
        if log10_prob > ROUNDING {
            return Err(format!(
                "the log probability {log10_prob} is above 0; ARPA holds log10 probabilities, \
                 not counts"
            ));
        }
        if let Some(word) = words.iter().find(|word| word.len() > MAX_WORD_LEN) {
            return Err(format!("a word has {} bytes; the limit is {MAX_WORD_LEN}", word.len()));
        }
        let log10_backoff = log10_backoff.map_or(Ok(0.0), |field| number(field, "back-off"))?;
        Ok(Self { log10_prob: log10_prob.min(0.0), words, log10_backoff })
    }
}

/// What lies between blanks. They are all ASCII, so no character need be decoded.
struct Fields<'a>(&'a str);

impl<'a> Iterator for Fields<'a> {
    type Item = &'a str;

    #[inline(always)]
    fn next(&mut self) -> Option<&'a str> {
        let is_blank = |byte: u8| is_blank(byte.into());
        let bytes = self.0.as_bytes();
        let start = bytes.iter().position(|&byte| !is_blank(byte))?;
        let mut end = start + ascii::len_to_blank(&bytes[start..]);
        // That stops at any control character, of which few are blanks.
        while bytes.get(end).is_some_and(|&byte| !is_blank(byte)) {
            end += 1 + ascii::len_to_blank(&bytes[end + 1..]);
        }
        let field = &self.0[start..end];
        self.0 = &self.0[end..];
        Some(field)
    }
}

fn number(field: &str, what: &str) -> Result<f32, String> {
    match field.parse::<f32>() {
        Ok(f32::NEG_INFINITY) => Ok(LOG10_ZERO),
        Ok(number) if number.is_finite() => Ok(number),
        _ => Err(format!("expected a {what}, found {}", quote(field))),
    }
}
