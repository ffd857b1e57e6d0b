//! Orders each command table by the versions and extensions that provide its commands.

use super::commands::{Command, Level};
use super::condition::{Condition, Term};
use super::context::Context;
use crate::error::Result;
use std::collections::{BTreeMap, BTreeSet};

/// The most terms in one of a command's conditions: the sys crate's `Rule` has room for these.
pub const MAX_TERMS: usize = 3;

pub struct Loading {
    /// The terms that provide commands, each kind in order. An extension that is disabled, or for
    /// Vulkan SC, is among the instance's, and is never enabled.
    pub versions: Vec<Term>,
    pub instance_extensions: Vec<Term>,
    pub device_extensions: Vec<Term>,
    pub tables: Vec<Table>,
}

pub struct Table {
    pub level: Level,
    pub groups: Vec<Group>,
}

impl Table {
    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.groups.iter().flat_map(|group| &group.slots)
    }
}

/// Commands that are loaded under the same condition.
pub struct Group {
    pub condition: Condition,
    pub slots: Vec<Slot>,
}

/// The place in a table for one name of a command.
pub struct Slot {
    pub c_name: String,
    pub field: String,
}

pub(super) fn build(cx: &Context, commands: &[Command]) -> Result<Loading> {
    let mut terms = BTreeSet::new();
    let mut tables = Vec::new();
    for level in [Level::Entry, Level::Instance, Level::Device] {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for item in commands.iter().filter(|c| c.level == level).flat_map(Command::names) {
            let condition = &item.origin.provided_by;
            if condition.alternatives.iter().any(|all| all.terms.len() > MAX_TERMS) {
                let message =
                    format!("needs more than {MAX_TERMS} versions and extensions at once");
                return Err(item.at.error(format!("{}: it {message}", item.c_name)));
            }
            terms.extend(condition.terms());
            let is_extension = !condition.providers().any(Term::is_version);
            let slots = groups.entry((is_extension, condition)).or_default();
            slots.push(Slot { c_name: item.c_name.clone(), field: item.name.clone() });
        }
        let group = |((_, condition), slots): ((_, &Condition), _)| Group {
            condition: condition.clone(),
            slots,
        };
        tables.push(Table { level, groups: groups.into_iter().map(group).collect() });
    }

    let (versions, extensions): (_, Vec<_>) =
        terms.into_iter().cloned().partition(Term::is_version);
    let (device_extensions, instance_extensions) =
        extensions.into_iter().partition(|term| cx.index.is_device_extension(term));
    Ok(Loading { versions, instance_extensions, device_extensions, tables })
}
