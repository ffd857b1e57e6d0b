//! Looking extensions up, and resolving what to enable.

use crate::common::for_random_cases;
use std::ffi::CStr;
use test_support::assert_says;
use vulkan_rust::vk::commands::{DeviceCommands, Enabled, InstanceCommands};
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{ExtensionError, ExtensionInfo, ExtensionKind, ExtensionList, ExtensionLists};
use vulkan_rust::{Provider, Version, resolve_extensions, vk};

const SURFACE: &CStr = KHR_SURFACE_EXTENSION_NAME;
const SWAPCHAIN: &CStr = KHR_SWAPCHAIN_EXTENSION_NAME;
const PROPERTIES_2: &CStr = KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME;

fn v1(minor: u32) -> Version {
    Version::new(1, minor, 0)
}

fn offers(names: &[&CStr]) -> Vec<vk::ExtensionProperties> {
    names.iter().map(|name| *vk::ExtensionProperties::builder().extension_name(name)).collect()
}

/// A driver that has every extension but those that `lacks` picks.
struct Driver([Vec<vk::ExtensionProperties>; 2]);

impl Driver {
    fn new(mut lacks: impl FnMut(&CStr) -> bool) -> Self {
        Self([ExtensionKind::Instance, ExtensionKind::Device].map(|kind| {
            let all = ExtensionInfo::all().iter().filter(|info| info.kind == kind);
            let names = all.map(|info| info.name).filter(|name| !lacks(name));
            offers(&Vec::from_iter(names.filter(|name| *name != c"VK_KHR_portability_subset")))
        }))
    }

    fn without(missing: &[&CStr]) -> Self {
        Self::new(|name| missing.contains(&name))
    }

    fn resolve(&self, wanted: &[&CStr], minor: u32) -> Result<ExtensionLists, ExtensionError> {
        resolve_extensions(wanted, v1(minor), &self.0[0], Some(&self.0[1]))
    }

    fn names(&self, wanted: &[&CStr], minor: u32) -> String {
        names(&self.resolve(wanted, minor).unwrap())
    }
}

/// The instance's and then the device's, without `VK_`.
fn names(lists: &ExtensionLists) -> String {
    let join = |list: &ExtensionList| {
        Vec::from_iter(list.names().map(|name| &name.to_str().unwrap()[3..])).join(" ")
    };
    format!("{} / {}", join(&lists.instance), join(&lists.device)).trim().to_owned()
}

#[test]
fn an_extension_is_looked_up_by_name() {
    let find = |name| ExtensionInfo::find(name).unwrap();
    let swapchain = find(SWAPCHAIN);
    assert_eq!((swapchain.kind, swapchain.spec_version), (ExtensionKind::Device, 70));
    assert_eq!(swapchain.depends, [[Provider::Extension(SURFACE)]]);
    assert_eq!((swapchain.platform, swapchain.promoted_to), (None, None));
    assert_eq!(find(KHR_WIN32_SURFACE_EXTENSION_NAME).platform, Some("win32"));
    assert!(find(KHR_PORTABILITY_SUBSET_EXTENSION_NAME).provisional && !swapchain.provisional);
    let successor = Provider::Extension(EXT_DEBUG_UTILS_EXTENSION_NAME);
    assert_eq!(find(EXT_DEBUG_REPORT_EXTENSION_NAME).deprecated_by, Some(successor));
    assert_eq!(find(PROPERTIES_2).promoted_to.unwrap().to_string(), "Vulkan 1.1");

    assert!(ExtensionInfo::all().iter().all(|info| find(info.name) == info));
    assert_eq!([c"", c"VK_KHR_swap", c"vk_khr_surface"].map(ExtensionInfo::find), [None; 3]);
}

#[test]
fn dependencies_come_first_and_the_version_takes_over_what_it_has() {
    let (driver, wanted) = (Driver::without(&[]), [KHR_DYNAMIC_RENDERING_EXTENSION_NAME]);
    let expected = [
        "KHR_get_physical_device_properties2 / KHR_multiview KHR_maintenance2 \
         KHR_create_renderpass2 KHR_depth_stencil_resolve KHR_dynamic_rendering",
        "/ KHR_create_renderpass2 KHR_depth_stencil_resolve KHR_dynamic_rendering",
        "/ KHR_dynamic_rendering",
        "/",
    ];
    assert_eq!([0, 1, 2, 3].map(|minor| driver.names(&wanted, minor)), expected);
    assert_eq!(Driver::without(&wanted).names(&wanted, 3), "/", "it need not be offered");
    assert_eq!(driver.names(&[SWAPCHAIN, SURFACE, SWAPCHAIN], 0), "KHR_surface / KHR_swapchain");
    assert_eq!(driver.names(&[], 0), "/");
}

