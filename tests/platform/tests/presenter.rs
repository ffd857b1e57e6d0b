//! A real driver, under the validation layer, that fills a window with one colour.

use raw_window_handle::{DisplayHandle, WindowHandle};
use std::slice::from_ref;
use std::sync::{Arc, Mutex};
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::vk::{self, AsStructs};
use vulkan_rust::{DebugCallback, Device, Entry, Instance, VkResult, required_extensions_for};

pub const SIZE: u16 = 32;
/// Orange, as blue, green and red bytes.
pub const COLOR: [u8; 3] = [0, 102, 255];

/// Asks for presentation support, and only then for a window. `look` runs while the colour shows.
///
/// # Safety
///
/// The display, and the window, which is `SIZE` square, must outlive the call.
pub unsafe fn present<'a>(
    display: DisplayHandle,
    make_window: impl FnOnce() -> WindowHandle<'a>,
    look: impl FnOnce(),
) {
    let messages = Arc::new(Mutex::new(Vec::new()));
    let heard = messages.clone();
    let callback =
        DebugCallback::new(move |message| heard.lock().unwrap().push(message.to_string()));
    let checks = [EXT_DEBUG_UTILS_EXTENSION_NAME, EXT_VALIDATION_FEATURES_EXTENSION_NAME];
    let names = required_extensions_for(&display).unwrap().iter().chain(&checks);
    let names = Vec::from_iter(names.map(|name| name.as_ptr()));
    let layers = [c"VK_LAYER_KHRONOS_validation".as_ptr()];
    let mut synchronization = vk::ValidationFeaturesEXT::builder()
        .enabled_validation_features(&[vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION]);
    // The loader's general warnings are about the machine.
    let listen =
        || callback.create_info().message_type(vk::DebugUtilsMessageTypeFlagsEXT::VALIDATION);
    let mut during_creation = listen();
    let info = vk::InstanceCreateInfo::builder()
        .enabled_layer_names(&layers)
        .enabled_extension_names(&names)
        .push_next(&mut synchronization)
        .push_next(&mut during_creation);

    // SAFETY: the caller vouches for the handles, and the layer checks the rest.
    unsafe {
        let instance = (Entry::load().unwrap().create_instance(&info, None))
            .expect("this test needs a driver and the validation layer");
        let messenger = instance.create_debug_utils_messenger_ext(&listen(), None).unwrap();
        let mut gpus = instance.enumerate_physical_devices().unwrap().into_iter();
        let gpu = gpus.rfind(|&gpu| instance.presentation_support(gpu, 0, &display).unwrap());
        let gpu = gpu.expect("no GPU can present to the display");

        let surface = instance.create_surface(&display, &make_window(), None).unwrap();
        assert_eq!(instance.get_physical_device_surface_support_khr(gpu, 0, surface), Ok(true));
        show(&instance, gpu, surface, look).unwrap();
        instance.destroy_surface(surface, None);
        instance.destroy_debug_utils_messenger_ext(messenger, None);
        instance.destroy_instance(None);
    }
    assert_eq!(*messages.lock().unwrap(), [""; 0]);
}

