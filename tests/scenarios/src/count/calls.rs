//! A loader that notes each command when it is called, not when it is looked up.

use std::ffi::{CStr, c_char, c_void};
use std::mem::transmute;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering::Relaxed};
use vulkan_rust::{Entry, LibloadingLoader, LoadError, Loader, vk};

type Function = unsafe extern "system" fn();

/// One name of a command.
pub struct Command {
    pub name: &'static str,
    /// The name that all its aliases stand for.
    pub distinct: &'static str,
    /// The versions and extensions that have this name.
    pub providers: &'static [&'static str],
    /// Whether it has several success codes, other than as a plain list.
    pub is_unusual: bool,
    wrap: fn() -> Function,
}

// `COMMANDS`, in the order of their names.
include!(concat!(env!("OUT_DIR"), "/commands.rs"));

/// What each wrapper calls. One pointer is enough, since a process uses one GPU.
static TARGETS: [AtomicPtr<()>; COMMANDS.len()] =
    [const { AtomicPtr::new(std::ptr::null_mut()) }; COMMANDS.len()];
static CALLED: [AtomicBool; COMMANDS.len()] = [const { AtomicBool::new(false) }; COMMANDS.len()];

/// The distinct commands that have been called since this last was.
pub fn take_called() -> Vec<&'static str> {
    let called = COMMANDS.iter().zip(&CALLED).filter(|(_, called)| called.swap(false, Relaxed));
    called.map(|(command, _)| command.distinct).collect()
}

/// The type of a command.
trait Signature {
    /// A function of this type, which notes the call and passes it to `TARGETS[INDEX]`.
    fn wrap<const INDEX: usize>() -> Function;
}

macro_rules! signatures {
    () => {};
    ($first:ident $($rest:ident)*) => {
        signatures!(@one $first $($rest)*);
        signatures!($($rest)*);
    };
    (@one $($name:ident)*) => {
        impl<R, $($name),*> Signature for Option<unsafe extern "system" fn($($name),*) -> R> {
            fn wrap<const INDEX: usize>() -> Function {
                #[allow(non_snake_case)]
                unsafe extern "system" fn wrapper<const INDEX: usize, R, $($name),*>(
                    $($name: $name),*
                ) -> R {
                    CALLED[INDEX].store(true, Relaxed);
                    let target = TARGETS[INDEX].load(Relaxed);
                    let target: unsafe extern "system" fn($($name),*) -> R = transmute(target);
                    target($($name),*)
                }
                unsafe { transmute::<*const (), Function>(wrapper::<INDEX, R, $($name),*> as _) }
            }
        }
    };
}

signatures!(A B C D E F G H I J K L M N O P);

/// The system's library, with a wrapper around each command.
pub struct Counting(LibloadingLoader);

impl Counting {
    pub unsafe fn entry() -> Result<Entry, LoadError> {
        Entry::new(Self(LibloadingLoader::new()?))
    }
}

unsafe impl Loader for Counting {
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        let found = transmute::<*const c_void, vk::PFN_vkVoidFunction>(self.0.load(name));
        wrapped(name, found).map_or(std::ptr::null(), |function| function as _)
    }
}

unsafe fn wrapped(name: &CStr, found: vk::PFN_vkVoidFunction) -> vk::PFN_vkVoidFunction {
    let found = found?;
    let Some(index) = position(name) else { return Some(found) };
    TARGETS[index].store(found as _, Relaxed);
    Some(match name.to_bytes() {
        b"vkGetInstanceProcAddr" => transmute::<*const (), Function>(from_instance as _),
        b"vkGetDeviceProcAddr" => transmute::<*const (), Function>(from_device as _),
        _ => (COMMANDS[index].wrap)(),
    })
}

fn position(name: &CStr) -> Option<usize> {
    COMMANDS.binary_search_by_key(&name.to_bytes(), |command| command.name.as_bytes()).ok()
}

unsafe extern "system" fn from_instance(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    look_up(c"vkGetInstanceProcAddr", instance, name)
}

unsafe extern "system" fn from_device(
    device: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    look_up(c"vkGetDeviceProcAddr", device, name)
}

unsafe fn look_up<H>(through: &CStr, handle: H, name: *const c_char) -> vk::PFN_vkVoidFunction {
    type Find<H> = unsafe extern "system" fn(H, *const c_char) -> vk::PFN_vkVoidFunction;
    let find = (COMMANDS[position(through).unwrap()].wrap)();
    wrapped(CStr::from_ptr(name), transmute::<Function, Find<H>>(find)(handle, name))
}