#[test]
fn a_promotion_by_way_of_another_extension_counts() {
    let wanted = [EXT_INDEX_TYPE_UINT8_EXTENSION_NAME];
    assert_eq!(Driver::without(&[]).names(&wanted, 3), "/ EXT_index_type_uint8");
    assert_eq!(Driver::without(&wanted).names(&wanted, 4), "/");
}

/// The pointers that are loaded are never called.
#[test]
fn leaving_an_extension_out_loses_none_of_its_commands() {
    unsafe extern "system" fn any() {}
    let commands = |enabled: &Enabled| unsafe {
        let instance = InstanceCommands::load(enabled, |_| Some(any));
        format!("{instance:?} {:?}", DeviceCommands::load(enabled, |_| Some(any)))
    };
    let driver = Driver::without(&[]);
    for info in ExtensionInfo::all().iter().filter(|info| info.promoted_to.is_some()) {
        let is_left_out =
            |minor: &u32| driver.resolve(&[info.name], *minor).is_ok_and(|it| names(&it) == "/");
        if let Some(minor) = (0..=4).find(is_left_out) {
            // Some commands need a second extension.
            let others = ExtensionInfo::all().iter().filter(|other| other.name != info.name);
            let unpromoted = others.filter(|other| other.promoted_to.is_none());
            let mut crowded = Enabled::new(v1(minor).to_raw());
            unpromoted.for_each(|other| crowded.add_extension(other.name));
            for without in [Enabled::new(v1(minor).to_raw()), crowded] {
                let mut with = without;
                with.add_extension(info.name);
                assert!(commands(&with) == commands(&without), "{:?} on 1.{minor}", info.name);
            }
        }
    }
    let partly_promoted = [EXT_EXTENDED_DYNAMIC_STATE_2_EXTENSION_NAME];
    assert_eq!(driver.names(&partly_promoted, 3), "/ EXT_extended_dynamic_state2");
    assert_eq!(Driver::without(&partly_promoted).names(&partly_promoted, 3), "/");
    let together = [KHR_MAINTENANCE_6_EXTENSION_NAME, EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME];
    assert_eq!(driver.names(&together, 4), "/ KHR_maintenance6 EXT_descriptor_buffer");
}

#[test]
fn formats_that_core_made_optional_without_a_feature_bit_need_their_extension() {
    for name in [EXT_4444_FORMATS_EXTENSION_NAME, EXT_YCBCR_2PLANE_444_FORMATS_EXTENSION_NAME] {
        assert!(Driver::without(&[]).resolve(&[name], 3).unwrap().device.names().eq([name]));
        assert_says(
            Driver::without(&[name]).resolve(&[name], 3).unwrap_err(),
            &[name.to_str().unwrap()],
        );
    }
    let with_a_core_bit = [EXT_TEXTURE_COMPRESSION_ASTC_HDR_EXTENSION_NAME];
    assert_eq!(Driver::without(&[]).names(&with_a_core_bit, 3), "/");
}

#[test]
fn of_alternatives_one_that_is_offered_or_wanted_is_taken() {
    let latency = NV_LOW_LATENCY_2_EXTENSION_NAME;
    let ids = [KHR_PRESENT_ID_EXTENSION_NAME, KHR_PRESENT_ID_2_EXTENSION_NAME];
    for [taken, other] in [ids, [ids[1], ids[0]]] {
        let forced = Driver::without(&[other]).resolve(&[latency], 3).unwrap();
        let wanted = Driver::without(&[]).resolve(&[latency, taken], 3).unwrap();
        for lists in [forced, wanted] {
            assert!(lists.device.contains(taken) && !lists.device.contains(other), "{lists:?}");
        }
    }
    let needs_the_second = KHR_PRESENT_WAIT_2_EXTENSION_NAME;
    let lists = Driver::without(&[]).resolve(&[latency, needs_the_second], 3).unwrap();
    assert_eq!(ids.map(|id| lists.device.contains(id)), [false, true]);

    let error = Driver::without(&ids).resolve(&[latency], 3).unwrap_err();
    assert_says(error, &["VK_KHR_present_id", "VK_NV_low_latency2"]);
}

#[test]
fn an_error_names_what_is_missing_and_what_needed_it() {
    let (driver, present) = (Driver::without(&[SURFACE]), KHR_INCREMENTAL_PRESENT_EXTENSION_NAME);
    let error = driver.resolve(&[present], 3).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the extension VK_KHR_surface is not available: it is needed by VK_KHR_swapchain, \
         which is needed by VK_KHR_incremental_present"
    );
    let ExtensionError::Missing { name, needed_by, .. } = error else { panic!("{error:?}") };
    assert_eq!((&*name, &needed_by[..]), (SURFACE, &[SWAPCHAIN, present][..]));

    let error = driver.resolve(&[SURFACE], 3).unwrap_err();
    assert_eq!(error.to_string(), "the extension VK_KHR_surface is not available");
    let error = driver.resolve(&[KHR_MAINTENANCE_4_EXTENSION_NAME], 0).unwrap_err();
    assert_says(&error, &["Vulkan 1.1", "VK_KHR_maintenance4"]);
    assert!(matches!(error, ExtensionError::Version { required, .. } if required == v1(1)));
}

