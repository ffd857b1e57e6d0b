//! The registry as it is written, less what is marked for another API. Knows XML and no Rust.

pub mod cdecl;
mod data;
mod definitions;
pub mod depends;
mod formats;
pub mod input;
mod kept;
pub mod length;
mod parse;
mod providers;
pub mod release;
mod schema;
pub mod summaries;
mod tokens;
mod xml;

pub use data::*;
pub use tokens::is_identifier;
