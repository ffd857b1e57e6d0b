//! The API, resolved, named and classified. Every decision about the bindings is made here.

pub mod commands;
pub mod constants;
pub mod enums;
pub mod extensions;
pub mod formats;
mod index;
pub mod loading;
pub mod methods;
mod names;
pub mod outcomes;
pub mod overrides;
mod params;
mod platform;
mod selection;
pub mod setters;
pub mod structs;
pub mod types;
mod unique;

use crate::error::{Location, Result};
use crate::registry::Registry;
use index::Index;
use overrides::Overrides;
use selection::Selection;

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
    /// The targets of the overrides that matched nothing.
    pub unused_overrides: Vec<&'static str>,
}

/// What every named thing has.
#[derive(Clone, Debug)]
pub struct Item {
    pub at: Location,
    pub c_name: String,
    pub name: String,
    pub origin: Origin,
    pub legacy: Option<Legacy>,
    pub comment: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// Alternatives, each a version or extension followed by what else it needs.
    pub provided_by: Vec<Vec<String>>,
    /// The stem of the file that the item goes into: `core_1_0`, `khr`, `video`.
    pub topic: String,
}

/// Why a name is best avoided.
#[derive(Clone, Debug, Default)]
pub struct Legacy {
    /// What to use: a Rust name or an extension.
    pub replacement: Option<String>,
    /// An anchor in the specification.
    pub explanation: Option<String>,
    /// It is not legacy in itself, and this extension offers another way.
    pub only_with: Option<String>,
}

/// What the passes share.
struct Context<'r> {
    index: Index<'r>,
    selection: Selection<'r>,
    overrides: Overrides,
}

impl Context<'_> {
    fn item(&self, at: &Location, c_name: &str, name: String) -> Item {
        Item {
            at: at.clone(),
            c_name: c_name.to_owned(),
            name,
            origin: self.selection.origin(c_name),
            legacy: self.selection.legacy(c_name),
            comment: None,
        }
    }
}

impl Model {
    pub fn flags(&self) -> impl Iterator<Item = &enums::Enum> {
        self.enums.iter().filter(|e| e.kind != enums::Kind::Enum)
    }

    pub fn build(vk: &Registry, video: &Registry) -> Result<Self> {
        let index = Index::new(vk, video)?;
        let selection = Selection::new(&index)?;
        let cx = Context { index, selection, overrides: Overrides::default() };

        let constants = constants::build(&cx)?;
        let enums = enums::build(&cx)?;
        let values = enums::Values::new(&enums);
        let commands = commands::build(&cx, &values)?;
        let model = Self {
            version: constants::spec_version(&cx, &constants)?,
            types: types::build(&cx, &values)?,
            structs: structs::build(&cx, &values, &constants)?,
            loading: loading::build(&cx, &commands)?,
            extensions: extensions::build(&cx, &constants)?,
            formats: formats::build(&cx, &values)?,
            unused_overrides: cx.overrides.unused(),
            constants,
            enums,
            commands,
        };
        unique::check(&model)?;
        Ok(model)
    }
}
