//! Ports a crate from ash 0.38 to vulkan-rust. The guide's "Porting from ash" is its manual.
//!
//! [`api`] compares the sources of the two libraries. [`rewrite::by_name`] then makes the edits that
//! names decide, and `rewrite::by_type` answers the compiler's errors until none has an answer.
//! [`list`] finds what may not have kept its meaning. All that happens in a copy, so that the crate
//! changes at the end or not at all.

pub mod api;
mod cargo;
mod edit;
mod fault;
pub mod list;
pub mod manifest;
pub mod rewrite;
mod syntax;
mod tree;

use anyhow::{Context, Result, bail};
use api::{Api, checkout};
use cargo::{Check, Package, Workspace};
use list::{behaviour, report, uncompiled};
use manifest::Manifest;
use rewrite::Survey;
use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use tree::{File, Tree};

/// Each round uncovers the errors that the last one's hid. Real crates take about five.
const MOST_ROUNDS: usize = 30;

/// What the command line says.
#[derive(Default)]
pub struct Options {
    pub folder: PathBuf,
    pub cargo_arguments: Vec<OsString>,
    pub workspace: bool,
    pub dry_run: bool,
    pub allow_dirty: bool,
}

/// Reads both libraries. Cargo finds ash with the settings of `folder`, and writes to `scratch`.
pub fn read_api(folder: &Path, scratch: &Path) -> Result<Api> {
    Api::read(&cargo::ash_folder(folder, scratch)?)
}

/// Ports the crate, and returns the report. Progress goes to standard error.
pub fn run(options: &Options) -> Result<String> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(syntax::STACK_SIZE);
        let result = thread.spawn_scoped(scope, || port(options))?.join();
        result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// The keys under which a package's code knows the two libraries.
fn keys(package: &Package) -> (&str, &str) {
    (package.replaced_key().unwrap_or("ash"), package.our_key())
}

/// Whether the names in `file` are to change. In a package that is ported, only a file that names
/// ash can have been left out before, and it is there by choice if the manifest has ash too.
fn has_old_names(package: &Package, file: &File) -> bool {
    let mut code = file.text.lines().filter(|line| !line.trim_start().starts_with("//"));
    package.replaced_key().is_some()
        || !package.keeps_ash() && code.any(|line| syntax::names_ash(&line.replace("::ash::", "")))
}

fn port(options: &Options) -> Result<String> {
    let workspace = Workspace::find(&options.folder, options.workspace)?;
    let packages = &workspace.packages;
    if !options.dry_run && !options.allow_dirty {
        tree::require_committed(&workspace.folder)?;
    }
    let mut tree = Tree::copy(&workspace)?;
    let root = Manifest::parse(&std::fs::read_to_string(workspace.root.join("Cargo.toml"))?)?;
    let mut manifests = Vec::new();
    for (package, file) in packages.iter().zip(&tree.manifests) {
        let mut manifest = Manifest::parse(&file.text)?;
        if let Some(ash) = package.replaced_key() {
            manifest.replace_ash(ash, &checkout().join("vulkan-rust"), &root)?;
        }
        manifests.push(manifest);
    }

    eprintln!("Reading the APIs of ash and vulkan-rust");
    let api = read_api(&workspace.folder, &workspace.scratch)?;
    eprintln!("Changing names in {} source files", tree.sources.len());
    let texts: Vec<_> = tree.sources.iter().map(|source| &*source.text).collect();
    let names: Vec<_> = packages.iter().map(|package| &*package.name).collect();
    let mut surveys = BTreeMap::new();
    for (ash, ours) in packages.iter().map(keys) {
        let read = || rewrite::survey(&api, Survey::new(ash, ours, &names), &texts);
        surveys.entry((ash, ours)).or_insert_with(read);
    }
    let surveys: Vec<_> = packages.iter().map(|package| &surveys[&keys(package)]).collect();
    for source in
        tree.sources.iter_mut().filter(|file| has_old_names(&packages[file.package], file))
    {
        source.text = rewrite::by_name(&api, surveys[source.package], &source.text)
            .with_context(|| format!("cannot port {}", source.name.display()))?;
    }

    let check = settle(&api, &surveys, &mut tree, &mut manifests, options)?;
    if let Some(report) = report::syntax_errors(&tree, &check) {
        return Ok(report);
    }
    let texts: Vec<_> =
        tree.sources.iter().chain(&tree.manifests).map(|file| &*file.text).collect();
    let mut findings = behaviour::find(&api, &texts);
    uncompiled::probe(&tree, &mut findings, || {
        workspace.check(&tree.copy, &options.cargo_arguments)
    })?;
    let report = report::write(&api, &tree, &check, &findings, options.dry_run);
    if !options.dry_run {
        tree.save()?;
    }
    Ok(report)
}

/// Compiles and edits by turns, and returns what the compiler says of the final text.
fn settle(
    api: &Api,
    surveys: &[&Survey],
    tree: &mut Tree,
    manifests: &mut [Manifest],
    options: &Options,
) -> Result<Check> {
    let (hasher, mut seen, workspace) = (RandomState::new(), HashSet::new(), tree.workspace);
    let state = |tree: &Tree| hasher.hash_one(tree.files().map(|f| &f.text).collect::<Vec<_>>());
    for round in 1..=MOST_ROUNDS {
        for (file, manifest) in tree.manifests.iter_mut().zip(&*manifests) {
            file.text = manifest.to_string();
        }
        tree.update_copy()?;
        eprintln!("Compiling, round {round}");
        let check = workspace.check(&tree.copy, &options.cargo_arguments)?;
        eprintln!("  errors: {}", check.faults.len());
        let before = state(tree);
        // Two edits can undo each other. To stop where that began keeps a second run idle.
        if !seen.insert(before) {
            return Ok(check);
        }
        for source in &mut tree.sources {
            let faults: Vec<_> = check.faults.iter().filter(|f| f.file == source.name).collect();
            if !faults.is_empty() {
                let (text, converts) =
                    rewrite::by_type(api, surveys[source.package], &source.text, faults)
                        .with_context(|| format!("cannot port {}", source.name.display()))?;
                source.text = text;
                if converts {
                    manifests[source.package]
                        .enable(workspace.packages[source.package].our_key(), "ash");
                }
            }
        }
        if state(tree) == before {
            return Ok(check);
        }
    }
    bail!("the edits did not settle in {MOST_ROUNDS} rounds, so nothing was changed")
}
