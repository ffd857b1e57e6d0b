//! The generator's tests that need Linux with bash, git, pip, gcc and a driver, or compile for long.

#![cfg(unix)]

mod releases;
#[path = "../support/mod.rs"]
mod support;
mod trimmed;
mod update_spec;
