//! Choosing the GPU, and finding out what surrounds it.

use super::options::Options;
use crate::scenario::Event;
use crate::{count, mock};
use std::env::consts::{ARCH, OS};
use test_support::{Driver, LAYER, V1_1, V1_2, V1_4, instance_flags};
use vk::PhysicalDeviceType as Kind;
use vk::{DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type};
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{Chain, DebugMessage, ExtensionList, Instance, Version, vk};

/// Tells what it finds, and ends with [`Event::Ready`].
pub unsafe fn choose_driver(options: &Options) -> Result<Driver, String> {
    let entry = count::Counting::entry().map_err(|error| error.to_string())?;
    let failed = |error: vk::Result| format!("cannot list the GPUs: {error}");
    let loader = entry.version().map_err(failed)?;
    let mut offers = entry.enumerate_instance_extension_properties(None).map_err(failed)?;
    let has = |offers: &[vk::ExtensionProperties], name| {
        offers.iter().any(|offer| offer.extension_name == name)
    };
    // Without this the loader hides drivers such as MoltenVK.
    let enumeration = KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
    let mut instance_extensions = Vec::from_iter(has(&offers, enumeration).then_some(enumeration));
    let names = ExtensionList::from_iter(instance_extensions.iter().copied());
    let application = vk::ApplicationInfo::builder().api_version(loader.min(V1_2).to_raw());
    let info = vk::InstanceCreateInfo::builder()
        .flags(instance_flags(&names))
        .application_info(&application)
        .enabled_extension_names(&names);
    let instance = &entry.create_instance(&info, None).map_err(failed)?;

    let handles = instance.enumerate_physical_devices().map_err(failed)?;
    let gpus =
        Vec::from_iter(handles.iter().map(|it| instance.get_physical_device_properties(*it)));
    let number = choose(&gpus, options.gpu.as_deref().or(options.list.map(|list| list.gpu)))?;
    let (handle, gpu) = (handles[number], &gpus[number]);
    let version = Version::from_raw(gpu.api_version).min(loader);
    offers.extend(instance.enumerate_device_extension_properties(handle, None).map_err(failed)?);

    let mut subset = None;
    if has(&offers, KHR_PORTABILITY_SUBSET_EXTENSION_NAME) {
        // The subset depends on it, and Vulkan 1.0 does not include it.
        instance_extensions.push(KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
        let features = subset.insert(vk::PhysicalDevicePortabilitySubsetFeaturesKHR::default());
        if version >= V1_1 {
            let mut all = vk::PhysicalDeviceFeatures2::default();
            instance.get_physical_device_features2(handle, Chain::new(&mut all, features).link());
        }
    }
    let layers = entry.enumerate_instance_layer_properties().map_err(failed)?;
    let layer = layers.iter().find(|it| it.layer_name == LAYER && !options.skips_validation);
    let layer = layer.map(|layer| Version::from_raw(layer.spec_version));

    let about = |line: String| Event::About.tell(line);
    about(format!("vulkan-rust {} on {OS}, {ARCH}", env!("CARGO_PKG_VERSION")));
    about(describe(number, gpu));
    about(describe_driver(instance, handle, version, gpu.driver_version, subset.is_some()));
    about(format!("Loader: {loader}"));
    about(match layer {
        Some(layer) => format!("Validation layer: {layer}, with synchronization validation"),
        None => "Validation layer: none, so only the results are checked".into(),
    });
    for (other, gpu) in gpus.iter().enumerate().filter(|(other, _)| *other != number) {
        about(format!("Not tested: {}, which is --gpu {other}", gpu.device_name));
    }
    instance.destroy_instance(None);

    let device_name = gpu.device_name.to_string();
    let uses_the_stand_in = options.list.is_some_and(|list| list.uses_the_stand_in());
    let driver = Driver {
        entry,
        namesakes: gpus[..number].iter().filter(|it| it.device_name == gpu.device_name).count(),
        device_name,
        // The layer objects to a version that it does not know.
        version: Version { patch: 0, ..version.min(layer.unwrap_or(V1_4)).min(V1_4) },
        validates: layer.is_some(),
        instance_extensions,
        subset,
        direct: if uses_the_stand_in { mock::device::load()? } else { None },
        forgives: match options.list {
            None => Some(forgive_all_but_validation_errors),
            Some(list) => list.has_an_old_layer().then_some(forgive_advice_on_speed),
        },
    };
    let names = Vec::from_iter(offers.iter().map(|offer| offer.extension_name.to_string()));
    Event::Ready.tell(names.join(" "));
    Ok(driver)
}

/// On a user's system the loader warns of other drivers and layers, and drivers give advice.
fn forgive_all_but_validation_errors(message: &DebugMessage) -> bool {
    let is_harmless =
        message.severity != Severity::ERROR || !message.types.contains(Type::VALIDATION);
    if is_harmless {
        Event::Remark.tell(message);
    }
    is_harmless
}

fn forgive_advice_on_speed(message: &DebugMessage) -> bool {
    message.types == Type::PERFORMANCE
}

fn choose(gpus: &[vk::PhysicalDeviceProperties], wanted: Option<&str>) -> Result<usize, String> {
    if gpus.is_empty() {
        return Err("Vulkan lists no GPU: install your GPU's Vulkan driver".into());
    }
    let is_wanted = |&number: &usize| match wanted.map(|text| (text, text.parse())) {
        None => true,
        Some((_, Ok(wanted))) if wanted < gpus.len() => number == wanted,
        // One digit is in too many names, but 4090 is a name.
        Some((_, Ok(0..100))) => false,
        Some((text, _)) => {
            gpus[number].device_name.to_string().to_lowercase().contains(&text.to_lowercase())
        }
    };
    let best_first = [Kind::DISCRETE_GPU, Kind::INTEGRATED_GPU, Kind::VIRTUAL_GPU, Kind::OTHER];
    let rank = |&number: &usize| {
        best_first.iter().take_while(|kind| **kind != gpus[number].device_type).count()
    };
    (0..gpus.len()).filter(is_wanted).min_by_key(rank).ok_or_else(|| {
        let all = Vec::from_iter(gpus.iter().enumerate().map(|(number, it)| describe(number, it)));
        format!("there is no GPU {:?}, only:\n  {}", wanted.unwrap_or_default(), all.join("\n  "))
    })
}

fn describe(number: usize, gpu: &vk::PhysicalDeviceProperties) -> String {
    let vk::PhysicalDeviceProperties { device_name, device_type, vendor_id, device_id, .. } = gpu;
    format!(
        "GPU {number}: {device_name}, {device_type:?}, vendor {vendor_id:#x}, \
         device {device_id:#x}, Vulkan {}",
        Version::from_raw(gpu.api_version)
    )
}

/// Each vendor packs `number` in its own way.
unsafe fn describe_driver(
    instance: &Instance,
    gpu: vk::PhysicalDevice,
    version: Version,
    number: u32,
    is_subset: bool,
) -> String {
    let subset = if is_subset { ", a portability subset" } else { "" };
    if version < V1_2 {
        return format!("Driver: version {number:#x}{subset}");
    }
    let mut driver = vk::PhysicalDeviceDriverProperties::default();
    let mut all = vk::PhysicalDeviceProperties2::builder().push_next(&mut driver);
    instance.get_physical_device_properties2(gpu, &mut all);
    let vk::PhysicalDeviceDriverProperties { driver_name, driver_info, driver_id, .. } = driver;
    let name = format!("{driver_name} {driver_info}");
    format!("Driver: {}, {driver_id:?}, version {number:#x}{subset}", name.trim())
}
