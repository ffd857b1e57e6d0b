//! Whole ports. They need git and `sh`, and those in `driver` lavapipe and the validation layer.
//!
//! `PORT_RUSTC` names another compiler for the crates that are ported.

mod driver;
mod leftovers;
mod reruns;
#[path = "../scratch.rs"]
mod scratch;
mod twins;
