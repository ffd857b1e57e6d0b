//! Writes both crates with just one version of Vulkan and some extensions.

pub mod baseline;
pub mod by_hand;
pub mod folder;
mod manifests;
mod prune;
pub mod usage;
mod words;

use crate::api::Api;
use crate::emit::{self, file::Files};
use crate::error::Result;
use crate::model::Model;
use crate::output;
use baseline::Baseline;
use by_hand::Sources;
use std::collections::HashSet;
use std::path::Path;

/// Every file of the crates in the workspace `root`, trimmed to a complete baseline. `full` is the
/// API of `model`.
pub fn crates(root: &Path, mut model: Model, full: &Api, baseline: &Baseline) -> Result<Files> {
    let sources = Sources::read(root)?;
    prune::prune(&mut model, baseline, sources.values());
    let outputs = emit::outputs(&model);
    let kept = Api::read(&model, &outputs)?;
    let [full, kept] = [full, &kept].map(|api| HashSet::from_iter(api.names().map(|it| it.0)));
    let gone: HashSet<&str> = &full - &kept;

    let mut files = output::format(emit::texts(outputs))?;
    files.extend(sources.without(&gone)?);
    files.extend(manifests::files(root)?);
    Ok(files)
}
