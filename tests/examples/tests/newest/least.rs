//! The examples on the least GPU that Vulkan 1.3 allows, as the validation layer judges them.

use crate::on;
use test_support::desktop::Desktop;

#[test]
fn the_first_three_parts_report_a_swapchain_of_one_image() {
    let desktop = Desktop::start();
    on("least", "hello_triangle_1").start("").succeeds();
    for part in ["hello_triangle_2", "hello_triangle_3"] {
        let report = on("least", part).on(&desktop).start("").succeeds().stdout();
        assert!(report.contains("Swapchain: 1 images of 800x600"), "{report}");
    }
}

#[test]
fn what_needs_nothing_optional_draws_the_same_picture() {
    let desktop = Desktop::start();
    // Plain lavapipe, whose pictures `run` checks, but with the same depth format and filter.
    let plain = |example| {
        on("least", example).env("XDG_CONFIG_DIRS", "/etc/xdg").quirks("no_anisotropy D32_SFLOAT")
    };
    plain("compute_blur").start("--headless --radius 0").succeeds();
    for example in [
        "hello_triangle",
        "dynamic_rendering",
        "vertex_buffers",
        "uniform_buffers",
        "textures",
        "cubes",
        "model",
        "push_constants",
        "double_buffering",
        "resize",
    ] {
        let picture = on("least", example).on(&desktop).screenshot("--frames 3");
        assert!(picture == plain(example).screenshot("--headless --frames 3"), "{example}");
    }
}

#[test]
fn each_of_the_others_names_what_it_lacks() {
    for (example, missing) in [
        ("teapot", "the feature tessellation_shader is missing"),
        ("compute_blur", "VK_KHR_push_descriptor is missing"),
        ("ray_tracing", "VK_KHR_ray_tracing_pipeline is missing"),
        ("mesh_shading", "VK_EXT_mesh_shader is missing"),
        ("bindless", "Vulkan 1.4 is missing"),
    ] {
        on("least", example).start("--headless").fails_with(&[missing]);
    }
    on("least", "device_info").start("").succeeds();
}
