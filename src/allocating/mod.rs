//! The core's common calls, for a caller who has a heap: they take and give names, and allocate their
//! own scratch memory. They are kept apart so that the core's folders have no allocation at all.

mod decode;
mod tag;
