//! `Entry`, `Instance` and `Device` as a program holds them, over the least that a `Loader` can be.
//!
//! The stand-in commands read no argument but a name, and write just their handle.

use crate::common::{assert_says, panic_text};
use raw_window_handle::{DisplayHandle, HandleError, RawDisplayHandle as Display, WindowHandle};
use raw_window_handle::{HasDisplayHandle, WebDisplayHandle, XcbDisplayHandle, XlibDisplayHandle};
use std::error::Error;
use std::ffi::{CStr, c_char, c_void};
use std::fmt::Debug;
use std::mem::transmute;
use std::ptr;
use std::sync::Arc;
use vulkan_rust::vk::{self, Handle};
use vulkan_rust::{BytecodeError, Device, Entry, Instance, LibloadingLoader, LoadError, Loader};
use vulkan_rust::{SurfaceError, Version, VkResult, required_extensions, required_extensions_for};

type Opaque = *const c_void;

unsafe extern "system" fn find(_: usize, name: *const c_char) -> Opaque {
    unsafe extern "system" fn instance(_: Opaque, _: Opaque, out: *mut usize) -> vk::Result {
        unsafe { out.write(0x10) };
        vk::Result::SUCCESS
    }
    unsafe extern "system" fn device(
        _: usize,
        _: Opaque,
        _: Opaque,
        out: *mut usize,
    ) -> vk::Result {
        unsafe { out.write(0x20) };
        vk::Result::SUCCESS
    }
    unsafe extern "system" fn wait(_: usize) -> vk::Result {
        vk::Result::ERROR_DEVICE_LOST
    }
    match unsafe { CStr::from_ptr(name) }.to_bytes() {
        b"vkGetDeviceProcAddr" => find as Opaque,
        b"vkCreateInstance" => instance as Opaque,
        b"vkCreateDevice" => device as Opaque,
        b"vkDeviceWaitIdle" => wait as Opaque,
        _ => ptr::null(),
    }
}

/// A Vulkan 1.0 library with one symbol. The count of its `Arc` tells whether it is still held.
struct Library(#[allow(dead_code)] Arc<()>);

unsafe impl Loader for Library {
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        if name == c"vkGetInstanceProcAddr" { find as Opaque } else { ptr::null() }
    }
}

fn create(held: &Arc<()>) -> (Entry, Instance, Device) {
    unsafe {
        let entry: Entry = Entry::new(Library(Arc::clone(held))).unwrap();
        let instance: VkResult<Instance> =
            entry.create_instance(&vk::InstanceCreateInfo::builder(), None);
        let (instance, gpu) = (instance.unwrap(), vk::PhysicalDevice::from_raw(1));
        let device = instance.create_device(gpu, &vk::DeviceCreateInfo::builder(), None).unwrap();
        (entry, instance, device)
    }
}

#[test]
fn one_symbol_is_enough_to_reach_a_device() {
    let (entry, instance, device) = create(&Arc::new(()));
    assert_eq!(entry.version(), Ok(Version { major: 1, minor: 0, patch: 0 }));
    assert_eq!(instance.handle(), vk::Instance::from_raw(0x10));
    assert_eq!(device.handle(), vk::Device::from_raw(0x20));
    assert!(entry.commands().create_instance.is_some() && device.commands().cmd_draw.is_none());
    let lost: Result<(), vk::Result> = unsafe { device.device_wait_idle() };
    assert_eq!(lost, Err(vk::Result::ERROR_DEVICE_LOST));
    assert_says(format!("{entry:?} {instance:?} {device:?}"), &["Entry", "0x10", "0x20"]);
}

#[test]
fn raw_parts_are_adopted() {
    let (entry, instance, device) = create(&Arc::new(()));
    let for_instance: vk::PFN_vkGetInstanceProcAddr = entry.get_instance_proc_addr();
    let _: vk::PFN_vkGetDeviceProcAddr = entry.get_device_proc_addr();
    unsafe {
        let adopted: Instance = Instance::from_raw_parts(instance.handle(), for_instance);
        assert!(adopted.commands().create_device.is_some());
        let for_device = transmute::<Opaque, vk::PFN_vkGetDeviceProcAddr>(find as Opaque);
        let adopted: Device = Device::from_raw_parts(device.handle(), for_device);
        assert_eq!(adopted.device_wait_idle(), Err(vk::Result::ERROR_DEVICE_LOST));
        let text = panic_text(|| Device::from_raw_parts(device.handle(), None));
        assert_says(text, &["vkGetDeviceProcAddr"]);
    }
}

