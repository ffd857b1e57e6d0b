//! The hand-written files of the two crates, and what of them trimmed crates have.
//!
//! Code that is declared to need what a baseline lacks is cut, and nothing else is. What remains may
//! not use a name that is gone. A value that code names stays with its type.

use super::baseline::Baseline;
use super::declared::{self, Declaration};
use super::names::{self, Definition, Kind, Names};
use super::prune::Values;
use super::words::{Place, Words};
use crate::emit::file::Files;
use crate::error::{Location, Result};
use crate::model::Model;
use crate::model::condition::{Condition, Term};
use crate::output;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::Path;

pub const CRATES: [&str; 2] = ["vulkan-rust-sys", "vulkan-rust"];

pub struct Sources(Vec<Crate>);

#[derive(Default)]
struct Crate {
    /// By path from the workspace's root.
    files: BTreeMap<String, Source>,
    names: Names,
}

struct Source {
    text: String,
    words: Words,
    declarations: Vec<Declaration>,
    /// What is declared above the `mod` lines that lead to the file.
    needs: Vec<Condition>,
}

impl Sources {
    /// Fails on a declaration that names what `model` does not have.
    pub fn read(root: &Path, model: &Model) -> Result<Self> {
        CRATES.iter().map(|name| Crate::read(root, name, model)).collect::<Result<_>>().map(Self)
    }

    /// The values that the code names, among other paths.
    pub fn values(&self) -> Values {
        let files = self.0.iter().flat_map(|one| one.files.values());
        let paths = files.flat_map(|source| source.words.paths());
        paths.map(|(owner, word)| (owner.to_owned(), word.text.clone())).collect()
    }

    /// What each name that the code offers to programs needs. That includes the extensions of the
    /// arms in its file, since `create_surface` is of no use without a window system.
    pub fn helpers(&self) -> HashMap<String, Vec<Condition>> {
        let mut helpers: HashMap<_, Vec<_>> = HashMap::new();
        for Crate { files, names } in &self.0 {
            for Definition { name, site, .. } in names.definitions().filter(|it| it.is_offered) {
                let source = &files[&site.file];
                let arms = source.declarations.iter().filter(|it| it.is_arm).map(|it| &it.needs);
                let arms = arms.filter(|needs| !needs.terms().any(Term::is_version));
                let needs = source.needs_at(site.offset).chain(arms);
                helpers.entry(name.clone()).or_default().extend(needs.cloned());
            }
        }
        helpers
    }

    /// The files for `baseline`, which lacks the generated names that are `gone`.
    pub fn trimmed<'a>(&'a self, baseline: &Baseline, mut gone: HashSet<&'a str>) -> Result<Files> {
        let mut files = Files::new();
        for one in &self.0 {
            one.check(baseline, &mut gone)?;
            for (path, source) in &one.files {
                if source.needs.iter().all(|needs| baseline.meets(needs)) {
                    let unmet = source.declarations.iter().filter(|it| !baseline.meets(&it.needs));
                    let ranges = Vec::from_iter(unmet.map(|it| it.range.clone()));
                    files.insert(path.clone(), declared::cut(&source.text, &ranges));
                }
            }
        }
        Ok(files)
    }
}

impl Crate {
    fn read(root: &Path, name: &str, model: &Model) -> Result<Self> {
        let Self { mut files, mut names } = Self::default();
        for path in output::list(root, &format!("{name}/src"))? {
            if path.ends_with(".rs") && !output::is_generated(&path) {
                let text = output::read(&root.join(&path))?;
                let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
                let words = Words::read(&path, &text)?;
                let syntax = syn::parse_file(&text).map_err(|error| {
                    let line = error.span().start().line;
                    Location { file: (*path).into(), line }.error(error.to_string())
                })?;
                names.add(&path, &syntax);
                let declarations = declared::find(&path, &text, &syntax, model)?;
                files.insert(path, Source { text, words, declarations, needs: Vec::new() });
            }
        }
        for definition in names.definitions() {
            if let (Kind::Module { has_file: true }, Some(module)) =
                (&definition.kind, definition.module())
            {
                let site = &definition.site;
                let needs = Vec::from_iter(files[&site.file].needs_at(site.offset).cloned());
                let inside = files
                    .iter_mut()
                    .filter(|(path, _)| names::module_of(path).starts_with(&module));
                inside.for_each(|(_, source)| source.needs.extend(needs.iter().cloned()));
            }
        }
        Ok(Self { files, names })
    }

    /// Fails on the first use of a name that is `gone`, or that is defined only in code that is cut.
    /// Then adds the public items that are cut to `gone`, for the crate that depends on this one.
    fn check<'a>(&'a self, baseline: &Baseline, gone: &mut HashSet<&'a str>) -> Result<()> {
        let stays =
            |file: &str, offset| self.files[file].needs_at(offset).all(|it| baseline.meets(it));
        let exists = |it: &Definition| stays(&it.site.file, it.site.offset);
        let refuse = |file: &str, line, name: &str| {
            Err(Location { file: file.into(), line }.error(format!(
                "the trimmed crates have no `{name}`: declare what this code needs, with a comment \
                 such as `// trim: needs VK_KHR_surface` above it"
            )))
        };

        // A member that goes with its type cannot be reached, and its name may be another type's too.
        let mut members: HashMap<&str, bool> = HashMap::new();
        for it in self.names.definitions() {
            if matches!(it.kind, Kind::Member { of } if of.is_none_or(|of| stays(&it.site.file, of)))
            {
                *members.entry(&it.name).or_default() |= exists(it);
            }
        }
        for (file, source) in &self.files {
            for word in &source.words.all {
                let is_cut = members.get(&*word.text) == Some(&false);
                let is_gone = match word.place {
                    Place::Quoted => false,
                    Place::AfterDot | Place::InPath(_) if is_cut => true,
                    _ => gone.contains(&*word.text),
                };
                if is_gone && stays(file, word.offset) {
                    return refuse(file, word.line, &word.text);
                }
            }
        }
        for (path, site) in self.names.paths.iter().filter(|(_, at)| stays(&at.file, at.offset)) {
            // One name alone is not a module's, but a variable's.
            let meant = self.names.resolve(&site.module, path, &|_| true);
            if meant.is_some_and(|it| path.len() > 1 || it.module().is_none())
                && self.names.resolve(&site.module, path, &exists).is_none()
            {
                return refuse(&site.file, site.line, &path.join("::"));
            }
        }
        let offered = self.names.definitions().filter(|it| it.is_offered);
        gone.extend(offered.filter(|it| !exists(it)).map(|it| &*it.name));
        Ok(())
    }
}

impl Source {
    /// All that the code at `offset` is declared to need.
    fn needs_at(&self, offset: usize) -> impl Iterator<Item = &Condition> {
        let around = self.declarations.iter().filter(move |it| it.range.contains(&offset));
        self.needs.iter().chain(around.map(|it| &it.needs))
    }
}
