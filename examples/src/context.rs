//! What an example is, and what it is given.

use crate::tutorial::{Vulkan, choose_format, create_surface};
use crate::{Flags, Gpu, Needs, Owned, Result, Screen, Surface, create_instance};
use vulkan_rust::vk::{self, Handle};
use vulkan_rust::{Instance, required_extensions_for};
use winit::event_loop::ActiveEventLoop;
use winit::keyboard::Key;

/// The part of a program that knows what to draw. It is dropped while the GPU is idle, and before
/// its [`Context`], so that any field may be an [`Owned`].
pub trait Example: Sized {
    const NAME: &str;
    /// Further options, as [`Flags::parse`] takes them.
    const OPTIONS: &[[&str; 3]] = &[];

    /// Creates the device, which the context then owns.
    ///
    /// # Safety
    ///
    /// The surface must be of this instance, and the instance for Vulkan 1.3.
    unsafe fn create_gpu(instance: &Instance, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(instance, surface)
    }

    /// # Safety
    ///
    /// The context must have been made for this example, and must outlive it.
    unsafe fn new(context: &Context, flags: &Flags) -> Result<Self>;

    /// Draws and presents one frame, if the screen has an image for it.
    ///
    /// # Safety
    ///
    /// The screen must be of the context's GPU and format.
    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()>;

    fn key_pressed(&mut self, _: Key<&str>) {}
}

/// All that lives as long as the program. The fields are in the order of their destruction.
pub struct Context {
    pub gpu: Gpu,
    /// Of the images that are drawn to.
    pub format: vk::Format,
    pub color_space: vk::ColorSpaceKHR,
    /// Whether `VK_EXT_debug_utils` is enabled.
    pub debug_utils: bool,
    _device: Owned<vk::Device>,
    /// `None` with `--headless`.
    pub surface: Option<Surface>,
    _vulkan: Vulkan,
}

impl Context {
    /// Opens a window if it is given an event loop.
    pub fn new<E: Example>(event_loop: Option<&ActiveEventLoop>) -> Result<Self> {
        let extensions = event_loop.map(required_extensions_for).transpose()?;
        let vulkan = create_instance(extensions.unwrap_or_default())?;
        let instance = &vulkan.instance;
        let surface =
            event_loop.map(|event_loop| create_surface(instance, event_loop)).transpose()?;

        // SAFETY: all is of this one instance, and the device is destroyed before it.
        unsafe {
            let gpu = E::create_gpu(instance, surface.as_ref())?;
            let device = gpu.own(gpu.device.handle());
            println!("GPU: {}", instance.get_physical_device_properties(gpu.physical).device_name);
            let vk::SurfaceFormatKHR { format, color_space } = match &surface {
                Some(surface) => {
                    surface.window.set_title(E::NAME);
                    choose_format(gpu.physical, surface)?
                }
                None => vk::SurfaceFormatKHR {
                    format: crate::Image::OFFSCREEN_FORMAT,
                    ..Default::default()
                },
            };
            let debug_utils = !vulkan.messenger.is_null();
            Ok(Self {
                gpu,
                format,
                color_space,
                debug_utils,
                _device: device,
                surface,
                _vulkan: vulkan,
            })
        }
    }

    /// # Panics
    ///
    /// With `--headless`.
    pub fn window_surface(&self) -> &Surface {
        self.surface.as_ref().expect("a headless context has no window")
    }

    /// Call it before dropping what the GPU may be using.
    pub fn wait_idle(&self) {
        // SAFETY: the examples have one thread. If the wait fails, there is still all to destroy.
        let _ = unsafe { self.gpu.device.device_wait_idle() };
    }
}
