//! Which library is opened, and what a user is told if none will do.

use std::fs;
use std::path::Path;
use std::process::Command;
use test_support::assert_says;
use vulkan_rust::{Entry, LibloadingLoader, LoadError, Version};

/// Builds a library that claims Vulkan 1.0.`patch` and can do nothing else.
fn build_library(path: &Path, patch: u32) {
    let source = path.with_file_name("library.c");
    let text = r#"
        #include <string.h>
        static int version(unsigned *out) { *out = 1u << 22 | PATCH; return 0; }
        static int create(void *info, void *allocator, void *out) { return -3; }
        void *vkGetInstanceProcAddr(void *instance, const char *name) {
            if (!strcmp(name, "vkEnumerateInstanceVersion")) return version;
            return strcmp(name, "vkCreateInstance") ? NULL : (void *)create;
        }"#;
    fs::write(&source, text.replace("PATCH", &patch.to_string())).unwrap();
    let status =
        Command::new("gcc").args(["-shared", "-fPIC", "-o"]).args([path, &source]).status();
    assert!(status.expect("this test needs gcc").success());
}

/// All that `open-device` prints.
fn open_device(set_up: impl FnOnce(&mut Command) -> &mut Command) -> String {
    let output = set_up(&mut Command::new(env!("CARGO_BIN_EXE_open-device"))).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

/// An empty folder of this process's own, which goes when this is dropped.
struct Scratch(std::path::PathBuf);

impl Scratch {
    fn new(name: &str) -> Self {
        let path = std::env::temp_dir().join(format!("vulkan-rust-{name}-{}", std::process::id()));
        std::fs::create_dir(&path).unwrap();
        Self(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

#[test]
fn the_versioned_name_comes_first_then_the_plain_one_then_advice() {
    let folder = Scratch::new("search");
    let [versioned, plain] = ["libvulkan.so.1", "libvulkan.so"].map(|name| folder.0.join(name));
    let run = || open_device(|command| command.env("LD_LIBRARY_PATH", &folder.0));
    build_library(&versioned, 901);
    build_library(&plain, 902);
    assert_says(run(), &["Vulkan 1.0.901"]);
    assert_says(open_device(|command| command.current_dir(&folder.0)), &["Opened "]);

    // A file that is no library ends the search for that name, and so hides the system's.
    fs::write(&versioned, "").unwrap();
    assert_says(run(), &["Vulkan 1.0.902"]);
    fs::write(&plain, "").unwrap();
    assert_says(
        run(),
        &["cannot open the Vulkan library", "libvulkan.so.1", "install", "libvulkan1"],
    );
}

#[test]
fn a_library_can_be_opened_by_its_path() {
    let folder = Scratch::new("path");
    let path = folder.0.join("libother.so");
    // SAFETY: the library runs no code when it is opened, and makes no objects.
    unsafe {
        let error = LibloadingLoader::from_path(&path).unwrap_err();
        assert!(matches!(error, LoadError::Library(_)));
        assert!(std::error::Error::source(&error).is_some());
        assert_says(error, &["libother.so", "install", "libvulkan1"]);
        build_library(&path, 903);
        let entry = Entry::new(LibloadingLoader::from_path(&path).unwrap()).unwrap();
        assert_eq!(entry.version(), Ok(Version::new(1, 0, 903)));
    }
}

#[test]
fn a_library_that_is_not_vulkan_is_told_apart() {
    // SAFETY: the C library's mathematics has no Vulkan symbols.
    let error =
        unsafe { Entry::new(LibloadingLoader::from_path("libm.so.6").unwrap()) }.unwrap_err();
    assert!(matches!(error, LoadError::MissingEntryPoint));
    assert_says(error, &["not Vulkan", "vkGetInstanceProcAddr", "install", "libvulkan1"]);
}

#[test]
fn a_loader_without_a_driver_says_what_to_install() {
    let folder = Scratch::new("driver");
    let none = folder.0.join("none.json");
    let text =
        open_device(|command| command.env("VK_DRIVER_FILES", &none).env("VK_ICD_FILENAMES", &none));
    assert_says(&text, &["no Vulkan driver", "install", "mesa-vulkan-drivers"]);
    assert_says(text.to_lowercase(), &["error: "]);
}