/// # Safety
///
/// The GPU's first queue family must be able to present to the surface.
unsafe fn show(
    instance: &Instance,
    gpu: vk::PhysicalDevice,
    surface: vk::SurfaceKHR,
    look: impl FnOnce(),
) -> VkResult<()> {
    // SAFETY: each object is destroyed once the device is idle.
    unsafe {
        let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
        let extensions = [KHR_SWAPCHAIN_EXTENSION_NAME.as_ptr()];
        let info = vk::DeviceCreateInfo::builder()
            .queue_create_infos(queues.as_structs())
            .enabled_extension_names(&extensions);
        let device = instance.create_device(gpu, &info, None)?;
        let queue = device.get_device_queue(0, 0);

        let capabilities = instance.get_physical_device_surface_capabilities_khr(gpu, surface)?;
        let info = vk::SwapchainCreateInfoKHR::builder()
            .surface(surface)
            .min_image_count(capabilities.min_image_count)
            .image_format(vk::Format::B8G8R8A8_UNORM)
            .image_extent(vk::Extent2D { width: SIZE.into(), height: SIZE.into() })
            .image_array_layers(1)
            .image_usage(vk::ImageUsageFlags::TRANSFER_DST | vk::ImageUsageFlags::COLOR_ATTACHMENT)
            .pre_transform(capabilities.current_transform)
            .composite_alpha(vk::CompositeAlphaFlagsKHR::OPAQUE)
            .present_mode(vk::PresentModeKHR::FIFO);
        let swapchain = device.create_swapchain_khr(&info, None)?;
        let images = device.get_swapchain_images_khr(swapchain)?;

        let fence = device.create_fence(&vk::FenceCreateInfo::builder(), None)?;
        let index =
            device.acquire_next_image_khr(swapchain, u64::MAX, vk::Semaphore::null(), fence)?;
        device.wait_for_fences(&[fence], true, u64::MAX)?;
        clear(&device, queue, images[index as usize])?;
        let info = vk::PresentInfoKHR::builder()
            .swapchains(from_ref(&swapchain))
            .image_indices(from_ref(&index));
        device.queue_present_khr(queue, &info)?;
        device.device_wait_idle()?;
        look();

        device.destroy_fence(fence, None);
        device.destroy_swapchain_khr(swapchain, None);
        device.destroy_device(None);
    }
    Ok(())
}

/// Leaves the image ready to present.
///
/// # Safety
///
/// The image must be acquired, and the queue of the first family.
unsafe fn clear(device: &Device, queue: vk::Queue, image: vk::Image) -> VkResult<()> {
    use vk::{AccessFlags as Access, ImageLayout as Layout, PipelineStageFlags as Stage};
    let whole = vk::ImageSubresourceRange {
        aspect_mask: vk::ImageAspectFlags::COLOR,
        level_count: 1,
        layer_count: 1,
        ..Default::default()
    };
    let [blue, green, red] = COLOR.map(|byte| f32::from(byte) / 255.0);
    let color = vk::ClearColorValue { float32: [red, green, blue, 1.0] };
    // SAFETY: the pool is destroyed once the queue is idle.
    unsafe {
        let pool = device.create_command_pool(&vk::CommandPoolCreateInfo::builder(), None)?;
        let info =
            vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(1);
        let commands = device.allocate_command_buffers(&info)?[0];
        let change_layout = |old, new| {
            let barrier = vk::ImageMemoryBarrier::builder()
                .src_access_mask(Access::TRANSFER_WRITE)
                .dst_access_mask(Access::TRANSFER_WRITE)
                .old_layout(old)
                .new_layout(new)
                .image(image)
                .subresource_range(whole);
            let (stage, flags) = (Stage::TRANSFER, vk::DependencyFlags::empty());
            device.cmd_pipeline_barrier(
                commands,
                stage,
                stage,
                flags,
                &[],
                &[],
                from_ref(&barrier),
            );
        };
        device.begin_command_buffer(commands, &vk::CommandBufferBeginInfo::builder())?;
        change_layout(Layout::UNDEFINED, Layout::TRANSFER_DST_OPTIMAL);
        device.cmd_clear_color_image(
            commands,
            image,
            Layout::TRANSFER_DST_OPTIMAL,
            &color,
            &[whole],
        );
        change_layout(Layout::TRANSFER_DST_OPTIMAL, Layout::PRESENT_SRC);
        device.end_command_buffer(commands)?;
        let submit = vk::SubmitInfo::builder().command_buffers(from_ref(&commands));
        device.queue_submit(queue, from_ref(&submit), vk::Fence::null())?;
        device.queue_wait_idle(queue)?;
        device.destroy_command_pool(pool, None);
    }
    Ok(())
}
