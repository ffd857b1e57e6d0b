//! The driver behind the stubs. Each thread has its own, so tests do not meet.

use crate::allocations::Uncounted;
use crate::commands::{self, COMMANDS, Command, Level};
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::CStr;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::{mem, slice};
use vulkan_rust::vk::{self, Handle};

pub const INSTANCE: usize = 0x1000;
pub const DEVICE: usize = 0x2000;

/// What the driver says about itself.
#[derive(Clone)]
pub struct Setup {
    pub library_version: u32,
    pub device_version: u32,
    /// Whether it has a pointer for a command. Like many real ones, it ignores what is enabled.
    pub exports: Rc<dyn Fn(&Command) -> bool>,
}

impl Default for Setup {
    fn default() -> Self {
        let newest = vk::make_api_version(0, 1, 99, 0);
        Self { library_version: newest, device_version: newest, exports: Rc::new(|_| true) }
    }
}

impl Setup {
    pub fn exporting(exports: impl Fn(&Command) -> bool + 'static) -> Self {
        Self { exports: Rc::new(exports), ..Self::default() }
    }

    /// Makes this the thread's driver, with empty records.
    pub fn install(self) {
        SETUP.set(self);
        take_calls();
        take_requests();
    }
}

/// A call that arrived. Its pointers can be followed only while the driver is answering it.
#[derive(Clone)]
pub struct Call {
    pub command: &'static Command,
    pub words: Vec<u64>,
}

impl Call {
    /// The argument with this C name, as a number.
    #[track_caller]
    pub fn word(&self, param: &str) -> u64 {
        match self.command.params.iter().position(|name| *name == param) {
            Some(position) => self.words[position],
            None => panic!("{} has no parameter {param}", self.command.symbol),
        }
    }

    #[track_caller]
    pub fn pointer<T>(&self, param: &str) -> *mut T {
        self.word(param) as *mut T
    }

    /// # Safety
    ///
    /// The argument must be null, which is a panic, or point at a `T` that may be written.
    #[track_caller]
    pub unsafe fn output<'a, T>(&self, param: &str) -> &'a mut T {
        // SAFETY: passed on to the caller.
        unsafe { &mut self.outputs(param, 1)[0] }
    }

    /// # Safety
    ///
    /// The same, for `len` elements.
    #[track_caller]
    pub unsafe fn outputs<'a, T>(&self, param: &str, len: usize) -> &'a mut [T] {
        assert_ne!(self.word(param), 0, "{param} is null");
        // SAFETY: passed on to the caller.
        unsafe { slice::from_raw_parts_mut(self.pointer(param), len) }
    }

    /// # Safety
    ///
    /// The argument must be null, which is a panic, or point at `len` elements.
    #[track_caller]
    pub unsafe fn inputs<'a, T>(&self, param: &str, len: usize) -> &'a [T] {
        assert_ne!(self.word(param), 0, "{param} is null");
        // SAFETY: passed on to the caller.
        unsafe { slice::from_raw_parts(self.pointer(param), len) }
    }
}

/// What a script can answer with.
pub trait Reply {
    fn word(self) -> u64;
}

impl Reply for () {
    fn word(self) -> u64 {
        0
    }
}

impl Reply for u64 {
    fn word(self) -> u64 {
        self
    }
}

impl Reply for vk::Result {
    fn word(self) -> u64 {
        self.as_raw() as u64
    }
}

struct Script<'a> {
    target: &'a str,
    answer: &'a mut dyn FnMut(&Call) -> u64,
    calls: usize,
    /// It cannot unwind through the stub, so it waits here.
    panic: Option<Box<dyn Any + Send>>,
}

thread_local! {
    static SETUP: RefCell<Setup> = RefCell::default();
    static CALLS: RefCell<Vec<Call>> = RefCell::default();
    static REQUESTS: RefCell<Vec<(Level, &'static str)>> = RefCell::default();
    static SCRIPT: Cell<*mut Script<'static>> = const { Cell::new(std::ptr::null_mut()) };
}

/// The calls since the last time, but not those that only asked for a pointer.
pub fn take_calls() -> Vec<Call> {
    CALLS.take()
}

pub fn take_symbols() -> Vec<&'static str> {
    take_calls().iter().map(|call| call.command.symbol).collect()
}

/// The pointers asked for since the last time, each with the level of the handle that asked.
pub fn take_requests() -> Vec<(Level, &'static str)> {
    REQUESTS.take()
}

