//! How the user's taps scatter, kept as the first record.
//!
//! Its key is a control character, which starts no word and sorts before them all, and then four
//! numbers of two 7-bit bytes each. It is marked as blocked, so it neither fades nor is dropped for room.

use super::Learnt;
use super::records::{BLOCKED, MAX_BYTE, record_len};
use crate::keyboard::channel::Scatter;

const MARK: u8 = 1;
/// Added to each number, since a mean may be negative.
const BIAS: i16 = 1 << 12;

impl Learnt<'_> {
    #[inline(never)]
    fn touch_key(&self) -> Option<&str> {
        Some(self.records().at(0)?.key).filter(|key| key.as_bytes().first() == Some(&MARK))
    }

    pub(in crate::keyboard) fn scatter(&self) -> Option<Scatter> {
        let key = self.touch_key()?;
        let mut numbers = [0; 4];
        for (number, &[low, high]) in numbers.iter_mut().zip(key.as_bytes().get(1..)?.as_chunks().0)
        {
            *number = (i16::from(high & MAX_BYTE) << 7 | i16::from(low & MAX_BYTE)) - BIAS;
        }
        let [across, down, variances @ ..] = numbers;
        Some(Scatter { means: [across, down], variances })
    }

    pub(in crate::keyboard) fn set_scatter(
        &mut self,
        Scatter { means, variances }: Scatter,
    ) -> Option<()> {
        let mut key = [MARK; 9];
        for (bytes, number) in
            key[1..].as_chunks_mut().0.iter_mut().zip([means, variances].as_flattened())
        {
            *bytes = [(number + BIAS) as u8 & MAX_BYTE, ((number + BIAS) >> 7) as u8 & MAX_BYTE];
        }
        self.splice(0..self.touch_key().map_or(0, record_len), None);
        self.update(str::from_utf8(&key).ok()?, &|stats| stats.flags = BLOCKED).ok()
    }
}
