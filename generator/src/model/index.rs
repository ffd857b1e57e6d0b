//! Looks up the definitions of both files by name, and follows aliases.

use super::condition::Term;
use crate::error::{Error, Location, Result};
use crate::registry::{
    Command, CommandKind, EnumGroup, Extension, Provider, ProviderKind, Registry, Signature, Type,
    TypeKind,
};
use std::collections::{HashMap, HashSet};

/// The longest chain of aliases, of handle parents or of nested structs that is followed.
pub const MAX_CHAIN: usize = 64;

pub struct Index<'r> {
    pub vk: &'r Registry,
    pub video: &'r Registry,
    types: HashMap<&'r str, &'r Type>,
    commands: HashMap<&'r str, &'r Command>,
    pub groups: HashMap<&'r str, &'r EnumGroup>,
    pub providers: HashMap<&'r str, &'r Provider>,
}

impl<'r> Index<'r> {
    pub fn new(vk: &'r Registry, video: &'r Registry) -> Result<Self> {
        check_roles(vk, video)?;
        check_fit(vk, video)?;
        // Each file names types that it leaves to the other, or to C.
        let all = || vk.types.iter().chain(&video.types);
        let is_mention = |ty: &&Type| matches!(ty.kind, TypeKind::External | TypeKind::Include);
        let mut types = by_name(all().filter(|ty| !is_mention(ty)), |t| (&t.name, &t.at))?;
        for ty in all().filter(is_mention) {
            types.entry(&ty.name).or_insert(ty);
        }
        Ok(Self {
            vk,
            video,
            types,
            commands: by_name(&vk.commands, |c| (&c.name, &c.at))?,
            groups: by_name(vk.groups.iter().chain(&video.groups), |g| (&g.name, &g.at))?,
            providers: by_name(&vk.providers, |p| (&p.name, &p.at))?,
        })
    }

    /// The version or extension that users know by this name. `VK_BASE_VERSION_1_1` and its kin
    /// are all `VK_VERSION_1_1`.
    pub fn term(&self, name: &str) -> Term {
        match self.providers.get(name).map(|provider| &provider.kind) {
            Some(&ProviderKind::Version { major, minor }) => Term::Version { major, minor },
            _ => Term::named(name),
        }
    }

    /// `None` for a version, and for an extension that is disabled or for Vulkan SC.
    pub fn extension(&self, term: &Term) -> Option<&'r Extension> {
        let Term::Extension(name) = term else { return None };
        match &self.providers.get(&**name)?.kind {
            ProviderKind::Extension(extension) => Some(extension),
            ProviderKind::Version { .. } => None,
        }
    }

    pub fn is_device_extension(&self, term: &Term) -> bool {
        self.extension(term).is_some_and(|e| e.level.as_deref() == Some("device"))
    }

    pub fn find_type(&self, name: &str) -> Option<&'r Type> {
        self.types.get(name).copied()
    }

    pub fn get_type(&self, name: &str, at: &Location) -> Result<&'r Type> {
        self.find_type(name).ok_or_else(|| at.error(format!("undefined type {name}")))
    }

    /// The type that `name` stands for in the end.
    pub fn resolve_type(&self, name: &str, at: &Location) -> Result<&'r Type> {
        follow(
            self.get_type(name, at)?,
            |ty| (&ty.name, &ty.at),
            |ty| match &ty.kind {
                TypeKind::Alias(target) => self.get_type(target, &ty.at).map(Some),
                _ => Ok(None),
            },
        )
    }

    pub fn get_command(&self, name: &str, at: &Location) -> Result<&'r Command> {
        let found = self.commands.get(name).copied();
        found.ok_or_else(|| at.error(format!("undefined command {name}")))
    }

    pub fn resolve_command(&self, command: &'r Command) -> Result<(&'r Command, &'r Signature)> {
        let command = follow(
            command,
            |c| (&c.name, &c.at),
            |c| match &c.kind {
                CommandKind::Alias(target) => self.get_command(target, &c.at).map(Some),
                CommandKind::Defined(_) => Ok(None),
            },
        )?;
        match &command.kind {
            CommandKind::Defined(signature) => Ok((command, signature)),
            CommandKind::Alias(_) => unreachable!("`follow` stops at a definition"),
        }
    }
}

/// Follows aliases from `start` until `next` gives `None`.
pub fn follow<'r, T>(
    start: &'r T,
    identify: impl Fn(&'r T) -> (&'r String, &'r Location),
    next: impl Fn(&'r T) -> Result<Option<&'r T>>,
) -> Result<&'r T> {
    let (mut current, mut path) = (start, Vec::new());
    while let Some(target) = next(current)? {
        let (name, at) = identify(current);
        let is_cycle = path.contains(&name.as_str());
        path.push(name);
        if is_cycle {
            return Err(at.error(format!("alias cycle: {}", path.join(" -> "))));
        }
        if path.len() > MAX_CHAIN {
            return Err(at.error(format!("{name}: over the limit of {MAX_CHAIN} aliases in a row")));
        }
        current = target;
    }
    Ok(current)
}

fn by_name<'r, T>(
    items: impl IntoIterator<Item = &'r T>,
    identify: impl Fn(&'r T) -> (&'r String, &'r Location),
) -> Result<HashMap<&'r str, &'r T>> {
    let mut map = HashMap::new();
    for item in items {
        let (name, at) = identify(item);
        if let Some(first) = map.insert(name.as_str(), item) {
            let Location { file, line } = identify(first).1;
            return Err(at.error(format!("{name} is defined twice: first at {file}:{line}")));
        }
    }
    Ok(map)
}

/// `video.xml` has no release number, so the only sign of a misfit is a name that it lacks.
fn check_fit(vk: &Registry, video: &Registry) -> Result<()> {
    let values = video.groups.iter().flat_map(|group| &group.values);
    let defined: HashSet<&str> = values.map(|value| &*value.name).collect();
    let missing = vk.video_values.iter().find(|value| !defined.contains(&*value.name));
    missing.map_or(Ok(()), |value| Err(misfit(&value.name, &value.at, video)))
}

pub fn misfit(name: &str, at: &Location, video: &Registry) -> Error {
    let file = &video.at.file;
    at.error(format!("{name} is not in {file}: the two files are from releases that do not fit"))
}

fn check_roles(vk: &Registry, video: &Registry) -> Result<()> {
    let has_versions = |registry: &Registry| {
        registry.providers.iter().any(|p| matches!(p.kind, ProviderKind::Version { .. }))
    };
    match (has_versions(vk), has_versions(video)) {
        (true, false) => Ok(()),
        (false, true) => Err(vk.at.error("vk.xml and video.xml are swapped")),
        (false, false) => Err(vk.at.error("this is not vk.xml: it defines no Vulkan version")),
        (true, true) => Err(video.at.error("this is not video.xml: it defines Vulkan versions")),
    }
}