/// Runs `body`, while `answer` plays the command `symbol` under all of its names.
///
/// # Panics
///
/// If `answer` does, or is never called.
#[track_caller]
pub fn answering<R: Reply, T>(
    symbol: &str,
    mut answer: impl FnMut(&Call) -> R,
    body: impl FnOnce() -> T,
) -> T {
    let (mut body, mut value) = (Some(body), None);
    run(symbol, &mut |call| answer(call).word(), &mut || value = body.take().map(|body| body()));
    value.expect("the body ran")
}

#[track_caller]
fn run(symbol: &str, answer: &mut dyn FnMut(&Call) -> u64, body: &mut dyn FnMut()) {
    let target = commands::command(symbol).expect("the registry has this command").target;
    let mut script = Script { target, answer, calls: 0, panic: None };
    let outer = SCRIPT.replace((&raw mut script).cast());
    let result = catch_unwind(AssertUnwindSafe(body));
    SCRIPT.set(outer);
    if let Some(panic) = script.panic.or(result.err()) {
        resume_unwind(panic);
    }
    assert!(script.calls > 0, "{symbol} was not called");
}

/// Where every stub ends up.
pub(crate) fn called(index: usize, words: &[u64]) -> u64 {
    let _uncounted = Uncounted::start();
    let command = &COMMANDS[index];
    // SAFETY: `run` keeps the script alive, and leaves it alone, while it is installed.
    let script = unsafe { SCRIPT.get().as_mut() }.filter(|script| script.target == command.target);
    if script.is_none() && command.returns == "PFN_vkVoidFunction" {
        return find(command, words);
    }
    let call = Call { command, words: words.to_vec() };
    CALLS.with_borrow_mut(|calls| calls.push(call.clone()));
    let Some(script) = script else { return unscripted(&call) };
    script.calls += 1;
    catch_unwind(AssertUnwindSafe(|| (script.answer)(&call))).unwrap_or_else(|panic| {
        script.panic.get_or_insert(panic);
        vk::Result::ERROR_UNKNOWN.word()
    })
}

/// Succeeds, and writes only what loading needs.
fn unscripted(call: &Call) -> u64 {
    // SAFETY: these are the types of the commands' outputs.
    SETUP.with_borrow(|setup| unsafe {
        match call.command.symbol {
            "vkCreateInstance" => *call.output("pInstance") = vk::Instance::from_raw(INSTANCE),
            "vkCreateDevice" => *call.output("pDevice") = vk::Device::from_raw(DEVICE),
            "vkEnumerateInstanceVersion" => *call.output("pApiVersion") = setup.library_version,
            "vkGetPhysicalDeviceProperties" => {
                let properties: &mut vk::PhysicalDeviceProperties = call.output("pProperties");
                properties.api_version = setup.device_version;
            }
            _ => {}
        }
    });
    0
}

/// Plays `vkGetInstanceProcAddr` and `vkGetDeviceProcAddr`. Neither knows another level's commands.
fn find(finder: &Command, words: &[u64]) -> u64 {
    let level = if words[0] == 0 { Level::Entry } else { finder.level };
    // SAFETY: the second argument of both is a C string.
    let name = unsafe { CStr::from_ptr(words[1] as *const _) };
    let command = name.to_str().ok().and_then(commands::command);
    let symbol = command.map_or("a name that the registry does not have", |c| c.symbol);
    REQUESTS.with_borrow_mut(|requests| requests.push((level, symbol)));
    let is_found = |command: &&Command| match command.symbol {
        "vkGetDeviceProcAddr" => level != Level::Entry,
        _ => command.level == level && SETUP.with_borrow(|setup| (setup.exports)(command)),
    };
    command.filter(is_found).map_or(0, |command| command.stub.0 as u64)
}

pub(crate) fn stub(symbol: &str) -> *const () {
    commands::command(symbol).expect("the registry has this command").stub.0
}

pub fn get_instance_proc_addr() -> vk::PFN_vkGetInstanceProcAddr {
    // SAFETY: a stub has its command's signature.
    unsafe { mem::transmute(stub("vkGetInstanceProcAddr")) }
}

pub fn get_device_proc_addr() -> vk::PFN_vkGetDeviceProcAddr {
    // SAFETY: a stub has its command's signature.
    unsafe { mem::transmute(stub("vkGetDeviceProcAddr")) }
}
