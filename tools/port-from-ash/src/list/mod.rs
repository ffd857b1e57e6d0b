//! The list of what needs a person. It is read from the final text, so a second run repeats it.

pub mod behaviour;
mod history;
pub(crate) mod report;
pub(crate) mod uncompiled;
