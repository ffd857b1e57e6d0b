//! Formats the generated files, and either writes them or checks them against the tree.

use crate::emit::file::{FOLDERS, Files};
use crate::emit::print::align_strings;
use crate::error::{Error, Result};
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::{fs, thread};

/// The settings of `rustfmt.toml`, given here so that the output is the same from any folder.
const STYLE: &str =
    "newline_style=Unix,use_small_heuristics=Max,max_width=100,hard_tabs=false,tab_spaces=4";

/// The most rustfmt processes at once, which bounds the memory in use.
const MAX_JOBS: usize = 4;

/// Formats those of the files that are generated.
pub fn format(files: Files) -> Result<Files> {
    let (generated, mut formatted): (Files, Files) =
        files.into_iter().partition(|(path, _)| is_generated(path));
    let mut queue = Vec::from_iter(generated);
    queue.sort_by_key(|(_, text)| text.len());
    let queue = Mutex::new(queue);
    let next = || queue.lock().expect("no job panics with the lock").pop();
    let job = || -> Result<Vec<_>> {
        std::iter::from_fn(next)
            .map(|(path, text)| Ok((path.clone(), rustfmt(&path, &text)?)))
            .collect()
    };
    let jobs = thread::available_parallelism().map_or(1, usize::from).min(MAX_JOBS);
    thread::scope(|scope| {
        let threads: Vec<_> = (0..jobs).map(|_| scope.spawn(job)).collect();
        for thread in threads {
            formatted.extend(thread.join().expect("no job panics")?);
        }
        Ok(formatted)
    })
}

pub fn is_generated(path: &str) -> bool {
    FOLDERS.iter().any(|folder| path.starts_with(folder))
}

fn rustfmt(path: &str, text: &str) -> Result<String> {
    let cannot_run = |error: io::Error| {
        Error::new(format!(
            "cannot run rustfmt: {error}. Install it with `rustup component add rustfmt`"
        ))
    };
    let mut child = Command::new(std::env::var_os("RUSTFMT").unwrap_or("rustfmt".into()))
        .args(["--edition", "2024", "--config", STYLE])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(cannot_run)?;
    // rustfmt reads all of its input before it writes. If it ends early, its status says why.
    let written = child.stdin.take().map_or(Ok(()), |mut stdin| stdin.write_all(text.as_bytes()));
    let output = child.wait_with_output().map_err(cannot_run)?;
    match String::from_utf8(output.stdout) {
        Ok(formatted) if output.status.success() && written.is_ok() => {
            Ok(align_strings(&formatted))
        }
        _ => Err(Error::new(format!(
            "rustfmt failed on {path}: {}",
            String::from_utf8_lossy(&output.stderr)
        ))),
    }
}

/// What is added to a file's name while it waits to replace that file.
pub const STAGED: &str = ".new";

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).map_err(|error| failure("read", path, error))
}

/// The files at any depth in `folder` of `root`, in order, by their paths from `root`.
pub fn list(root: &Path, folder: &str) -> Result<Vec<String>> {
    list_but(root, folder, &|_| false)
}

/// Like [`list`], without the files and folders whose name `is_skipped`. No link is followed.
pub fn list_but(
    root: &Path,
    folder: &str,
    is_skipped: &dyn Fn(&str) -> bool,
) -> Result<Vec<String>> {
    let (full, mut found) = (root.join(folder), Vec::new());
    if !full.exists() {
        return Ok(found);
    }
    let unreadable = |error| failure("read", &full, error);
    for entry in fs::read_dir(&full).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let path = if folder.is_empty() { name.clone() } else { format!("{folder}/{name}") };
        match entry.file_type().map_err(unreadable)?.is_dir() {
            _ if is_skipped(&name) => {}
            true => found.extend(list_but(root, &path, is_skipped)?),
            false => found.push(path),
        }
    }
    found.sort();
    Ok(found)
}

fn generated(root: &Path) -> Result<Vec<String>> {
    let all = [list(root, FOLDERS[0])?, list(root, FOLDERS[1])?].concat();
    Ok(all.into_iter().filter(|path| path.ends_with(".rs")).collect())
}

/// The paths under the workspace `root` that are missing, have other text, or should not be there.
pub fn differences(root: &Path, files: &Files) -> Result<Vec<String>> {
    Ok(changes(root, files, generated(root)?))
}

fn changes(root: &Path, files: &Files, present: Vec<String>) -> Vec<String> {
    let differs = |(path, text): &(&String, &String)| {
        fs::read(root.join(path)).ok().as_deref() != Some(text.as_bytes())
    };
    let mut paths = Vec::from_iter(files.iter().filter(differs).map(|(path, _)| path.clone()));
    paths.extend(present.into_iter().filter(|path| !files.contains_key(path)));
    paths.sort();
    paths
}

/// Brings the workspace's generated code up to date, and returns the paths that changed.
pub fn write(root: &Path, files: &Files) -> Result<Vec<String>> {
    replace(root, files, generated(root)?)
}

/// Puts `files` in the place of those that are `present`, and returns the paths that changed. All
/// new text is on disk before the first file is replaced, so a full disk or a read-only folder
/// leaves the tree as it was.
pub fn replace(root: &Path, files: &Files, present: Vec<String>) -> Result<Vec<String>> {
    let changed = changes(root, files, present);
    let staged = |path: &str| root.join(format!("{path}{STAGED}"));
    let (new, stale): (Vec<&String>, Vec<&String>) =
        changed.iter().partition(|path| files.contains_key(*path));
    if let Some(folder) = new.iter().map(|path| root.join(path)).find(|path| path.is_dir()) {
        return Err(failure("replace", &folder, io::ErrorKind::IsADirectory.into()));
    }
    let mut created = BTreeSet::new();
    let mut stage = |target: PathBuf, text: &str| {
        let missing = target.ancestors().skip(1).take_while(|folder| !folder.exists());
        created.extend(missing.map(Path::to_owned));
        let written = fs::create_dir_all(target.parent().unwrap_or(root))
            .and_then(|()| fs::write(&target, text));
        written.map_err(|error| failure("write", &target, error))
    };
    if let Err(error) = new.iter().try_for_each(|path| stage(staged(path), &files[*path])) {
        new.iter().for_each(|path| drop(fs::remove_file(staged(path))));
        created.iter().rev().for_each(|folder| drop(fs::remove_dir(folder)));
        return Err(error);
    }
    for path in new {
        fs::rename(staged(path), root.join(path))
            .map_err(|error| failure("replace", &root.join(path), error))?;
    }
    for path in stale.into_iter().map(|path| root.join(path)) {
        match fs::remove_file(&path) {
            // What an earlier run had staged has just been renamed.
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(failure("remove", &path, error));
            }
            // Its folder goes too, if that is now empty.
            _ => drop(path.parent().map(fs::remove_dir)),
        }
    }
    Ok(changed)
}

fn failure(verb: &str, path: &Path, error: io::Error) -> Error {
    Error::new(format!("cannot {verb} {}: {error}", path.display()))
}
