// ANCHOR: window
//! A window, and Vulkan's view of it.

use crate::{Candidate, Gpu, Result, Vulkan};
use std::ffi::CStr;
use std::sync::Arc;
use vulkan_rust::vk::{self, extension_names::*};
use winit::dpi::LogicalSize;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::Window;

pub const NO_DISPLAY: &str =
    "there is no display to open a window on: run this from a desktop session";

pub fn event_loop() -> Result<EventLoop<()>> {
    Ok(EventLoop::new().map_err(|_| NO_DISPLAY)?)
}

pub fn open_window(event_loop: &ActiveEventLoop, title: &str) -> Result<Arc<Window>> {
    let attributes =
        Window::default_attributes().with_title(title).with_inner_size(LogicalSize::new(800, 600));
    Ok(Arc::new(event_loop.create_window(attributes)?))
}
// ANCHOR_END: window

// ANCHOR: surface
pub struct Surface {
    pub handle: vk::SurfaceKHR,
    pub window: Arc<Window>,
    vulkan: Arc<Vulkan>,
}

impl Surface {
    pub fn new(vulkan: &Arc<Vulkan>, window: Arc<Window>) -> Result<Self> {
        // SAFETY: the surface keeps its window alive.
        let handle = unsafe { vulkan.instance.create_surface(&window, &window, None)? };
        Ok(Self { handle, window, vulkan: vulkan.clone() })
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: whoever makes a swapchain promises to drop it first.
        unsafe { self.vulkan.instance.destroy_surface(self.handle, None) };
    }
}
// ANCHOR_END: surface

// ANCHOR: support
impl Surface {
    /// # Safety
    ///
    /// The physical device must be of the surface's instance, and have this family.
    pub unsafe fn suits(&self, physical: vk::PhysicalDevice, family: u32) -> bool {
        let instance = &self.vulkan.instance;
        instance.get_physical_device_surface_support_khr(physical, family, self.handle) == Ok(true)
    }
}

impl Candidate {
    /// As `examine`. With a surface, the GPU must also be able to present to it.
    ///
    /// # Safety
    ///
    /// The physical device and the surface must be of this instance.
    pub unsafe fn for_surface(
        vulkan: &Arc<Vulkan>,
        physical: vk::PhysicalDevice,
        needed: &[&CStr],
        surface: Option<&Surface>,
    ) -> Result<Self> {
        let Some(surface) = surface else {
            return Self::examine(vulkan, physical, needed, |_| true);
        };
        let needed = [needed, &[KHR_SWAPCHAIN_EXTENSION_NAME]].concat();
        let examine = |extensions: &[&CStr]| {
            Self::examine(vulkan, physical, extensions, |family| surface.suits(physical, family))
        };
        let welcome =
            [KHR_SWAPCHAIN_MUTABLE_FORMAT_EXTENSION_NAME, KHR_IMAGE_FORMAT_LIST_EXTENSION_NAME];
        examine(&[&needed[..], &welcome].concat()).or_else(|_| examine(&needed))
    }
}
// ANCHOR_END: support

// ANCHOR: format
/// Each sRGB format that a window may have, and the one with the same bytes and no conversion.
pub const SRGB_AND_UNORM: [(vk::Format, vk::Format); 3] = [
    (vk::Format::B8G8R8A8_SRGB, vk::Format::B8G8R8A8_UNORM),
    (vk::Format::R8G8B8A8_SRGB, vk::Format::R8G8B8A8_UNORM),
    (vk::Format::A8B8G8R8_SRGB_PACK32, vk::Format::A8B8G8R8_UNORM_PACK32),
];

#[derive(Clone, Copy)]
pub struct WindowFormat {
    /// One of the pairs that the surface offers.
    pub images: vk::SurfaceFormatKHR,
    /// The format in which we draw to them.
    pub view: vk::Format,
}

impl Surface {
    /// sRGB images if there are any, or else sRGB views, or else whatever there is.
    ///
    /// # Safety
    ///
    /// The GPU must be able to present to this surface.
    pub unsafe fn format(&self, gpu: &Gpu) -> Result<WindowFormat> {
        let all =
            gpu.instance.get_physical_device_surface_formats_khr(gpu.physical, self.handle)?;
        let offer = |format, view| {
            let color_space = vk::ColorSpaceKHR::SRGB_NONLINEAR;
            let images = vk::SurfaceFormatKHR { format, color_space };
            all.contains(&images).then_some(WindowFormat { images, view })
        };
        let srgb = SRGB_AND_UNORM.iter().find_map(|&(srgb, _)| offer(srgb, srgb));
        let unorm = SRGB_AND_UNORM.iter().find_map(|&(srgb, unorm)| offer(unorm, srgb));
        let is_mutable = gpu.extensions().contains(KHR_SWAPCHAIN_MUTABLE_FORMAT_EXTENSION_NAME);
        if let Some(format) = srgb.or(unorm.filter(|_| is_mutable)) {
            return Ok(format);
        }
        let other = unorm.map(|unorm| unorm.images).or(all.first().copied());
        let images = other.ok_or("the window's surface offers no format")?;
        eprintln!("note: the window has no sRGB format or view, so colours may be too dark");
        Ok(WindowFormat { images, view: images.format })
    }

    /// # Safety
    ///
    /// The physical device must be able to present to this surface.
    pub unsafe fn limits(
        &self,
        physical: vk::PhysicalDevice,
    ) -> Result<vk::SurfaceCapabilitiesKHR> {
        let instance = &self.vulkan.instance;
        Ok(instance.get_physical_device_surface_capabilities_khr(physical, self.handle)?)
    }
}
// ANCHOR_END: format
