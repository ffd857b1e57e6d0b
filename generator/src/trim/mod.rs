//! Writes both crates with just one version of Vulkan and some extensions.

pub mod baseline;
pub mod by_hand;
mod declared;
pub mod folder;
mod manifests;
pub mod names;
mod prune;
pub mod usage;
mod words;

use crate::api::Api;
use crate::emit::{self, file::Files};
use crate::error::Result;
use crate::model::Model;
use baseline::Baseline;
use by_hand::Sources;
use std::collections::HashSet;
use std::path::Path;

pub struct Trimmed {
    /// The generated ones are not yet formatted.
    pub files: Files,
    pub api: Api,
}

/// The crates in the workspace `root`, trimmed to a complete baseline. `full` is the API of `model`.
pub fn crates(
    root: &Path,
    sources: &Sources,
    mut model: Model,
    full: &Api,
    baseline: &Baseline,
) -> Result<Trimmed> {
    prune::prune(&mut model, baseline, sources.values());
    let outputs = emit::outputs(&model);
    let api = Api::read(&model, &outputs)?;
    let [full, left] = [full, &api].map(|api| HashSet::from_iter(api.names().map(|it| it.0)));

    let mut files = emit::texts(outputs);
    files.extend(sources.trimmed(baseline, &full - &left)?);
    files.extend(manifests::files(root)?);
    Ok(Trimmed { files, api })
}
