//! The command line.

use generator::error::{Error, Result};
use generator::model::Model;
use generator::registry::{Registry, input::Source};
use generator::{emit, output};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const HELP: &str = "\
Writes the generated code of vulkan-rust from vk.xml and video.xml.

Usage: cargo run -p generator -- [OPTIONS]

Options:
  --check         Write nothing, and fail if the generated code is out of date
  --root DIR      The workspace to work on [default: the one that holds the generator]
  --registry DIR  The folder with vk.xml and video.xml [default: the root]
  -h, --help      Print this

Exit codes:
  0  done
  1  --check found a difference
  2  bad arguments or bad input; no file was changed
";

struct Options {
    check: bool,
    root: PathBuf,
    registry: Option<PathBuf>,
}

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        print!("{HELP}");
        return ExitCode::SUCCESS;
    }
    parse(arguments).and_then(generate).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn parse(arguments: Vec<OsString>) -> Result<Options> {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut options = Options {
        check: false,
        root: manifest.parent().unwrap_or(manifest).into(),
        registry: None,
    };
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        let name = argument.to_string_lossy();
        let mut folder = || {
            arguments
                .next()
                .map(PathBuf::from)
                .ok_or_else(|| Error::new(format!("{name} needs a folder")))
        };
        match &*name {
            "--check" => options.check = true,
            "--root" => options.root = folder()?,
            "--registry" => options.registry = Some(folder()?),
            _ => return Err(Error::new(format!("unknown argument `{name}`: try --help"))),
        }
    }
    Ok(options)
}

fn read_model(folder: &Path) -> Result<Model> {
    let read = |name| Registry::parse(&Source::read(&folder.join(name))?);
    let (vk, video) = (read("vk.xml")?, read("video.xml")?);
    for warning in vk.warnings.iter().chain(&video.warnings) {
        eprintln!("warning: {warning}");
    }
    Model::build(&vk, &video)
}

fn generate(Options { check, root, registry }: Options) -> Result<ExitCode> {
    let model = read_model(registry.as_ref().unwrap_or(&root))?;
    let files = output::format(emit::files(&model))?;
    if !check {
        let changed = output::write(&root, &files)?;
        println!("Vulkan {}: {} of {} files changed", model.version, changed.len(), files.len());
        return Ok(ExitCode::SUCCESS);
    }
    let differences = output::differences(&root, &files)?;
    if differences.is_empty() {
        println!("Vulkan {}: all {} files are up to date", model.version, files.len());
        return Ok(ExitCode::SUCCESS);
    }
    differences.iter().for_each(|path| eprintln!("out of date: {path}"));
    eprintln!("Run `cargo run -p generator` to bring them up to date.");
    Ok(ExitCode::FAILURE)
}
