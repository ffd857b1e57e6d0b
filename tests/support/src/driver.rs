//! The driver that the scenarios run on, and what a test needs of it.

use std::ffi::CStr;
use std::fmt::Display;
use std::panic::resume_unwind;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use vulkan_rust::{DebugMessage, Entry, Version, vk};

/// What the tests run on.
#[derive(Debug)]
pub struct Driver {
    pub entry: Entry,
    /// The physical device's name.
    pub device_name: String,
    /// How many devices of the same name come before it.
    pub namesakes: usize,
    /// The newest version that it lets an application ask for.
    pub version: Version,
    /// Whether to enable the validation layer.
    pub validates: bool,
    /// What every instance must enable to reach the device.
    pub instance_extensions: Vec<&'static CStr>,
    /// What it has, if it is only a portability subset. Every device enables these.
    pub subset: Option<vk::PhysicalDevicePortabilitySubsetFeaturesKHR>,
    /// A driver within the program, to use in place of those that the loader finds.
    pub direct: vk::PFN_vkGetInstanceProcAddrLUNARG,
    /// Gets each message that is left in a log, and says whether it is harmless. Without this, none is.
    pub forgives: Option<fn(&DebugMessage) -> bool>,
}

static DRIVER: OnceLock<Driver> = OnceLock::new();

/// Without this call the tests run on lavapipe, through the system's library.
pub fn use_driver(driver: Driver) {
    DRIVER.set(driver).expect("the driver is chosen once, before the first test");
}

/// The driver of [`use_driver`].
pub fn driver() -> Option<&'static Driver> {
    DRIVER.get()
}

/// The payload with which a scenario unwinds, if the system lacks what this names.
pub struct NotOffered(pub String);

static IS_LEAVING: AtomicBool = AtomicBool::new(false);

impl Drop for NotOffered {
    fn drop(&mut self) {
        IS_LEAVING.store(false, Relaxed);
    }
}

/// After a failure nothing is destroyed, since the device may still use it.
pub fn is_failing() -> bool {
    thread::panicking() && !IS_LEAVING.load(Relaxed)
}

/// Without `value` a scenario ends as [`NotOffered`], and any other test fails.
#[track_caller]
pub fn offered<T>(value: Option<T>, what: impl Display) -> T {
    match value {
        Some(value) => value,
        None if driver().is_none() => panic!("this test needs {what}"),
        None => {
            IS_LEAVING.store(true, Relaxed);
            resume_unwind(Box::new(NotOffered(what.to_string())))
        }
    }
}

/// As [`offered`], for a condition.
#[track_caller]
pub fn need(holds: bool, what: impl Display) {
    offered(holds.then_some(()), what);
}
