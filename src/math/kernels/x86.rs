//! SSE2, which every x86-64 processor has, and AVX2 and AVX-512, which are looked for at run time.

use core::arch::x86_64::*;

use super::{Job, Vector};

/// Defines a proof that the processor has an instruction set, and the system has turned it on.
macro_rules! proof {
    ($proof:ident, $check:ident, $feature:tt, $vector:ty) => {
        cpufeatures::new!($check, $feature);

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) struct $proof(());

        impl $proof {
            pub fn detect() -> Option<Self> {
                $check::get().then_some(Self(()))
            }

            #[inline]
            pub fn run<J: Job>(self, job: J) -> J::Output {
                #[target_feature(enable = $feature)]
                fn run<J: Job>(job: J) -> J::Output {
                    job.run::<$vector>()
                }
                // SAFETY: `self` is the proof.
                unsafe { run(job) }
            }
        }
    };
}

proof!(HasAvx2, avx2_check, "avx2", Avx2);
proof!(HasAvx512, avx512_check, "avx512f", Avx512);

pub(super) const WIDEST_LANES: usize = Avx512::LANES;

#[derive(Clone, Copy)]
pub(super) struct Sse2(__m128);

vector! {
    Sse2, lanes: 4,
    splat: _mm_set1_ps, load: _mm_loadu_ps, store: _mm_storeu_ps,
    add: _mm_add_ps, mul: _mm_mul_ps, max: _mm_max_ps, min: _mm_min_ps,
    greatest_lane: greatest_of_4, equal_lanes: equal_of_4,
}

/// Private, so that only [`HasAvx2::run`] can use it.
#[derive(Clone, Copy)]
struct Avx2(__m256);

vector! {
    Avx2, lanes: 8,
    splat: _mm256_set1_ps, load: _mm256_loadu_ps, store: _mm256_storeu_ps,
    add: _mm256_add_ps, mul: _mm256_mul_ps, max: _mm256_max_ps, min: _mm256_min_ps,
    greatest_lane: greatest_of_8, equal_lanes: equal_of_8,
}

/// Private likewise.
#[derive(Clone, Copy)]
struct Avx512(__m512);

vector! {
    Avx512, lanes: 16,
    splat: _mm512_set1_ps, load: _mm512_loadu_ps, store: _mm512_storeu_ps,
    add: _mm512_add_ps, mul: _mm512_mul_ps, max: _mm512_max_ps, min: _mm512_min_ps,
    greatest_lane: _mm512_reduce_max_ps, equal_lanes: equal_of_16,
}

#[inline]
#[target_feature(enable = "sse2")]
fn greatest_of_4(lanes: __m128) -> f32 {
    let two = _mm_max_ps(lanes, _mm_movehl_ps(lanes, lanes));
    _mm_cvtss_f32(_mm_max_ss(two, _mm_shuffle_ps::<1>(two, two)))
}

#[inline]
#[target_feature(enable = "sse2")]
fn equal_of_4(left: __m128, right: __m128) -> u32 {
    _mm_movemask_ps(_mm_cmpeq_ps(left, right)) as u32
}

#[inline]
#[target_feature(enable = "avx2")]
fn greatest_of_8(lanes: __m256) -> f32 {
    greatest_of_4(_mm_max_ps(_mm256_castps256_ps128(lanes), _mm256_extractf128_ps::<1>(lanes)))
}

#[inline]
#[target_feature(enable = "avx2")]
fn equal_of_8(left: __m256, right: __m256) -> u32 {
    _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_EQ_OQ>(left, right)) as u32
}

#[inline]
#[target_feature(enable = "avx512f")]
fn equal_of_16(left: __m512, right: __m512) -> u32 {
    _mm512_cmp_ps_mask::<_CMP_EQ_OQ>(left, right).into()
}
