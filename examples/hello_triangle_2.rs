//! The tutorial's second step: a window, its surface and a swapchain.
//!
//! It prints what it has made, destroys it, and ends.

// Each step adds to the one before, and replaces only its `main` and what that calls.
#[allow(dead_code)]
#[path = "hello_triangle_1.rs"]
mod step_1;
pub use step_1::*;

// ANCHOR: imports_2
pub use winit::application::ApplicationHandler;
pub use winit::dpi::LogicalSize;
pub use winit::event::WindowEvent;
pub use winit::event_loop::{ActiveEventLoop, EventLoop};
pub use winit::window::{Window, WindowId};
// ANCHOR_END: imports_2

// ANCHOR: surface
/// A window, and Vulkan's view of it. It owns the window, which must outlive the handle.
pub struct Surface {
    pub instance: Instance,
    pub handle: vk::SurfaceKHR,
    pub window: Window,
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: the swapchain is dropped before the surface, and the instance after it.
        unsafe { self.instance.destroy_surface(self.handle, None) };
    }
}

pub fn create_surface(instance: &Instance, event_loop: &ActiveEventLoop) -> Result<Surface> {
    let attributes = Window::default_attributes()
        .with_title("hello_triangle")
        .with_inner_size(LogicalSize::new(800, 600));
    let window = event_loop.create_window(attributes)?;
    // SAFETY: the window lives as long as the surface.
    let handle = unsafe { instance.create_surface(&window, &window, None)? };
    Ok(Surface { instance: instance.clone(), handle, window })
}
// ANCHOR_END: surface

// ANCHOR: can_present
pub fn can_present(surface: &Surface, physical: vk::PhysicalDevice, family: u32) -> bool {
    let Surface { instance, handle, .. } = surface;
    // SAFETY: the surface and the physical device are of one instance, and the family exists.
    unsafe {
        instance.get_physical_device_surface_support_khr(physical, family, *handle) == Ok(true)
    }
}
// ANCHOR_END: can_present

// ANCHOR: choose_format
/// An sRGB format if there is one, so that the GPU encodes the shader's colours for the screen.
pub fn choose_format(
    physical: vk::PhysicalDevice,
    surface: &Surface,
) -> Result<vk::SurfaceFormatKHR> {
    // SAFETY: `pick_gpu` has checked that this GPU can present to the surface.
    let formats = unsafe {
        surface.instance.get_physical_device_surface_formats_khr(physical, surface.handle)?
    };
    let srgb = formats.iter().find(|offer| {
        matches!(offer.format, vk::Format::B8G8R8A8_SRGB | vk::Format::R8G8B8A8_SRGB)
            && offer.color_space == vk::ColorSpaceKHR::SRGB_NONLINEAR
    });
    Ok(*srgb.or(formats.first()).ok_or("the window's surface offers no format")?)
}
// ANCHOR_END: choose_format

// ANCHOR: choose_extent
/// The size of the swapchain's images, or `None` while the window has no area.
pub fn choose_extent(limits: &vk::SurfaceCapabilitiesKHR, window: &Window) -> Option<vk::Extent2D> {
    let mut extent = limits.current_extent;
    // This value means that the surface takes the size of its swapchain, as on Wayland.
    if extent.width == u32::MAX {
        let (size, min, max) =
            (window.inner_size(), limits.min_image_extent, limits.max_image_extent);
        extent.width = size.width.max(min.width).min(max.width);
        extent.height = size.height.max(min.height).min(max.height);
    }
    (extent.width > 0 && extent.height > 0).then_some(extent)
}
// ANCHOR_END: choose_extent

// ANCHOR: swapchain
/// The images that take turns on the screen, and a view of each to draw through.
pub struct Swapchain {
    pub device: Device,
    pub handle: vk::SwapchainKHR,
    pub extent: vk::Extent2D,
    pub views: Vec<vk::ImageView>,
}

impl Drop for Swapchain {
    fn drop(&mut self) {
        // SAFETY: the GPU is idle. The images belong to the swapchain, and go with it.
        unsafe {
            for &view in &self.views {
                self.device.destroy_image_view(view, None);
            }
            self.device.destroy_swapchain_khr(self.handle, None);
        }
    }
}
// ANCHOR_END: swapchain

