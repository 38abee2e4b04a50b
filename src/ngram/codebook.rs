//! From the code that an entry stores to its cost.

use crate::blob::Reader;
use crate::math::Cost;

/// Costs in ascending order, so that codes compare as their costs do. Without any, a code is the
/// cost itself plus [`Cost::LIMIT`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Codebook<'a>(&'a [[u8; 4]]);

impl<'a> Codebook<'a> {
    pub fn parse(reader: &mut Reader<'a>) -> Self {
        let len = reader.u32("codebook");
        Self(reader.records(len, "codebook"))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn cost(&self, code: u32) -> Cost {
        match self.0.get(code as usize) {
            Some(cost) => Cost(i32::from_le_bytes(*cost)),
            None => Cost((code as i32).wrapping_sub(Cost::LIMIT)),
        }
    }
}
