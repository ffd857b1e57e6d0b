//! A swapchain that shows one colour at a time.

#![allow(unsafe_op_in_unsafe_fn)]

use crate::driver::{is_failing, need};
use crate::{COLOR, Gpu, PATIENCE, transition};
use std::ffi::CStr;
use std::slice::from_ref as one;
use vulkan_rust::vk::ImageLayout as Layout;
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::{Chain, Members, vk};

/// Its drop destroys the swapchain and the surface.
pub struct Screen<'a> {
    gpu: &'a Gpu,
    pub surface: vk::SurfaceKHR,
    pub swapchain: vk::SwapchainKHR,
    pub images: Vec<vk::Image>,
}

impl<'a> Screen<'a> {
    /// The extensions for [`Screen::headless`].
    pub const HEADLESS: [&'static CStr; 4] = [
        KHR_SURFACE_EXTENSION_NAME,
        EXT_HEADLESS_SURFACE_EXTENSION_NAME,
        KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME,
        KHR_SWAPCHAIN_EXTENSION_NAME,
    ];

    pub const SIZE: u32 = 32;
    pub const EXTENT: vk::Extent2D = vk::Extent2D { width: Self::SIZE, height: Self::SIZE };

    pub unsafe fn headless(gpu: &'a Gpu) -> Self {
        let surface = gpu.instance.create_headless_surface_ext(&Default::default(), None);
        Self::new(gpu, surface.unwrap(), Default::default())
    }

    /// Completes `info`, which may give the flags and a present mode other than `IMMEDIATE`.
    pub unsafe fn new(
        gpu: &'a Gpu,
        surface: vk::SurfaceKHR,
        info: vk::SwapchainCreateInfoKHRBuilder,
    ) -> Self {
        let (instance, physical) = (&gpu.instance, gpu.physical_device);
        // From here on, its drop destroys the surface.
        let mut screen = Self { gpu, surface, swapchain: Default::default(), images: Vec::new() };
        let support =
            instance.get_physical_device_surface_support_khr(physical, gpu.queue_family, surface);
        need(support.unwrap(), "a graphics queue that presents to this kind of surface");
        let formats = instance.get_physical_device_surface_formats_khr(physical, surface);
        need(formats != Err(vk::Result::ERROR_SURFACE_LOST_KHR), "a display that takes its images");
        let formats = formats.unwrap();
        let plain = formats.iter().find(|it| it.format == vk::Format::B8G8R8A8_UNORM);
        let format = plain.unwrap_or(&formats[0]);
        let limits =
            instance.get_physical_device_surface_capabilities_khr(physical, surface).unwrap();
        let usage = vk::ImageUsageFlags::TRANSFER_DST;
        need(limits.supported_usage_flags.contains(usage), "transfers to a swapchain's images");
        let (least, most) = (limits.min_image_extent, limits.max_image_extent);
        let width = Self::SIZE.clamp(least.width, most.width);
        let height = Self::SIZE.clamp(least.height, most.height);
        let first_alpha = 1 << limits.supported_composite_alpha.as_raw().trailing_zeros();
        let info = info
            .surface(surface)
            .min_image_count(limits.min_image_count)
            .image_format(format.format)
            .image_color_space(format.color_space)
            .image_extent(vk::Extent2D { width, height })
            .image_array_layers(1)
            .image_usage(usage)
            .pre_transform(limits.current_transform)
            .composite_alpha(vk::CompositeAlphaFlagsKHR::from_raw(first_alpha))
            .present_mode(match info.present_mode {
                vk::PresentModeKHR::IMMEDIATE => vk::PresentModeKHR::FIFO,
                chosen => chosen,
            });
        screen.swapchain = gpu.create_swapchain_khr(&info, None).unwrap();
        screen.images = gpu.get_swapchain_images_khr(screen.swapchain).unwrap();
        screen
    }

    /// Presents an image of this blue, green and red, with `extras` behind the present info.
    pub unsafe fn show(&self, color: [u8; 3], extras: impl Members<vk::PresentInfoKHR>) {
        let gpu = self.gpu;
        let ready = gpu.own(gpu.create_fence(&Default::default(), None));
        let index = gpu
            .acquire_next_image_khr(self.swapchain, PATIENCE, vk::Semaphore::null(), ready)
            .unwrap();
        gpu.wait_for_fences(&[ready], true, PATIENCE).unwrap();

        let (image, [blue, green, red]) =
            (self.images[index as usize], color.map(|it| f32::from(it) / 255.0));
        let color = vk::ClearColorValue { float32: [red, green, blue, 1.0] };
        gpu.run(|commands| {
            transition(gpu, commands, image, [Layout::UNDEFINED, Layout::GENERAL]);
            gpu.cmd_clear_color_image(commands, image, Layout::GENERAL, &color, &[COLOR]);
            transition(gpu, commands, image, [Layout::GENERAL, Layout::PRESENT_SRC_KHR]);
        });
        let info = vk::PresentInfoKHR::builder()
            .swapchains(one(&self.swapchain))
            .image_indices(one(&index));
        gpu.queue_present_khr(gpu.queue, &Chain::new(info, extras).link()).unwrap();
    }
}

impl Drop for Screen<'_> {
    fn drop(&mut self) {
        if is_failing() {
            return;
        }
        unsafe {
            self.gpu.device_wait_idle().unwrap();
            self.gpu.destroy_swapchain_khr(self.swapchain, None);
            self.gpu.instance.destroy_surface_khr(self.surface, None);
        }
    }
}
