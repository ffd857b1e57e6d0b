//! The generator's tests, in one binary.

mod ash_names;
mod ash_source;
mod bad_input;
mod command_line;
mod diff;
mod docs;
mod documented;
mod features;
mod grammars;
mod hostile_text;
mod imports;
mod kept;
mod parsers;
mod pinned;
#[cfg(unix)]
mod releases;
mod schema;
mod summaries;
mod support;
#[cfg(unix)]
mod trim;
#[cfg(unix)]
mod update_spec;
