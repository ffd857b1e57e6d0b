//! The generic types and traits that the generated API is built from.
//!
//! They show up in signatures, and a program seldom needs to name them.

#![warn(clippy::undocumented_unsafe_blocks)]

pub(crate) mod builder;
pub(crate) mod chain;
pub(crate) mod debug;
mod features;
mod flags;
mod linked;
pub(crate) mod members;
pub(crate) mod setters;
pub(crate) mod views;

// trim: needs VK_EXT_layer_settings
pub use crate::layer_setting::LayerSettingValue;
pub use builder::{Builder, IntoBool32, StructOrBuilder};
pub use chain::{Link, Tagged};
pub use features::MissingFeatures;
pub use flags::{FlagSet, FlagTag, flag_tags};
pub use linked::{Chain, Head};
pub use members::Members;
