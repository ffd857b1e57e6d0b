//! A version of Vulkan and a set of extensions, and what those depend on.

use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::condition::{AllOf, Condition, Term};
use crate::model::extensions::Extension;
use std::collections::BTreeSet;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    pub major: u32,
    pub minor: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Baseline {
    pub api: Version,
    pub extensions: BTreeSet<String>,
}

impl Version {
    pub const FIRST: Self = Self { major: 1, minor: 0 };

    /// The version of the registry's that is written as `text`.
    pub fn find(model: &Model, text: &str) -> Result<Self> {
        let known = || model.loading.versions.iter().filter_map(Self::of);
        known().find(|version| version.to_string() == text).ok_or_else(|| {
            let known = Vec::from_iter(known().map(|version| version.to_string())).join(", ");
            Error::new(format!("`{text}` is not a version of Vulkan: there are {known}"))
        })
    }

    pub fn of(term: &Term) -> Option<Self> {
        match *term {
            Term::Version { major, minor } => Some(Self { major, minor }),
            Term::Extension(_) => None,
        }
    }
}

impl Baseline {
    /// Fails on a name that is no extension's, and offers the nearest.
    pub fn new(model: &Model, api: Version, names: &[String]) -> Result<Self> {
        let names = names.iter().map(|name| name.trim()).filter(|name| !name.is_empty());
        let extensions = BTreeSet::from_iter(names.map(str::to_owned));
        let unknown = extensions.iter().filter(|name| extension(model, name).is_none());
        let messages = Vec::from_iter(unknown.map(|name| {
            format!("there is no extension `{name}`. The nearest are {}", nearest(model, name))
        }));
        match messages.is_empty() {
            true => Ok(Self { api, extensions }),
            false => Err(Error::new(messages.join("\n"))),
        }
    }

    pub fn has(&self, term: &Term) -> bool {
        match term {
            Term::Extension(name) => self.extensions.contains(name),
            version => Version::of(version) <= Some(self.api),
        }
    }

    pub fn has_all(&self, all: &AllOf) -> bool {
        all.terms.iter().all(|term| self.has(term))
    }

    pub fn meets(&self, condition: &Condition) -> bool {
        condition.alternatives.iter().any(|all| self.has_all(all))
    }

    /// With all that the extensions depend on. Fails if one needs a later version.
    pub fn complete(&self, model: &Model) -> Result<Self> {
        let mut complete = self.clone();
        for name in &self.extensions {
            complete.add_needs_of(model, name);
            if complete.api > self.api {
                let (needed, api) = (complete.api, self.api);
                return Err(Error::new(format!(
                    "{name} needs Vulkan {needed}, and --api is {api}"
                )));
            }
        }
        Ok(complete)
    }

    /// The alternative that asks least of this baseline, and the baseline with it and all that it
    /// depends on. Any number of extensions is less than a later version.
    pub fn cheapest<'c>(&self, model: &Model, of: &'c Condition) -> Option<(&'c AllOf, Self)> {
        let can_be_had = |term: &Term| match term {
            Term::Extension(name) => extension(model, name).is_some(),
            Term::Version { .. } => true,
        };
        let possible = of.alternatives.iter().filter(|all| all.terms.iter().all(can_be_had));
        let grown = possible.map(|all| (all, self.with(model, all)));
        grown.min_by_key(|(_, grown)| (grown.api, grown.extensions.len()))
    }

    /// With these terms and all that they depend on, at whatever version that takes.
    pub fn with(&self, model: &Model, all: &AllOf) -> Self {
        let mut grown = self.clone();
        grown.api = all.terms.iter().filter_map(Version::of).fold(self.api, Version::max);
        for term in &all.terms {
            match term {
                Term::Extension(name) if grown.extensions.insert(name.clone()) => {
                    grown.add_needs_of(model, name);
                }
                _ => {}
            }
        }
        grown
    }

    fn add_needs_of(&mut self, model: &Model, name: &str) {
        let depends = extension(model, name).map(|e| &e.depends).filter(|it| !self.meets(it));
        if let Some((_, grown)) = depends.and_then(|depends| self.cheapest(model, depends)) {
            *self = grown;
        }
    }
}

pub fn extension<'m>(model: &'m Model, name: &str) -> Option<&'m Extension> {
    let position = model.extensions.binary_search_by(|e| e.name.as_str().cmp(name)).ok()?;
    Some(&model.extensions[position])
}

/// The case, the prefix and the vendor count for little, since those are what one gets wrong.
fn nearest(model: &Model, name: &str) -> String {
    let wanted = name.to_lowercase();
    let topic = |name: &str| name.splitn(3, '_').nth(2).unwrap_or(name).to_owned();
    let distance = |known: &str| {
        let known = known.to_lowercase();
        let pairs =
            [(&wanted, &known), (&wanted, &topic(&known)), (&topic(&wanted), &topic(&known))];
        let distances = pairs.map(|(a, b)| strsim::damerau_levenshtein(a, b));
        (distances.into_iter().min(), distances[0])
    };
    let mut names = Vec::from_iter(model.extensions.iter().map(|e| &*e.name));
    names.sort_by_cached_key(|name| distance(name));
    names[..names.len().min(3)].join(", ")
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.major, self.minor)
    }
}

/// As the flags of `trim`.
impl fmt::Display for Baseline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--api {}", self.api)?;
        match self.extensions.is_empty() {
            true => Ok(()),
            false => {
                write!(f, " --extensions {}", Vec::from_iter(self.extensions.clone()).join(","))
            }
        }
    }
}
