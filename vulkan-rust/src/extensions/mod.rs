//! Extensions: what the registry knows of them, lists of names, and their dependencies.

mod info;
mod list;
mod resolve;

pub use info::{ExtensionInfo, ExtensionKind, Provider};
pub use list::{ExtensionList, ExtensionLists};
pub use resolve::{ExtensionError, resolve_extensions};
