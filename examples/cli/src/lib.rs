//! Runs an example with the options `--frames`, `--screenshot` and `--headless`.
//!
//! Nothing here is needed to draw. A program of your own calls `common::run` in place of [`run`].

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

mod flags;
mod offscreen;
mod progress;
mod screenshot;
mod window;

pub use flags::Flags;

use common::{Context, Example, Result};
use progress::{Counted, Progress};
use std::process::ExitCode;

/// All of an example's `main`. Each of `options` is one of its own: the name, the value's name and
/// the help.
pub fn run<E: Example>(
    options: &[[&str; 3]],
    create: impl Fn(&Context, &Flags) -> Result<E>,
) -> ExitCode {
    common::report(Flags::parse(options).and_then(|flags| {
        let progress = Progress::new(&flags);
        let create = |context: &Context| Counted::new(create(context, &flags)?, context, &progress);
        if flags.headless {
            offscreen::run(&create, &progress)
        } else {
            window::run(&create, &progress)
        }
    }))
}
