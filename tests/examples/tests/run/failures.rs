//! Each way to fail ends with one sentence that says what is wrong.

use crate::harness::Run;
use crate::{DRAWING, PRESENTERS};
use std::fs;
use test_support::desktop::Desktop;

/// Makes a library fail to open, as a missing one does.
fn without(run: Run, files: [&str; 2]) -> Run {
    for file in files {
        let path = run.folder.join("lib").join(file);
        // The stand-in is a link, and must not be written through.
        let _ = fs::remove_file(&path);
        fs::write(path, "").unwrap();
    }
    run
}

#[test]
fn no_vulkan_library() {
    for name in DRAWING.into_iter().chain(["hello_triangle_1", "device_info"]) {
        let run = without(Run::new(name), ["libvulkan.so.1", "libvulkan.so"]);
        run.start("--headless").fails_with(&["Vulkan library", "install", "libvulkan1"]);
    }
}

#[test]
fn no_driver() {
    let desktop = Desktop::start();
    for name in DRAWING.into_iter().chain(["hello_triangle_1", "hello_triangle_2", "device_info"]) {
        for arguments in ["", "--headless"] {
            let run = Run::new(name).on(&desktop).env("VK_DRIVER_FILES", "none.json");
            run.start(arguments).fails_with(&["install", "mesa-vulkan-drivers"]);
        }
    }
}

#[test]
fn no_display() {
    for name in DRAWING {
        Run::new(name).start("").fails_with(&["no display", "--headless"]);
        Run::new(name)
            .env("WAYLAND_DISPLAY", "none")
            .start("--frames 1")
            .fails_with(&["no display", "--headless"]);
    }
    for name in ["hello_triangle_2", "hello_triangle_3"] {
        Run::new(name).start("").fails_with(&["no display", "desktop session"]);
    }
}

#[test]
fn no_keyboard_library() {
    let desktop = Desktop::start();
    for name in PRESENTERS {
        let run = without(Run::new(name), ["libxkbcommon-x11.so.0", "libxkbcommon-x11.so"]);
        run.on(&desktop).start("").fails_with(&["install", "libxkbcommon-x11-0"]);
    }
}

#[test]
fn what_the_gpu_lacks_is_named() {
    let desktop = Desktop::start();
    for (name, quirk, words) in [
        ("teapot", "no_tessellation", "the feature tessellation_shader is missing"),
        ("teapot", "no_tessellation no_dynamic_rendering", "_shader is missing, the feature dyn"),
        (
            "compute_blur",
            "VK_KHR_push_descriptor",
            "the extension VK_KHR_push_descriptor is missing",
        ),
        ("dynamic_rendering", "no_dynamic_rendering", "the feature dynamic_rendering is missing"),
        ("dynamic_rendering", "vulkan_1_1", "Vulkan 1.3 is missing (it has 1.1.0)"),
        ("dynamic_rendering", "VK_KHR_swapchain", "the extension VK_KHR_swapchain is missing"),
        ("textures", "vulkan_1_1", "Vulkan 1.3 is missing (it has 1.1.0)"),
        ("textures", "VK_KHR_swapchain", "the extension VK_KHR_swapchain is missing"),
        ("hello_triangle", "VK_KHR_swapchain", "VK_KHR_swapchain"),
        ("hello_triangle", "VK_KHR_xlib_surface", "VK_KHR_xlib_surface"),
    ] {
        Run::new(name).on(&desktop).quirks(quirk).start("--frames 1").fails_with(&[words]);
    }
}

#[test]
fn a_lost_device_still_frees_everything() {
    let desktop = Desktop::start();
    for name in PRESENTERS {
        let run = Run::new(name).on(&desktop).quirks("device_lost").start("");
        assert_eq!(
            run.fails_with(&["ERROR_DEVICE_LOST"]).log().last().unwrap(),
            "destroy_instance"
        );
    }
}

#[test]
fn a_texture_that_cannot_be_read_is_named() {
    let mut wide = Vec::new();
    let mut writer = png::Encoder::new(&mut wide, 100_000, 1).write_header().unwrap();
    writer.write_image_data(&[0; 100_000]).unwrap();
    writer.finish().unwrap();
    let tile = include_bytes!("../../../../examples/assets/tile.png");

    for (bytes, cause) in [
        (None, "No such file"),
        (Some(&b"not a picture at all"[..]), "signature"),
        (Some(&[][..]), "end of file"),
        (Some(&tile[..tile.len() / 2]), "end of file"),
        (Some(&wide[..]), "100000x1"),
    ] {
        let run = Run::new("textures");
        if let Some(bytes) = bytes {
            fs::write(run.folder.join("in.png"), bytes).unwrap();
        }
        run.start("--headless --image in.png").fails_with(&["texture \"in.png\"", cause]);
    }
}

#[test]
fn a_screenshot_that_cannot_be_taken_leaves_no_file() {
    let desktop = Desktop::start();
    for name in PRESENTERS {
        for arguments in ["--screenshot no/shot.png", "--screenshot no/shot.png --headless"] {
            Run::new(name)
                .on(&desktop)
                .start(arguments)
                .fails_with(&["\"no/shot.png\"", "No such file"]);
        }
        let run = Run::new(name).on(&desktop).quirks("no_copy").start("--screenshot shot.png");
        assert!(!run.fails_with(&["screenshot", "--headless"]).folder.join("shot.png").exists());
    }
}

#[test]
fn bad_options_are_named() {
    for (name, arguments, words) in [
        ("hello_triangle", "--frames 0", "--frames takes a number from 1 up, not \"0\""),
        ("hello_triangle", "--frames many", "not \"many\""),
        ("hello_triangle", "--screenshot", "--screenshot"),
        ("hello_triangle", "--radius 3", "'--radius': --help lists"),
        ("resize", "stray", "\"stray\""),
        ("compute_blur", "--headless --radius 65", "--radius takes a whole number from 0 to 64"),
        ("teapot", "--headless --angle left", "--angle takes"),
    ] {
        Run::new(name).start(arguments).fails_with(&[words]);
    }
    let mut help = Run::new("textures").start("--help");
    assert!(help.end().0.success());
    assert!(
        ["--frames N", "--screenshot", "--headless", "--image"]
            .iter()
            .all(|option| help.stdout().contains(option))
    );
}

/// Debian 12's lavapipe has none of this. On a newer one, the stand-in hides it.
#[test]
fn the_newest_examples_name_what_an_older_driver_lacks() {
    for (name, quirk, missing) in [
        ("ray_tracing", "VK_KHR_ray_tracing_pipeline", "VK_KHR_ray_tracing_pipeline"),
        ("mesh_shading", "VK_EXT_mesh_shader", "VK_EXT_mesh_shader"),
        ("bindless", "vulkan_1_1", "Vulkan 1.4"),
    ] {
        Run::new(name).quirks(quirk).start("--headless").fails_with(&[missing, "missing"]);
    }
}
