//! The folder that trimmed crates go to, and the record in it of what was chosen and written.

use super::baseline::Baseline;
use super::manifests;
use crate::emit::file::Files;
use crate::error::{Error, Result};
use crate::output;
use std::path::{Path, PathBuf};
use toml_edit::{Array, DocumentMut, Item, value};

const RECORD: &str = "trim.toml";

const HEADER: &str = "\
# The crates beside this file are generated, and a change to them will be overwritten.
# To renew them, run in a checkout of vulkan-rust: cargo run -p generator -- trim --out THIS_FOLDER
";

/// What using the crates may leave beside them. It is neither refused nor touched.
const TOLERATED: [&str; 4] = [".git", ".DS_Store", "Cargo.lock", "target"];

pub struct Folder {
    path: PathBuf,
    pub record: Option<Record>,
    /// The files of the last run that are still there.
    present: Vec<String>,
}

pub struct Record {
    pub api: String,
    pub extensions: Vec<String>,
    files: Vec<String>,
}

impl Folder {
    /// Refuses a folder with anything in it that an earlier run did not write.
    pub fn open(path: &Path) -> Result<Self> {
        let refuse = |why: String| Err(Error::new(format!("{}: {why}", path.display())));
        if path.as_os_str().is_empty() || path.exists() && !path.is_dir() {
            return refuse("--out is not a folder".to_owned());
        }
        let record = path.join(RECORD);
        let record = record.exists().then(|| Record::read(&record)).transpose()?;
        let is_skipped = |name: &str| record.is_some() && TOLERATED.contains(&name);
        let present = output::list_but(path, "", &is_skipped)?;
        // A run that was killed leaves what it had staged.
        let is_known = |file: &str| {
            let file = file.strip_suffix(output::STAGED).unwrap_or(file);
            record.iter().any(|record| file == RECORD || record.files.iter().any(|it| it == file))
        };
        match present.iter().find(|file| !is_known(file)) {
            Some(other) => refuse(format!(
                "the folder holds `{other}`, which trimming did not write: choose a new or empty one"
            )),
            None => Ok(Self { path: path.to_owned(), record, present }),
        }
    }

    /// Brings the folder up to date, and returns how many files changed.
    pub fn write(self, mut files: Files, choice: &Baseline, registry: &str) -> Result<usize> {
        let mut record = DocumentMut::new();
        record["api"] = value(choice.api.to_string());
        record["extensions"] = lines(&choice.extensions);
        record["registry"] = value(registry);
        record["files"] = lines(files.keys());
        files.insert(RECORD.to_owned(), format!("{HEADER}{record}"));
        output::replace(&self.path, &files, self.present).map(|changed| changed.len())
    }
}

impl Record {
    fn read(path: &Path) -> Result<Self> {
        let document = manifests::read(path)?;
        let strings = |key: &str| -> Option<Vec<String>> {
            document.get(key)?.as_array()?.iter().map(|it| it.as_str().map(str::to_owned)).collect()
        };
        let record = || {
            let api = document.get("api")?.as_str()?.to_owned();
            Some(Self { api, extensions: strings("extensions")?, files: strings("files")? })
        };
        record().ok_or_else(|| {
            let needs =
                "it needs the string `api`, and the lists of strings `extensions` and `files`";
            Error::new(format!("{}: this is no record of trimming: {needs}", path.display()))
        })
    }
}

/// An array with each string on a line.
fn lines<'a>(strings: impl IntoIterator<Item = &'a String>) -> Item {
    let mut array = Array::from_iter(strings);
    array.iter_mut().for_each(|string| string.decor_mut().set_prefix("\n    "));
    if !array.is_empty() {
        array.set_trailing_comma(true);
        array.set_trailing("\n");
    }
    value(array)
}
