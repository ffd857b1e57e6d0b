//! How long the library stays loaded, and what is said when there is none.

use crate::gpu;
use fake_driver::driver::{self, Setup, answering};
use fake_driver::{Fake, FakeLoader};
use std::sync::Arc;
use vulkan_rust::{LibloadingLoader, LoadError, Version, vk};

#[test]
fn the_library_stays_loaded_until_the_last_user_is_dropped() {
    for last in 0..3 {
        let loader = FakeLoader::default();
        let library = Arc::downgrade(&loader.0);
        let Fake { entry, instance, device } = Fake::through(loader, Setup::default(), None, &[]);
        let kept: Box<dyn Fn()> = match (last, entry.clone(), instance.clone(), device.clone()) {
            (0, entry, ..) => Box::new(move || assert!(entry.version().is_ok())),
            (1, _, instance, _) => Box::new(move || {
                unsafe { instance.get_physical_device_features(gpu()) };
            }),
            (.., device) => Box::new(move || unsafe { device.device_wait_idle().unwrap() }),
        };
        drop((entry, instance, device));
        assert_eq!(library.strong_count(), 1);
        kept();
        drop(kept);
        assert_eq!(library.strong_count(), 0);
        assert_eq!(driver::take_calls().len(), 1, "a drop destroys nothing");
    }
}

#[test]
fn a_library_without_the_version_command_is_vulkan_1_0() {
    let old = Setup::exporting(|command| command.symbol != "vkEnumerateInstanceVersion");
    assert_eq!(Fake::new(old, None, &[]).entry.version(), Ok(Version::new(1, 0, 0)));
    let new = Setup { library_version: vk::make_api_version(0, 1, 3, 250), ..Setup::default() };
    assert_eq!(Fake::new(new, None, &[]).entry.version(), Ok(Version::new(1, 3, 250)));
}

#[test]
fn a_missing_library_says_what_to_install() {
    let error = unsafe { LibloadingLoader::from_path("no-such-vulkan-library") }.unwrap_err();
    assert!(matches!(error, LoadError::Library(_)));
    assert!(error.to_string().contains("install"), "{error}");
}

#[test]
fn a_missing_driver_says_what_to_install() {
    let entry = Fake::complete().entry;
    driver::take_requests();
    let create = || unsafe { entry.create_instance(&Default::default(), None) };
    let no_driver = |_: &_| vk::Result::ERROR_INCOMPATIBLE_DRIVER;
    let error = answering("vkCreateInstance", no_driver, create).unwrap_err();
    assert!(error.to_string().to_lowercase().contains("install"), "{error}");
    assert_eq!(driver::take_requests(), [], "nothing is loaded for an instance that failed");
}
