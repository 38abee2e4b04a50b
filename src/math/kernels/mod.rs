//! Matrix kernels for hidden Markov models, each written once over a small vector trait.
//!
//! Every kernel does the same operations in the same order for each column, and none fuses a
//! multiplication with an addition. So all give the same bits, and ties fall the same way.

#[macro_use]
#[allow(unused_macros, reason = "a target may have no vector instructions")]
mod wrapper;

mod chain;
mod jobs;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[expect(unsafe_code)]
mod neon;
mod prune;
mod scalar;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[expect(unsafe_code)]
mod wasm;
mod widths;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[expect(unsafe_code)]
mod x86;

pub(crate) use chain::{Chain, Links};
pub(crate) use jobs::{ArgMax, MaxPlus, Product, SumProduct, Weigh, greatest, least};
pub(crate) use prune::{MaxProduct, Rows};
pub(crate) use widths::OfWidth;

use super::F32;

/// Rows are padded to a multiple of this many numbers.
pub(crate) const ROW_STEP: usize = 8;

/// Whether vectors of so many lanes are used on padded rows of `width`. One that is wider than
/// [`ROW_STEP`] must divide the row, and gains nothing if it is the whole of it.
const fn suits(lanes: usize, width: usize) -> bool {
    lanes <= ROW_STEP || (width.is_multiple_of(lanes) && width > lanes)
}

/// A few `f32`s that are worked on at once.
pub(crate) trait Vector: Copy {
    const LANES: usize;

    /// `chunks_exact`, whose division by the length could panic wherever it is not inlined.
    fn chunks(row: &[F32]) -> impl DoubleEndedIterator<Item = &[F32]>;
    fn chunks_mut(row: &mut [F32]) -> impl Iterator<Item = &mut [F32]>;
    fn splat(value: f32) -> Self;
    /// The first numbers of `from`; zeros if it has too few.
    fn load(from: &[F32]) -> Self;
    /// Does nothing if `to` is too short.
    fn store(self, to: &mut [F32]);
    fn add(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn greatest_lane(self) -> f32;
    /// A bit for each lane.
    fn equal_lanes(self, other: Self) -> u32;

    #[inline(always)]
    fn least_lane(self) -> f32 {
        -self.mul(Self::splat(-1.0)).greatest_lane()
    }
}

/// Work that any kind of vector can do.
pub(crate) trait Job {
    type Output;

    /// Must be `#[inline(always)]`, to be compiled with its caller's instruction set.
    fn run<V: Vector>(self) -> Self::Output;
}

/// An instruction set that this processor has. All give the same results.
///
/// ```
/// let names: Vec<_> = tebak::hmm::Kernel::available().map(|kernel| kernel.name()).collect();
/// assert_eq!(names[0], "scalar");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Scalar,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Sse2,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2(x86::HasAvx2),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512(x86::HasAvx512),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon,
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128,
}

impl Kernel {
    /// The kernels that can run here, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [
            Some(Instructions::Scalar),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Some(Instructions::Sse2),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            x86::HasAvx2::detect().map(Instructions::Avx2),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            x86::HasAvx512::detect().map(Instructions::Avx512),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Some(Instructions::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Some(Instructions::Simd128),
        ];
        all.into_iter().flatten().map(Self)
    }

    /// For padded rows of `width`.
    pub(crate) fn fastest(width: usize) -> Self {
        let suitable = Self::available().filter(|kernel| kernel.suits(width));
        suitable.last().unwrap_or(Self(Instructions::Scalar))
    }

    pub(crate) fn suits(self, width: usize) -> bool {
        let lanes = match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Instructions::Avx512(_) => x86::WIDEST_LANES,
            _ => ROW_STEP,
        };
        suits(lanes, width)
    }

    /// `scalar`, `sse2`, `avx2`, `avx512`, `neon` or `simd128`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Instructions::Scalar => "scalar",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Instructions::Sse2 => "sse2",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Instructions::Avx2(_) => "avx2",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Instructions::Avx512(_) => "avx512",
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Instructions::Neon => "neon",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Instructions::Simd128 => "simd128",
        }
    }

    #[inline]
    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            Instructions::Scalar => run::<f32, J>(job),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Instructions::Sse2 => run::<x86::Sse2, J>(job),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Instructions::Avx2(proof) => proof.run(job),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Instructions::Avx512(proof) => proof.run(job),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Instructions::Neon => run::<neon::Neon, J>(job),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Instructions::Simd128 => run::<wasm::Simd128, J>(job),
        }
    }
}

/// One copy of each job, however many places call it.
#[inline(never)]
fn run<V: Vector, J: Job>(job: J) -> J::Output {
    job.run::<V>()
}
