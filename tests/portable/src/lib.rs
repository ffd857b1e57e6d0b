//! A Vulkan driver that records what arrives and answers as a test tells it to, and a way to call
//! every method against it. What it knows about commands comes from its own reading of `vk.xml`.

mod allocations;
pub mod commands;
pub mod driver;
mod fake;
mod panics;
pub mod probe;

pub use fake::{Fake, FakeLoader};
pub use panics::panic_of;

/// Each generated method, as `Type::function`.
pub const METHODS: &[&str] = include!(concat!(env!("OUT_DIR"), "/methods.rs"));

/// Each generated method and setter that takes a raw pointer, as `Type::function`.
pub const RAW_POINTERS: &[&str] = include!(concat!(env!("OUT_DIR"), "/raw_pointers.rs"));
