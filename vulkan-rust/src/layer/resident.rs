//! Keeps the layer's library loaded.
//!
//! The loader closes it with the last instance, and after each pre-instance command. But Rust code
//! leaves pointers into it behind: the destructors of thread-locals and of `std`'s handle for a
//! thread, which run when one of the program's threads ends, and any thread that is still running.

use core::ffi::{c_int, c_void};

/// Keeps the library that `address` is in until the process ends. If it is in the program itself,
/// the system may refuse, and there is nothing to keep.
#[cfg(unix)]
pub fn keep_loaded(address: *const c_void) {
    use core::ffi::{CStr, c_char};
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    unsafe extern "C" {
        /// `Dl_info` is four pointers, of which the first is the file's name.
        fn dladdr(address: *const c_void, info: *mut [*const c_char; 4]) -> c_int;
    }
    let mut info = [core::ptr::null(); 4];
    // SAFETY: the name is that of a library which is loaded, so opening it only counts a reference.
    unsafe {
        if dladdr(address, &mut info) != 0 && !info[0].is_null() {
            let name = OsStr::from_bytes(CStr::from_ptr(info[0]).to_bytes());
            core::mem::forget(libloading::Library::new(name));
        }
    }
}

/// Keeps the library that `address` is in until the process ends.
#[cfg(windows)]
pub fn keep_loaded(address: *const c_void) {
    const PIN: u32 = 1;
    const FROM_ADDRESS: u32 = 4;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, name: *const c_void, module: *mut *mut c_void) -> c_int;
    }
    // SAFETY: with `FROM_ADDRESS`, the name is only an address.
    unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, address, &mut core::ptr::null_mut()) };
}
