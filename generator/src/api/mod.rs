//! The Rust API that a model becomes, read from the emitted code. So a new kind of item needs
//! nothing here to be checked for collisions, to show in a report, and to be known to trimming.

mod entries;
mod facts;
mod read;
mod syntax;

use crate::emit::{self, file::File};
use crate::error::Result;
use crate::model::Model;
pub use entries::{Api, Category, Entry};

impl Api {
    pub fn of(model: &Model) -> Result<Self> {
        Self::read(model, &emit::outputs(model))
    }

    /// Fails if two things in `files`, which were emitted from `model`, have one name.
    pub fn read(model: &Model, files: &[File]) -> Result<Self> {
        let mut api = read::read(files, &facts::origins(model))?;
        facts::add(&mut api, model);
        Ok(api)
    }
}
