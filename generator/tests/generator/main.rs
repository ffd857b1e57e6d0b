//! The generator's tests that need only Rust. Those in a module `with_tools` start cargo or rustfmt.

mod ash_names;
mod ash_source;
mod bad_input;
mod command_line;
mod diff;
mod docs;
mod features;
mod grammars;
mod hostile_text;
mod imports;
mod kept;
mod parsers;
mod pinned;
mod schema;
mod summaries;
#[path = "../support/mod.rs"]
mod support;
mod trim;
