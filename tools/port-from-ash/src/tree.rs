//! The files of the packages that are ported: read once, edited in memory, compiled in a copy, and
//! saved at the end.

use crate::cargo::Workspace;
use crate::manifest::Manifest;
use crate::syntax;
use anyhow::{Context, Result, bail, ensure};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use walkdir::{DirEntry, WalkDir};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Reasons, by file and line.
pub type Places = BTreeMap<(PathBuf, usize), Vec<String>>;

pub struct File {
    /// From the folder of what is ported.
    pub name: PathBuf,
    /// The index of its package.
    pub package: usize,
    /// Like `original`, it lacks the byte order mark.
    pub text: String,
    pub original: String,
    mark: &'static str,
}

impl File {
    fn read(folder: &Path, name: &Path, package: usize) -> Result<Self> {
        let text = String::from_utf8(fs::read(folder.join(name))?).context("it is not UTF-8")?;
        let mark = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
        let text = text[mark.len()..].to_owned();
        Ok(Self { name: name.into(), package, original: text.clone(), text, mark })
    }
}

pub struct Tree<'a> {
    pub workspace: &'a Workspace,
    /// The copy of the workspace.
    pub copy: PathBuf,
    /// One for each package.
    pub manifests: Vec<File>,
    pub sources: Vec<File>,
    /// The sources that are left alone.
    pub skipped: Places,
}

impl<'a> Tree<'a> {
    /// Copies the workspace, and reads the sources of the packages that are ported.
    pub fn copy(workspace: &'a Workspace) -> Result<Self> {
        let (folder, root, mut manifests) = (&workspace.folder, &workspace.root, Vec::new());
        for (index, package) in workspace.packages.iter().enumerate() {
            let name = package.folder.strip_prefix(folder)?.join("Cargo.toml");
            manifests.push(File::read(folder, &name, index).context("cannot read Cargo.toml")?);
        }
        let copy = workspace.scratch.join("copy");
        eprintln!("Copying the workspace to {}", copy.display());
        if copy.exists() {
            fs::remove_dir_all(&copy)
                .with_context(|| format!("cannot clear {}", copy.display()))?;
        }
        let mut tree =
            Self { workspace, copy, manifests, sources: Vec::new(), skipped: Places::new() };
        let is_wanted = |entry: &DirEntry| {
            let path = entry.path();
            path != workspace.target
                && !path.ends_with(".git")
                && !path.join("CACHEDIR.TAG").exists()
        };
        let walk = WalkDir::new(root).follow_links(true).sort_by_file_name();
        // What cannot be listed, such as a broken link, the compiler cannot read either.
        for entry in walk.into_iter().filter_entry(is_wanted).flatten() {
            let (from, to) = (entry.path(), tree.copy.join(entry.path().strip_prefix(root)?));
            let context = || format!("cannot copy {} to {}", from.display(), to.display());
            if entry.file_type().is_dir() {
                fs::create_dir_all(&to).with_context(context)?;
            } else if entry.file_type().is_file() {
                fs::copy(from, &to).with_context(context)?;
                if from.ends_with("Cargo.toml") {
                    tree.copy_manifest(from, &String::from_utf8_lossy(&fs::read(from)?))?;
                } else if from.extension().is_some_and(|extension| extension == "rs") {
                    tree.add_source(from)?;
                }
            }
        }
        Ok(tree)
    }

    fn add_source(&mut self, path: &Path) -> Result<()> {
        let (folder, mut packages) = (&self.workspace.folder, self.workspace.packages.iter());
        let owner = path.ancestors().find(|folder| folder.join("Cargo.toml").exists());
        let Some(package) = packages.position(|package| owner == Some(&package.folder)) else {
            return Ok(());
        };
        let name = path.strip_prefix(folder)?;
        let (line, reason) = match File::read(folder, name, package) {
            _ if path.canonicalize()? != folder.canonicalize()?.join(name) => {
                (1, "it is behind a symbolic link".into())
            }
            Err(error) => (1, error.to_string()),
            Ok(file) => match syntax::parse(&file.text) {
                Err(error) => {
                    let line = error.span().start().line;
                    // The compiler would not survive it either.
                    syntax::check_depth(&file.text)
                        .with_context(|| format!("cannot read {}:{line}", name.display()))?;
                    (line, format!("it does not parse ({error})"))
                }
                Ok(_) => {
                    self.sources.push(file);
                    return Ok(());
                }
            },
        };
        self.skipped.insert((name.into(), line), vec![reason]);
        Ok(())
    }

