//! Layers written with the feature `layer`. `scripts/drivers` runs these tests again under the
//! newest loader.
//!
//! All unsafe code here makes valid Vulkan calls, or plays the loader's part as its interface says.

#![allow(clippy::undocumented_unsafe_blocks)]

mod arguments;
mod fake_loader;
mod harness;
mod interface;
mod layout;
mod probe;
mod programs;
