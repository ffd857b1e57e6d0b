//! The crate's files: read once, edited in memory, compiled in a copy, and saved at the end.

use crate::cargo::Package;
use crate::manifest::Manifest;
use crate::syntax;
use anyhow::{Context, Result, bail, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use walkdir::{DirEntry, WalkDir};

const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct File {
    /// From the package's folder.
    pub name: PathBuf,
    /// Like `original`, it lacks the byte order mark.
    pub text: String,
    pub original: String,
    mark: &'static str,
}

impl File {
    fn read(folder: &Path, name: &Path) -> Result<Self> {
        let text = String::from_utf8(fs::read(folder.join(name))?).context("it is not UTF-8")?;
        let mark = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
        let text = text[mark.len()..].to_owned();
        Ok(Self { name: name.into(), original: text.clone(), text, mark })
    }
}

pub struct Tree<'a> {
    package: &'a Package,
    /// The copy of the workspace.
    pub copy: PathBuf,
    pub manifest: File,
    pub sources: Vec<File>,
    /// The sources that are left alone, each with a line and the reason.
    pub skipped: Vec<(PathBuf, usize, String)>,
}

impl<'a> Tree<'a> {
    /// Copies the package's workspace, and reads the package's sources.
    pub fn copy(package: &'a Package) -> Result<Self> {
        let (folder, workspace) = (&package.folder, &package.workspace);
        let manifest =
            File::read(folder, "Cargo.toml".as_ref()).context("cannot read Cargo.toml")?;
        let copy = package.scratch.join("copy");
        eprintln!("Copying the workspace to {}", copy.display());
        if copy.exists() {
            fs::remove_dir_all(&copy)
                .with_context(|| format!("cannot clear {}", copy.display()))?;
        }
        let mut tree = Self { package, copy, manifest, sources: Vec::new(), skipped: Vec::new() };
        let is_wanted = |entry: &DirEntry| {
            let path = entry.path();
            path != package.target && !path.ends_with(".git") && !path.join("CACHEDIR.TAG").exists()
        };
        let walk = WalkDir::new(workspace).follow_links(true).sort_by_file_name();
        // What cannot be listed, such as a broken link, the compiler cannot read either.
        for entry in walk.into_iter().filter_entry(is_wanted).flatten() {
            let (from, to) = (entry.path(), tree.copy.join(entry.path().strip_prefix(workspace)?));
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
        let folder = &self.package.folder;
        let owner = path.ancestors().find(|folder| folder.join("Cargo.toml").exists());
        let (Ok(name), true) = (path.strip_prefix(folder), owner == Some(folder)) else {
            return Ok(());
        };
        let (line, reason) = match File::read(folder, name) {
            _ if path.canonicalize()? != folder.canonicalize()?.join(name) => {
                (1, "it is behind a symbolic link".into())
            }
            Err(error) => (1, error.to_string()),
            Ok(file) => match syntax::parse(&file.text) {
                Err(error) => (error.span().start().line, format!("it does not parse ({error})")),
                Ok(_) => {
                    self.sources.push(file);
                    return Ok(());
                }
            },
        };
        self.skipped.push((name.into(), line, reason));
        Ok(())
    }

    fn copy_manifest(&self, path: &Path, text: &str) -> Result<()> {
        // One that does not parse is test data, or cargo would have refused the workspace.
        let Ok(mut manifest) = Manifest::parse(text) else { return Ok(()) };
        manifest.relocate(&path.with_file_name(""), &self.package.workspace);
        self.write_copy(path, &manifest.to_string())
    }

    /// Writes the copy of the file at `path`, unless it holds `text` already.
    fn write_copy(&self, path: &Path, text: &str) -> Result<()> {
        let to = self.copy.join(path.strip_prefix(&self.package.workspace)?);
        if fs::read(&to)? != text.as_bytes() {
            fs::remove_file(&to)?; // It may be read-only.
            fs::write(&to, text).with_context(|| format!("cannot write {}", to.display()))?;
        }
        Ok(())
    }

    pub fn files(&self) -> impl Iterator<Item = &File> {
        [&self.manifest].into_iter().chain(&self.sources)
    }

    pub fn changed(&self) -> impl Iterator<Item = &File> {
        self.files().filter(|file| file.text != file.original)
    }

    pub fn update_copy(&self) -> Result<()> {
        let folder = &self.package.folder;
        self.copy_manifest(&folder.join(&self.manifest.name), &self.manifest.text)?;
        self.sources
            .iter()
            .try_for_each(|file| self.write_copy(&folder.join(&file.name), &file.text))
    }

    /// Writes all changed files beside the old ones, and only then moves them into place.
    pub fn save(&self) -> Result<()> {
        let folder = &self.package.folder;
        let paths = |file: &File| {
            let path = folder.join(&file.name);
            (path.with_extension("port-from-ash"), path)
        };
        let staged = self.changed().try_for_each(|file| {
            let (new, path) = paths(file);
            let is_as_read = File::read(folder, &file.name)?.original == file.original;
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
