//! Merges `kept.xml`, the hand-written registry of what Khronos has renamed, removed or reworded
//! and the bindings keep as it was. That file's comment says how to write an entry.

use super::cdecl::Declaration;
use super::data::{
    Command, CommandKind, Deprecation, EnumValue, Provider, Registry, Type, TypeKind, Variable,
};
use crate::error::{Error, Location, Result};
use std::collections::{HashMap, HashSet};

/// Returns a warning for each entry that is not needed. Those are no error, since an entry may
/// have to be written before the update that calls for it can build.
pub fn merge(kept: Registry, vk: &mut Registry, video: &mut Registry) -> Result<Vec<Error>> {
    let mut merge = Merge::new(&kept, vk, video);
    merge.warnings = kept.warnings;
    for ty in kept.types {
        let is_same = |new: &&mut Type| new.name == ty.name && !is_mention(new, &ty);
        match vk.types.iter_mut().chain(&mut video.types).find(is_same) {
            Some(new) => merge.keep_type(ty, new)?,
            None => vk.types.push(ty),
        }
    }
    for command in kept.commands {
        match vk.commands.iter_mut().find(|new| new.name == command.name) {
            Some(new) => merge.keep_command(command, new)?,
            None => vk.commands.push(command),
        }
    }
    for mut group in kept.groups {
        group.values.retain(|value| merge.is_lost(&value.name, &value.at));
        group.values.iter_mut().for_each(|value| value.deprecated = true);
        match vk.groups.iter_mut().chain(&mut video.groups).find(|new| new.name == group.name) {
            Some(new) => new.values.append(&mut group.values),
            None => vk.groups.push(group),
        }
    }
    for mut provider in kept.providers {
        merge.mark(&mut provider);
        let mut providers = vk.providers.iter_mut().chain(&mut video.providers);
        match providers.find(|new| new.name == provider.name) {
            Some(new) => {
                new.requires.append(&mut provider.requires);
                new.deprecations.append(&mut provider.deprecations);
            }
            None => vk.providers.push(provider),
        }
    }
    Ok(merge.warnings)
}

/// Whether the registry only names a type that `kept.xml` defines.
fn is_mention(new: &Type, kept: &Type) -> bool {
    matches!(new.kind, TypeKind::External) && !matches!(kept.kind, TypeKind::External)
}

struct Merge {
    /// The names that the registry's own versions, extensions and enums provide.
    provided: HashSet<String>,
    /// The target of each alias of a type or a command.
    aliases: HashMap<String, String>,
    /// The types that have a kept alias, though the registry still defines them.
    not_renamed: HashSet<String>,
    warnings: Vec<Error>,
}

impl Merge {
    fn new(kept: &Registry, vk: &Registry, video: &Registry) -> Self {
        let mut provided = HashSet::new();
        for registry in [vk, video] {
            let blocks = || registry.providers.iter().flat_map(|provider| &provider.requires);
            let references = blocks().flat_map(|block| block.types.iter().chain(&block.commands));
            provided.extend(references.map(|reference| reference.name.clone()));
            let grouped = registry.groups.iter().flat_map(|group| &group.values);
            let values = blocks().flat_map(|block| &block.enums).chain(grouped);
            provided.extend(values.map(|value| value.name.clone()));
        }
        let mut aliases = HashMap::new();
        // The registry's own meaning of a name replaces a kept one.
        for registry in [kept, vk, video] {
            for Type { name, kind, .. } in &registry.types {
                match kind {
                    TypeKind::Alias(target) => aliases.insert(name.clone(), target.clone()),
                    TypeKind::External => None,
                    _ => aliases.remove(name),
                };
            }
            for Command { name, kind, .. } in &registry.commands {
                if let CommandKind::Alias(target) = kind {
                    aliases.insert(name.clone(), target.clone());
                }
            }
        }
        Self { provided, aliases, not_renamed: HashSet::new(), warnings: Vec::new() }
    }

    fn needless(&mut self, name: &str, at: &Location) {
        self.warnings.push(at.error(format!("the registry has {name}: this entry is not needed")));
    }

    fn is_lost(&mut self, name: &str, at: &Location) -> bool {
        let is_provided = self.provided.contains(name);
        if is_provided {
            self.needless(name, at);
        }
        !is_provided
    }

    /// Leaves out what the registry provides itself, and marks the rest as legacy.
    fn mark(&mut self, provider: &mut Provider) {
        for block in &mut provider.requires {
            // A copied extension also names what it shares with others.
            block.types.retain(|ty| !self.provided.contains(&ty.name));
            block.commands.retain(|command| !self.provided.contains(&command.name));
            block.enums.retain(|value| match value.value {
                EnumValue::Reference => !self.provided.contains(&value.name),
                _ => self.is_lost(&value.name, &value.at),
            });
            block.enums.iter_mut().for_each(|value| value.deprecated = true);
            let names = block.types.iter().chain(&block.commands).map(|entry| &entry.name);
            let names = names.filter(|name| !self.not_renamed.contains(*name));
            provider.deprecations.extend(names.map(|name| Deprecation {
                name: name.clone(),
                owner: None,
                superseded_by: self.aliases.get(name).cloned(),
                explanation: None,
            }));
        }
    }

