// ANCHOR: extent
//! The images that take turns in a window.

use crate::{Gpu, Owned, Result, Surface, WindowFormat};
use vulkan_rust::{Chain, vk};
use winit::window::Window;

/// The size of the swapchain's images, or `None` while the window has no area.
fn choose_extent(limits: &vk::SurfaceCapabilitiesKHR, window: &Window) -> Option<vk::Extent2D> {
    let mut extent = limits.current_extent;
    // This value means that the surface takes the size of its swapchain, as on Wayland.
    if extent.width == u32::MAX {
        let (min, max) = (limits.min_image_extent, limits.max_image_extent);
        let fit = |size: u32, min, max| if size == 0 { 0 } else { size.max(min).min(max) };
        extent.width = fit(window.inner_size().width, min.width, max.width);
        extent.height = fit(window.inner_size().height, min.height, max.height);
    }
    (extent.width > 0 && extent.height > 0).then_some(extent)
}
// ANCHOR_END: extent

// ANCHOR: transform
/// We draw upright. Saying so leaves it to the system to follow a screen that is turned.
fn choose_transform(limits: &vk::SurfaceCapabilitiesKHR) -> vk::SurfaceTransformFlagsKHR {
    let upright = vk::SurfaceTransformFlagsKHR::IDENTITY;
    if limits.supported_transforms.contains(upright) { upright } else { limits.current_transform }
}
// ANCHOR_END: transform

// ANCHOR: swapchain
pub struct Swapchain {
    /// The images belong to the swapchain, and the views to us. So the views are dropped first.
    pub images: Vec<(vk::Image, Owned<vk::ImageView>)>,
    pub swapchain: Owned<vk::SwapchainKHR>,
    pub extent: vk::Extent2D,
    /// Whether the system has to turn each image to fit the screen.
    pub is_turned: bool,
}

impl Swapchain {
    /// Gives `None` while the window has no area.
    ///
    /// # Safety
    ///
    /// The surface must suit the GPU, offer this format and usage, and outlive the result. `old`
    /// must be its swapchain so far, if it has one.
    pub unsafe fn new(
        gpu: &Gpu,
        surface: &Surface,
        format: WindowFormat,
        usage: vk::ImageUsageFlags,
        old: Option<&Self>,
    ) -> Result<Option<Self>> {
        let limits = surface.limits(gpu.physical)?;
        let Some(extent) = choose_extent(&limits, &surface.window) else { return Ok(None) };
        let transform = choose_transform(&limits);
        // A maximum of 0 means that there is none.
        let most = if limits.max_image_count == 0 { u32::MAX } else { limits.max_image_count };
        // The lowest bit that is offered, which is OPAQUE wherever that is.
        let alpha = 1 << limits.supported_composite_alpha.as_raw().trailing_zeros();

        let families = [gpu.graphics.family, gpu.present.family];
        let mut info = vk::SwapchainCreateInfoKHR::builder()
            .surface(surface.handle)
            .min_image_count(most.min(limits.min_image_count + 1))
            .image_format(format.images.format)
            .image_color_space(format.images.color_space)
            .image_extent(extent)
            .image_array_layers(1)
            .image_usage(usage)
            .image_sharing_mode(vk::SharingMode::EXCLUSIVE)
            .pre_transform(transform)
            .composite_alpha(vk::CompositeAlphaFlagsKHR::from_raw(alpha))
            .present_mode(vk::PresentModeKHR::FIFO)
            .old_swapchain(old.map(|old| old.swapchain.handle).unwrap_or_default());
        if gpu.graphics.family != gpu.present.family {
            info = info.image_sharing_mode(vk::SharingMode::CONCURRENT);
            info = info.queue_family_indices(&families);
        }
        let (formats, mut list) = ([format.images.format, format.view], None);
        if format.view != format.images.format {
            info = info.flags(vk::SwapchainCreateFlagsKHR::MUTABLE_FORMAT);
            list = Some(vk::ImageFormatListCreateInfo::builder().view_formats(&formats));
        }
        let mut chain = Chain::new(info, list);
        let swapchain = gpu.own(gpu.device.create_swapchain_khr(&chain.link(), None)?);

        let mut images = Vec::new();
        for image in gpu.device.get_swapchain_images_khr(swapchain.handle)? {
            images.push((image, gpu.view(image, format.view, 1)?));
        }
        let is_turned = transform != limits.current_transform;
        Ok(Some(Self { images, swapchain, extent, is_turned }))
    }
}
// ANCHOR_END: swapchain
