//! Feature and property chains, as the driver fills and reads them.

use crate::support::*;
use vulkan_rust::{Version, chain};

scenarios![
    fill_a_chain_of_properties,
    pass_queried_features_on_in_any_order,
    pass_a_whole_query_on,
    name_the_feature_that_is_refused
];

unsafe fn fill_a_chain_of_properties() {
    let host = Host::new(V1_3, &[]);
    let mut driver = vk::PhysicalDeviceDriverProperties::default();
    let mut v11 = vk::PhysicalDeviceVulkan11Properties::builder();
    let mut v13 = vk::PhysicalDeviceVulkan13Properties::default();
    let mut all = vk::PhysicalDeviceProperties2::builder()
        .push_next(&mut driver)
        .push_next(&mut v11)
        .push_next(&mut v13);
    host.instance.get_physical_device_properties2(host.physical_device, &mut all);
    let plain = host.instance.get_physical_device_properties(host.physical_device);
    assert_eq!(format!("{:?}", all.properties), format!("{plain:?}"));
    assert!(Version::from_raw(plain.api_version) >= V1_3);
    assert_eq!(chain::walk(&all).count(), 3);
    let found = chain::find::<vk::PhysicalDeviceDriverProperties>(&all).unwrap();
    let name = found.driver_name.to_string();
    assert!(!name.is_empty() && name == driver.driver_name.to_string());
    assert_ne!(driver.driver_id.as_raw(), 0);
    assert!((v13.min_subgroup_size..=v13.max_subgroup_size).contains(&v11.subgroup_size));
    assert!(v11.subgroup_size.is_power_of_two());
    // The last member, and the least that Vulkan allows for it.
    assert!(v13.max_buffer_size >= 1 << 30);
}

unsafe fn pass_queried_features_on_in_any_order() {
    for order in [[0, 1, 2], [2, 1, 0], [1, 2, 0]] {
        let host = Host::new(V1_3, &[]);
        let mut v11 = vk::PhysicalDeviceVulkan11Features::default();
        let mut v12 = vk::PhysicalDeviceVulkan12Features::default();
        let mut v13 = vk::PhysicalDeviceVulkan13Features::default();
        let mut query = vk::PhysicalDeviceFeatures2::builder()
            .push_next(&mut v11)
            .push_next(&mut v12)
            .push_next(&mut v13);
        host.instance.get_physical_device_features2(host.physical_device, &mut query);
        assert_eq!([v11.multiview, v12.timeline_semaphore, v13.maintenance4], [vk::TRUE; 3]);

        let mut features: [Option<&mut dyn vk::ExtendsDeviceCreateInfo>; 3] =
            [Some(&mut v11), Some(&mut v12), Some(&mut v13)];
        let info = order.iter().fold(vk::DeviceCreateInfo::builder(), |info, &next| {
            info.push_next(features[next].take().unwrap())
        });
        use_timeline_feature(&Gpu::on(host, info));
    }
}

unsafe fn pass_a_whole_query_on() {
    let host = Host::new(V1_3, &[]);
    let mut v12 = vk::PhysicalDeviceVulkan12Features::default();
    let mut query = vk::PhysicalDeviceFeatures2::builder().push_next(&mut v12);
    host.instance.get_physical_device_features2(host.physical_device, &mut query);
    // Not every device allows this beside all the others.
    query.features.robust_buffer_access = vk::FALSE;
    use_timeline_feature(&Gpu::on(host, vk::DeviceCreateInfo::builder().push_next(&mut query)));
}

/// The layer complains unless the feature reached it.
unsafe fn use_timeline_feature(gpu: &Gpu) {
    let kind = vk::SemaphoreTypeCreateInfo::builder().semaphore_type(vk::SemaphoreType::TIMELINE);
    let mut info = Chain::new(vk::SemaphoreCreateInfo::builder(), kind);
    assert_eq!(
        gpu.get_semaphore_counter_value(gpu.own(gpu.create_semaphore(&info.link(), None))),
        Ok(0)
    );
}

unsafe fn name_the_feature_that_is_refused() {
    let host = Host::new(V1_1, &[]);
    let supported = host.instance.get_physical_device_features(host.physical_device);
    let required = vk::PhysicalDeviceFeatures::builder().robust_buffer_access(true);
    let rare = [
        (required.sparse_residency16_samples(true), "sparse_residency16_samples"),
        (required.texture_compression_etc2(true), "texture_compression_etc2"),
    ];
    let lacking = rare.iter().find(|(wanted, _)| wanted.missing_from(&supported).len() > 0);
    let (wanted, name) = offered(lacking, "a feature that the device lacks");
    assert_eq!(Vec::from_iter(wanted.missing_from(&supported)), [*name]);
    let refused = host.create_device(vk::DeviceCreateInfo::builder().enabled_features(wanted));
    assert_eq!(refused.unwrap_err(), vk::Result::ERROR_FEATURE_NOT_PRESENT);
    // The loader reports the driver's refusal, and a newer layer names the same feature.
    let by_layer = vk::DebugUtilsMessageTypeFlagsEXT::VALIDATION;
    for message in host.log.take().iter().filter(|message| message.types.contains(by_layer)) {
        assert!(message.message.to_lowercase().contains(&name.replace('_', "")), "{message}");
    }

    assert_eq!(required.missing_from(&supported).next(), None);
    Gpu::on(host, vk::DeviceCreateInfo::builder().enabled_features(&required));
}
