//! The command line.

use clap::{Args, Parser, Subcommand};
use generator::api::Api;
use generator::error::{Error, Result};
use generator::model::Model;
use generator::registry::release::Release;
use generator::{diff, emit, output};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const AFTER_HELP: &str = "\
A registry is a folder with vk.xml and video.xml, an SDK's folder, or the path of
a vk.xml that has its video.xml beside it.

Environment:
  RUSTFMT  The rustfmt to run [default: the one on PATH]

Exit codes:
  0  done; `diff` found nothing that breaks
  1  --check found a difference; `diff` found a breaking change
  2  bad arguments or bad input; no file was changed";

/// Writes the generated code of vulkan-rust from vk.xml, video.xml and kept.xml.
#[derive(Parser)]
#[command(bin_name = "cargo run -p generator --", after_help = AFTER_HELP)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true)]
#[command(disable_help_subcommand = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    generate: Generate,
}

#[derive(Args)]
struct Generate {
    /// Write nothing, and fail if the generated code is out of date
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    root: Root,
    /// The registry to read [default: the root]
    #[arg(long, value_name = "PATH", allow_hyphen_values = true)]
    registry: Option<PathBuf>,
    /// Also store that registry in the root, as UTF-8 with LF line ends
    #[arg(long)]
    pin: bool,
}

#[derive(Args)]
struct Root {
    /// The workspace to work on [default: the one that holds the generator]
    #[arg(long, value_name = "DIR", allow_hyphen_values = true)]
    root: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Print, as Markdown, how the Rust API differs between two registries
    #[command(after_help = AFTER_HELP)]
    Diff {
        /// The earlier registry. The kept.xml beside each is used, if there is one
        #[arg(allow_hyphen_values = true)]
        old: PathBuf,
        /// The later registry
        #[arg(allow_hyphen_values = true)]
        new: PathBuf,
    },
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        None => generate(arguments.generate),
        Some(Command::Diff { old, new }) => compare(&old, &new),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

impl Root {
    fn folder(self) -> Result<PathBuf> {
        let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
        match self.root.unwrap_or_else(|| manifest.parent().unwrap_or(manifest).into()) {
            root if root.is_dir() => Ok(root),
            root => Err(Error::new(format!("{}: the root is not a folder", root.display()))),
        }
    }
}

/// Unlike `print!`, does not panic if the reader has gone, as `head` does.
fn print(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}

fn model(release: &Release, kept_folder: &Path) -> Result<(Model, Vec<Error>)> {
    let parsed = release.parse(kept_folder)?;
    Ok((Model::build(&parsed.vk, &parsed.video)?, parsed.warnings))
}

fn compare(old: &Path, new: &Path) -> Result<ExitCode> {
    let read = |path| {
        let release = Release::read(path)?;
        model(&release, &release.folder).map(|(model, _)| model)
    };
    let report = diff::compare(&read(old)?, &read(new)?)?;
    print(&report.to_string())?;
    Ok(if report.breaks() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn generate(Generate { check, pin, root, registry }: Generate) -> Result<ExitCode> {
    let root = root.folder()?;
    let release = Release::read(registry.as_ref().unwrap_or(&root))?;
    let (model, warnings) = model(&release, &root)?;
    let outputs = emit::outputs(&model);
    // Reading the API back finds the names that collide.
    Api::read(&model, &outputs)?;
    for warning in warnings {
        eprintln!("warning: {warning}");
    }
    let mut files = output::format(emit::texts(outputs))?;
    if pin {
        files.insert("vk.xml".to_owned(), release.vk.text);
        files.insert("video.xml".to_owned(), release.video.text);
    }
    let (version, all) = (model.version, files.len());
    if !check {
        let changed = output::write(&root, &files)?.len();
        print(&format!("Vulkan {version}: {changed} of {all} files changed\n"))?;
        return Ok(ExitCode::SUCCESS);
    }
    let differences = output::differences(&root, &files)?;
    if differences.is_empty() {
        print(&format!("Vulkan {version}: all {all} files are up to date\n"))?;
        return Ok(ExitCode::SUCCESS);
    }
    differences.iter().for_each(|path| eprintln!("out of date: {path}"));
    eprintln!("Run `cargo run -p generator` to bring them up to date.");
    Ok(ExitCode::FAILURE)
}
