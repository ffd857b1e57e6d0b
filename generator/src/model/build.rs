//! Runs the passes in their order.

use super::context::Context;
use super::index::Index;
use super::overrides::Overrides;
use super::selection::Selection;
use super::{
    Model, commands, constants, enums, extensions, formats, legal, loading, structs, types,
};
use super::{prose, rules};
use crate::error::Result;
use crate::registry::Registry;

impl Model {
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
            extensions: extensions::build(&cx, &constants, &commands)?,
            formats: formats::build(&cx, &values)?,
            prose: prose::build(&cx.index)?,
            rules: rules::build(&cx, &values)?,
            unused_overrides: cx.overrides.unused(),
            constants,
            enums,
            commands,
        };
        legal::check(&model)?;
        Ok(model)
    }
}
