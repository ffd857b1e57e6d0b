//! The generator's tests, in one binary.

mod bad_input;
mod command_line;
mod diff;
mod grammars;
mod hostile_text;
mod kept;
mod parsers;
mod pinned;
mod releases;
mod schema;
mod support;
mod update_spec;
