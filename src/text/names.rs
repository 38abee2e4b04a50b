//! Names that keep the numbers they were given, such as those of states.

use core::cmp::Ordering;

use crate::blob::{Packed, Reader};

#[derive(Clone, Copy, Default)]
pub(crate) struct Names<'a> {
    len: u32,
    starts: Packed<'a>,
    /// The numbers, in the order of their names' bytes.
    sorted: Packed<'a>,
    text: &'a [u8],
}

impl<'a> Names<'a> {
    pub fn parse(section: &mut Reader<'a>) -> Self {
        let len = section.u32("names");
        let starts = section.packed(len.saturating_add(1), "names");
        let sorted = section.packed(len, "names");
        // Without bits, a few bytes could claim any number of empty names.
        section.require(len.saturating_sub(1) as usize <= section.rest().len(), "names");
        Self { len, starts, sorted, text: section.rest() }
    }

    pub fn len(&self) -> usize {
        self.len as usize
    }

    pub fn get(&self, number: u32) -> Option<&'a str> {
        str::from_utf8(self.bytes(number)?).ok()
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        let (mut low, mut high) = (0, self.len);
        while low < high {
            let middle = low.midpoint(high);
            let number = self.sorted.get(middle);
            match self.bytes(number)?.cmp(name.as_bytes()) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(number),
                Ordering::Greater => high = middle,
            }
        }
        None
    }

    fn bytes(&self, number: u32) -> Option<&'a [u8]> {
        if number >= self.len {
            return None;
        }
        self.text.get(self.starts.get(number) as usize..self.starts.get(number + 1) as usize)
    }
}
