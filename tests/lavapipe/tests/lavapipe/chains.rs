//! Feature and property chains, as the driver fills and reads them.

use crate::synchronization::create_timeline;
use test_support::{Gpu, Host, V1_3};
use vulkan_rust::{Version, chain, vk};

#[test]
fn every_struct_of_a_property_chain_is_filled() {
    let host = Host::new(V1_3, &[]);
    let mut driver = vk::PhysicalDeviceDriverProperties::default();
    let mut v11 = vk::PhysicalDeviceVulkan11Properties::builder();
    let mut v13 = vk::PhysicalDeviceVulkan13Properties::default();
    let mut all = vk::PhysicalDeviceProperties2::builder()
        .push_next(&mut driver)
        .push_next(&mut v11)
        .push_next(&mut v13);
    unsafe {
        host.instance.get_physical_device_properties2(host.physical_device, &mut all);
        let plain = host.instance.get_physical_device_properties(host.physical_device);
        assert_eq!(format!("{:?}", all.properties), format!("{plain:?}"));
        assert_eq!(plain.device_type, vk::PhysicalDeviceType::CPU);
        assert_eq!(plain.vendor_id, vk::VendorId::MESA.as_raw() as u32);
        assert!(Version::from_raw(plain.api_version) >= V1_3);
        assert_eq!(chain::walk(&all).count(), 3);
        let found = chain::find::<vk::PhysicalDeviceDriverProperties>(&all).unwrap();
        assert_eq!(found.driver_name, c"llvmpipe");
    }
    assert_eq!(driver.driver_id, vk::DriverId::MESA_LLVMPIPE);
    assert!((v13.min_subgroup_size..=v13.max_subgroup_size).contains(&v11.subgroup_size));
    assert!(v11.subgroup_size.is_power_of_two());
    // The last member, and the least that Vulkan allows for it.
    assert!(v13.max_buffer_size >= 1 << 30);
}

#[test]
fn queried_features_go_straight_into_a_device_in_any_order() {
    for order in [[0, 1, 2], [2, 1, 0], [1, 2, 0]] {
        let host = Host::new(V1_3, &[]);
        let mut v11 = vk::PhysicalDeviceVulkan11Features::default();
        let mut v12 = vk::PhysicalDeviceVulkan12Features::default();
        let mut v13 = vk::PhysicalDeviceVulkan13Features::default();
        let mut query = vk::PhysicalDeviceFeatures2::builder()
            .push_next(&mut v11)
            .push_next(&mut v12)
            .push_next(&mut v13);
        unsafe { host.instance.get_physical_device_features2(host.physical_device, &mut query) };
        assert_eq!([v11.multiview, v12.timeline_semaphore, v13.maintenance4], [vk::TRUE; 3]);

        let mut features: [Option<&mut dyn vk::ExtendsDeviceCreateInfo>; 3] =
            [Some(&mut v11), Some(&mut v12), Some(&mut v13)];
        let info = order.iter().fold(vk::DeviceCreateInfo::builder(), |info, &next| {
            info.push_next(features[next].take().unwrap())
        });
        use_timeline_feature(&Gpu::on(host, info));
    }
}

#[test]
fn a_whole_query_goes_into_a_device() {
    let host = Host::new(V1_3, &[]);
    let mut v12 = vk::PhysicalDeviceVulkan12Features::default();
    let mut query = vk::PhysicalDeviceFeatures2::builder().push_next(&mut v12);
    unsafe { host.instance.get_physical_device_features2(host.physical_device, &mut query) };
    use_timeline_feature(&Gpu::on(host, vk::DeviceCreateInfo::builder().push_next(&mut query)));
}

/// The layer complains unless the feature reached it.
fn use_timeline_feature(gpu: &Gpu) {
    unsafe { gpu.destroy_semaphore(create_timeline(gpu, 0), None) }
}

#[test]
fn missing_from_names_the_feature_that_the_driver_refuses() {
    let host = Host::new(V1_3, &[]);
    let supported = unsafe { host.instance.get_physical_device_features(host.physical_device) };
    let mut wanted = vk::PhysicalDeviceFeatures::builder()
        .tessellation_shader(true)
        .sparse_residency16_samples(true);
    assert_eq!(Vec::from_iter(wanted.missing_from(&supported)), ["sparse_residency16_samples"]);
    let refused = host.create_device(vk::DeviceCreateInfo::builder().enabled_features(&wanted));
    assert_eq!(refused.unwrap_err(), vk::Result::ERROR_FEATURE_NOT_PRESENT);
    // The loader reports the driver's refusal, and a newer layer names the same feature.
    let by_layer = vk::DebugUtilsMessageTypeFlagsEXT::VALIDATION;
    for message in host.log.take().iter().filter(|message| message.types.contains(by_layer)) {
        assert!(message.message.contains("sparseResidency16Samples"), "{message}");
    }

    wanted.sparse_residency16_samples = vk::FALSE;
    assert_eq!(wanted.missing_from(&supported).next(), None);
    Gpu::on(host, vk::DeviceCreateInfo::builder().enabled_features(&wanted));
}

#[test]
fn the_elements_of_a_list_have_their_s_type() {
    let host = Host::new(V1_3, &[]);
    let (instance, gpu) = (&host.instance, host.physical_device);
    unsafe {
        let plain = instance.get_physical_device_queue_family_properties(gpu);
        let tagged = instance.get_physical_device_queue_family_properties2(gpu);
        assert!(plain[0].queue_flags.contains(vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE));
        assert_eq!(Vec::from_iter(tagged.iter().map(|f| f.queue_family_properties)), plain);

        let len = instance.get_physical_device_queue_family_properties2_len(gpu);
        let mut room = vec![vk::QueueFamilyProperties2::default(); len + 1];
        assert_eq!(instance.get_physical_device_queue_family_properties2_into(gpu, &mut room), len);
        assert_eq!(room[0].queue_family_properties, plain[0]);

        let groups = instance.enumerate_physical_device_groups().unwrap();
        assert!(groups.iter().any(|group| group.physical_devices_as_slice() == [gpu]));
    }
}
