//! The command line.

use generator::error::{Error, Result};
use generator::model::Model;
use generator::registry::release::Release;
use generator::{diff, emit, output};
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const HELP: &str = "\
Writes the generated code of vulkan-rust from vk.xml, video.xml and kept.xml.

Usage: cargo run -p generator -- [OPTIONS]
       cargo run -p generator -- diff OLD NEW

`diff` prints, as Markdown, how the Rust API differs between two registries, with
what would break a program first. It uses the kept.xml beside each, if there is one.

A registry is a folder with vk.xml and video.xml, an SDK's folder, or the path of
a vk.xml that has its video.xml beside it.

Options:
  --check          Write nothing, and fail if the generated code is out of date
  --root DIR       The workspace to work on [default: the one that holds the generator]
  --registry PATH  The registry to read [default: the root]
  --pin            Also store that registry in the root, as UTF-8 with LF line ends
  -h, --help       Print this

Environment:
  RUSTFMT          The rustfmt to run [default: the one on PATH]

Exit codes:
  0  done; `diff` found nothing that breaks
  1  --check found a difference; `diff` found a breaking change
  2  bad arguments or bad input; no file was changed
";

struct Options {
    check: bool,
    pin: bool,
    root: PathBuf,
    registry: Option<PathBuf>,
}

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        all if all.iter().any(|argument| argument == "--help" || argument == "-h") => {
            print(HELP).map(|()| ExitCode::SUCCESS)
        }
        [command, old, new] if command == "diff" => compare(old.as_ref(), new.as_ref()),
        [command, ..] if command == "diff" => {
            Err(Error::new("`diff` takes two registries, OLD and NEW: try --help"))
        }
        _ => parse(arguments).and_then(generate),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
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

fn parse(arguments: Vec<OsString>) -> Result<Options> {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = manifest.parent().unwrap_or(manifest).into();
    let mut options = Options { check: false, pin: false, root, registry: None };
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        let name = argument.to_string_lossy();
        let mut path = || {
            let missing = || Error::new(format!("{name} needs a path"));
            arguments.next().map(PathBuf::from).ok_or_else(missing)
        };
        match &*name {
            "--check" => options.check = true,
            "--pin" => options.pin = true,
            "--root" => options.root = path()?,
            "--registry" => options.registry = Some(path()?),
            _ => return Err(Error::new(format!("unknown argument `{name}`: try --help"))),
        }
    }
    if !options.root.is_dir() {
        return Err(Error::new(format!("{}: the root is not a folder", options.root.display())));
    }
    Ok(options)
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
    let report = diff::compare(&read(old)?, &read(new)?);
    print(&report.to_string())?;
    Ok(if report.breaks() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn generate(Options { check, pin, root, registry }: Options) -> Result<ExitCode> {
    let release = Release::read(registry.as_ref().unwrap_or(&root))?;
    let (model, warnings) = model(&release, &root)?;
    for warning in warnings {
        eprintln!("warning: {warning}");
    }
    let mut files = output::format(emit::files(&model))?;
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
