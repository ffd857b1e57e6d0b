//! Finds what belongs to the Vulkan API, and which versions and extensions provide each name.

use super::condition::{AllOf, Condition};
use super::index::Index;
use super::item::{Legacy, Origin};
use super::names;
use crate::error::{Location, Result};
use crate::registry::cdecl::{Declaration, Dimension};
use crate::registry::depends::Alternative;
use crate::registry::{
    Command, EnumValue, Enumerant, Provider, ProviderKind, Require, Type, TypeKind, Variable,
};
use std::collections::{BTreeMap, HashMap, HashSet};

#[derive(Default)]
pub struct Selection<'r> {
    pub types: BTreeMap<&'r str, &'r Type>,
    pub commands: BTreeMap<&'r str, &'r Command>,
    /// The constants and enum values that versions and extensions define, in registry order.
    pub enumerants: Vec<&'r Enumerant>,
    /// The constants that give the length of an array, with one place that uses each.
    pub array_lengths: BTreeMap<&'r str, &'r Location>,
    origins: HashMap<&'r str, Origin>,
    legacy: HashMap<&'r str, Legacy>,
    /// As `(struct, member)`.
    pub legacy_members: HashSet<(&'r str, &'r str)>,
}

impl<'r> Selection<'r> {
    pub fn new(index: &Index<'r>) -> Result<Self> {
        let mut selection = Self::default();
        let providers = (index.vk.providers.iter().map(|provider| (provider, topic(provider))))
            .chain(index.video.providers.iter().map(|provider| (provider, "video".to_owned())));
        for (provider, topic) in providers {
            for block in &provider.requires {
                check_terms(provider, block, topic == "video")?;
                let provided_by = condition(index, provider, block);
                selection.require(index, block, &Origin { provided_by, topic: topic.clone() })?;
            }
        }
        selection.check_references(index)?;
        selection.add_dependencies(index)?;
        selection.mark_legacy(index);
        Ok(selection)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.origins.contains_key(name)
    }

    pub fn origin(&self, name: &str) -> Origin {
        self.origins.get(name).cloned().unwrap_or_default()
    }

    pub fn legacy(&self, name: &str) -> Option<Legacy> {
        self.legacy.get(name).cloned()
    }

    fn require(&mut self, index: &Index<'r>, block: &'r Require, origin: &Origin) -> Result<()> {
        for reference in &block.types {
            let ty = index.get_type(&reference.name, &reference.at)?;
            self.types.insert(&ty.name, ty);
            self.provide(&ty.name, origin);
        }
        for reference in &block.commands {
            let command = index.get_command(&reference.name, &reference.at)?;
            self.commands.insert(&command.name, command);
            self.provide(&command.name, origin);
        }
        for enumerant in &block.enums {
            self.provide(&enumerant.name, origin);
            if enumerant.value != EnumValue::Reference {
                self.enumerants.push(enumerant);
            }
        }
        Ok(())
    }

    /// An `<enum>` whose value is given in an unknown way looks like a mere mention of one.
    fn check_references(&self, index: &Index) -> Result<()> {
        let grouped = index.groups.values().flat_map(|group| &group.values);
        let defined: HashSet<&str> =
            grouped.chain(self.enumerants.iter().copied()).map(|e| &*e.name).collect();
        let providers = index.vk.providers.iter().chain(&index.video.providers);
        let mut named = providers.flat_map(|p| &p.requires).flat_map(|block| &block.enums);
        match named.find(|e| !defined.contains(&*e.name)) {
            Some(e) => Err(e.at.error(format!("undefined value {}", e.name))),
            None => Ok(()),
        }
    }

    fn provide(&mut self, name: &'r str, origin: &Origin) {
        let known = self.origins.entry(name).or_insert_with(|| origin.clone());
        origin.provided_by.alternatives.iter().for_each(|all| known.provided_by.allow(all));
    }

    /// Adds what no block asks for but something selected needs, with the origin of its user.
    fn add_dependencies(&mut self, index: &Index<'r>) -> Result<()> {
        let mut pending: Vec<&Type> = self.types.values().copied().collect();
        for command in self.commands.clone().into_values() {
            let (target, signature) = index.resolve_command(command)?;
            self.commands.insert(&target.name, target);
            self.inherit(&target.name, &command.name);
            let uses = declarations(Some((&signature.returns, &target.at)), &signature.params);
            self.add_uses(index, &command.name, uses, &mut pending)?;
        }
        while let Some(ty) = pending.pop() {
            let (uses, named) = match &ty.kind {
                TypeKind::Struct { members, .. } => (declarations(None, members), None),
                TypeKind::Callback { returns, params } => {
                    (declarations(Some((returns, &ty.at)), params), None)
                }
                TypeKind::Alias(name) | TypeKind::Bitmask { base: name } => (vec![], Some(name)),
                TypeKind::Unknown(category) => {
                    return Err(ty.at.error(format!("{}: unknown category `{category}`", ty.name)));
                }
                _ => (vec![], None),
            };
            self.add_uses(index, &ty.name, uses, &mut pending)?;
            let required = ty.requires.iter().filter(|_| !matches!(ty.kind, TypeKind::External));
            for name in named.into_iter().chain(required) {
                self.add_type(index.get_type(name, &ty.at)?, &ty.name, &mut pending);
            }
        }
        Ok(())
    }

