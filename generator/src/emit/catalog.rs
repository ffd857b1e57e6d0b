//! What the docs of one item need to know about the others. It holds only what the model holds, so
//! no link leads to an item that was left out.

use super::docs::{Docs, code, text};
use crate::model::commands::{Command, Level};
use crate::model::condition::Term;
use crate::model::structs::Struct;
use crate::model::ty::Ty;
use crate::model::{Item, Model};
use std::collections::{HashMap, HashSet};

pub struct Catalog<'m> {
    pub model: &'m Model,
    /// The types and numbers at the root of the sys crate.
    roots: HashSet<&'m str>,
    commands: HashMap<&'m str, Level>,
    /// The place of a struct or a command in a list: the core's come first, then Khronos's.
    ranks: HashMap<&'m str, u8>,
    /// What each alias of a type stands for.
    targets: HashMap<&'m str, &'m str>,
    uses: HashMap<&'m str, Uses<'m>>,
    feature_structs: HashMap<&'m Term, Vec<&'m Struct>>,
}

/// Where a type is used, by Rust names.
#[derive(Default)]
pub struct Uses<'m> {
    pub read_by: Vec<&'m str>,
    pub written_by: Vec<&'m str>,
    pub part_of: Vec<&'m str>,
}

/// The crate whose docs a link is in.
#[derive(Clone, Copy, PartialEq)]
pub enum Crate {
    Sys,
    Wrapper,
}

impl<'m> Catalog<'m> {
    pub fn new(model: &'m Model) -> Self {
        let types = &model.types;
        let roots = (model.structs.iter().map(|s| &s.item))
            .chain(model.enums.iter().map(|e| &e.item))
            .chain(types.handles.iter().map(|handle| &handle.item))
            .chain(types.typedefs.iter().map(|(item, _)| item))
            .chain(types.aliases.iter().map(|(item, _)| item))
            .chain(model.constants.iter().map(|constant| &constant.item))
            .filter(|item| !item.name.ends_with("_EXTENSION_NAME"));
        let commands = model.commands.iter();
        let commands = commands.flat_map(|c| c.names().map(|item| (&*item.name, c.level)));
        let listed = model.structs.iter().map(|s| &s.item);
        let listed = listed.chain(model.commands.iter().map(|command| &command.item));
        let rank = |item: &'m Item| match &*item.origin.topic {
            "khr" => (&*item.name, 1),
            "ext" => (&*item.name, 2),
            topic => (&*item.name, if topic.starts_with("core") { 0 } else { 3 }),
        };
        let mut catalog = Self {
            ranks: listed.map(rank).collect(),
            model,
            roots: roots.map(|item| &*item.name).collect(),
            commands: commands.collect(),
            targets: types.aliases.iter().map(|(item, to)| (&*item.name, &**to)).collect(),
            uses: HashMap::new(),
            feature_structs: HashMap::new(),
        };
        model.commands.iter().for_each(|command| catalog.add_command(command));
        model.structs.iter().for_each(|s| catalog.add_struct(s));
        let by_name: HashMap<_, _> = model.structs.iter().map(|s| (&*s.item.name, s)).collect();
        let aliases =
            types.aliases.iter().filter_map(|(item, to)| Some((item, *by_name.get(&**to)?)));
        for (item, s) in model.structs.iter().map(|s| (&s.item, s)).chain(aliases) {
            if s.features.is_some() && s.extends.iter().any(|head| head == "DeviceCreateInfo") {
                for provider in item.origin.provided_by.providers() {
                    catalog.feature_structs.entry(provider).or_default().push(s);
                }
            }
        }
        catalog
    }

    fn add_command(&mut self, command: &'m Command) {
        for param in &command.params {
            let Some(uses) = self.uses_mut(&param.ty) else { continue };
            let list =
                if param.ty.is_mut_pointer() { &mut uses.written_by } else { &mut uses.read_by };
            push_once(list, &command.item.name);
        }
    }

    fn add_struct(&mut self, s: &'m Struct) {
        for field in s.fields.iter().filter(|field| field.name != "p_next") {
            if let Some(uses) = self.uses_mut(&field.ty) {
                push_once(&mut uses.part_of, &s.item.name);
            }
        }
    }

    fn uses_mut(&mut self, ty: &'m Ty) -> Option<&mut Uses<'m>> {
        let name = self.base(ty)?;
        Some(self.uses.entry(name).or_default())
    }

    /// The Vulkan type behind any pointers, arrays and aliases.
    pub fn base(&self, ty: &'m Ty) -> Option<&'m str> {
        match ty {
            Ty::Named(name) => Some(self.targets.get(&**name).copied().unwrap_or(name)),
            Ty::Pointer { to: inner, .. } | Ty::Array { of: inner, .. } => self.base(inner),
            _ => None,
        }
    }

    pub fn uses(&self, name: &str) -> Option<&Uses<'m>> {
        self.uses.get(name)
    }

    pub fn has_command(&self, name: &str) -> bool {
        self.commands.contains_key(name)
    }

    /// The structs of features that a version or an extension brings.
    pub fn feature_structs(&self, provider: &Term) -> &[&'m Struct] {
        self.feature_structs.get(provider).map_or(&[], Vec::as_slice)
    }

    /// A name as code, and as a link if `from` can reach an item of that name.
    pub fn link(&self, name: &str, from: Crate) -> String {
        match (from, self.roots.contains(name), self.commands.get(name)) {
            (Crate::Sys, true, _) => format!("[`{name}`]"),
            (Crate::Wrapper, true, _) => format!("[`{name}`](vk::{name})"),
            (Crate::Wrapper, _, Some(level)) => format!("[`{name}`]({}::{name})", level.name()),
            _ => code(name),
        }
    }

    /// Structs or commands for a list in the sys crate, those that most programs use first.
    pub fn links(&self, names: &[impl AsRef<str>]) -> Vec<String> {
        let mut names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        names.sort_by_key(|name| self.ranks.get(name));
        names.into_iter().map(|name| self.link(name, Crate::Sys)).collect()
    }

    /// A summary as Markdown that shows just its text, with its names as code.
    pub fn markdown(&self, summary: &str, from: Crate) -> String {
        let mut markdown = String::new();
        for (position, part) in summary.split('`').enumerate() {
            if position % 2 == 1 && !part.is_empty() {
                // Next to a link, these would make it an image, or a part of another link or span.
                if markdown.ends_with('!') {
                    markdown.insert(markdown.len() - 1, '\\');
                } else if markdown.ends_with(['`', ']']) {
                    markdown.push(' ');
                }
                markdown += &self.link(part, from);
                continue;
            }
            let (words, space) = (text(part), |is: bool| if is { " " } else { "" });
            markdown += space(part.starts_with(char::is_whitespace));
            markdown += if part.starts_with('(') { "\\" } else { "" };
            markdown += &words;
            markdown += space(!words.is_empty() && part.ends_with(char::is_whitespace));
        }
        markdown
    }

    /// Opens `docs` with the summary of a type, if it has one.
    pub fn summarize(&self, docs: &mut Docs, c_name: &str) {
        if let Some(summary) = self.model.prose.summary(c_name) {
            docs.open_with(&self.markdown(summary, Crate::Sys));
        }
    }
}

/// The names come in order, so a repeated one is the last.
fn push_once<'m>(names: &mut Vec<&'m str>, name: &'m str) {
    if names.last() != Some(&name) {
        names.push(name);
    }
}
