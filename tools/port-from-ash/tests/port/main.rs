//! The tool's tests that need only Rust, and compile no crate.

mod edits;
mod lists;
mod manifests;
mod refusals;
#[allow(dead_code, reason = "the other target uses the rest")]
#[path = "../scratch.rs"]
mod scratch;
mod tables;
