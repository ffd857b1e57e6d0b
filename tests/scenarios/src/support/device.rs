//! A device with what one scenario needs, and no more. So the validation layer notices a need that
//! is not stated.

use std::ffi::CStr;
use test_support::{Gpu, Host, V1_2, V1_3, V1_4, driver, need, offered};
use vulkan_rust::chain::find_mut;
use vulkan_rust::vk::support::Tagged;
use vulkan_rust::{Chain, ExtensionError, ExtensionLists, Version};
use vulkan_rust::{resolve_extensions, vk};

/// A chain of feature structs.
pub type Features = vk::PhysicalDeviceFeatures2Builder<'static>;

/// Names features, as in `features!(PhysicalDeviceFeatures { wide_lines, logic_op })`. It gives a
/// function that turns them on in a chain, and ends the scenario if the host lacks one.
macro_rules! features {
    (@in $chain:expr, PhysicalDeviceFeatures) => { &mut $chain.features };
    (@in $chain:expr, $type:ident) => { crate::support::member::<vk::$type>($chain) };
    ($($type:ident { $($feature:ident),+ $(,)? }),* $(,)?) => {
        &|_host: &Host, _wanted: &mut crate::support::Features| {$(
            let mut offers = crate::support::Features::default();
            let _ = features!(@in &mut offers, $type);
            _host.instance.get_physical_device_features2(_host.physical_device, &mut offers);
            $(
                let is_offered = (features!(@in &mut offers, $type)).$feature == vk::TRUE;
                // The stand-in reports few features, and takes any.
                need(is_offered || is_stand_in(), concat!("the feature ", stringify!($feature)));
                (features!(@in _wanted, $type)).$feature = vk::TRUE;
            )+
        )*}
    };
}
pub(crate) use features;

/// What [`features!`] gives.
pub type FeatureNeeds<'a> = &'a dyn Fn(&Host, &mut Features);

/// The chain's struct of this type, which is added if there is none.
pub unsafe fn member<T>(chain: &mut Features) -> &mut T
where
    T: Default + Tagged + vk::ExtendsPhysicalDeviceFeatures2 + 'static,
{
    if find_mut::<T>(chain).is_none() {
        *chain = chain.push_next(Box::leak(Box::<T>::default()));
    }
    find_mut(chain).unwrap()
}

/// A device of this version, with no extension and no optional feature.
pub unsafe fn open(version: Version) -> Gpu {
    open_with(version, &[], features!())
}

/// The extensions bring those that they depend on.
pub unsafe fn open_with(version: Version, extensions: &[&CStr], features: FeatureNeeds) -> Gpu {
    let (host, lists) = host_for(version, extensions);
    let mut wanted = Features::default();
    // Of the features that each version requires, those that the scenarios use.
    if version >= V1_2 {
        features!(PhysicalDeviceVulkan12Features { host_query_reset, timeline_semaphore })(
            &host,
            &mut wanted,
        );
    }
    if version >= V1_3 {
        features!(
            PhysicalDeviceVulkan12Features { buffer_device_address },
            PhysicalDeviceVulkan13Features { dynamic_rendering, maintenance4, private_data },
            PhysicalDeviceVulkan13Features { synchronization2 },
        )(&host, &mut wanted);
    }
    if version >= V1_4 {
        features!(
            PhysicalDeviceVulkan14Features { dynamic_rendering_local_read, index_type_uint8 },
            PhysicalDeviceVulkan14Features { maintenance5, maintenance6, push_descriptor },
        )(&host, &mut wanted);
    }
    features(&host, &mut wanted);
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&lists.device);
    Gpu::on(host, info.push_next(&mut wanted))
}

/// An instance on which these extensions, of either kind, can be enabled.
pub unsafe fn host_for(version: Version, extensions: &[&CStr]) -> (Host, ExtensionLists) {
    let host = Host::new(version, &[]);
    let (instance, device) = offers(&host);
    let lists = resolve_extensions(extensions, version, &instance, Some(&device));
    let lists = lists.unwrap_or_else(|error| match error {
        ExtensionError::Missing { name, .. } => offered(None, name.to_string_lossy()),
        error => panic!("the scenario states too old a version: {error}"),
    });
    if lists.instance.is_empty() {
        return (host, lists);
    }
    drop(host);
    (Host::new(version, &Vec::from_iter(lists.instance.names())), lists)
}

/// The extensions of the instance, and of the device.
pub unsafe fn offers(host: &Host) -> (Vec<vk::ExtensionProperties>, Vec<vk::ExtensionProperties>) {
    let device = host.instance.enumerate_device_extension_properties(host.physical_device, None);
    (host.entry.enumerate_instance_extension_properties(None).unwrap(), device.unwrap())
}

/// For a scenario that breaks a rule on purpose, or has no other judge.
pub fn need_layer() {
    need(driver().unwrap().validates, "the validation layer");
}

pub fn is_stand_in() -> bool {
    driver().unwrap().direct.is_some()
}

/// For a scenario that counts on the answers of `mock::device`, or does what no GPU would survive.
pub fn need_stand_in() {
    need(is_stand_in(), "the project's stand-in driver");
    need_layer();
}

/// For what every device has but a portability subset.
pub fn need_portable(
    feature: &str,
    find: fn(&vk::PhysicalDevicePortabilitySubsetFeaturesKHR) -> vk::Bool32,
) {
    let has = driver().unwrap().subset.is_none_or(|subset| find(&subset) == vk::TRUE);
    need(has, format_args!("the portability feature {feature}"));
}

/// Whether the device can make such an image.
pub unsafe fn offers_image(gpu: &Gpu, info: &vk::ImageCreateInfo) -> bool {
    let vk::ImageCreateInfo { format, image_type, tiling, usage, flags, .. } = *info;
    let limits = gpu.instance.get_physical_device_image_format_properties(
        gpu.physical_device,
        format,
        image_type,
        tiling,
        usage,
        flags,
    );
    limits.is_ok_and(|limits| limits.sample_counts.contains(info.samples))
}

pub unsafe fn need_image(gpu: &Gpu, info: &vk::ImageCreateInfo) {
    let what = format!("{:?} with {:?} tiling for {:?}", info.format, info.tiling, info.usage);
    need(offers_image(gpu, info), what);
}

/// What images of this format and of optimal tiling can do. It takes Vulkan 1.3.
pub unsafe fn format_features(gpu: &Gpu, format: vk::Format) -> vk::FormatFeatureFlags2 {
    let (mut all, mut wide) = (vk::FormatProperties2::default(), vk::FormatProperties3::default());
    gpu.instance.get_physical_device_format_properties2(
        gpu.physical_device,
        format,
        Chain::new(&mut all, &mut wide).link(),
    );
    wide.optimal_tiling_features
}

pub unsafe fn limits(gpu: &Gpu) -> vk::PhysicalDeviceLimits {
    gpu.instance.get_physical_device_properties(gpu.physical_device).limits
}

/// The properties of an extension or a version.
pub unsafe fn properties<T: Default + vk::ExtendsPhysicalDeviceProperties2>(gpu: &Gpu) -> T {
    let mut properties = T::default();
    let mut all = vk::PhysicalDeviceProperties2::builder().push_next(&mut properties);
    gpu.instance.get_physical_device_properties2(gpu.physical_device, &mut all);
    properties
}

/// The properties of the family of [`Gpu::queue`].
pub unsafe fn queue_family(gpu: &Gpu) -> vk::QueueFamilyProperties {
    let families = gpu.instance.get_physical_device_queue_family_properties(gpu.physical_device);
    families[gpu.queue_family as usize]
}
