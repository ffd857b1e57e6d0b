//! The command line.

use clap::{Args, Parser, Subcommand};
use generator::api::Api;
use generator::error::{Error, Result};
use generator::model::Model;
use generator::registry::release::Release;
use generator::trim::baseline::{Baseline, Version};
use generator::trim::by_hand::Sources;
use generator::trim::folder::Folder;
use generator::trim::usage::{Dictionary, Program};
use generator::{diff, emit, output, trim};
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
    /// Write both crates with just one version of Vulkan and some extensions
    #[command(args_override_self = true)]
    Trim(Trim),
}

#[derive(Args)]
struct Trim {
    /// The version of Vulkan, such as 1.3
    #[arg(long, value_name = "VERSION")]
    api: Option<String>,
    /// The extensions, with commas between them. What they depend on is added
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    extensions: Vec<String>,
    /// Find what the Rust in this folder or file needs, and print it. May be repeated
    #[arg(long, value_name = "CRATE")]
    used_by: Vec<PathBuf>,
    /// The folder to write to. Given alone, it renews the choice that is recorded there
    #[arg(long, value_name = "DIR", required_unless_present = "used_by")]
    out: Option<PathBuf>,
    #[command(flatten)]
    root: Root,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        None => generate(arguments.generate),
        Some(Command::Diff { old, new }) => compare(&old, &new),
        Some(Command::Trim(arguments)) => trim(arguments).map(|()| ExitCode::SUCCESS),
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

fn trim(Trim { api, extensions, used_by, out, root }: Trim) -> Result<()> {
    let root = root.folder()?;
    let folder = out.as_deref().map(Folder::open).transpose()?;
    let program = (!used_by.is_empty()).then(|| Program::read(&used_by)).transpose()?;
    let (api, extensions) = match folder.as_ref().and_then(|folder| folder.record.as_ref()) {
        _ if api.is_some() || program.is_some() => (api, extensions),
        Some(record) if extensions.is_empty() => {
            (Some(record.api.clone()), record.extensions.clone())
        }
        _ => return Err(Error::new("give the version with --api, or a program with --used-by")),
    };

    let (model, _) = model(&Release::read(&root)?, &root)?;
    let limit = api.map(|api| Version::find(&model, &api)).transpose()?;
    let mut choice = Baseline::new(&model, limit.unwrap_or(Version::FIRST), &extensions)?;
    if limit.is_some() {
        choice.complete(&model)?;
    }
    let (full, sources) = (Api::of(&model)?, Sources::read(&root, &model)?);
    if let Some(program) = program {
        let usage = Dictionary::new(&model, &full, &sources).usage(&program, &choice);
        for (term, reason) in &usage.reasons {
            let (name, needed) = (&reason.name, usage.choice.api);
            if let Some(limit) = limit.filter(|_| term.is_version()) {
                return Err(reason
                    .at
                    .error(format!("`{name}` needs Vulkan {needed}, and --api is {limit}")));
            }
            eprintln!("{}", reason.at.error(format!("`{name}` needs {term}")));
        }
        choice = usage.choice;
        print(&format!("{choice}\n"))?;
    }

    let Some(folder) = folder else { return Ok(()) };
    let (baseline, registry) = (choice.complete(&model)?, model.version.clone());
    let files = output::format(trim::crates(&root, &sources, model, &full, &baseline)?.files)?;
    let changed = folder.write(files, &choice, &registry)?;
    let held = String::from_iter(baseline.extensions.iter().map(|name| format!(", {name}")));
    eprintln!("Vulkan {}{held}: {changed} files changed", baseline.api);
    Ok(())
}
