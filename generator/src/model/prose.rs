//! Matches the project's summaries and examples with what they describe.
//!
//! Keys are looked up in the whole registry, whatever part of it is selected. A key that has
//! become an alias stands for its target, so a promotion needs no edit.

use super::index::Index;
use super::names;
use crate::error::{Location, Result};
use crate::registry::summaries::{Entry, Example, Line};
use crate::registry::{Type, TypeKind};
use std::collections::HashMap;

/// Plain text, with names in backticks.
#[derive(Default)]
pub struct Prose {
    /// By the C name of a type or a command that is no alias.
    summaries: Texts,
    /// By the C name of a type. Within, by a field's Rust name or a value's C name.
    parts: HashMap<String, Texts>,
    examples: HashMap<String, Example>,
}

type Texts = HashMap<String, String>;

impl Prose {
    pub fn summary(&self, c_name: &str) -> Option<&str> {
        self.summaries.get(c_name).map(String::as_str)
    }

    pub fn part(&self, owner: &str, name: &str) -> Option<&str> {
        self.parts.get(owner)?.get(name).map(String::as_str)
    }

    /// Gives a command's summary to an alias that takes its place.
    pub fn hand_over(&mut self, command: &str, alias: &str) {
        if let Some(summary) = self.summaries.remove(command) {
            self.summaries.insert(alias.to_owned(), summary);
        }
    }

    pub fn has_parts(&self, owner: &str) -> bool {
        self.parts.get(owner).is_some_and(|parts| !parts.is_empty())
    }

    pub fn example(&self, command: &str) -> Option<&Example> {
        self.examples.get(command)
    }
}

pub(super) fn build(index: &Index) -> Result<Prose> {
    let mut prose = Prose::default();
    let summaries = &index.vk.summaries;
    let mut pending = Vec::new();
    for entry @ Entry { line, parts, like } in &summaries.entries {
        for key in &line.keys {
            let name = target(index, key, &line.at)?;
            add(&mut prose.summaries, name, key, line)?;
            let ty = index.find_type(name);
            let texts = prose.parts.entry(name.to_owned()).or_default();
            for (part, line) in parts.iter().flat_map(|l| l.keys.iter().map(move |key| (key, l))) {
                let unknown = || line.at.error(format!("{key} has no member or value {part}"));
                let name = ty.and_then(|ty| part_name(index, ty, part)).ok_or_else(unknown)?;
                add(texts, &name, part, line)?;
            }
            pending.extend((!like.is_empty()).then_some((name, entry)));
        }
    }
    // A struct takes its texts once all that it is like have theirs.
    while let Some(&(_, first)) = pending.first() {
        let is_pending = |other: &String| {
            let other = target(index, other, &first.line.at);
            other.is_ok_and(|other| pending.iter().any(|(name, _)| *name == other))
        };
        let next = pending.iter().position(|(_, entry)| !entry.like.iter().any(is_pending));
        let next = next.ok_or_else(|| first.line.at.error("`like` leads in a circle"))?;
        let (name, entry) = pending.remove(next);
        inherit(index, &mut prose, name, entry)?;
    }
    for example @ Example { at, command, .. } in &summaries.examples {
        let name = index.resolve_command(index.get_command(command, at)?)?.0.name.clone();
        if prose.examples.insert(name, example.clone()).is_some() {
            return Err(at.error(format!("{command} has an example already")));
        }
    }
    Ok(prose)
}

fn add(texts: &mut Texts, name: &str, key: &str, line: &Line) -> Result<()> {
    match texts.insert(name.to_owned(), line.text.clone()) {
        Some(_) => Err(line.at.error(format!("{key} has a summary already"))),
        None => Ok(()),
    }
}

/// The type or the command that a key stands for. A flag type and its bits are one.
fn target<'r>(index: &Index<'r>, key: &str, at: &Location) -> Result<&'r str> {
    if let Ok(command) = index.get_command(key, at) {
        return Ok(&index.resolve_command(command)?.0.name);
    }
    match index.find_type(&key.replace("FlagBits", "Flags")) {
        Some(ty) => Ok(&index.resolve_type(&ty.name, at)?.name),
        None => Err(at.error(format!("{key} is not a type or a command of the registry"))),
    }
}

/// The name under which the text for a member or a value of `ty` is kept, if it has that part.
fn part_name(index: &Index, ty: &Type, part: &str) -> Option<String> {
    if let TypeKind::Struct { members, .. } = &ty.kind {
        return members.iter().any(|m| m.decl.name == part).then(|| names::of_field(part));
    }
    let group = ty.requires.as_ref().unwrap_or(&ty.name);
    let own = index.groups.get(&**group).into_iter().flat_map(|group| &group.values);
    let added = index.vk.providers.iter().flat_map(|p| &p.requires).flat_map(|block| &block.enums);
    let mut values = own.chain(added.filter(|value| value.extends.as_ref() == Some(group)));
    values.any(|value| value.name == part).then(|| part.to_owned())
}

fn inherit(index: &Index, prose: &mut Prose, name: &str, entry: &Entry) -> Result<()> {
    let at = &entry.line.at;
    let members = match index.find_type(name).map(|ty| &ty.kind) {
        Some(TypeKind::Struct { members, .. }) => &members[..],
        _ => &[],
    };
    for other in &entry.like {
        let source = target(index, other, at)?;
        let text = |field: String| Some((prose.part(source, &field)?.to_owned(), field));
        let fields = members.iter().map(|member| names::of_field(&member.decl.name));
        let shared: Vec<_> = fields.filter_map(text).collect();
        if shared.is_empty() {
            return Err(at.error(format!("{other} has no text for any member of {name}")));
        }
        let texts = prose.parts.entry(name.to_owned()).or_default();
        for (text, field) in shared {
            texts.entry(field).or_insert(text);
        }
    }
    Ok(())
}
