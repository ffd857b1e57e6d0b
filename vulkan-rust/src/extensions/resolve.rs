//! From the extensions that a program wants to those that it must enable.

use super::info::{PARTLY_PROMOTED, PROMOTED_AS_OPTIONAL};
use super::{ExtensionInfo, ExtensionKind, ExtensionLists, Provider};
use crate::{Version, vk};
use alloc::borrow::ToOwned;
use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::CStr;
use core::fmt;

/// A device that offers it cannot be created without it.
const PORTABILITY_SUBSET: &CStr = c"VK_KHR_portability_subset";

/// The instance and device extensions to enable for `wanted`, with all that they depend on.
///
/// - `api_version` is the version in force: for a device, the lower of the application's and the
///   physical device's. An extension that was promoted to it is left out, so use the core names
///   and the core feature bits, some of which are optional.
/// - A promoted extension with commands that its version lacks, such as `VK_KHR_maintenance6`,
///   stays where it is offered. One whose formats are optional and have no core feature bit, such
///   as `VK_EXT_4444_formats`, counts as not promoted.
/// - `instance` and `device` are what the driver offers. Before there is an instance, pass `None`
///   for `device`, so that every device extension counts as offered, and the lowest version that
///   the program accepts, since an older GPU can need more instance extensions. Then ask again for
///   each GPU, with the same `instance`.
/// - Of alternative dependencies, the one that adds the fewest extensions is taken.
/// - A name that these bindings do not know goes into the list of whichever offers it.
/// - `VK_KHR_portability_subset` is added if `device` offers it, as Vulkan demands.
///
/// ```
/// use vulkan_rust::{Version, resolve_extensions, vk};
///
/// let offered = [*vk::ExtensionProperties::builder().extension_name(c"VK_KHR_surface")];
/// let wanted = [c"VK_KHR_swapchain", c"VK_KHR_dynamic_rendering"];
/// let lists = resolve_extensions(&wanted, Version::new(1, 3, 0), &offered, None).unwrap();
/// assert!(lists.instance.names().eq([c"VK_KHR_surface"]));
/// assert!(lists.device.names().eq([c"VK_KHR_swapchain"]));
/// let info = vk::InstanceCreateInfo::builder().enabled_extension_names(&lists.instance);
/// ```
#[inline]
pub fn resolve_extensions(
    wanted: &[&CStr],
    api_version: Version,
    instance: &[vk::ExtensionProperties],
    device: Option<&[vk::ExtensionProperties]>,
) -> Result<ExtensionLists, ExtensionError> {
    let api_version = api_version.max(Version::new(1, 0, 0));
    let mut resolver = Resolver { certain: Vec::new(), api_version, instance, device };
    wanted.iter().for_each(|name| resolver.mark_certain(name));
    let mut chosen = Vec::new();
    for name in wanted {
        resolver.add(name, &mut Vec::new(), &mut chosen)?;
    }
    if device.is_some_and(|device| offers(device, PORTABILITY_SUBSET)) {
        resolver.add(PORTABILITY_SUBSET, &mut Vec::new(), &mut chosen)?;
    }
    let list =
        |kind| chosen.iter().filter(|chosen| chosen.1 == kind).map(|chosen| chosen.0).collect();
    Ok(ExtensionLists {
        instance: list(ExtensionKind::Instance),
        device: list(ExtensionKind::Device),
    })
}

/// Why [`resolve_extensions`] found no way to enable an extension.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExtensionError {
    /// An extension is not offered.
    #[non_exhaustive]
    Missing {
        /// Its name.
        name: CString,
        /// What needed it, then what needed that, up to a wanted one. Empty if it was wanted itself.
        needed_by: Vec<&'static CStr>,
    },
    /// The API version is too low.
    #[non_exhaustive]
    Version {
        /// The version that would do.
        required: Version,
        /// What needed it, then what needed that, up to a wanted one.
        needed_by: Vec<&'static CStr>,
    },
}

impl fmt::Display for ExtensionError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Missing { needed_by, .. } | Self::Version { needed_by, .. }) = self;
        match self {
            Self::Missing { name, .. } => {
                write!(f, "the extension {} is not available", name.to_bytes().escape_ascii())?
            }
            Self::Version { required, .. } => {
                write!(f, "the API version is below {}", Provider::Version(*required))?
            }
        }
        for (position, &name) in needed_by.iter().enumerate() {
            let lead = if position == 0 { ": it is needed by" } else { ", which is needed by" };
            write!(f, "{lead} {}", Provider::Extension(name))?;
        }
        Ok(())
    }
}

