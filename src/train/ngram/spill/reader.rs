//! Reading records in order, wherever they lie.

use super::{Record, SpillVec};
use crate::train::ngram::Error;

const SLICE_BLOCK: usize = 1 << 12;

#[derive(Clone, Copy)]
pub(crate) enum Source<'a, T> {
    Slice(&'a [T]),
    SpillVec(&'a SpillVec<T>),
}

impl<T: Record> SpillVec<T> {
    pub fn source(&self) -> Source<'_, T> {
        Source::SpillVec(self)
    }

    pub fn reader(&self) -> Reader<'_, T> {
        self.source().reader()
    }
}

impl<'a, T: Record> Source<'a, T> {
    pub fn len(self) -> usize {
        match self {
            Self::Slice(records) => records.len(),
            Self::SpillVec(vec) => vec.len(),
        }
    }

    pub fn reader(self) -> Reader<'a, T> {
        Reader { source: self, buffer: Vec::new(), unread: 0, fetched: 0 }
    }

    pub fn for_each(self, mut visit: impl FnMut(T)) -> Result<(), Error> {
        let mut reader = self.reader();
        while reader.fetch()? {
            reader.take(reader.buffer.len())?.iter().for_each(|&record| visit(record));
        }
        Ok(())
    }

    /// A part of each record, all in memory.
    pub fn collect<U>(self, part: impl Fn(T) -> U) -> Result<Vec<U>, Error> {
        let mut parts = Vec::with_capacity(self.len());
        self.for_each(|record| parts.push(part(record)))?;
        Ok(parts)
    }
}

pub(crate) struct Reader<'a, T> {
    source: Source<'a, T>,
    buffer: Vec<T>,
    /// Where in the buffer the next record is.
    unread: usize,
    /// How many records have gone into the buffer.
    fetched: usize,
}

impl<T: Record> Reader<'_, T> {
    /// The index of the next record.
    pub fn position(&self) -> usize {
        self.fetched - (self.buffer.len() - self.unread)
    }

    #[inline]
    pub fn peek(&mut self) -> Result<Option<T>, Error> {
        if self.unread == self.buffer.len() {
            self.fetch()?;
        }
        Ok(self.buffer.get(self.unread).copied())
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<T>, Error> {
        let record = self.peek()?;
        self.unread += usize::from(record.is_some());
        Ok(record)
    }

    /// The next `len` records, or as many as are left.
    #[inline]
    pub fn take(&mut self, len: usize) -> Result<&[T], Error> {
        while self.buffer.len() - self.unread < len && self.fetch()? {}
        let start = self.unread;
        self.unread = self.buffer.len().min(start + len);
        Ok(&self.buffer[start..self.unread])
    }

    /// The record at `index`, which exists and is not behind the last one asked for.
    #[inline]
    pub fn seek(&mut self, index: usize) -> Result<T, Error> {
        while index >= self.fetched {
            self.unread = self.buffer.len();
            assert!(self.fetch()?, "the record exists");
        }
        self.unread = self.buffer.len() - (self.fetched - index);
        Ok(self.buffer[self.unread])
    }

    /// The next records that are all in one group; `None` at the end.
    #[inline]
    pub fn run(&mut self, group: impl Fn(&T) -> u32) -> Result<Option<&[T]>, Error> {
        let Some(first) = self.peek()? else { return Ok(None) };
        let (first, mut len) = (group(&first), 0);
        loop {
            let rest = &self.buffer[self.unread + len..];
            len += rest.iter().take_while(|&record| group(record) == first).count();
            if self.unread + len < self.buffer.len() || !self.fetch()? {
                return self.take(len).map(Some);
            }
        }
    }

    /// Adds a block to the buffer, unless there is none left.
    fn fetch(&mut self) -> Result<bool, Error> {
        if self.fetched == self.source.len() {
            return Ok(false);
        }
        self.buffer.drain(..std::mem::take(&mut self.unread));
        let kept = self.buffer.len();
        match self.source {
            Source::Slice(all) => self.buffer.extend(all[self.fetched..].iter().take(SLICE_BLOCK)),
            Source::SpillVec(vec) => vec.read_block(self.fetched, &mut self.buffer)?,
        }
        self.fetched += self.buffer.len() - kept;
        Ok(true)
    }
}
