// ANCHOR: window
//! A window, and Vulkan's view of it.

use crate::{Candidate, Result, Vulkan};
use std::ffi::CStr;
use std::sync::Arc;
use vulkan_rust::vk::{self, extension_names::KHR_SWAPCHAIN_EXTENSION_NAME};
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
        Self::examine(vulkan, physical, &needed, |family| surface.suits(physical, family))
    }
}
// ANCHOR_END: support

// ANCHOR: format
impl Surface {
    /// An sRGB format if there is one, and otherwise the first.
    ///
    /// # Safety
    ///
    /// The physical device must be able to present to this surface.
    pub unsafe fn format(&self, physical: vk::PhysicalDevice) -> Result<vk::SurfaceFormatKHR> {
        let instance = &self.vulkan.instance;
        let formats = instance.get_physical_device_surface_formats_khr(physical, self.handle)?;
        let srgb = formats.iter().find(|offer| {
            matches!(offer.format, vk::Format::B8G8R8A8_SRGB | vk::Format::R8G8B8A8_SRGB)
                && offer.color_space == vk::ColorSpaceKHR::SRGB_NONLINEAR
        });
        Ok(*srgb.or(formats.first()).ok_or("the window's surface offers no format")?)
    }

    /// # Safety
    ///
    /// As for `format`.
    pub unsafe fn limits(
        &self,
        physical: vk::PhysicalDevice,
    ) -> Result<vk::SurfaceCapabilitiesKHR> {
        let instance = &self.vulkan.instance;
        Ok(instance.get_physical_device_surface_capabilities_khr(physical, self.handle)?)
    }
}
// ANCHOR_END: format
