//! Layers written with the feature `layer`. `scripts/drivers` runs these tests again under the
//! newest loader.
//!
//! All unsafe code here makes valid Vulkan calls, or plays the loader's part as its interface says.

#![cfg(target_os = "linux")]
#![allow(clippy::undocumented_unsafe_blocks)]

mod android;
mod app;
mod arguments;
mod chains;
mod fake_loader;
mod harness;
mod interface;
mod layout;
mod manifests;
mod probe;
mod programs;
mod requests;
mod ways_down;
