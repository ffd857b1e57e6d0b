//! Turns the Vulkan registry into Rust. Data flows one way: [`registry`] reads the XML, [`model`]
//! makes every decision, [`emit`] prints Rust, and [`output`] formats it and writes or checks it.
//! [`diff`] compares two models.

pub mod diff;
pub mod emit;
pub mod error;
pub mod model;
pub mod output;
pub mod registry;
