//! WebAssembly SIMD, in a build with `-C target-feature=+simd128`.

use core::arch::wasm32::*;

#[derive(Clone, Copy)]
pub(super) struct Simd128(v128);

// The pseudo-maximum is one instruction on x86, where the true one must care about NaN.
vector! {
    Simd128, lanes: 4,
    splat: f32x4_splat, load: v128_load, store: v128_store,
    add: f32x4_add, mul: f32x4_mul, max: f32x4_pmax, min: f32x4_pmin,
    greatest_lane: greatest_lane, equal_lanes: equal_lanes,
}

#[inline]
fn greatest_lane(lanes: v128) -> f32 {
    let two = f32x4_pmax(lanes, i32x4_shuffle::<2, 3, 0, 1>(lanes, lanes));
    f32x4_extract_lane::<0>(f32x4_pmax(two, i32x4_shuffle::<1, 0, 3, 2>(two, two)))
}

#[inline]
fn equal_lanes(left: v128, right: v128) -> u32 {
    i32x4_bitmask(f32x4_eq(left, right)).into()
}
