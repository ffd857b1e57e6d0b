//! The library against lavapipe, Mesa's software driver, under the validation layer.
//!
//! Any warning or error from the layer or the loader fails the test that caused it.

// Each test is one unsafe block with the same argument: it keeps Vulkan's rules, which the layer
// checks, except where it breaks a harmless one to hear the layer say so.
#![allow(clippy::undocumented_unsafe_blocks)]

mod allocation;
mod buffers;
mod chains;
mod compute;
mod extensions;
mod loading;
mod messenger;
mod promotion;
mod queries;
mod synchronization;
mod threads;
