//! The public API as programs use it. No test here needs a driver.

// One comment for each function gives the reason for its unsafe blocks.
#![allow(clippy::undocumented_unsafe_blocks)]

mod arrays;
mod bitfields;
mod builders;
mod chains;
mod common;
mod compile_fail;
mod equality;
mod extensions;
mod features;
mod flags;
mod formats;
mod further_setters;
mod linked_chains;
mod loading;
mod mapped;
mod memory;
mod names;
mod raw_calls;
mod spirv;
mod strings;
mod types;
mod versions;
