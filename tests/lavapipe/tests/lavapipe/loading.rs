//! Finding the library, and what a user reads when that fails.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};
use test_support::{Log, V1_3, create_device, find_physical_device};
use vulkan_rust::{Entry, LibloadingLoader, LoadError, vk};

/// Runs `test` in a new process, for which `variables` name a folder that `prepare` has filled.
fn in_own_process(variables: &[&str], prepare: impl FnOnce(&Path), test: impl FnOnce()) {
    const MARK: &str = "LAVAPIPE_TESTS_CHILD";
    if env::var_os(MARK).is_some() {
        return test();
    }
    let name = thread::current().name().unwrap().to_owned();
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name.replace("::", "-"));
    fs::create_dir_all(&folder).unwrap();
    prepare(&folder);
    // The newest lavapipe runs through a linker of its own, which is then the current program.
    let output = Command::new(env::var_os("DRIVER_RUNNER").unwrap_or("env".into()))
        .arg(env::args_os().next().unwrap())
        .args(["--exact", &name])
        .env(MARK, "1")
        .envs(variables.iter().map(|variable| (variable, &folder)))
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && report.contains(" 1 passed"), "{}\n{report}", output.status);
}

#[track_caller]
fn assert_says(error: impl ToString, phrases: &[&str]) {
    let text = error.to_string();
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "no {phrase:?} in {text:?}"));
}

#[test]
fn a_library_that_is_not_there_is_named_with_what_to_install() {
    let error = unsafe { LibloadingLoader::from_path("libno-such-vulkan.so") }.unwrap_err();
    assert!(matches!(error, LoadError::Library(_)));
    assert!(std::error::Error::source(&error).is_some());
    assert_says(error, &["libno-such-vulkan.so", "install", "libvulkan1"]);
}

#[test]
fn a_system_library_that_cannot_be_opened_is_named_with_what_to_install() {
    let hide = |folder: &Path| {
        for name in ["libvulkan.so.1", "libvulkan.so"] {
            fs::write(folder.join(name), "").unwrap();
        }
    };
    in_own_process(&["LD_LIBRARY_PATH"], hide, || {
        assert!(matches!(LibloadingLoader::new(), Err(LoadError::Library(_))));
        let error = unsafe { Entry::load() }.unwrap_err();
        assert_says(error, &["libvulkan.so.1", "install", "libvulkan1"]);
    });
}

#[test]
fn a_library_that_is_not_vulkan_says_so() {
    let error =
        unsafe { Entry::new(LibloadingLoader::from_path("libm.so.6").unwrap()) }.unwrap_err();
    assert!(matches!(error, LoadError::MissingEntryPoint));
    assert_says(error, &["not Vulkan", "vkGetInstanceProcAddr", "install", "libvulkan1"]);
}

#[test]
fn a_loader_without_a_driver_says_what_to_install() {
    in_own_process(
        &["VK_DRIVER_FILES", "VK_ICD_FILENAMES"],
        |_| {},
        || unsafe {
            let error =
                Entry::load().unwrap().create_instance(&Default::default(), None).unwrap_err();
            assert_eq!(error, vk::Result::ERROR_INCOMPATIBLE_DRIVER);
            assert_says(error, &["no Vulkan driver", "install", "mesa-vulkan-drivers"]);
        },
    );
}

#[test]
fn a_device_alone_keeps_the_library_loaded() {
    let is_loaded = || fs::read_to_string("/proc/self/maps").unwrap().contains("/libvulkan.so");
    in_own_process(
        &[],
        |_| {},
        || unsafe {
            assert!(!is_loaded());
            let log = Log::default();
            let entry = Entry::new(LibloadingLoader::from_path("libvulkan.so.1").unwrap()).unwrap();
            let instance = test_support::create_instance(&entry, V1_3, &[], &log.callback, None);
            let gpu = find_physical_device(&instance);
            let device = create_device(&instance, gpu, Default::default(), None).unwrap();
            let (handle, destroy) =
                (instance.handle(), instance.commands().destroy_instance.unwrap());
            drop((entry, instance));

            assert!(is_loaded());
            device.device_wait_idle().unwrap();
            device.destroy_device(None);
            destroy(handle, std::ptr::null());
            drop(device);
            assert!(!is_loaded());
            log.assert_empty("while the library was held by the device");
        },
    );
}

#[test]
fn an_unknown_layer_or_extension_is_the_loaders_own_error() {
    let (entry, unknown) = (test_support::entry(), [c"VK_NONE_such_thing".as_ptr()]);
    let info = vk::InstanceCreateInfo::builder();
    let errors = [info.enabled_layer_names(&unknown), info.enabled_extension_names(&unknown)]
        .map(|info| unsafe { entry.create_instance(&info, None) }.unwrap_err());
    assert_eq!(
        errors,
        [vk::Result::ERROR_LAYER_NOT_PRESENT, vk::Result::ERROR_EXTENSION_NOT_PRESENT]
    );
}
