//! A swapchain as `hello_triangle_2.rs` makes it, kept up to date as `resize.rs` explains.

use crate::tutorial::choose_extent;
use crate::{Context, Gpu, Owned, Result, Screen, Target};
use vulkan_rust::vk;

pub struct Swapchain {
    images: Vec<(vk::Image, Owned<vk::ImageView>, Owned<vk::Semaphore>)>,
    swapchain: Owned<vk::SwapchainKHR>,
    format: vk::Format,
    extent: vk::Extent2D,
}

impl Swapchain {
    /// All of a create info that stays the same from one of a window's swapchains to the next.
    pub fn describe<'a>(
        context: &Context,
        limits: &vk::SurfaceCapabilitiesKHR,
    ) -> vk::SwapchainCreateInfoKHRBuilder<'a> {
        let most = if limits.max_image_count == 0 { u32::MAX } else { limits.max_image_count };
        let copyable = limits.supported_usage_flags & vk::ImageUsageFlags::TRANSFER_SRC;
        let lowest_alpha = 1 << limits.supported_composite_alpha.as_raw().trailing_zeros();
        vk::SwapchainCreateInfoKHR::builder()
            .surface(context.window_surface().handle)
            .image_format(context.format)
            .image_color_space(context.color_space)
            .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT | copyable)
            .image_array_layers(1)
            .min_image_count(most.min(limits.min_image_count + 1))
            .composite_alpha(vk::CompositeAlphaFlagsKHR::from_raw(lowest_alpha))
            .pre_transform(limits.current_transform)
            .present_mode(vk::PresentModeKHR::FIFO)
    }

    // ANCHOR: sharing
    /// Creates the swapchain, and a view and a semaphore for each of its images.
    ///
    /// # Safety
    ///
    /// `info` must fit its surface. See also the [crate's rule](crate#safety).
    pub unsafe fn new(gpu: &Gpu, info: vk::SwapchainCreateInfoKHRBuilder) -> Result<Self> {
        // Vulkan reads the families only if the mode is CONCURRENT.
        let families = [gpu.graphics.family, gpu.present.family];
        let info = info.image_sharing_mode(gpu.sharing).queue_family_indices(&families);
        let swapchain = gpu.own(gpu.device.create_swapchain_khr(&info, None)?);

        let mut images = Vec::new();
        for image in gpu.device.get_swapchain_images_khr(swapchain.handle)? {
            images.push((image, gpu.view(image, info.image_format, 1)?, gpu.semaphore()?));
        }
        Ok(Self { images, swapchain, format: info.image_format, extent: info.image_extent })
    }
    // ANCHOR_END: sharing

    pub fn handle(&self) -> vk::SwapchainKHR {
        self.swapchain.handle
    }

    pub fn target(&self, index: u32) -> Target {
        let (image, view, render_finished) = &self.images[index as usize];
        Target {
            index,
            image: *image,
            view: view.handle,
            format: self.format,
            extent: self.extent,
            final_layout: vk::ImageLayout::PRESENT_SRC,
            render_finished: render_finished.handle,
        }
    }
}

#[derive(Default)]
pub(crate) struct WindowState {
    swapchain: Option<Swapchain>,
    /// Whether the swapchain is there and fits the window.
    pub fits: bool,
    /// Whether the window had no area at the last try.
    pub minimized: bool,
}

pub(crate) struct WindowScreen<'a>(pub &'a Context, pub &'a mut WindowState);

impl Screen for WindowScreen<'_> {
    unsafe fn acquire(&mut self, acquired: vk::Semaphore) -> Result<Option<Target>> {
        let Self(context, state) = self;
        let (Gpu { instance, physical, device, .. }, surface) =
            (&context.gpu, context.window_surface());
        if !state.fits {
            device.device_wait_idle()?;
            let limits =
                instance.get_physical_device_surface_capabilities_khr(*physical, surface.handle)?;
            let extent = choose_extent(&limits, &surface.window);
            state.minimized = extent.is_none();
            let Some(extent) = extent else { return Ok(None) };
            let old = state.swapchain.as_ref().map(Swapchain::handle).unwrap_or_default();
            let info =
                Swapchain::describe(context, &limits).image_extent(extent).old_swapchain(old);
            state.swapchain = Some(Swapchain::new(&context.gpu, info)?);
        }
        let Some(swapchain) = &state.swapchain else { return Ok(None) };
        let next = device.acquire_next_image_khr_with_status(
            swapchain.handle(),
            u64::MAX,
            acquired,
            vk::Fence::null(),
        );
        state.fits = matches!(next, Ok((_, vk::Result::SUCCESS)));
        match next {
            Err(vk::Result::ERROR_OUT_OF_DATE) => Ok(None),
            next => Ok(Some(swapchain.target(next?.0))),
        }
    }

    unsafe fn present(&mut self, target: &Target) -> Result<()> {
        let Self(context, state) = self;
        let swapchains = [state.swapchain.as_ref().ok_or("no image is acquired")?.handle()];
        let (waits, indices) = ([target.render_finished], [target.index]);
        let info = vk::PresentInfoKHR::builder()
            .swapchains(&swapchains)
            .image_indices(&indices)
            .wait_semaphores(&waits);
        context.window_surface().window.pre_present_notify();
        let status =
            context.gpu.device.queue_present_khr_with_status(context.gpu.present.handle, &info);
        state.fits &= status == Ok(vk::Result::SUCCESS);
        match status {
            Ok(_) | Err(vk::Result::ERROR_OUT_OF_DATE) => Ok(()),
            Err(error) => Err(error.into()),
        }
    }
}
