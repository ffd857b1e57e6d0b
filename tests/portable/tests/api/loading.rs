//! `Entry`, `Instance` and `Device` as a program holds them, over the least that a library can be.

use fake_driver::Fake;
use fake_driver::driver::{self, Setup, answering};
use raw_window_handle::{DisplayHandle, HandleError, RawDisplayHandle as Display, WindowHandle};
use raw_window_handle::{HasDisplayHandle, WebDisplayHandle, XcbDisplayHandle, XlibDisplayHandle};
use std::error::Error;
use std::ffi::{CStr, c_void};
use std::ptr;
use test_support::{assert_says, panic_text};
use vulkan_rust::vk::{self, Handle};
use vulkan_rust::{BytecodeError, Device, Entry, Instance, LibloadingLoader, LoadError, Loader};
use vulkan_rust::{SurfaceError, Version, VkResult, required_extensions, required_extensions_for};

/// A Vulkan 1.0 library with few commands.
fn least() -> (Entry, Instance, Device) {
    let commands = ["vkCreateInstance", "vkCreateDevice", "vkDeviceWaitIdle"];
    let setup = Setup::exporting(move |command| commands.contains(&command.symbol));
    let Fake { entry, instance, device } = Fake::new(setup, None, &[]);
    (entry, instance, device)
}

fn wait_on_lost(device: &Device) -> VkResult<()> {
    let lost = |_: &_| vk::Result::ERROR_DEVICE_LOST;
    answering("vkDeviceWaitIdle", lost, || unsafe { device.device_wait_idle() })
}

#[test]
fn one_symbol_is_enough_to_reach_a_device() {
    let (entry, instance, device) = least();
    assert_eq!(entry.version(), Ok(Version { major: 1, minor: 0, patch: 0 }));
    assert_eq!(instance.handle(), vk::Instance::from_raw(driver::INSTANCE));
    assert_eq!(device.handle(), vk::Device::from_raw(driver::DEVICE));
    assert!(entry.commands().create_instance.is_some() && device.commands().cmd_draw.is_none());
    let lost: Result<(), vk::Result> = wait_on_lost(&device);
    assert_eq!(lost, Err(vk::Result::ERROR_DEVICE_LOST));
    assert_says(format!("{entry:?} {instance:?} {device:?}"), &["Entry", "0x1000", "0x2000"]);
}

#[test]
fn raw_parts_are_adopted() {
    let (entry, instance, device) = least();
    let for_instance: vk::PFN_vkGetInstanceProcAddr = entry.get_instance_proc_addr();
    let _: vk::PFN_vkGetDeviceProcAddr = entry.get_device_proc_addr();
    unsafe {
        let adopted: Instance = Instance::from_raw_parts(instance.handle(), for_instance);
        assert!(adopted.commands().create_device.is_some());
        let for_device = driver::get_device_proc_addr();
        let adopted: Device = Device::from_raw_parts(device.handle(), for_device);
        assert_eq!(wait_on_lost(&adopted), Err(vk::Result::ERROR_DEVICE_LOST));
        let text = panic_text(|| Device::from_raw_parts(device.handle(), None));
        assert_says(text, &["vkGetDeviceProcAddr"]);
    }
}

#[test]
fn a_command_that_is_not_loaded_unwinds_with_its_name_and_provider() {
    let (_, instance, device) = least();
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
fn the_three_can_be_shared_between_threads() {
    let (entry, instance, device) = least();
    let all: Box<dyn std::fmt::Debug + Send + Sync> = Box::new((entry, instance, device));
    assert_says(std::thread::spawn(move || format!("{all:?}")).join().unwrap(), &["Entry"]);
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
    let (_, instance, _) = least();
    unsafe {
        let window = WindowHandle::borrow_raw(raw_window_handle::WebWindowHandle::new(1).into());
        let outcome: Result<vk::SurfaceKHR, SurfaceError> =
            instance.create_surface(&DisplayHandle::web(), &window, None);
        assert!(matches!(outcome, Err(SurfaceError::UnsupportedPlatform)));
        let outcome = instance.create_surface(&Suspended, &window, None);
        assert!(matches!(outcome, Err(SurfaceError::HandleError(HandleError::Unavailable))));
    }
}
