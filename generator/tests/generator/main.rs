//! The generator's tests, in one binary.

mod bad_input;
mod command_line;
mod diff;
mod docs;
mod grammars;
mod hostile_text;
mod imports;
mod kept;
mod parsers;
mod pinned;
#[cfg(unix)]
mod releases;
mod schema;
mod support;
#[cfg(unix)]
mod update_spec;
