//! A binary heap in the caller's memory, with the least key first.

use crate::math::Cost;

pub(super) trait Keyed: Copy {
    fn key(&self) -> Cost;
}

pub(super) struct Queue<'q, T> {
    slots: &'q mut [T],
    len: usize,
    /// Which leaf is looked at first when room is next needed.
    turn: usize,
}

/// How many leaves are compared to find one that can go.
const LEAVES_TRIED: usize = 8;

impl<'q, T: Keyed> Queue<'q, T> {
    pub fn new(slots: &'q mut [T]) -> Self {
        Self { slots, len: 0, turn: 0 }
    }

    /// If it is full, one of the worst goes. They are among the leaves, which are the later half.
    pub fn push(&mut self, item: &T) -> Option<()> {
        let mut hole = self.len;
        if hole < self.slots.len() {
            self.len += 1;
        } else {
            let (first_leaf, turn) = (self.len / 2, self.turn);
            self.turn = turn.wrapping_add(LEAVES_TRIED);
            let leaf = |tried: usize| {
                let at =
                    first_leaf + turn.wrapping_add(tried).checked_rem(self.len - first_leaf)?;
                Some((self.slots.get(at)?.key(), at))
            };
            (_, hole) =
                (0..LEAVES_TRIED).filter_map(leaf).max().filter(|own| own.0 > item.key())?;
        }
        while let Some(parent) = hole.checked_sub(1).map(|own| own / 2)
            && let Some(&above) = self.slots.get(parent).filter(|own| own.key() > item.key())
        {
            (*self.slots.get_mut(hole)?, hole) = (above, parent);
        }
        self.slots.get_mut(hole).map(|slot| *slot = *item)
    }

    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        let (best, last, mut hole) = (*self.slots.first()?, *self.slots.get(self.len)?, 0);
        let heap = self.slots.get_mut(..self.len)?;
        while let Some((child, &below)) = [2 * hole + 1, 2 * hole + 2]
            .into_iter()
            .filter_map(|child| Some((child, heap.get(child)?)))
            .min_by_key(|(_, own)| own.key())
            .filter(|(_, own)| own.key() < last.key())
        {
            (*heap.get_mut(hole)?, hole) = (below, child);
        }
        heap.get_mut(hole).into_iter().for_each(|slot| *slot = last);
        Some(best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Keyed for i32 {
        fn key(&self) -> Cost {
            Cost(*self)
        }
    }

    #[test]
    fn items_come_out_in_order_and_a_full_queue_keeps_the_best() {
        let items = (0..1000).map(|at| at * 7919 % 1000);
        for room in [1, 7, 100, 1000] {
            let slots = &mut vec![0; room];
            let mut queue = Queue::new(slots);
            items.clone().for_each(|item| _ = queue.push(&item));
            let out: Vec<_> = std::iter::from_fn(|| queue.pop()).collect();
            assert!(out.is_sorted() && out.len() == room);
            assert!(out.iter().copied().take(room.div_ceil(4)).eq(0..room.div_ceil(4) as i32));
        }
    }
}
