//! What the wrappers of all instruction sets have in common.

/// Implements `Vector` for a tuple struct around a register, from the names of its intrinsics.
/// Whoever uses it must see to it that the processor has them wherever the type is used.
macro_rules! vector {
    (
        $type:ident, lanes: $lanes:literal,
        splat: $splat:path, load: $load:path, store: $store:path,
        add: $add:path, mul: $mul:path, max: $max:path, min: $min:path,
        greatest_lane: $greatest_lane:path, equal_lanes: $equal_lanes:path $(,)?
    ) => {
        #[allow(unused_unsafe, reason = "some instruction sets have safe intrinsics")]
        impl super::Vector for $type {
            const LANES: usize = $lanes;

            #[inline(always)]
            fn chunks(row: &[$crate::math::F32]) -> impl DoubleEndedIterator<Item = &[$crate::math::F32]> {
                row.as_chunks::<$lanes>().0.iter().map(|chunk| chunk.as_slice())
            }

            #[inline(always)]
            fn chunks_mut(row: &mut [$crate::math::F32]) -> impl Iterator<Item = &mut [$crate::math::F32]> {
                row.as_chunks_mut::<$lanes>().0.iter_mut().map(|chunk| chunk.as_mut_slice())
            }

            #[inline(always)]
            fn splat(value: f32) -> Self {
                // SAFETY: the processor has the instruction.
                Self(unsafe { $splat(value) })
            }

            #[inline(always)]
            fn load(from: &[$crate::math::F32]) -> Self {
                match from.first_chunk::<$lanes>() {
                    // SAFETY: as above; the load is of these bytes, and needs no alignment.
                    Some(from) => Self(unsafe { $load(from.as_ptr().cast()) }),
                    None => Self::splat(0.0),
                }
            }

            #[inline(always)]
            fn store(self, to: &mut [$crate::math::F32]) {
                if let Some(to) = to.first_chunk_mut::<$lanes>() {
                    // SAFETY: as for `load`.
                    unsafe { $store(to.as_mut_ptr().cast(), self.0) }
                }
            }

            vector!(@binary add $add);
            vector!(@binary mul $mul);
            vector!(@binary max $max);
            vector!(@binary min $min);

            #[inline(always)]
            fn greatest_lane(self) -> f32 {
                // SAFETY: the processor has the instructions.
                unsafe { $greatest_lane(self.0) }
            }

            #[inline(always)]
            fn equal_lanes(self, other: Self) -> u32 {
                // SAFETY: the processor has the instructions.
                unsafe { $equal_lanes(self.0, other.0) }
            }
        }
    };
    (@binary $method:ident $intrinsic:path) => {
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: the processor has the instruction.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    };
}
