//! Finds and reads the files of one release of the registry.

use super::data::Registry;
use super::input::Source;
use super::kept;
use super::summaries::Summaries;
use crate::error::{Error, Result};
use std::path::{Path, PathBuf};

/// Where Khronos's packages have the registry: the folder itself, an SDK, an SDK for Linux or
/// macOS, Vulkan-Headers, Vulkan-Docs, and the `vulkan-object` wheel.
const PLACES: &str = ". share/vulkan/registry x86_64/share/vulkan/registry \
    macOS/share/vulkan/registry registry xml vulkan_object";

pub struct Release {
    pub vk: Source,
    pub video: Source,
    /// The folder that holds the two.
    pub folder: PathBuf,
}

/// The two registries, with what `kept.xml` holds merged in.
pub struct Parsed {
    pub vk: Registry,
    pub video: Registry,
    pub warnings: Vec<Error>,
}

impl Release {
    /// `path` is a folder with the two files in it, or `vk.xml`, under any name, beside `video.xml`.
    pub fn read(path: &Path) -> Result<Self> {
        let place = |place| path.join(place).join("vk.xml").components().collect::<PathBuf>();
        let vk = match path.is_dir() {
            true => PLACES.split(' ').map(place).find(|vk| vk.exists()).unwrap_or(place(".")),
            false => path.to_owned(),
        };
        let folder = vk.parent().unwrap_or(path).to_owned();
        Ok(Self { vk: Source::read(&vk)?, video: Source::read(&folder.join("video.xml"))?, folder })
    }

    /// Merges in the `kept.xml` of `kept_folder` and the summaries in its `generator`, if it has them.
    pub fn parse(&self, kept_folder: &Path) -> Result<Parsed> {
        let (mut vk, mut video) = (Registry::parse(&self.vk)?, Registry::parse(&self.video)?);
        let mut warnings = std::mem::take(&mut vk.warnings);
        warnings.append(&mut video.warnings);
        let path = kept_folder.join("kept.xml");
        if path.exists() {
            let kept = Registry::parse(&Source::read(&path)?)?;
            warnings.extend(kept::merge(kept, &mut vk, &mut video)?);
        }
        vk.summaries = Summaries::read(&kept_folder.join("generator/summaries"))?;
        Ok(Parsed { vk, video, warnings })
    }
}
