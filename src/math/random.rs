//! Seeded random numbers, the same on every processor.

/// A SplitMix64 generator. It is for sampling, not for secrets.
///
/// ```
/// use tebak::hmm::Random;
/// assert_eq!(Random::new(7).uniform(), Random::new(7).uniform());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Random(u64);

impl Random {
    /// Every seed is as good as any other.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number from 0 up to, but not including, 1.
    pub fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((bits ^ (bits >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// From the standard normal distribution, by the ratio of uniforms. It needs no trigonometry,
    /// and accepts a point three times in four.
    pub(crate) fn normal(&mut self) -> f64 {
        /// The width of the region, `2 * sqrt(2 / e)`, rounded up.
        const WIDTH: f64 = 1.715_528;
        loop {
            let height = 1.0 - self.uniform();
            let ratio = (self.uniform() - 0.5) * WIDTH / height;
            if ratio * ratio <= -4.0 * libm::log(height) {
                return ratio;
            }
        }
    }

    /// An index in proportion to its weight; `None` if no weight is positive.
    pub(crate) fn choose(&mut self, weights: impl Iterator<Item = f64> + Clone) -> Option<usize> {
        let mut left = self.uniform() * weights.clone().sum::<f64>();
        let mut chosen = None;
        for (index, weight) in weights.enumerate().filter(|&(_, weight)| weight > 0.0) {
            chosen = Some(index);
            left -= weight;
            if left < 0.0 {
                break;
            }
        }
        chosen
    }
}
