//! A window of Windows's own.

use crate::offered;
use raw_window_handle::{Win32WindowHandle, WindowHandle};
use std::ffi::{c_char, c_void};
use std::num::NonZero;
use std::ptr::null;

#[link(name = "user32")]
unsafe extern "system" {
    fn CreateWindowExA(
        extended_style: u32,
        class: *const c_char,
        title: *const c_char,
        style: u32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        parent: isize,
        menu: isize,
        module: isize,
        parameter: *const c_void,
    ) -> isize;
    fn DestroyWindow(window: isize) -> i32;
    fn GetModuleHandleA(name: *const c_char) -> isize;
}

/// A square with no frame.
pub struct Win32Window(Win32WindowHandle);

impl Win32Window {
    pub fn new(size: i32) -> Self {
        const VISIBLE_POPUP: u32 = 0x9000_0000;
        // SAFETY: the class is one that Windows always has, and null is the program's own module.
        unsafe {
            let (class, module) = (c"STATIC".as_ptr(), GetModuleHandleA(null()));
            let window = CreateWindowExA(
                0,
                class,
                class,
                VISIBLE_POPUP,
                0,
                0,
                size,
                size,
                0,
                0,
                module,
                null(),
            );
            let mut handle = Win32WindowHandle::new(offered(NonZero::new(window), "a desktop"));
            handle.hinstance = NonZero::new(module);
            Self(handle)
        }
    }

    pub fn handle(&self) -> WindowHandle<'_> {
        // SAFETY: the window lives as long as `self`.
        unsafe { WindowHandle::borrow_raw(self.0.into()) }
    }
}

impl Drop for Win32Window {
    fn drop(&mut self) {
        // SAFETY: the window is this value's own, and nothing borrows it any more.
        unsafe { DestroyWindow(self.0.hwnd.get()) };
    }
}
