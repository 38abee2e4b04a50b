//! Distances on a layout, in 64ths of a key on each axis.

use crate::keyboard::layout::{Key, Layout, Tap};
use crate::text::{case, fold};

/// Across and down.
pub(super) type Offset = [i32; 2];

pub(super) const KEY: i32 = 64;
/// An offset stops growing at this many keys.
const FAR_KEYS: u32 = 4;
/// The space bar reaches this far to each side of its centre, beyond a key's own width.
const SPACE_BAR_REACH: i32 = 2 * KEY;

pub(super) struct Geometry<'a> {
    pub keys: &'a [Key],
    sizes: [u16; 2],
    /// 2^24 over each size, since some processors cannot divide.
    scales: [u32; 2],
}

impl<'a> Geometry<'a> {
    pub fn new(layout: &Layout<'a>) -> Self {
        let sizes = layout.key_size();
        let scale = |size: u16| (1u32 << 24).checked_div(size.into()).unwrap_or(0);
        Self { keys: layout.keys(), sizes, scales: [scale(sizes[0]), scale(sizes[1])] }
    }

    /// How far `point` is to the right of `centre`, and below it.
    #[inline]
    pub fn offset(&self, point: Tap, centre: Tap) -> Offset {
        let along = |point: i16, centre: i16, size: u16, scale: u32| {
            let distance = u32::from(point.abs_diff(centre)).min(FAR_KEYS * u32::from(size));
            let distance = ((distance * scale + (1 << 17)) >> 18) as i32;
            if point < centre { -distance } else { distance }
        };
        [
            along(point.x, centre.x, self.sizes[0], self.scales[0]),
            along(point.y, centre.y, self.sizes[1], self.scales[1]),
        ]
    }

    /// The same from the nearest part of the space bar, which is wide.
    pub fn offset_from_bar(&self, point: Tap, centre: Tap) -> Offset {
        let [across, down] = self.offset(point, centre);
        [across - across.clamp(-SPACE_BAR_REACH, SPACE_BAR_REACH), down]
    }

    /// The centre of the key of `character`, or else of the same letter without its accent.
    pub fn own_centre(&self, character: char) -> Option<Tap> {
        let find = |small| self.keys.iter().find(|key| case::lower(key.letter()) == small);
        find(case::lower(character)).or_else(|| find(fold::first(character)?)).map(Key::centre)
    }

    /// That too for a digit or the space, where the layout has no key for them: the digits lie
    /// above the top row, and the space bar in the middle below the bottom one.
    #[inline(never)]
    pub fn centre(&self, character: char) -> Option<Tap> {
        self.own_centre(character).or_else(|| {
            let (mut least, mut most) = ([i32::from(i16::MAX); 2], [i32::from(i16::MIN); 2]);
            for Tap { x, y } in self.keys.iter().map(Key::centre) {
                least = [least[0].min(x.into()), least[1].min(y.into())];
                most = [most[0].max(x.into()), most[1].max(y.into())];
            }
            let [width, height] = self.sizes.map(i32::from);
            let (x, y) = match character {
                ' ' => ((least[0] + most[0]) >> 1, most[1] + height),
                '0' => (least[0] + 9 * width, least[1] - height),
                '1'..='9' => {
                    (least[0] + (character as i32 - '1' as i32) * width, least[1] - height)
                }
                _ => return None,
            };
            // It wraps round only on a layout that reaches the end of the range, and is then far away.
            Some(Tap { x: x as i16, y: y as i16 })
        })
    }
}
