//! Finds the version and the extensions that a program's source needs.
//!
//! It goes by names and knows no types. In doubt it counts a name, so the set may be too large.

use super::baseline::{Baseline, Version, extension};
use super::by_hand::{CRATES, Sources};
use super::prune::WHOLE;
use super::words::{Place, Word, Words};
use crate::api::{Api, Category, Entry};
use crate::error::{Error, Location, Result};
use crate::model::Model;
use crate::model::condition::{AllOf, Condition, Term};
use crate::output;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

/// A name in a program.
#[derive(Clone)]
pub struct Use {
    pub at: Location,
    pub name: String,
}

pub struct Usage {
    /// Without the extensions that are there only because others depend on them.
    pub choice: Baseline,
    /// For the version and each extension, a use that calls for it.
    pub reasons: BTreeMap<Term, Use>,
}

/// The files of a program, by the names under which they are shown.
pub struct Program(Vec<(String, Words)>);

impl Program {
    /// Each path is a folder, the `Cargo.toml` in one, or a file of Rust.
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut files = Vec::new();
        for path in paths {
            let is_manifest = path.is_file() && path.ends_with("Cargo.toml");
            let folder = if is_manifest { path.with_file_name(".") } else { path.clone() };
            let found = if folder.is_dir() { sources(&folder)? } else { vec![folder] };
            if found.is_empty() {
                return Err(Error::new(format!("{}: it holds no file of Rust", path.display())));
            }
            for file in found {
                let shown = file.components().collect::<PathBuf>().display().to_string();
                files.push((shown.clone(), Words::read(&shown, &output::read(&file)?)?));
            }
        }
        Ok(Self(files))
    }
}

/// Leaves out what is hidden or built, and copies of our own crates.
fn sources(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_skipped =
        |name: &str| name.starts_with('.') || name == "target" || CRATES.contains(&name);
    let files = output::list_but(folder, "", &is_skipped)?.into_iter();
    Ok(files.filter(|file| file.ends_with(".rs")).map(|file| folder.join(file)).collect())
}

/// What each name that a program can write depends on.
pub struct Dictionary<'a> {
    model: &'a Model,
    api: &'a Api,
    /// By the last part of an item's path.
    items: HashMap<&'a str, Vec<&'a Entry>>,
    /// The names of setters and other methods of structs.
    members: HashSet<&'a str>,
    /// What each hand-written helper is declared to need.
    helpers: HashMap<String, Vec<Condition>>,
}

impl<'a> Dictionary<'a> {
    pub fn new(model: &'a Model, api: &'a Api, sources: &Sources) -> Self {
        let mut items: HashMap<_, Vec<_>> = HashMap::new();
        for (name, entry) in api.names() {
            items.entry(name).or_default().push(entry);
        }
        let keys = api.entries.values().flat_map(|entry| entry.members.keys());
        let members = keys.filter_map(|key| key.strip_prefix("{}::")?.strip_suffix("()")).collect();
        Self { model, api, items, members, helpers: sources.helpers() }
    }

    /// The least that `program` needs, from `floor` up.
    pub fn usage(&self, program: &Program, floor: &Baseline) -> Usage {
        let mut needs = Vec::from_iter(self.needs(program));
        // What leaves no choice comes first, since it may settle the rest.
        needs.sort_by_key(|(condition, _)| condition.alternatives.len());
        let first = self.choose(&needs, floor, floor.api);
        // An extension that was taken in place of a version is not needed once that version is.
        let mut usage = self.choose(&needs, floor, first.choice.api);
        usage.reasons.extend(first.reasons.into_iter().filter(|(term, _)| term.is_version()));
        let api = usage.choice.api;
        usage.reasons.retain(|term, _| Version::of(term).is_none_or(|version| version == api));
        usage
    }

