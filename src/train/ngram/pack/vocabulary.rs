//! The section of spellings.

use super::phrases::Phrases;
use crate::text::vocabulary::{BUCKET, DROP, END, END_CAPITALISED, MAX_DROP};
use crate::train::blob::packed::write_packed;

/// `words` are in the vocabulary's order.
pub(super) fn section(words: &[String]) -> Vec<u8> {
    let buckets: Vec<Vec<u8>> = words.chunks(BUCKET as usize).map(commands).collect();
    let phrases = Phrases::learn(&buckets);

    let mut stream = Vec::new();
    let mut bucket_starts = Vec::new();
    for bucket in &buckets {
        bucket_starts.push(u32::try_from(stream.len()).expect("2^24 words take under 4 GiB"));
        phrases.encode(bucket, &mut stream);
    }

    let mut out = (words.len() as u32).to_le_bytes().to_vec();
    phrases.write(&mut out);
    write_packed(&mut out, &bucket_starts, 0);
    out.extend(stream);
    out
}

/// The commands that make each word from the one before it.
fn commands(bucket: &[String]) -> Vec<u8> {
    let mut commands = Vec::new();
    let mut previous = Vec::new();
    for word in bucket {
        let mut stored = word.clone().into_bytes();
        let capitalised = stored[0].is_ascii_uppercase();
        stored[0].make_ascii_lowercase();

        let shared = previous.iter().zip(&stored).take_while(|(left, right)| left == right).count();
        commands
            .extend(previous[shared..].chunks(MAX_DROP.into()).map(|run| DROP + run.len() as u8));
        commands.extend(&stored[shared..]);
        commands.push(if capitalised { END_CAPITALISED } else { END });
        previous = stored;
    }
    commands
}
