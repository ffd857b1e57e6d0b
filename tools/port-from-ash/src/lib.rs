//! Ports a crate from ash 0.38 to vulkan-rust. The guide's "Porting from ash" is its manual.
//!
//! [`api`] compares the sources of the two libraries. [`rewrite::by_name`] then makes the edits that
//! names decide, and [`rewrite::by_type`] answers the compiler's errors until none has an answer.
//! All that happens in a copy, so that the crate changes at the end or not at all.

pub mod api;
mod cargo;
mod edit;
mod fault;
mod manifest;
mod report;
pub mod rewrite;
mod syntax;
mod tree;

use anyhow::{Context, Result, bail};
use api::Api;
use cargo::{Check, Package};
use manifest::Manifest;
use rewrite::Survey;
use std::collections::HashSet;
use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use tree::Tree;

/// Each round uncovers the errors that the last one's hid. Real crates take about five.
const MOST_ROUNDS: usize = 30;

/// What the command line says.
#[derive(Default)]
pub struct Options {
    pub folder: PathBuf,
    pub cargo_arguments: Vec<OsString>,
    pub dry_run: bool,
    pub allow_dirty: bool,
}

/// The checkout that the tool was built in. Ported crates depend on it.
fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the tool is in `tools/`")
}

/// Reads both libraries. Cargo finds ash with the settings of `folder`, and writes to `scratch`.
pub fn read_api(folder: &Path, scratch: &Path) -> Result<Api> {
    Api::read(&cargo::ash_folder(folder, scratch)?, checkout())
}

/// Ports the crate, and returns the report. Progress goes to standard error.
pub fn run(options: &Options) -> Result<String> {
    let package = Package::find(&options.folder)?;
    if !options.dry_run && !options.allow_dirty {
        tree::require_committed(&package.folder)?;
    }
    let mut tree = Tree::copy(&package)?;
    let mut manifest = Manifest::parse(&tree.manifest.text)?;
    if let Some(ash) = &package.ash {
        manifest.replace_ash(ash, &checkout().join("vulkan-rust"))?;
    }

    eprintln!("Reading the APIs of ash and vulkan-rust");
    let api = read_api(&package.folder, &package.scratch)?;
    let mut survey = Survey::new(package.ash.as_ref().map(|ash| &*ash.key), &package.our_key);
    eprintln!("Reading {} source files", tree.sources.len());
    survey.read(&api, &tree.sources.iter().map(|source| &*source.text).collect::<Vec<_>>());
    if package.ash.is_some() {
        eprintln!("Changing names");
        for source in &mut tree.sources {
            source.text = rewrite::by_name(&api, &survey, &source.text)
                .with_context(|| format!("cannot port {}", source.name.display()))?;
        }
    }

    let check = settle(&api, &survey, &package, &mut tree, &mut manifest, options)?;
    let report = report::write(&api, &tree, &check, options.dry_run);
    if !options.dry_run {
        tree.save()?;
    }
    Ok(report)
}

/// Compiles and edits by turns, and returns what the compiler says of the final text.
fn settle(
    api: &Api,
    survey: &Survey,
    package: &Package,
    tree: &mut Tree,
    manifest: &mut Manifest,
    options: &Options,
) -> Result<Check> {
    let (hasher, mut seen) = (RandomState::new(), HashSet::new());
    let state = |tree: &Tree| hasher.hash_one(tree.files().map(|f| &f.text).collect::<Vec<_>>());
    for round in 1..=MOST_ROUNDS {
        tree.manifest.text = manifest.to_string();
        tree.update_copy()?;
        eprintln!("Compiling, round {round}");
        let check = package.check(&tree.copy, &options.cargo_arguments)?;
        eprintln!("  errors: {}", check.faults.len());
        let before = state(tree);
        // Two edits can undo each other. To stop where that began keeps a second run idle.
        if !seen.insert(before) {
            return Ok(check);
        }
        for source in &mut tree.sources {
            let faults: Vec<_> = check.faults.iter().filter(|f| f.file == source.name).collect();
            if !faults.is_empty() {
                let fixed = rewrite::by_type(api, survey, &source.text, &faults)
                    .with_context(|| format!("cannot port {}", source.name.display()))?;
                source.text = fixed.text;
                if fixed.converts_to_ash {
                    manifest.enable(&package.our_key, "ash");
                }
            }
        }
        if state(tree) == before {
            return Ok(check);
        }
    }
    bail!("the edits did not settle in {MOST_ROUNDS} rounds, so nothing was changed")
}
