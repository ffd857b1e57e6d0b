//! A named thing, and where it comes from.

use super::condition::Condition;
use crate::error::{Error, Location};

/// What every named thing has.
#[derive(Clone, Debug)]
pub struct Item {
    pub at: Location,
    pub c_name: String,
    pub name: String,
    pub origin: Origin,
    pub legacy: Option<Legacy>,
    pub comment: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// Each alternative is a version or extension, followed by what else it needs.
    pub provided_by: Condition,
    /// The stem of the file that the item goes into: `core_1_0`, `khr`, `video`.
    pub topic: String,
}

/// Why a name is best avoided.
#[derive(Clone, Debug, Default)]
pub struct Legacy {
    /// What to use: a Rust name or an extension.
    pub replacement: Option<String>,
    /// An anchor in the specification.
    pub explanation: Option<String>,
    /// It is not legacy in itself, and this extension offers another way.
    pub only_with: Option<String>,
}

pub(super) fn two_values(first: &Item, c_name: &str, at: &Location) -> Error {
    at.error(format!(
        "two values under one name: {c_name} and {} (line {}) are both `{}`",
        first.c_name, first.at.line, first.name
    ))
}
