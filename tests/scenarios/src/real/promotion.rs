//! Which commands are loaded, for each version and set of extensions, and for adopted handles.

use crate::support::*;
use test_support::{assert_says, download, panic_text};
use vulkan_rust::{Device, Instance};

scenarios![
    use_both_names_through_the_extension,
    use_both_names_through_the_version,
    use_an_instance_command_on_vulkan_1_0,
    load_no_more_than_the_version,
    call_what_is_not_loaded,
    adopt_handles,
    adopt_handles_with_what_is_enabled
];

/// Clears an image by dynamic rendering, through each of the command's names, and checks it.
unsafe fn render(gpu: &Gpu, device: &Device) {
    let layout = Layout::COLOR_ATTACHMENT_OPTIMAL;
    let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::TRANSFER_SRC;
    let info = image_info(RGBA, [2, 1], usage);
    let (Image { handle: image, view, .. }, extent) = (gpu.image_from(&info), info.extent);
    let pixels = gpu.buffer(&[0; 2]);
    gpu.run(|commands| {
        transition(device, commands, image, [Layout::UNDEFINED, layout]);
        for (x, color) in [(0, [1.0, 0.0, 0.0, 1.0]), (1, [0.0, 0.2, 1.0, 0.0])] {
            let attachment = vk::RenderingAttachmentInfo::builder()
                .image_view(view)
                .image_layout(layout)
                .load_op(vk::AttachmentLoadOp::CLEAR)
                .clear_value(vk::ClearValue::color_f32(color));
            let info = vk::RenderingInfo::builder()
                .render_area(columns(x, 1))
                .layer_count(1)
                .color_attachments(one(&attachment));
            if x == 0 {
                device.cmd_begin_rendering(commands, &info);
                device.cmd_end_rendering(commands);
            } else {
                device.cmd_begin_rendering_khr(commands, &info);
                device.cmd_end_rendering_khr(commands);
            }
            gpu.barrier(commands);
        }
        download(device, commands, image, layout, extent, pixels.handle);
    });
    let pixels = Vec::from_iter(gpu.words(pixels).into_iter().map(u32::to_ne_bytes));
    assert_eq!(pixels, [[255, 0, 0, 255], [0, 51, 255, 0]]);
}

unsafe fn open_with_the_extension() -> Gpu {
    open_with(
        V1_2,
        &[KHR_DYNAMIC_RENDERING_EXTENSION_NAME],
        features!(PhysicalDeviceDynamicRenderingFeatures { dynamic_rendering }),
    )
}

unsafe fn use_both_names_through_the_extension() {
    let gpu = open_with_the_extension();
    let find = gpu.host.entry.get_device_proc_addr().unwrap();
    let khr = find(gpu.handle(), c"vkCmdBeginRenderingKHR".as_ptr()).map(|f| f as usize);
    assert_eq!(gpu.commands().cmd_begin_rendering.map(|f| f as usize), khr);
    render(&gpu, &gpu);
}

unsafe fn use_both_names_through_the_version() {
    let gpu = open(V1_3);
    render(&gpu, &gpu);
}

unsafe fn use_an_instance_command_on_vulkan_1_0() {
    let (host, _) = host_for(V1_0, &[KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME]);
    let mut features = vk::PhysicalDeviceFeatures2::default();
    host.instance.get_physical_device_features2(host.physical_device, &mut features);
    assert_eq!(features.features.robust_buffer_access, vk::TRUE);
    assert!(host.instance.commands().enumerate_physical_device_groups.is_none());
}

unsafe fn load_no_more_than_the_version() {
    for (position, version) in [V1_0, V1_1, V1_2, V1_3].into_iter().enumerate() {
        let gpu = Gpu::on(Host::new(version, &[]), vk::DeviceCreateInfo::builder());
        let commands = gpu.commands();
        let loaded = [
            commands.cmd_draw.is_some(),
            commands.trim_command_pool.is_some(),
            commands.wait_semaphores.is_some(),
            commands.queue_submit2.is_some(),
        ];
        assert_eq!(loaded, [0, 1, 2, 3].map(|since| since <= position), "{version}");
        assert!(commands.create_swapchain_khr.is_none() && commands.cmd_draw_multi_ext.is_none());
    }
}

unsafe fn call_what_is_not_loaded() {
    let gpu = open(V1_1);
    assert_says(panic_text(|| gpu.cmd_end_rendering(gpu.commands)), &["VK_KHR_dynamic_rendering"]);
}

unsafe fn adopt_handles() {
    let gpu = open(V1_3);
    let (host, entry) = (&gpu.host, &gpu.host.entry);
    let instance = Instance::from_raw_parts(host.instance.handle(), entry.get_instance_proc_addr());
    assert!(instance.enumerate_physical_devices().unwrap().contains(&host.physical_device));
    let second =
        test_support::create_device(&instance, host.physical_device, Default::default(), None);
    second.unwrap().destroy_device(None);

    let device = Device::from_raw_parts(gpu.handle(), entry.get_device_proc_addr());
    assert_eq!(
        (device.handle(), device.get_device_queue(gpu.queue_family, 0)),
        (gpu.handle(), gpu.queue)
    );
    render(&gpu, &device);
}

unsafe fn adopt_handles_with_what_is_enabled() {
    let extension = KHR_DYNAMIC_RENDERING_EXTENSION_NAME;
    let gpu = open_with_the_extension();
    let (host, entry) = (&gpu.host, &gpu.host.entry);
    let find = entry.get_instance_proc_addr();
    let instance = Instance::from_raw_parts_with(host.instance.handle(), find, V1_2, &[]);
    assert!(instance.commands().get_physical_device_features2.is_some());
    assert!(instance.commands().create_debug_utils_messenger_ext.is_none());

    let find = entry.get_device_proc_addr();
    let device = Device::from_raw_parts_with(gpu.handle(), find, V1_2, &[extension]);
    assert!(device.commands().queue_submit2.is_none());
    render(&gpu, &device);
}