#[test]
fn unknown_names_pass_through_to_whichever_offers_them() {
    let (first, second) = (c"VK_NEW_instance", c"VK_NEW_device");
    let driver = Driver([offers(&[first, c"VK_NEW_unwanted"]), offers(&[second])]);
    assert_eq!(driver.names(&[second, first], 3), "NEW_instance / NEW_device");
    assert_says(driver.resolve(&[c"VK_NEW_\xFF\n"], 3).unwrap_err(), &["VK_NEW_\\xff\\n"]);
}

#[test]
fn before_there_is_a_gpu_only_the_instances_offers_count() {
    let resolve = |offered| resolve_extensions(&[SWAPCHAIN], v1(3), &offers(offered), None);
    assert_eq!(names(&resolve(&[SURFACE]).unwrap()), "KHR_surface / KHR_swapchain");
    assert_says(resolve(&[]).unwrap_err(), &["VK_KHR_surface"]);
}

#[test]
fn the_portability_subset_is_enabled_wherever_it_is_offered() {
    let driver =
        Driver([offers(&[PROPERTIES_2]), offers(&[KHR_PORTABILITY_SUBSET_EXTENSION_NAME])]);
    assert_eq!(driver.names(&[], 1), "/ KHR_portability_subset");
    assert_eq!(
        driver.names(&[], 0),
        "KHR_get_physical_device_properties2 / KHR_portability_subset"
    );
}

/// The pointers are read while the list lives.
#[test]
fn a_list_goes_into_a_create_info_and_owns_its_names() {
    let lists = {
        let name = c"VK_NEW_thing".to_owned();
        let original = Driver([offers(&[&name, SURFACE]), vec![]]).resolve(&[&name, SURFACE], 0);
        std::thread::spawn(move || original.clone().unwrap()).join().unwrap()
    };
    let info = vk::InstanceCreateInfo::builder().enabled_extension_names(&lists.instance);
    assert_eq!(info.enabled_extension_count, 2);
    let stored = [0, 1].map(|n| unsafe { CStr::from_ptr(*info.pp_enabled_extension_names.add(n)) });
    assert_eq!(stored, [c"VK_NEW_thing", SURFACE]);
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&lists.device);
    assert_eq!(info.enabled_extension_count, 0);
}

/// Whether `term` holds on this version with the extensions that `has` picks, and theirs in turn.
fn holds(term: Provider, minor: u32, has: &dyn Fn(&CStr) -> bool) -> bool {
    let info = match term {
        Provider::Version(version) => return version <= v1(minor),
        Provider::Extension(name) => ExtensionInfo::find(name).unwrap(),
    };
    let all_hold = |terms: &&[Provider]| terms.iter().all(|term| holds(*term, minor, has));
    let optional = [EXT_4444_FORMATS_EXTENSION_NAME, EXT_YCBCR_2PLANE_444_FORMATS_EXTENSION_NAME];
    let successor = info.promoted_to.filter(|_| !optional.contains(&info.name));
    successor.is_some_and(|successor| holds(successor, minor, &|_| false))
        || has(info.name) && (info.depends.is_empty() || info.depends.iter().any(all_hold))
}

#[test]
fn a_list_is_found_whenever_there_is_one_and_is_complete() {
    let all = ExtensionInfo::all();
    let (mut found, mut refused) = (0, 0);
    for_random_cases(10, |rng| {
        let driver = Driver::new(|_| rng.u32(..8) == 0);
        let offered: std::collections::HashSet<_> =
            driver.0.iter().flatten().map(|offer| offer.extension_name.to_bytes()).collect();
        let is_offered = |name: &CStr| offered.contains(name.to_bytes());
        for _ in 0..50 {
            let (wanted, minor) = ([(); 3].map(|()| rng.choice(all).unwrap().name), rng.u32(..5));
            let work_with = |has: &dyn Fn(&CStr) -> bool| {
                wanted.iter().all(|name| holds(Provider::Extension(name), minor, has))
            };
            let outcome = driver.resolve(&wanted, minor);
            assert_eq!(outcome.is_ok(), work_with(&is_offered), "{wanted:?} on 1.{minor}");
            let Ok(ExtensionLists { instance, device, .. }) = outcome else {
                refused += 1;
                continue;
            };
            found += 1;
            assert!(work_with(&|name| instance.contains(name) || device.contains(name)));
            for (list, kind) in
                [(instance, ExtensionKind::Instance), (device, ExtensionKind::Device)]
            {
                for name in list.names() {
                    assert!(is_offered(name) && ExtensionInfo::find(name).unwrap().kind == kind);
                    assert_eq!(list.names().filter(|other| *other == name).count(), 1);
                }
            }
        }
    });
    assert!(found > 100 && refused > 100, "{found} found, {refused} refused");
}
