//! Orders each command table by the versions and extensions that provide its commands.

use super::Context;
use super::commands::{Command, Level};
use crate::error::Result;
use crate::registry::ProviderKind;
use std::collections::{BTreeMap, BTreeSet};

/// The most terms in one of a command's conditions: the sys crate's `Rule` has room for these.
pub const MAX_TERMS: usize = 3;

pub struct Loading {
    /// The versions that provide commands, in order, with their major and minor number.
    pub versions: Vec<(String, u32, u32)>,
    /// The extensions that provide commands, and whether each is a device extension.
    pub extensions: Vec<(String, bool)>,
    pub tables: Vec<Table>,
}

pub struct Table {
    pub level: Level,
    pub groups: Vec<Group>,
}

/// Commands that are loaded under the same conditions.
pub struct Group {
    /// Alternatives, each a list of terms that must all be enabled.
    pub conditions: Vec<Vec<String>>,
    /// As `(C name, field)`.
    pub commands: Vec<(String, String)>,
}

pub(super) fn build(cx: &Context, commands: &[Command]) -> Result<Loading> {
    let mut terms = BTreeSet::new();
    let mut tables = Vec::new();
    for level in [Level::Entry, Level::Instance, Level::Device] {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for item in commands.iter().filter(|c| c.level == level).flat_map(Command::names) {
            let conditions = &item.origin.provided_by;
            if conditions.iter().any(|condition| condition.len() > MAX_TERMS) {
                let message =
                    format!("needs more than {MAX_TERMS} versions and extensions at once");
                return Err(item.at.error(format!("{}: it {message}", item.c_name)));
            }
            terms.extend(conditions.iter().flatten());
            let is_extension = !conditions.iter().any(|c| c[0].starts_with("VK_VERSION_"));
            let group = groups.entry((is_extension, conditions)).or_default();
            group.push((item.c_name.clone(), item.name.clone()));
        }
        let group = |((_, conditions), commands): ((_, &Vec<_>), _)| Group {
            conditions: conditions.clone(),
            commands,
        };
        tables.push(Table { level, groups: groups.into_iter().map(group).collect() });
    }

    let (mut versions, mut extensions) = (Vec::new(), Vec::new());
    for term in terms {
        match cx.index.providers.get(&**term).map(|provider| &provider.kind) {
            Some(&ProviderKind::Version { major, minor }) => {
                versions.push((term.clone(), major, minor))
            }
            Some(ProviderKind::Extension(extension)) => {
                extensions.push((term.clone(), extension.level.as_deref() == Some("device")));
            }
            // Disabled, or for Vulkan SC: it is never enabled.
            None => extensions.push((term.clone(), false)),
        }
    }
    versions.sort_by_key(|&(_, major, minor)| (major, minor));
    Ok(Loading { versions, extensions, tables })
}
