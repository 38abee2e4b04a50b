//! The n-grams of one order.

use super::codebook::Codebook;
use super::contexts::Contexts;
use super::keys::Keys;
use super::minima::CostTree;
use crate::blob::Reader;
use crate::blob::container::Tag;
use crate::math::Cost;

/// The tag of the section that holds the n-grams of `order`.
pub(crate) const fn tag(order: u8) -> Tag {
    [b'G', b'R', b'M', b'0'.wrapping_add(order)]
}

/// Entries sorted by context and then by key. A unigram's index is its word, and it has no key.
/// Any other n-gram's key is the rank of its suffix among that suffix's siblings: for a bigram,
/// the word; for `a b c`, the rank of `c` among the successors of `b`. Ranks are small, keep the
/// order of the words, and are found anyway on the way up through the orders.
#[derive(Clone, Copy, Default)]
pub(crate) struct Level<'a> {
    pub len: u32,
    pub keys: Keys<'a>,
    pub codes: CostTree<'a>,
    pub costs: Codebook<'a>,
    /// Empty at the highest order.
    pub contexts: Contexts<'a>,
}

impl<'a> Level<'a> {
    pub fn parse(section: &mut Reader<'a>, order: u8, highest_order: u8) -> Self {
        let len = section.u32("n-gram count");
        Self {
            len,
            costs: Codebook::parse(section),
            codes: CostTree::parse(section, len),
            keys: if order > 1 { Keys::parse(section, len) } else { Keys::default() },
            contexts: if order < highest_order {
                Contexts::parse(section, len)
            } else {
                Contexts::default()
            },
        }
    }

    /// Starts to fetch what a lookup that ends near `entry` reads.
    #[inline(always)]
    pub fn prefetch(&self, entry: u32) {
        self.keys.prefetch(entry);
        self.codes.prefetch(entry);
    }

    #[inline]
    pub fn cost(&self, entry: u32) -> Cost {
        self.costs.cost(self.codes.get(entry))
    }
}
