//! Which commands are loaded, for each version and set of extensions, and for adopted handles.

use std::slice;
use test_support::{Gpu, Host, Image, V1_0, V1_1, V1_2, V1_3, download, image_info, transition};
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{Device, Instance, vk};

/// Clears an image by dynamic rendering, through each of the command's names, and checks it.
unsafe fn render(gpu: &Gpu, device: &Device) {
    let extent = vk::Extent3D { width: 2, height: 1, depth: 1 };
    let (format, layout) = (vk::Format::R8G8B8A8_UNORM, vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL);
    let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_SRC;
    unsafe {
        let Image { handle: image, view, .. } = gpu.image_from(&image_info(format, [2, 1], usage));
        let pixels = gpu.buffer(&[0; 2]);
        gpu.run(|commands| {
            transition(device, commands, image, [vk::ImageLayout::UNDEFINED, layout]);
            for (x, color) in [(0, [1.0, 0.0, 0.0, 1.0]), (1, [0.0, 0.2, 1.0, 0.0])] {
                let attachment = vk::RenderingAttachmentInfo::builder()
                    .image_view(view)
                    .image_layout(layout)
                    .load_op(vk::AttachmentLoadOp::CLEAR)
                    .clear_value(vk::ClearValue::color_f32(color));
                let area = vk::Rect2D::builder()
                    .offset(vk::Offset2D { x, y: 0 })
                    .extent(vk::Extent2D { width: 1, height: 1 });
                let info = vk::RenderingInfo::builder()
                    .render_area(area)
                    .layer_count(1)
                    .color_attachments(slice::from_ref(&attachment));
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
}

fn with_dynamic_rendering(host: Host, extensions: &[*const std::ffi::c_char]) -> Gpu {
    let mut feature = vk::PhysicalDeviceDynamicRenderingFeatures::builder().dynamic_rendering(true);
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(extensions);
    Gpu::on(host, info.push_next(&mut feature))
}

#[test]
fn both_names_of_a_promoted_command_work_with_the_extension_on_an_older_version() {
    let extensions = [KHR_DYNAMIC_RENDERING_EXTENSION_NAME.as_ptr()];
    let gpu = with_dynamic_rendering(Host::new(V1_2, &[]), &extensions);
    unsafe {
        let find = gpu.host.entry.get_device_proc_addr().unwrap();
        let khr = find(gpu.handle(), c"vkCmdBeginRenderingKHR".as_ptr()).map(|f| f as usize);
        assert_eq!(gpu.commands().cmd_begin_rendering.map(|f| f as usize), khr);
        render(&gpu, &gpu);
    }
}

#[test]
fn both_names_of_a_promoted_command_work_without_the_extension_on_its_version() {
    let gpu = with_dynamic_rendering(Host::new(V1_3, &[]), &[]);
    unsafe { render(&gpu, &gpu) };
}

#[test]
fn a_promoted_instance_command_works_on_vulkan_1_0() {
    let host = Host::new(V1_0, &[KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME]);
    let mut features = vk::PhysicalDeviceFeatures2::default();
    unsafe { host.instance.get_physical_device_features2(host.physical_device, &mut features) };
    assert_eq!(features.features.robust_buffer_access, vk::TRUE);
    assert!(host.instance.commands().enumerate_physical_device_groups.is_none());
}

#[test]
fn the_applications_version_limits_the_devices() {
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

#[test]
#[should_panic(expected = "VK_KHR_dynamic_rendering")]
fn a_command_that_is_not_loaded_panics_with_what_provides_it() {
    let gpu = Gpu::on(Host::new(V1_2, &[]), vk::DeviceCreateInfo::builder());
    unsafe { gpu.record(|commands| gpu.cmd_end_rendering(commands)) };
}

#[test]
fn adopted_handles_work() {
    let gpu = with_dynamic_rendering(Host::new(V1_3, &[]), &[]);
    let (host, entry) = (&gpu.host, &gpu.host.entry);
    unsafe {
        let instance =
            Instance::from_raw_parts(host.instance.handle(), entry.get_instance_proc_addr());
        assert!(instance.enumerate_physical_devices().unwrap().contains(&host.physical_device));
        let second =
            test_support::create_device(&instance, host.physical_device, Default::default(), None);
        second.unwrap().destroy_device(None);

        let device = Device::from_raw_parts(gpu.handle(), entry.get_device_proc_addr());
        assert_eq!((device.handle(), device.get_device_queue(0, 0)), (gpu.handle(), gpu.queue));
        render(&gpu, &device);
    }
}

#[test]
fn adopted_handles_load_what_they_are_told_is_enabled() {
    let extension = KHR_DYNAMIC_RENDERING_EXTENSION_NAME;
    let gpu = with_dynamic_rendering(Host::new(V1_2, &[]), &[extension.as_ptr()]);
    let (host, entry) = (&gpu.host, &gpu.host.entry);
    unsafe {
        let find = entry.get_instance_proc_addr();
        let instance = Instance::from_raw_parts_with(host.instance.handle(), find, V1_2, &[]);
        assert!(instance.commands().get_physical_device_features2.is_some());
        assert!(instance.commands().create_debug_utils_messenger_ext.is_none());

        let find = entry.get_device_proc_addr();
        let device = Device::from_raw_parts_with(gpu.handle(), find, V1_2, &[extension]);
        assert!(device.commands().queue_submit2.is_none());
        render(&gpu, &device);
    }
}
