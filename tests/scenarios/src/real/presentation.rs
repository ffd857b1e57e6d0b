//! Surfaces and swapchains, with no window.

use crate::support::*;

scenarios![
    present_without_a_window,
    describe_hdr_content,
    hand_an_image_back,
    list_the_modes_that_a_swapchain_can_change_to
];

/// Orange, as blue, green and red bytes.
const ORANGE: [u8; 3] = [0, 102, 255];

unsafe fn present_without_a_window() {
    let gpu = open_with(V1_1, &Screen::HEADLESS, features!());
    let (instance, physical) = (&gpu.instance, gpu.physical_device);
    let screen = Screen::headless(&gpu);

    let info = vk::PhysicalDeviceSurfaceInfo2KHR::builder().surface(screen.surface);
    let mut capabilities = vk::SurfaceCapabilities2KHR::default();
    instance
        .get_physical_device_surface_capabilities2_khr(physical, &info, &mut capabilities)
        .unwrap();
    let old =
        instance.get_physical_device_surface_capabilities_khr(physical, screen.surface).unwrap();
    assert_eq!(capabilities.surface_capabilities, old);
    let formats = instance.get_physical_device_surface_formats2_khr(physical, &info).unwrap();
    let old = instance.get_physical_device_surface_formats_khr(physical, screen.surface).unwrap();
    assert_eq!(Vec::from_iter(formats.iter().map(|it| it.surface_format)), old);
    let modes =
        instance.get_physical_device_surface_present_modes_khr(physical, screen.surface).unwrap();
    assert!(modes.contains(&vk::PresentModeKHR::FIFO));

    let local = vk::DeviceGroupPresentModeFlagsKHR::LOCAL;
    let mut group = vk::DeviceGroupPresentCapabilitiesKHR::default();
    gpu.get_device_group_present_capabilities_khr(&mut group).unwrap();
    let modes = gpu.get_device_group_surface_present_modes_khr(screen.surface).unwrap();
    assert!(group.modes.contains(local) && group.modes.contains(modes), "{group:?} {modes:?}");
    usually(
        (group.present_mask[0], group.modes, modes) == (1, local, local),
        "it presents locally",
    );

    // More frames than images, so each must have come back.
    for _ in 0..2 * screen.images.len() {
        screen.show(ORANGE, ());
    }
}

unsafe fn describe_hdr_content() {
    let extensions = [&Screen::HEADLESS[..], &[EXT_HDR_METADATA_EXTENSION_NAME]].concat();
    let gpu = open_with(V1_1, &extensions, features!());
    let screen = Screen::headless(&gpu);
    let metadata = vk::HdrMetadataEXT::builder()
        .white_point(vk::XYColorEXT { x: 0.3127, y: 0.329 })
        .max_luminance(1000.0);
    gpu.set_hdr_metadata_ext(&[screen.swapchain], one(&metadata));
    screen.show(ORANGE, ());
}

/// Without the releases the swapchain would run out of images.
unsafe fn hand_an_image_back() {
    let maintenance =
        [KHR_SURFACE_MAINTENANCE_1_EXTENSION_NAME, KHR_SWAPCHAIN_MAINTENANCE_1_EXTENSION_NAME];
    let gpu = open_with(
        V1_1,
        &[&Screen::HEADLESS[..], &maintenance].concat(),
        features!(PhysicalDeviceSwapchainMaintenance1FeaturesKHR { swapchain_maintenance1 }),
    );
    let screen = Screen::headless(&gpu);
    let ready = gpu.own(gpu.create_fence(&Default::default(), None));
    let acquire = vk::AcquireNextImageInfoKHR::builder()
        .swapchain(screen.swapchain)
        .fence(ready)
        .timeout(PATIENCE)
        .device_mask(1);
    for _ in 0..2 * screen.images.len() {
        let indices = [gpu.acquire_next_image2_khr(&acquire).unwrap()];
        gpu.wait_for_fences(&[ready], true, PATIENCE).unwrap();
        gpu.reset_fences(&[ready]).unwrap();
        let release = vk::ReleaseSwapchainImagesInfoKHR::builder()
            .swapchain(screen.swapchain)
            .image_indices(&indices);
        gpu.release_swapchain_images_khr(&release).unwrap();
    }
    screen.show(ORANGE, vk::SwapchainPresentFenceInfoKHR::builder().fences(one(&ready)));
    assert_eq!(gpu.wait_for_fences(&[ready], true, PATIENCE), Ok(()));
}

/// The list has its count inside a struct, so it takes two queries.
unsafe fn list_the_modes_that_a_swapchain_can_change_to() {
    let gpu = open_with(
        V1_1,
        &[&Screen::HEADLESS[..], &[KHR_SURFACE_MAINTENANCE_1_EXTENSION_NAME]].concat(),
        features!(),
    );
    let (screen, fifo) = (Screen::headless(&gpu), vk::PresentModeKHR::FIFO);
    let query = |list: &mut vk::SurfacePresentModeCompatibilityKHR| {
        let info = vk::PhysicalDeviceSurfaceInfo2KHR::builder().surface(screen.surface);
        let mut info = Chain::new(info, vk::SurfacePresentModeKHR::builder().present_mode(fifo));
        let mut all = vk::SurfaceCapabilities2KHR::default();
        let mut all = Chain::new(&mut all, list);
        gpu.instance
            .get_physical_device_surface_capabilities2_khr(
                gpu.physical_device,
                &info.link(),
                all.link(),
            )
            .unwrap();
    };
    let mut counted = vk::SurfacePresentModeCompatibilityKHR::default();
    query(&mut counted);
    let mut modes = vec![vk::PresentModeKHR::default(); counted.present_mode_count as usize];
    query(&mut vk::SurfacePresentModeCompatibilityKHR::builder().present_modes(&mut modes));
    assert!(modes.contains(&fifo), "{modes:?}");
}
