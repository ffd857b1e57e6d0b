//! The features `ash` and `bytemuck`. The generator's tests check which types they cover.

// The validation layer checks the calls in the unsafe blocks.
#![allow(clippy::undocumented_unsafe_blocks)]

mod ash_objects;
mod ash_types;
mod pod;
