//! The whole API in use, on the GPU at hand. `guide/src/how-to/testing-your-gpu.md` is its manual.
//!
//! A scenario is a function that states what it needs, does one job as a user would, and checks its
//! effect. `count` and the mock driver's `device` stand below the binding, and so work with raw
//! pointers.

// Every scenario has the same argument: it keeps Vulkan's rules, which the layer checks, except
// where it breaks a harmless one to hear the layer say so.
#![allow(unsafe_op_in_unsafe_fn, clippy::undocumented_unsafe_blocks)]

/// Lists a file's scenarios.
macro_rules! scenarios {
    ($($function:ident),+ $(,)?) => {
        pub const SCENARIOS: &[crate::scenario::Scenario] = &[$(crate::scenario::Scenario {
            path: concat!(module_path!(), "::", stringify!($function)),
            run: $function,
        }),+];
    };
}

/// Lists the scenarios of a folder's files.
macro_rules! topics {
    ($($module:ident)+) => {
        pub const TOPICS: &[&[crate::scenario::Scenario]] = &[$($module::SCENARIOS),+];
    };
}

mod count;
mod mock;
mod real;
mod runner;
mod scenario;
mod support;

use std::process::ExitCode;

fn main() -> ExitCode {
    let all = Vec::from_iter(real::TOPICS.iter().chain(mock::TOPICS).copied().flatten());
    runner::main(&all)
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
