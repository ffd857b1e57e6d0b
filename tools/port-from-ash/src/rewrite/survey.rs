//! What the edits to one file must know of all the others.

use crate::api::Command;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Default)]
pub struct Survey {
    /// The names of the two libraries in the crate's code.
    pub(super) old_root: String,
    pub(super) new_root: String,
    /// ash's modules that some file imports, by the name it gives them. Others may see them too.
    pub(super) modules: BTreeMap<String, Vec<String>>,
    /// The names of the crates that are ported, and of their modules.
    pub(super) own_modules: BTreeSet<String>,
    /// The extensions that are in use, as ash's modules, such as `khr::swapchain`.
    pub(super) extensions: BTreeSet<String>,
    /// The crates' own methods.
    pub(super) methods: BTreeSet<String>,
    /// Their own functions that borrow one of Vulkan's structs, or a slice of them.
    pub(super) borrowers: BTreeSet<String>,
}

impl Survey {
    /// Takes the manifest's keys for ash and for vulkan-rust, and the packages that are ported.
    pub fn new(ash: &str, ours: &str, packages: &[&str]) -> Self {
        let name = |key: &str| key.replace('-', "_");
        let own_modules = packages.iter().copied().map(name).collect();
        Self { old_root: name(ash), new_root: name(ours), own_modules, ..Self::default() }
    }

    /// The one command among `candidates` that the crate can mean.
    pub(super) fn choose<'a>(&self, mut candidates: Vec<&'a Command>) -> Option<&'a Command> {
        let only = |all: &[&'a Command]| {
            all.first().copied().filter(|first| all.iter().all(|other| other.name == first.name))
        };
        let core = candidates.iter().copied().find(|command| command.is_core());
        core.or(only(&candidates)).or_else(|| {
            candidates.retain(|command| self.extensions.iter().any(|own| command.is_of(own)));
            only(&candidates)
        })
    }
}