    fn add_uses(
        &mut self,
        index: &Index<'r>,
        user: &str,
        uses: Vec<(&'r Declaration, &'r Location)>,
        pending: &mut Vec<&'r Type>,
    ) -> Result<()> {
        for (decl, at) in uses {
            let undefined = || at.error(format!("{user}: undefined type {}", decl.base));
            self.add_type(index.find_type(&decl.base).ok_or_else(undefined)?, user, pending);
            for dimension in &decl.dimensions {
                if let Dimension::Constant(name) = dimension {
                    self.array_lengths.entry(name).or_insert(at);
                    self.inherit(name, user);
                }
            }
        }
        Ok(())
    }

    fn add_type(&mut self, ty: &'r Type, user: &str, pending: &mut Vec<&'r Type>) {
        if self.types.insert(&ty.name, ty).is_none() {
            self.inherit(&ty.name, user);
            pending.push(ty);
        }
    }

    fn inherit(&mut self, name: &'r str, user: &str) {
        if !self.contains(name) {
            self.origins.insert(name, self.origin(user));
        }
    }

    fn mark_legacy(&mut self, index: &Index<'r>) {
        for (name, origin) in &self.origins {
            let providers = origin.provided_by.providers();
            let all: Option<Vec<_>> =
                providers.map(|term| index.extension(term)?.deprecated.as_ref()).collect();
            if let Some([first, ..]) = all.as_deref() {
                let replacement = first.successor().cloned();
                self.legacy.insert(name, Legacy { replacement, ..Legacy::default() });
            }
        }
        for ty in self.types.values().filter(|ty| ty.deprecated) {
            let legacy = self.legacy.entry(&ty.name).or_default();
            if let TypeKind::Alias(target) = &ty.kind {
                legacy.replacement = Some(names::of_type(target));
            }
        }
        let providers = index.vk.providers.iter().chain(&index.video.providers);
        for (by, deprecation) in providers.flat_map(|p| p.deprecations.iter().map(move |d| (p, d)))
        {
            if let Some(owner) = &deprecation.owner {
                let owner = index.resolve_type(owner, &index.vk.at).map_or(owner, |ty| &ty.name);
                self.legacy_members.insert((owner, &deprecation.name));
                continue;
            }
            let is_own = |origin: &Origin| {
                origin.provided_by.providers().any(|term| *term == index.term(&by.name))
            };
            let is_optional = matches!(by.kind, ProviderKind::Extension(_))
                && deprecation.explanation.is_some()
                && !self.origins.get(&*deprecation.name).is_some_and(is_own);
            let only_with = is_optional.then(|| by.name.clone());
            let legacy = (self.legacy.entry(&deprecation.name))
                .or_insert(Legacy { only_with, ..Legacy::default() });
            if !is_optional {
                legacy.only_with = None;
            }
            if legacy.explanation.is_none() || legacy.replacement.is_none() {
                let replacement = deprecation.superseded_by.as_deref().map(names::of_anything);
                legacy.replacement = replacement.or(legacy.replacement.take());
                legacy.explanation.clone_from(&deprecation.explanation);
            }
        }
    }
}

/// The names of versions and extensions become Rust names, which the prefix keeps apart from
/// keywords and hand-written ones.
fn check_terms(provider: &Provider, block: &Require, is_video: bool) -> Result<()> {
    let terms = block.depends.iter().flat_map(|depends| &depends.alternatives);
    let own = (!is_video).then_some(&*provider.name);
    match terms.flat_map(Alternative::providers).chain(own).find(|term| !term.starts_with("VK_")) {
        Some(term) => Err(block.at.error(format!("{term} is not a version or an extension"))),
        None => Ok(()),
    }
}

fn declarations<'r>(
    returns: Option<(&'r Declaration, &'r Location)>,
    variables: &'r [Variable],
) -> Vec<(&'r Declaration, &'r Location)> {
    returns.into_iter().chain(variables.iter().map(|v| (&v.decl, &v.at))).collect()
}

fn topic(provider: &Provider) -> String {
    match provider.kind {
        ProviderKind::Version { major, minor } => format!("core_{major}_{minor}"),
        ProviderKind::Extension(_) => {
            let vendor = provider.name.split('_').nth(1).filter(|vendor| !vendor.is_empty());
            vendor.unwrap_or("other").to_ascii_lowercase()
        }
    }
}

/// The provider together with each alternative of the block's `depends`. Feature bits are left
/// out, since they do not decide which names exist.
fn condition(index: &Index, provider: &Provider, block: &Require) -> Condition {
    let unconditional = [Alternative::default()];
    let alternatives = block.depends.as_ref().map_or(&unconditional[..], |d| &d.alternatives);
    let with_provider = |alternative: &Alternative| {
        let mut terms = vec![index.term(&provider.name)];
        for term in alternative.providers().map(|name| index.term(name)) {
            if !terms.contains(&term) {
                terms.push(term);
            }
        }
        AllOf { terms }
    };
    Condition { alternatives: alternatives.iter().map(with_provider).collect() }
}