#[test]
fn each_of_the_three_and_its_clones_keep_the_library() {
    for kept in 0..3 {
        let held = Arc::new(());
        let (entry, instance, device) = create(&held);
        let clone: Box<dyn Debug + Send + Sync> = match kept {
            0 => Box::new(entry.clone()),
            1 => Box::new(instance.clone()),
            _ => Box::new(device.clone()),
        };
        drop((entry, instance, device));
        assert_eq!(Arc::strong_count(&held), 2, "{clone:?}");
        drop(clone);
        assert_eq!(Arc::strong_count(&held), 1);
    }
}

#[test]
fn a_command_that_is_not_loaded_unwinds_with_its_name_and_provider() {
    let (_, instance, device) = create(&Arc::new(()));
    let text = panic_text(|| unsafe { device.get_swapchain_images_khr(vk::SwapchainKHR::null()) });
    assert_says(text, &["vkGetSwapchainImagesKHR", "VK_KHR_swapchain"]);
    let text = panic_text(|| unsafe { instance.destroy_surface(vk::SurfaceKHR::null(), None) });
    assert_says(text, &["vkDestroySurfaceKHR", "VK_KHR_surface"]);
}

#[test]
fn a_loader_without_the_entry_point_is_refused() {
    struct Empty;
    unsafe impl Loader for Empty {
        unsafe fn load(&self, _: &CStr) -> *const c_void {
            ptr::null()
        }
    }
    let _: fn() -> Result<LibloadingLoader, LoadError> = LibloadingLoader::new;
    let _: unsafe fn() -> Result<Entry, LoadError> = Entry::load;
    match unsafe { Entry::new(Empty) }.unwrap_err() {
        LoadError::Library(error) => panic!("{error}"),
        error @ LoadError::MissingEntryPoint => assert_says(error, &["not Vulkan", "install"]),
    }
}

#[test]
fn errors_can_be_boxed_and_sent() {
    let errors: [Box<dyn Error + Send + Sync>; 5] = [
        LoadError::MissingEntryPoint.into(),
        BytecodeError::Misaligned.into(),
        SurfaceError::UnsupportedPlatform.into(),
        SurfaceError::HandleError(HandleError::Unavailable).into(),
        SurfaceError::Vulkan(vk::Result::ERROR_NATIVE_WINDOW_IN_USE).into(),
    ];
    let causes = ["not Vulkan", "aligned", "unsupported platform", "handle", "window is in use"];
    errors.iter().zip(causes).for_each(|(error, cause)| assert_says(error, &[cause]));
}

#[test]
fn a_display_needs_just_its_own_extensions() {
    let needs = |raw| required_extensions_for(&unsafe { DisplayHandle::borrow_raw(raw) });
    let xlib = needs(Display::Xlib(XlibDisplayHandle::new(None, 0))).unwrap();
    assert_eq!(xlib, [c"VK_KHR_surface", c"VK_KHR_xlib_surface"]);
    let xcb = needs(Display::Xcb(XcbDisplayHandle::new(None, 0))).unwrap();
    assert_eq!(xcb, [c"VK_KHR_surface", c"VK_KHR_xcb_surface"]);
    let web = needs(Display::Web(WebDisplayHandle::new()));
    assert!(matches!(web, Err(SurfaceError::UnsupportedPlatform)));

    let by_target: &'static [&'static CStr] = required_extensions();
    assert_eq!(by_target[0], c"VK_KHR_surface");
    #[cfg(target_os = "linux")]
    assert_eq!(by_target[1..], [c"VK_KHR_xlib_surface", c"VK_KHR_wayland_surface"]);
}

#[test]
fn a_surface_that_cannot_be_made_says_why() {
    struct Suspended;
    impl HasDisplayHandle for Suspended {
        fn display_handle(&self) -> Result<DisplayHandle<'_>, HandleError> {
            Err(HandleError::Unavailable)
        }
    }
    let (_, instance, _) = create(&Arc::new(()));
    unsafe {
        let window = WindowHandle::borrow_raw(raw_window_handle::WebWindowHandle::new(1).into());
        let outcome: Result<vk::SurfaceKHR, SurfaceError> =
            instance.create_surface(&DisplayHandle::web(), &window, None);
        assert!(matches!(outcome, Err(SurfaceError::UnsupportedPlatform)));
        let outcome = instance.create_surface(&Suspended, &window, None);
        assert!(matches!(outcome, Err(SurfaceError::HandleError(HandleError::Unavailable))));
    }
}