    fn choose(&self, needs: &[(Condition, Use)], floor: &Baseline, api: Version) -> Usage {
        let mut choice = Baseline { api, ..floor.clone() };
        let terms = floor.extensions.iter().cloned().map(Term::Extension).collect();
        let bare = Baseline { api, extensions: BTreeSet::new() };
        let (mut complete, mut reasons) =
            (bare.with(self.model, &AllOf { terms }), BTreeMap::new());
        choice.api = complete.api;
        for (condition, reason) in needs {
            let Some((all, grown)) = complete.cheapest(self.model, condition) else { continue };
            if grown.api > complete.api {
                let Version { major, minor } = grown.api;
                reasons.insert(Term::Version { major, minor }, reason.clone());
            }
            for term in all.terms.iter().filter(|term| !term.is_version()) {
                if choice.extensions.insert(term.to_string()) {
                    reasons.insert(term.clone(), reason.clone());
                }
            }
            (choice.api, complete) = (grown.api, grown);
        }
        Usage { choice, reasons }
    }

    /// Each condition that the program sets, with the first use that sets it.
    fn needs(&self, Program(files): &Program) -> BTreeMap<Condition, Use> {
        let all_words = || files.iter().flat_map(|(_, words)| &words.all);
        let defined = all_words().filter(|word| word.place == Place::Defined);
        let own: HashSet<&str> = defined.map(|word| &*word.text).collect();
        let renamed: HashMap<_, _> = files.iter().flat_map(|(_, words)| &words.renamed).collect();
        let mut needs = BTreeMap::new();
        for (file, words) in files {
            let mut add = |condition: Condition, word: &Word, name: String| {
                let at = Location { file: (**file).into(), line: word.line };
                needs.entry(condition).or_insert(Use { at, name });
            };
            for word in &words.all {
                for condition in self.of_word(word, &own) {
                    add(condition, word, word.text.clone());
                }
            }
            for (owner, word) in words.paths() {
                let imported = renamed.get(&owner.to_owned()).map(|original| original.as_str());
                for owner in [owner].into_iter().chain(imported) {
                    if let Some(condition) = self.of_value(owner, &word.text) {
                        add(condition.clone(), word, format!("{owner}::{}", word.text));
                    }
                }
            }
        }
        needs
    }

    fn of_word(&self, word: &Word, own: &HashSet<&str>) -> Vec<Condition> {
        if word.place == Place::Quoted {
            let terms = extension(self.model, &word.text).map(|e| vec![Term::named(&e.name)]);
            return Vec::from_iter(
                terms.map(|terms| Condition { alternatives: vec![AllOf { terms }] }),
            );
        }
        let is_meant = |entry: &&&Entry| match (entry.category, &word.place) {
            (Category::Commands, Place::InPath(_)) => true,
            // `wait_semaphores` is a command and a setter, and only the setter takes one argument.
            (Category::Commands, Place::AfterDot) if self.members.contains(&*word.text) => word
                .arguments
                .is_some_and(|count| count != 1 || entry.form.matches(": ").count() == 1),
            (Category::Commands, place) => *place == Place::AfterDot,
            (_, Place::InPath(Some(module))) if module == "vk" => true,
            _ => !own.contains(&*word.text),
        };
        let items = self.items.get(&*word.text).into_iter().flatten().filter(is_meant);
        let helper = self.helpers.get(&word.text).filter(|_| !own.contains(&*word.text));
        let whole = |entry: &&'a Entry| match &entry.part_of {
            Some(whole) => self.api.entries[whole].provided_by.clone(),
            None => entry.provided_by.clone(),
        };
        items.map(whole).chain(helper.into_iter().flatten().cloned()).collect()
    }

    fn of_value(&self, owner: &str, name: &str) -> Option<&Condition> {
        let path = format!("vk::{owner}");
        let entry = self.api.entries.get(self.api.resolve(&path)).filter(|_| owner != WHOLE)?;
        Some(&entry.members.get(&format!("{{}}::{name}"))?.provided_by)
    }
}
