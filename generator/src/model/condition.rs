//! Which versions and extensions something needs.

use std::fmt;

/// A version or an extension.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Extension(String),
    Version { major: u32, minor: u32 },
}

/// Terms that must all hold.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AllOf {
    pub terms: Vec<Term>,
}

/// Holds if any one alternative does.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition {
    pub alternatives: Vec<AllOf>,
}

impl Term {
    /// A version for a name such as `VK_VERSION_1_3`, and an extension for any other.
    pub fn named(name: &str) -> Self {
        let version = || {
            let (major, minor) = name.strip_prefix("VK_VERSION_")?.split_once('_')?;
            Some(Self::Version { major: major.parse().ok()?, minor: minor.parse().ok()? })
        };
        version().unwrap_or_else(|| Self::Extension(name.to_owned()))
    }

    pub fn is_version(&self) -> bool {
        matches!(self, Self::Version { .. })
    }
}

impl Condition {
    /// Every term of every alternative.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.alternatives.iter().flat_map(|all| &all.terms)
    }

    /// The first term of each alternative. For an item, that is the one that defines it.
    pub fn providers(&self) -> impl Iterator<Item = &Term> {
        self.alternatives.iter().filter_map(|all| all.terms.first())
    }

    /// Adds an alternative, unless one that asks for less is there.
    pub fn allow(&mut self, new: &AllOf) {
        let asks_less = |known: &AllOf| known.terms.iter().all(|term| new.terms.contains(term));
        if !self.alternatives.iter().any(asks_less) {
            self.alternatives.push(new.clone());
        }
    }
}

/// As the registry names it.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Extension(name) => f.write_str(name),
            Self::Version { major, minor } => write!(f, "VK_VERSION_{major}_{minor}"),
        }
    }
}

/// `A + B or C`.
impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = |all: &AllOf| Vec::from_iter(all.terms.iter().map(Term::to_string)).join(" + ");
        f.write_str(&Vec::from_iter(self.alternatives.iter().map(all)).join(" or "))
    }
}
