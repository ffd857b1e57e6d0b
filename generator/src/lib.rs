//! Turns the Vulkan registry into Rust. Data flows one way: [`registry`] reads the XML, [`model`]
//! makes every decision, [`emit`] turns that into Rust, and [`output`] formats it and writes or
//! checks it. [`api`] reads the emitted items back, and [`diff`] compares two such readings.
//! [`trim`] runs all that on a part of the model.

pub mod api;
pub mod diff;
pub mod emit;
pub mod error;
pub mod model;
pub mod output;
pub mod registry;
pub mod trim;