    fn keep_type(&mut self, kept: Type, new: &mut Type) -> Result<()> {
        match (kept.kind, &mut new.kind) {
            (
                TypeKind::Struct {
                    members: old,
                    is_union: was_union,
                    extends: mut lost,
                    returned_only: was_output,
                },
                TypeKind::Struct { members, is_union, extends, returned_only },
            ) if was_union == *is_union => {
                lost.retain(|old| extends.iter().all(|new| self.resolve(old) != self.resolve(new)));
                // An output may have no setters.
                let became_output = *returned_only && !was_output;
                *returned_only &= was_output;
                let differs = self.keep_wording(&kept.name, &kept.at, old, members)?;
                if !differs && lost.is_empty() && !became_output {
                    self.needless(&kept.name, &kept.at);
                }
                extends.append(&mut lost);
                Ok(())
            }
            (TypeKind::Struct { .. }, _) => Err(no_longer(&kept.name, &kept.at, &new.at)),
            (kind, _) => {
                self.needless(&kept.name, &kept.at);
                self.not_renamed.extend(matches!(kind, TypeKind::Alias(_)).then_some(kept.name));
                Ok(())
            }
        }
    }

    fn keep_command(&mut self, kept: Command, new: &mut Command) -> Result<()> {
        match (kept.kind, &mut new.kind) {
            (CommandKind::Defined(old), CommandKind::Defined(signature)) => {
                if !self.is_same_abi(&old.returns, &signature.returns) {
                    return Err(other_abi(&kept.name, "the return type", &kept.at, &new.at));
                }
                if !self.keep_wording(&kept.name, &kept.at, old.params, &mut signature.params)? {
                    self.needless(&kept.name, &kept.at);
                }
                Ok(())
            }
            (CommandKind::Defined(_), _) => Err(no_longer(&kept.name, &kept.at, &new.at)),
            (CommandKind::Alias(_), _) => {
                self.needless(&kept.name, &kept.at);
                Ok(())
            }
        }
    }

    /// Takes from the old members or parameters what decides their Rust form, and returns whether
    /// that differs. All else, such as result codes, goes on following the registry.
    fn keep_wording(
        &self,
        owner: &str,
        at: &Location,
        old: Vec<Variable>,
        new: &mut [Variable],
    ) -> Result<bool> {
        if old.len() != new.len() {
            let there = new.last().map_or(at, |last| &last.at);
            return Err(other_abi(owner, "the number of members or parameters", at, there));
        }
        let wording = |v: &Variable| {
            let attributes = (v.len.clone(), v.optional, v.no_auto_validity, v.stride.clone());
            (v.decl.name.clone(), v.decl.pointers.clone(), attributes)
        };
        let differs = old.iter().map(wording).ne(new.iter().map(wording));
        let names: Vec<String> = new.iter().map(|variable| variable.decl.name.clone()).collect();
        for (old, new) in old.into_iter().zip(new) {
            let has_moved = old.decl.name != new.decl.name && names.contains(&old.decl.name);
            if has_moved || !self.is_same_abi(&old.decl, &new.decl) {
                return Err(other_abi(owner, &format!("`{}`", old.decl.name), &old.at, &new.at));
            }
            if old.decl.name != new.decl.name {
                let comment = new.comment.take().unwrap_or_default();
                new.comment = Some(format!("Now {} in C. {comment}", new.decl.name));
            }
            (new.decl.name, new.decl.pointers) = (old.decl.name, old.decl.pointers);
            (new.len, new.stride) = (old.len, old.stride);
            (new.optional, new.no_auto_validity) = (old.optional, old.no_auto_validity);
        }
        Ok(differs)
    }

    /// Stops on a cycle, which the model reports.
    fn resolve<'a>(&'a self, name: &'a String) -> Option<&'a String> {
        let chain = std::iter::successors(Some(name), |name| self.aliases.get(*name));
        chain.take(self.aliases.len() + 1).last()
    }

    /// A pointer may have gained `const`. One that has lost it would let the driver write
    /// through a shared reference.
    fn is_same_abi(&self, old: &Declaration, new: &Declaration) -> bool {
        self.resolve(&old.base) == self.resolve(&new.base)
            && (&old.dimensions, old.bits) == (&new.dimensions, new.bits)
            && (old.dimensions.is_empty() || old.is_const == new.is_const)
            && old.pointers.len() == new.pointers.len()
            && old.pointers.iter().zip(&new.pointers).all(|(old, new)| old <= new)
    }
}

fn other_abi(owner: &str, what: &str, at: &Location, there: &Location) -> Error {
    at.error(format!(
        "{owner} cannot be kept, since its ABI has changed: {what} differs from {}:{}",
        there.file, there.line
    ))
}

fn no_longer(name: &str, at: &Location, there: &Location) -> Error {
    at.error(format!(
        "{name} is an alias or of another kind at {}:{}: give this entry the name that the \
         registry defines",
        there.file, there.line
    ))
}