impl core::error::Error for ExtensionError {}

#[inline]
fn offers(list: &[vk::ExtensionProperties], name: &CStr) -> bool {
    list.iter().any(|offer| offer.extension_name == name)
}

type Chosen<'a> = Vec<(&'a CStr, ExtensionKind)>;

struct Resolver<'a> {
    /// What is enabled whichever alternatives are taken, and so costs nothing.
    certain: Vec<&'a CStr>,
    api_version: Version,
    instance: &'a [vk::ExtensionProperties],
    device: Option<&'a [vk::ExtensionProperties]>,
}

impl<'a> Resolver<'a> {
    #[inline]
    fn mark_certain(&mut self, name: &'a CStr) {
        let info = ExtensionInfo::find(name);
        if self.is_core(info) || self.certain.contains(&name) {
            return;
        }
        self.certain.push(name);
        let Some([first, others @ ..]) = info.map(|info| info.depends) else { return };
        for term in first.iter().filter(|term| others.iter().all(|terms| terms.contains(term))) {
            if let Provider::Extension(dependency) = *term {
                self.mark_certain(dependency);
            }
        }
    }

    /// Adds `name` after its dependencies. `path` leads from a wanted extension to it.
    #[inline]
    fn add(
        &self,
        name: &'a CStr,
        path: &mut Vec<&'static CStr>,
        chosen: &mut Chosen<'a>,
    ) -> Result<(), ExtensionError> {
        let info = ExtensionInfo::find(name);
        let kind = self.offered_as(name, info);
        let is_core = self.is_core(info) && !(PARTLY_PROMOTED.contains(&name) && kind.is_some());
        if is_core || path.contains(&name) || chosen.iter().any(|chosen| chosen.0 == name) {
            return Ok(());
        }
        let Some(kind) = kind else {
            return Err(ExtensionError::Missing {
                name: name.to_owned(),
                needed_by: path.iter().rev().copied().collect(),
            });
        };
        if let Some(info) = info {
            path.push(info.name);
            let added = self.add_cheapest(info.depends, path, chosen);
            path.pop();
            added?;
        }
        chosen.push((name, kind));
        Ok(())
    }

    /// Some extensions reached a version by way of another extension.
    #[inline]
    fn is_core(&self, info: Option<&ExtensionInfo>) -> bool {
        let info = info.filter(|info| !PROMOTED_AS_OPTIONAL.contains(&info.name));
        match info.and_then(|info| info.promoted_to) {
            Some(Provider::Version(version)) => version <= self.api_version,
            Some(Provider::Extension(successor)) => self.is_core(ExtensionInfo::find(successor)),
            None => false,
        }
    }

    #[inline]
    fn offered_as(&self, name: &CStr, info: Option<&ExtensionInfo>) -> Option<ExtensionKind> {
        let may_be = |kind| info.is_none_or(|info| info.kind == kind);
        if may_be(ExtensionKind::Instance) && offers(self.instance, name) {
            return Some(ExtensionKind::Instance);
        }
        (may_be(ExtensionKind::Device) && self.device.is_none_or(|device| offers(device, name)))
            .then_some(ExtensionKind::Device)
    }

    /// If no alternative holds, the error names an extension rather than a version, if any does.
    #[inline]
    fn add_cheapest(
        &self,
        alternatives: &[&[Provider]],
        path: &mut Vec<&'static CStr>,
        chosen: &mut Chosen<'a>,
    ) -> Result<(), ExtensionError> {
        let outcomes = alternatives.iter().map(|terms| {
            let mut attempt = chosen.clone();
            for term in *terms {
                match *term {
                    Provider::Extension(name) => self.add(name, path, &mut attempt)?,
                    Provider::Version(required) if required > self.api_version => {
                        return Err(ExtensionError::Version {
                            required,
                            needed_by: path.iter().rev().copied().collect(),
                        });
                    }
                    Provider::Version(_) => {}
                }
            }
            Ok(attempt)
        });
        let cost = |outcome: &Result<Chosen, ExtensionError>| match outcome {
            Ok(attempt) => {
                attempt.iter().filter(|chosen| !self.certain.contains(&chosen.0)).count()
            }
            Err(ExtensionError::Missing { .. }) => usize::MAX - 1,
            Err(ExtensionError::Version { .. }) => usize::MAX,
        };
        if let Some(best) = outcomes.min_by_key(cost) {
            *chosen = best?;
        }
        Ok(())
    }
}
