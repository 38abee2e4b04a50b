//! Work on all cores, with the answers in the order of the input.
//!
//! The calling thread reads the input in batches, and rayon's threads work on them. One more thread
//! takes the answers, so that a program that writes a line and waits gets its answer while the
//! reader waits too. The queue between them is short, which bounds the memory.

use std::io::Write;
use std::sync::mpsc::{self, Receiver};
use std::{iter, panic, thread};

use anyhow::Result;
use tebak::formats::tagged::{Block, Reader};
use tebak::formats::{Lines, corpus};

use super::output::print;

/// The bytes of text that make a batch: enough that handing it over costs next to nothing.
const BATCH_LEN: usize = 1 << 16;
/// So many batches may be under way for each thread, so that none runs out of work.
const BATCHES_A_THREAD: usize = 2;

/// A source of batches. If reading fails, the batch holds what came before the fault.
pub trait Batches {
    type Batch: Default + Send;

    /// Fills an empty batch, and gives its length in bytes, which is 0 at the end.
    fn fill(&mut self, batch: &mut Self::Batch) -> Result<usize>;
}

/// Lines, each ended by a line feed. A batch ends early where more would have to be waited for.
impl Batches for Lines<'_> {
    type Batch = String;

    fn fill(&mut self, text: &mut String) -> Result<usize> {
        while self.next_lines(text)? && text.len() < BATCH_LEN && !self.is_drained() {}
        Ok(text.len())
    }
}

/// Passages, each ended by a line feed.
impl Batches for corpus::Reader<'_> {
    type Batch = String;

    fn fill(&mut self, text: &mut String) -> Result<usize> {
        // They are for `eval`, which takes far longer over a word than `score` does.
        while text.len() < BATCH_LEN / 8
            && let Some(passage) = self.next_passage()?
        {
            text.extend([passage, "\n"]);
        }
        Ok(text.len())
    }
}

impl Batches for Reader<'_> {
    type Batch = Vec<Block>;

    fn fill(&mut self, blocks: &mut Vec<Block>) -> Result<usize> {
        let mut len = 0;
        while len < BATCH_LEN
            && let Some(block) = self.next_block()?
        {
            // The short strings of a block take far more memory than their text.
            let words = block.sentence.words.iter().map(|word| size_of::<String>() + word.len());
            len += size_of::<Block>() + words.sum::<usize>();
            blocks.push(block);
        }
        Ok(len)
    }
}

/// Prints what `answer` writes for each batch, as soon as those before it are printed.
pub fn print_answers<Source: Batches>(
    source: Source,
    answer: impl Fn(Source::Batch, &mut dyn Write) -> Result<()> + Sync,
) -> Result<()> {
    let work = |batch| {
        let mut bytes = Vec::new();
        answer(batch, &mut bytes).map(|()| bytes)
    };
    map_in_order(source, work, |bytes| print(|out| Ok(out.write_all(&bytes?)?)))
}

/// Passes the result of `work` on each batch to `take`, until that or the source fails.
pub fn map_in_order<Source: Batches, Answer: Send>(
    mut source: Source,
    work: impl Fn(Source::Batch) -> Answer + Sync,
    take: impl FnMut(Answer) -> Result<()> + Send,
) -> Result<()> {
    let places = BATCHES_A_THREAD * rayon::current_num_threads();
    let (queue, promises) = mpsc::sync_channel::<Option<Receiver<Answer>>>(places);
    thread::scope(|threads| {
        // A promise is only broken by a panic, which the scope of the work passes on.
        let answers = promises.into_iter().flatten().map_while(|promise| promise.recv().ok());
        let taker = threads.spawn(|| { answers }.try_for_each(take));
        let read = rayon::in_place_scope(|pool| {
            let (queue, work) = (queue, &work);
            loop {
                let mut batch = Source::Batch::default();
                let filled = source.fill(&mut batch);
                let (sender, promise) = mpsc::sync_channel(1);
                pool.spawn(move |_| drop(sender.send(work(batch))));
                // A very long line takes more places, up to all, so that one is held at a time.
                let extra = filled.as_ref().map_or(0, |len| len / (4 * BATCH_LEN)).min(places + 1);
                let mut entries = iter::once(Some(promise)).chain((0..extra).map(|_| None));
                let is_taken = entries.all(|entry| queue.send(entry).is_ok());
                if filled? == 0 || !is_taken {
                    return Ok(());
                }
            }
        });
        taker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)).and(read)
    })
}