    fn copy_manifest(&self, path: &Path, text: &str) -> Result<()> {
        // One that does not parse is test data, or cargo would have refused the workspace.
        let Ok(mut manifest) = Manifest::parse(text) else { return Ok(()) };
        manifest.relocate(&path.with_file_name(""), &self.workspace.root);
        self.write(path, &manifest.to_string())
    }

    /// Writes the copy of the file at `path`, unless it holds `text` already.
    fn write(&self, path: &Path, text: &str) -> Result<()> {
        let to = self.copy.join(path.strip_prefix(&self.workspace.root)?);
        if fs::read(&to)? != text.as_bytes() {
            fs::remove_file(&to)?; // It may be read-only.
            fs::write(&to, text).with_context(|| format!("cannot write {}", to.display()))?;
        }
        Ok(())
    }

    pub fn files(&self) -> impl Iterator<Item = &File> {
        self.manifests.iter().chain(&self.sources)
    }

    pub fn changed(&self) -> impl Iterator<Item = &File> {
        self.files().filter(|file| file.text != file.original)
    }

    /// Has the compiler see `text` in place of a source file.
    pub fn write_copy(&self, file: &File, text: &str) -> Result<()> {
        self.write(&self.workspace.folder.join(&file.name), text)
    }

    pub fn update_copy(&self) -> Result<()> {
        for file in &self.manifests {
            self.copy_manifest(&self.workspace.folder.join(&file.name), &file.text)?;
        }
        self.sources.iter().try_for_each(|file| self.write_copy(file, &file.text))
    }

    /// Writes all changed files beside the old ones, and only then moves them into place.
    pub fn save(&self) -> Result<()> {
        let folder = &self.workspace.folder;
        let paths = |file: &File| {
            let path = folder.join(&file.name);
            (path.with_extension("port-from-ash"), path)
        };
        let staged = self.changed().try_for_each(|file| {
            let (new, path) = paths(file);
            let is_as_read =
                File::read(folder, &file.name, file.package)?.original == file.original;
            ensure!(is_as_read, "{} was edited during the port", path.display());
            fs::write(&new, [file.mark, &file.text].concat())
                .and_then(|()| fs::set_permissions(&new, fs::metadata(&path)?.permissions()))
                .with_context(|| format!("cannot write {}", new.display()))
        });
        for (new, path) in self.changed().map(paths) {
            if staged.is_ok() {
                fs::rename(new, &path)
                    .with_context(|| format!("cannot replace {}", path.display()))?;
            } else {
                fs::remove_file(new).ok(); // It may not have been written.
            }
        }
        staged.context("nothing was changed")
    }
}

/// Fails unless git could undo the port.
pub fn require_committed(folder: &Path) -> Result<()> {
    let git = |arguments: &[&str]| {
        let output = Command::new("git").current_dir(folder).args(arguments).output().ok();
        output.filter(|output| output.status.success()).map(|output| output.stdout)
    };
    let tracked = git(&["ls-files", "--error-unmatch", "Cargo.toml"]);
    let Some(changes) = tracked.and(git(&["status", "--porcelain", "--", ".", ":!target"])) else {
        bail!("{} is not in git; commit it, or pass --allow-dirty", folder.display());
    };
    ensure!(
        changes.is_empty(),
        "{} has uncommitted changes; commit them, or pass --allow-dirty\n{}",
        folder.display(),
        String::from_utf8_lossy(&changes).trim_end()
    );
    Ok(())
}
