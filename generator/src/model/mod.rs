//! The API, resolved, named and classified. Every decision about the bindings is made here.

pub mod ash;
mod build;
pub mod commands;
pub mod condition;
pub mod constants;
mod context;
pub mod enums;
pub mod extensions;
pub mod fields;
pub mod formats;
mod index;
mod item;
mod legal;
pub mod loading;
pub mod methods;
mod names;
pub mod outcomes;
pub mod overrides;
mod params;
pub mod plain;
mod platform;
pub mod prose;
pub mod rules;
mod selection;
pub mod setters;
pub mod structs;
pub mod ty;
pub mod types;

pub use item::{Item, Legacy, Origin};

pub struct Model {
    /// Such as `1.4.366`.
    pub version: String,
    pub constants: Vec<constants::Constant>,
    pub types: types::Types,
    pub enums: Vec<enums::Enum>,
    pub structs: Vec<structs::Struct>,
    pub commands: Vec<commands::Command>,
    pub loading: loading::Loading,
    pub extensions: Vec<extensions::Extension>,
    pub formats: Vec<formats::Format>,
    pub prose: prose::Prose,
    pub rules: rules::Rules,
    /// The targets of the overrides that matched nothing.
    pub unused_overrides: Vec<&'static str>,
}

impl Model {
    /// The types at the sys crate's root that have a name in C.
    pub fn named_types(&self) -> impl Iterator<Item = &Item> {
        let types = &self.types;
        (types.typedefs.iter().map(|(item, _)| item))
            .chain(types.aliases.iter().map(|(item, _)| item))
            .chain(types.callbacks.iter().map(|(item, _)| item))
            .chain(types.handles.iter().map(|handle| &handle.item))
            .chain(self.enums.iter().map(|e| &e.item))
            .chain(self.structs.iter().map(|s| &s.item))
    }

    pub fn flags(&self) -> impl Iterator<Item = &enums::Enum> {
        self.enums.iter().filter(|e| e.kind != enums::Kind::Enum)
    }
}
