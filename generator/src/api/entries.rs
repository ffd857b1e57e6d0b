//! All that a user's program can name in the generated code.

use crate::model::condition::Condition;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Category {
    Extensions,
    Commands,
    Types,
    Members,
    Constants,
}

/// Something that a program can name, or a member of that.
#[derive(Clone)]
pub struct Entry {
    pub category: Category,
    /// What a program relies on, spelled as in the code.
    pub form: String,
    /// What can change without harm, by its label.
    pub notes: BTreeMap<&'static str, String>,
    /// With `{}` in a key for the owner's path: `{}.x`, `{}::builder()`, `{}: Clone`.
    pub members: BTreeMap<String, Entry>,
    /// The keys of the members that a struct literal must list, in their order in memory.
    pub fields: Vec<String>,
    /// For what comes with another entry, as a builder does with its struct, that entry's path.
    pub part_of: Option<String>,
    /// It has no alternatives if the entry is there whenever its owner is.
    pub provided_by: Condition,
}

#[derive(Default)]
pub struct Api {
    /// By path, such as `vk::Extent2D` or `Device::cmd_draw`.
    pub entries: BTreeMap<String, Entry>,
    /// For each entry that is another name of a type or a trait, the path of that.
    pub aliases: BTreeMap<String, String>,
}

impl Entry {
    pub fn new(category: Category, form: impl Into<String>) -> Self {
        Self {
            category,
            form: form.into(),
            notes: BTreeMap::new(),
            members: BTreeMap::new(),
            fields: Vec::new(),
            part_of: None,
            provided_by: Condition::default(),
        }
    }

    pub fn note(&mut self, label: &'static str, text: Option<String>) {
        self.notes.extend(text.filter(|text| !text.is_empty()).map(|text| (label, text)));
    }
}

impl Api {
    /// The last part of each item's path. A platform's types are left out: `Window` can be anyone's.
    pub fn names(&self) -> impl Iterator<Item = (&str, &Entry)> {
        let items = self.entries.iter().filter(|(path, entry)| {
            entry.category != Category::Extensions && !path.starts_with("vk::platform::")
        });
        items.map(|(path, entry)| (path.rsplit("::").next().unwrap_or(path), entry))
    }

    /// The path of the type that `path` stands for.
    pub fn resolve<'a>(&'a self, path: &'a str) -> &'a str {
        self.aliases.get(path).map_or(path, String::as_str)
    }
}
