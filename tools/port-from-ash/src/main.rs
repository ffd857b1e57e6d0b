//! The command line.

use anyhow::{Context, Result, bail};
use lexopt::Arg::{Long, Short, Value};
use port_from_ash::{Options, run};
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Ports a crate from ash 0.38 to vulkan-rust, and lists what is left for you.

Usage: port-from-ash [OPTIONS] CRATE [-- ARGUMENTS]

  CRATE          The folder of a package or a workspace, or its Cargo.toml
  ARGUMENTS      For `cargo check`, such as `--features vulkan`. Without any: `--all-targets`
  --workspace    Port every member, even if CRATE is a package itself
  --dry-run      Print the changes as a diff, and make none
  --allow-dirty  Port a crate that has uncommitted changes, or is not in git
  -h, --help     Print this
";

/// `None` asks for the usage.
fn options() -> Result<Option<Options>> {
    let mut ours: Vec<_> = std::env::args_os().skip(1).collect();
    let mut options = Options::default();
    if let Some(dashes) = ours.iter().position(|argument| argument == "--") {
        options.cargo_arguments = ours.drain(dashes..).skip(1).collect();
    }
    let (mut parser, mut folder) = (lexopt::Parser::from_args(ours), None);
    while let Some(argument) = parser.next()? {
        match argument {
            Long("workspace") => options.workspace = true,
            Long("dry-run") => options.dry_run = true,
            Long("allow-dirty") => options.allow_dirty = true,
            Short('h') | Long("help") => return Ok(None),
            Value(value) if folder.is_none() => folder = Some(value),
            other => bail!("{}; cargo's arguments go after `--`\n\n{USAGE}", other.unexpected()),
        }
    }
    options.folder = folder.with_context(|| format!("name the crate to port\n\n{USAGE}"))?.into();
    Ok(Some(options))
}

fn port() -> Result<()> {
    let text = match options()? {
        Some(options) => run(&options)?,
        None => USAGE.into(),
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    match port() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