// ANCHOR: create_swapchain
pub fn create_swapchain(
    gpu: &Gpu,
    surface: &Surface,
    format: vk::SurfaceFormatKHR,
) -> Result<Option<Swapchain>> {
    let (instance, device) = (&surface.instance, gpu.device.clone());
    // SAFETY: the surface has no other swapchain, and every choice is within its limits.
    unsafe {
        let limits =
            instance.get_physical_device_surface_capabilities_khr(gpu.physical, surface.handle)?;
        let Some(extent) = choose_extent(&limits, &surface.window) else { return Ok(None) };

        // One more than the least spares us a wait for the driver. A maximum of 0 means none.
        let mut image_count = limits.min_image_count + 1;
        if limits.max_image_count > 0 {
            image_count = image_count.min(limits.max_image_count);
        }
        // Drawing needs only COLOR_ATTACHMENT. This lets a screenshot copy from the images.
        let copyable = limits.supported_usage_flags & vk::ImageUsageFlags::TRANSFER_SRC;
        // The lowest bit that is offered, which is OPAQUE wherever that is.
        let alpha = 1 << limits.supported_composite_alpha.as_raw().trailing_zeros();

        let info = vk::SwapchainCreateInfoKHR::builder()
            .surface(surface.handle)
            .min_image_count(image_count)
            .image_format(format.format)
            .image_color_space(format.color_space)
            .image_extent(extent)
            .image_array_layers(1)
            .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT | copyable)
            .image_sharing_mode(vk::SharingMode::EXCLUSIVE)
            .pre_transform(limits.current_transform)
            .composite_alpha(vk::CompositeAlphaFlagsKHR::from_raw(alpha))
            .present_mode(vk::PresentModeKHR::FIFO);
        let handle = device.create_swapchain_khr(&info, None)?;

        let mut swapchain = Swapchain { device, handle, extent, views: Vec::new() };
        for image in gpu.device.get_swapchain_images_khr(handle)? {
            swapchain.views.push(create_view(gpu, image, format.format)?);
        }
        Ok(Some(swapchain))
    }
}
// ANCHOR_END: create_swapchain

// ANCHOR: create_view
pub fn create_view(gpu: &Gpu, image: vk::Image, format: vk::Format) -> Result<vk::ImageView> {
    let whole_image = vk::ImageSubresourceRange::builder()
        .aspect_mask(vk::ImageAspectFlags::COLOR)
        .level_count(1)
        .layer_count(1);
    let info = vk::ImageViewCreateInfo::builder()
        .image(image)
        .view_type(vk::ImageViewType::_2D)
        .format(format)
        .subresource_range(whole_image);
    // SAFETY: the image is a two-dimensional one of this device, and has this format.
    Ok(unsafe { gpu.device.create_image_view(&info, None)? })
}
// ANCHOR_END: create_view

// ANCHOR: set_up
/// Variables are dropped from the last to the first, which is the order that Vulkan asks for.
fn set_up(event_loop: &ActiveEventLoop) -> Result<()> {
    let vulkan = create_instance(vulkan_rust::required_extensions_for(event_loop)?)?;
    let instance = &vulkan.instance;
    let surface = create_surface(instance, event_loop)?;
    let choice = pick_gpu(instance, |physical, family| can_present(&surface, physical, family))?;
    let gpu = create_device(instance, choice, &[KHR_SWAPCHAIN_EXTENSION_NAME])?;
    describe_gpu(instance, &gpu);

    let format = choose_format(gpu.physical, &surface)?;
    let swapchain = create_swapchain(&gpu, &surface, format)?.ok_or("the window has no area")?;
    let (count, vk::Extent2D { width, height }) = (swapchain.views.len(), swapchain.extent);
    println!("Swapchain: {count} images of {width}x{height}, {:?}", format.format);
    Ok(())
}
// ANCHOR_END: set_up

// ANCHOR: no_display
pub const NO_DISPLAY: &str =
    "there is no display to open a window on: run this from a desktop session";
// ANCHOR_END: no_display

// ANCHOR: app
/// winit lets a program open a window only from inside its event loop.
#[derive(Default)]
struct App {
    error: Option<Box<dyn Error>>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.error = set_up(event_loop).err();
        // There is nothing to show yet.
        event_loop.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}
// ANCHOR_END: app

// ANCHOR: run
fn run() -> Result<()> {
    let event_loop = EventLoop::new().map_err(|_| NO_DISPLAY)?;
    let mut app = App::default();
    event_loop.run_app(&mut app)?;
    app.error.map_or(Ok(()), Err)
}
// ANCHOR_END: run

// ANCHOR: main
fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
// ANCHOR_END: main
