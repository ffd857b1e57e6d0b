//! The edits to source files.

mod calls;
mod docs;
mod imports;
mod mismatch;
mod names;
mod scope;
mod structs;
mod types;

use crate::api::{Api, Command};
use crate::edit::Edits;
use crate::fault::Fault;
use crate::syntax::parse;
use anyhow::{Context, Result};
use scope::Scopes;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use syn::visit::Visit;

/// What the edits to one file must know of the whole crate.
#[derive(Clone, Default)]
pub struct Survey {
    /// The names of the two libraries in the crate's code.
    old_root: String,
    new_root: String,
    /// ash's modules that some file imports, by the name it gives them. Others may see them too.
    modules: BTreeMap<String, Vec<String>>,
    /// The extension objects that the crate names, such as `khr::swapchain::Device`.
    objects: BTreeSet<String>,
    /// The crate's own methods, with the number of their arguments.
    methods: BTreeSet<(String, usize)>,
    /// The crate's own functions that borrow one of Vulkan's structs, or a slice of them.
    borrowers: BTreeSet<String>,
    /// Whether an earlier run has changed the names, so that no extension object is left to see.
    is_ported: bool,
}

impl Survey {
    /// Takes the manifest's keys for ash and for vulkan-rust.
    pub fn new(ash: Option<&str>, ours: &str) -> Self {
        let (old_root, new_root) = (ash.unwrap_or(ours).replace('-', "_"), ours.replace('-', "_"));
        Self { old_root, new_root, is_ported: ash.is_none(), ..Self::default() }
    }

    pub fn read(&mut self, api: &Api, texts: &[&str]) {
        let files: Vec<_> =
            texts.iter().filter_map(|text| Some((text, parse(text).ok()?))).collect();
        // The second sweep knows the modules that a file gets from another.
        for _ in 0..2 {
            let known = self.clone();
            for (text, file) in &files {
                names::Pass::new(Editor::new(api, &known, text), self).visit_file(file);
            }
        }
    }

    /// The one command among `candidates` that the crate can mean.
    fn choose<'a>(&self, candidates: impl Iterator<Item = &'a Command>) -> Option<&'a Command> {
        let (core, others): (Vec<_>, Vec<_>) = candidates.partition(|command| command.is_core());

        let mut used =
            others.into_iter().filter(|c| self.is_ported || self.objects.contains(&c.object));
        let first = used.next();
        let only = first.filter(|first| used.all(|other| other.name == first.name));
        // Either name reaches a promoted command, but an older GPU may lack the instance's core one.
        let tagged = only.filter(|only| !self.is_ported && only.object.ends_with("Instance"));
        tagged.or(core.first().copied()).or(only)
    }
}

/// One file, while a pass edits it.
struct Editor<'a> {
    api: &'a Api,
    survey: &'a Survey,
    scopes: Scopes<'a>,
    edits: Edits<'a>,
    /// The expressions after which a brace opens a block, as in `if` and `match`.
    conditions: Vec<Range<usize>>,
}

impl<'a> Editor<'a> {
    fn new(api: &'a Api, survey: &'a Survey, text: &'a str) -> Self {
        let (scopes, edits) = (Scopes::new(api, survey), Edits::new(text));
        Self { api, survey, scopes, edits, conditions: Vec::new() }
    }

    fn finish(self) -> Result<String> {
        let text = self.edits.apply();
        match parse(&text) {
            Ok(_) => Ok(text),
            Err(error) => {
                let line = text.lines().nth(error.span().start().line - 1).unwrap_or_default();
                let line = line.trim();
                Err(error).with_context(|| format!("the tool wrote `{line}`, which is not Rust"))
            }
        }
    }
}

/// Makes the edits that need no types. They reach code for every target.
pub fn by_name(api: &Api, survey: &Survey, text: &str) -> Result<String> {
    Ok(docs::port(api, survey, &code(api, survey, text)?))
}

fn code(api: &Api, survey: &Survey, text: &str) -> Result<String> {
    let mut learned = Survey::default();
    let mut pass = names::Pass::new(Editor::new(api, survey, text), &mut learned);
    pass.visit_file(&parse(text)?);
    pass.editor.finish()
}

pub(crate) struct Fixed {
    pub text: String,
    /// Whether an edit needs the feature `ash`.
    pub converts_to_ash: bool,
}

/// Answers those of the compiler's errors in a file that have one right answer.
pub(crate) fn by_type(api: &Api, survey: &Survey, text: &str, faults: &[&Fault]) -> Result<Fixed> {
    let mut pass = types::Pass::new(Editor::new(api, survey, text), faults);
    pass.visit_file(&parse(text)?);
    Ok(Fixed { converts_to_ash: pass.converts_to_ash, text: pass.editor.finish()? })
}
