//! The lists of `resolve_extensions`, judged by the layer's own table of dependencies.

use std::collections::BTreeMap;
use std::ffi::{CStr, CString};
use test_support::{Host, V1_0, V1_1, V1_2, V1_3};
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{ExtensionError, resolve_extensions, vk};
use vulkan_rust::{ExtensionInfo, ExtensionKind, ExtensionList, ExtensionLists, Version};

struct Offers {
    /// From 1.0 up to lavapipe's own.
    versions: Vec<Version>,
    instance: Vec<vk::ExtensionProperties>,
    device: Vec<vk::ExtensionProperties>,
}

impl Offers {
    fn new() -> Self {
        let Host { entry, instance, physical_device: gpu, .. } = &Host::new(V1_3, &[]);
        unsafe {
            let own = Version::from_raw(instance.get_physical_device_properties(*gpu).api_version);
            let highest = own.min(entry.version().unwrap());
            let versions = Vec::from_iter((0..=highest.minor).map(|n| Version::new(1, n, 0)));
            assert!(versions.starts_with(&[V1_0, V1_1, V1_2, V1_3]));
            Self {
                versions,
                instance: entry.enumerate_instance_extension_properties(None).unwrap(),
                device: instance.enumerate_device_extension_properties(*gpu, None).unwrap(),
            }
        }
    }

    /// `None` if it takes a later version that lavapipe has.
    fn resolve(&self, wanted: &[&CStr], version: Version) -> Option<ExtensionLists> {
        match resolve_extensions(wanted, version, &self.instance, Some(&self.device)) {
            Ok(lists) => Some(lists),
            Err(ExtensionError::Version { required, .. })
                if required > version && self.versions.contains(&required) =>
            {
                None
            }
            // An alternative to that version, which lavapipe does not offer.
            Err(ExtensionError::Missing { needed_by, .. })
                if !needed_by.is_empty() && self.versions.last() > Some(&version) =>
            {
                None
            }
            Err(error) => panic!("{wanted:?} on {version}: {error}"),
        }
    }
}

fn names(offers: &[vk::ExtensionProperties]) -> Vec<&CStr> {
    offers.iter().map(|offer| offer.extension_name.as_c_str().unwrap()).collect()
}

/// By the registry, Vulkan 1.3 is all that this extension needs. The layer's table asks for more.
fn with_what_the_layer_adds(name: &CStr) -> Vec<&CStr> {
    match name == EXT_DEVICE_GENERATED_COMMANDS_EXTENSION_NAME {
        true => vec![name, KHR_MAINTENANCE_5_EXTENSION_NAME],
        false => vec![name],
    }
}

fn create_device(host: &Host, version: Version, extensions: &ExtensionList) {
    let context = format!("{extensions:?} on {version}");
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(extensions);
    let device = host.create_device(info);
    host.log.assert_empty(&context);
    unsafe { device.expect(&context).destroy_device(None) };
}

#[test]
fn each_offered_extension_can_be_enabled_on_each_version() {
    let offers = Offers::new();
    assert!(offers.device.len() > 50, "lavapipe offers only {:?}", names(&offers.device));
    // Devices that need the same instance share it.
    let mut plan: BTreeMap<(Version, Vec<CString>), Vec<ExtensionList>> = BTreeMap::new();
    let all = [names(&offers.instance), names(&offers.device)].concat();
    // The loader's own extension for adding a driver warns unless it is given one.
    for name in all.into_iter().filter(|&name| name != LUNARG_DIRECT_DRIVER_LOADING_EXTENSION_NAME)
    {
        let mut earlier = String::new();
        for &version in &offers.versions {
            let Some(lists) = offers.resolve(&with_what_the_layer_adds(name), version) else {
                continue;
            };
            // A later version that changes nothing would show nothing new.
            if std::mem::replace(&mut earlier, format!("{lists:?}")) != earlier {
                let instance = lists.instance.names().map(CStr::to_owned).collect();
                let devices = plan.entry((version, instance)).or_default();
                devices.extend((!lists.device.is_empty()).then_some(lists.device));
            }
        }
    }
    assert!(plan.values().flatten().count() > offers.device.len());
    for ((version, instance), devices) in plan {
        let host = Host::new(version, &Vec::from_iter(instance.iter().map(CString::as_c_str)));
        host.log.assert_empty(&format!("{instance:?} on {version}"));
        devices.iter().for_each(|extensions| create_device(&host, version, extensions));
    }
}

#[test]
fn all_offered_extensions_can_be_enabled_together() {
    let offers = Offers::new();
    for &version in &offers.versions[1..] {
        let lists = offers.resolve(&names(&offers.device), version).unwrap();
        let host = Host::new(version, &Vec::from_iter(lists.instance.names()));
        create_device(&host, version, &lists.device);
    }
}

#[test]
fn the_layer_notices_a_missing_dependency() {
    let host = Host::new(V1_3, &[]);
    let alone = [KHR_INCREMENTAL_PRESENT_EXTENSION_NAME.as_ptr()];
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&alone);
    unsafe { host.create_device(info).unwrap().destroy_device(None) };
    host.log.expect("ppEnabledExtensionNames-01387");
}

#[test]
fn the_table_agrees_with_the_driver_on_each_extensions_kind() {
    let offers = Offers::new();
    let kinds =
        [(offers.instance, ExtensionKind::Instance), (offers.device, ExtensionKind::Device)];
    for (offers, kind) in kinds {
        let known = Vec::from_iter(names(&offers).into_iter().filter_map(ExtensionInfo::find));
        assert!(known.len() > offers.len() / 2);
        known.iter().for_each(|info| assert_eq!(info.kind, kind, "{:?}", info.name));
    }
}
