//! Jobs that are compiled once for each narrow width, so that their loops over a row unroll.

use super::{Job, Vector, suits};

/// This many sums, and what is added to them, fit the registers of each instruction set.
pub(super) const MAX_VECTORS: usize = 8;

const fn is_narrow(lanes: usize, width: usize) -> bool {
    lanes > 1 && width <= MAX_VECTORS * lanes && suits(lanes, width)
}

pub(crate) trait OfWidth {
    type Output;

    /// Of a padded row.
    fn width(&self) -> usize;
    /// Both must be `#[inline(always)]`, as [`Job::run`] is.
    fn run_narrow<V: Vector, const WIDTH: usize>(self) -> Self::Output;
    fn run_wide<V: Vector>(self) -> Self::Output;
}

impl<J: OfWidth> Job for J {
    type Output = J::Output;

    #[inline(always)]
    fn run<V: Vector>(self) -> J::Output {
        macro_rules! dispatch {
            ($($width:literal)*) => {
                match self.width() {
                    $($width if const { is_narrow(V::LANES, $width) } => {
                        self.run_narrow::<V, $width>()
                    })*
                    _ => self.run_wide::<V>(),
                }
            };
        }
        dispatch!(8 16 24 32 40 48 56 64)
    }
}
