//! A swapchain that shows one colour at a time.

#![allow(unsafe_op_in_unsafe_fn)]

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
        assert_eq!(
            instance.get_physical_device_surface_support_khr(physical, gpu.queue_family, surface),
            Ok(true)
        );
        let limits =
            instance.get_physical_device_surface_capabilities_khr(physical, surface).unwrap();
        let info = info
            .surface(surface)
            .min_image_count(limits.min_image_count)
            .image_format(vk::Format::B8G8R8A8_UNORM)
            .image_extent(Self::EXTENT)
            .image_array_layers(1)
            .image_usage(vk::ImageUsageFlags::TRANSFER_DST)
            .pre_transform(limits.current_transform)
            .composite_alpha(vk::CompositeAlphaFlagsKHR::OPAQUE)
            .present_mode(match info.present_mode {
                vk::PresentModeKHR::IMMEDIATE => vk::PresentModeKHR::FIFO,
                chosen => chosen,
            });
        let swapchain = gpu.create_swapchain_khr(&info, None).unwrap();
        Self { gpu, surface, swapchain, images: gpu.get_swapchain_images_khr(swapchain).unwrap() }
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
        unsafe {
            self.gpu.device_wait_idle().unwrap();
            self.gpu.destroy_swapchain_khr(self.swapchain, None);
            self.gpu.instance.destroy_surface_khr(self.surface, None);
        }
    }
}
