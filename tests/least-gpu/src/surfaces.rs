//! The fewest swapchain images, the one required present mode, and formats that can be drawn to.
//!
//! The driver is asked for fewer images than its own minimum, which lavapipe accepts.

use crate::answers::{answer_list, hooks};
use crate::formats::required;
use crate::state::LeastGpu;
use vulkan_rust::layer::commands::*;
use vulkan_rust::layer::{Hook, Next};
use vulkan_rust::{Instance, VkResult, vk};

/// # Safety
///
/// The GPU and the surface must be the instance's.
unsafe fn formats(
    instance: &Instance,
    gpu: vk::PhysicalDevice,
    surface: vk::SurfaceKHR,
) -> VkResult<Vec<vk::SurfaceFormatKHR>> {
    // SAFETY: passed on to the caller.
    let mut formats = unsafe { instance.get_physical_device_surface_formats_khr(gpu, surface) }?;
    let drawn = vk::FormatFeatureFlags::COLOR_ATTACHMENT;
    formats.retain(|it| required(it.format).optimal_tiling_features.contains(drawn));
    Ok(formats)
}

hooks! { LeastGpu:
    GetPhysicalDeviceSurfaceCapabilitiesKHR => |layer, call, next| {
        let result = next.forward(call);
        let answer = call.p_surface_capabilities;
        (*answer).min_image_count = layer.swapchain_images;
        (*answer).max_image_count = layer.swapchain_images;
        result
    };
    GetPhysicalDeviceSurfaceCapabilities2KHR => |layer, call, next| {
        let result = next.forward(call);
        let answer = &raw mut (*call.p_surface_capabilities).surface_capabilities;
        (*answer).min_image_count = layer.swapchain_images;
        (*answer).max_image_count = layer.swapchain_images;
        result
    };
    GetPhysicalDeviceSurfacePresentModesKHR => |_, call, _| {
        let output = (call.p_present_mode_count, call.p_present_modes);
        answer_list(Ok(vec![vk::PresentModeKHR::FIFO]), output, |to, mode| to.write(mode))
    };
    GetPhysicalDeviceSurfaceFormatsKHR => |_, call, next| {
        let list = formats(&next, call.physical_device, call.surface);
        let output = (call.p_surface_format_count, call.p_surface_formats);
        answer_list(list, output, |to, format| to.write(format))
    };
    GetPhysicalDeviceSurfaceFormats2KHR => |_, call, next| {
        let list = formats(&next, call.physical_device, call.surface_info().surface);
        let output = (call.p_surface_format_count, call.p_surface_formats);
        answer_list(list, output, |to, format| (*to).surface_format = format)
    };
}
