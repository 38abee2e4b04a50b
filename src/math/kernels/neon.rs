//! NEON, which this target always has.

use core::arch::aarch64::*;

#[derive(Clone, Copy)]
pub(super) struct Neon(float32x4_t);

// The intrinsics for loads and stores would assume the alignment of an `f32`.
vector! {
    Neon, lanes: 4,
    splat: vdupq_n_f32, load: core::ptr::read_unaligned, store: core::ptr::write_unaligned,
    add: vaddq_f32, mul: vmulq_f32, max: vmaxq_f32, min: vminq_f32,
    greatest_lane: vmaxvq_f32, equal_lanes: equal_lanes,
}

#[inline]
#[target_feature(enable = "neon")]
fn equal_lanes(left: float32x4_t, right: float32x4_t) -> u32 {
    let bits = vcombine_u32(vcreate_u32(1 | (2 << 32)), vcreate_u32(4 | (8 << 32)));
    vaddvq_u32(vandq_u32(vceqq_f32(left, right), bits))
}
