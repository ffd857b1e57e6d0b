//! The lists of `resolve_extensions`, judged by the layer's own table of dependencies.

use crate::scenario::Event;
use crate::support::*;
use std::collections::BTreeMap;
use std::ffi::{CStr, CString};
use vulkan_rust::{ExtensionError, Version, resolve_extensions};
use vulkan_rust::{ExtensionInfo, ExtensionKind, ExtensionList, ExtensionLists};

scenarios![
    enable_each_on_each_version,
    enable_all_together,
    leave_a_dependency_out,
    compare_each_kind_with_the_table
];

struct Offers {
    /// From 1.0 up to the driver's own.
    versions: Vec<Version>,
    instance: Vec<vk::ExtensionProperties>,
    device: Vec<vk::ExtensionProperties>,
}

impl Offers {
    unsafe fn new() -> Self {
        let (instance, device) = offers(&Host::new(V1_1, &[]));
        let highest = test_support::driver().unwrap().version.minor;
        Self { versions: (0..=highest).map(|n| Version::new(1, n, 0)).collect(), instance, device }
    }

    /// `None` if it takes a later version that the driver has, or what the system lacks.
    fn resolve(&self, wanted: &[&CStr], version: Version) -> Option<ExtensionLists> {
        match resolve_extensions(wanted, version, &self.instance, Some(&self.device)) {
            Ok(lists) => Some(lists),
            Err(ExtensionError::Version { required, .. })
                if required > version && self.versions.contains(&required) =>
            {
                None
            }
            // An alternative to that version, which the driver does not offer.
            Err(ExtensionError::Missing { needed_by, .. })
                if !needed_by.is_empty() && self.versions.last() > Some(&version) =>
            {
                None
            }
            // Such as an instance extension that only another driver of the system would bring.
            Err(error) => {
                usually(false, format_args!("{wanted:?} can be had on {version}: {error}"));
                None
            }
        }
    }
}

fn names(offers: &[vk::ExtensionProperties]) -> Vec<&CStr> {
    offers.iter().map(|offer| offer.extension_name.as_c_str().unwrap()).collect()
}

/// Those whose dependencies the bindings know, and that have no rule of their own.
fn ordinary(offers: &[vk::ExtensionProperties]) -> Vec<&CStr> {
    let special = [
        // It warns unless it is given a driver.
        LUNARG_DIRECT_DRIVER_LOADING_EXTENSION_NAME,
        // These must not be enabled beside what replaced them.
        AMD_NEGATIVE_VIEWPORT_HEIGHT_EXTENSION_NAME,
        EXT_BUFFER_DEVICE_ADDRESS_EXTENSION_NAME,
    ];
    let is_ordinary = |name: &&CStr| ExtensionInfo::find(name).is_some() && !special.contains(name);
    names(offers).into_iter().filter(is_ordinary).collect()
}

/// By the registry, Vulkan 1.3 is all that this extension needs. The layer's table asks for more.
fn with_what_the_layer_adds(name: &CStr) -> Vec<&CStr> {
    match name == EXT_DEVICE_GENERATED_COMMANDS_EXTENSION_NAME {
        true => vec![name, KHR_MAINTENANCE_5_EXTENSION_NAME],
        false => vec![name],
    }
}

unsafe fn create_device(host: &Host, version: Version, extensions: &ExtensionList) {
    let context = format!("{extensions:?} on {version}");
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(extensions);
    let device = host.create_device(info);
    host.log.assert_empty(&context);
    device.expect(&context).destroy_device(None);
    Event::Progress.tell("");
}

unsafe fn enable_each_on_each_version() {
    need_layer();
    let offers = Offers::new();
    usually(offers.device.len() > 50, "the device has more than 50 extensions");
    // Devices that need the same instance share it.
    let mut plan: BTreeMap<(Version, Vec<CString>), Vec<ExtensionList>> = BTreeMap::new();
    for name in [ordinary(&offers.instance), ordinary(&offers.device)].concat() {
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
    usually(
        plan.values().flatten().count() > offers.device.len(),
        "there are more lists than extensions",
    );
    for ((version, instance), devices) in plan {
        let host = Host::new(version, &Vec::from_iter(instance.iter().map(CString::as_c_str)));
        host.log.assert_empty(&format!("{instance:?} on {version}"));
        devices.iter().for_each(|extensions| create_device(&host, version, extensions));
    }
}

unsafe fn enable_all_together() {
    need_layer();
    let offers = Offers::new();
    for &version in &offers.versions[1..] {
        let mut all = ordinary(&offers.device);
        all.retain(|name| offers.resolve(&[name], version).is_some());
        let is_all = all == ordinary(&offers.device);
        usually(is_all, format_args!("every extension can be had on {version}"));
        let lists = offers.resolve(&all, version).unwrap();
        let host = Host::new(version, &Vec::from_iter(lists.instance.names()));
        create_device(&host, version, &lists.device);
    }
}

unsafe fn leave_a_dependency_out() {
    need_layer();
    let (host, _) = host_for(V1_1, &[KHR_INCREMENTAL_PRESENT_EXTENSION_NAME]);
    let alone = [KHR_INCREMENTAL_PRESENT_EXTENSION_NAME.as_ptr()];
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&alone);
    host.create_device(info).unwrap().destroy_device(None);
    host.log.expect("ppEnabledExtensionNames-01387");
}

unsafe fn compare_each_kind_with_the_table() {
    let offers = Offers::new();
    let kinds =
        [(offers.instance, ExtensionKind::Instance), (offers.device, ExtensionKind::Device)];
    for (offers, kind) in kinds {
        let known = Vec::from_iter(names(&offers).into_iter().filter_map(ExtensionInfo::find));
        assert!(known.len() > offers.len() / 2);
        known.iter().for_each(|info| assert_eq!(info.kind, kind, "{:?}", info.name));
    }
}
