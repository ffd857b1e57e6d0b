//! The instance, the choice of a GPU, and the proof that validation is at work.

use crate::harness::Run;
use crate::pictures::check_triangle;
use test_support::desktop::Desktop;
use test_support::desktop::Picture;

/// One example that asks for no feature, and one that goes through `Needs`.
const CREATORS: [&str; 2] = ["hello_triangle", "dynamic_rendering"];

#[test]
fn the_layer_reports_a_leak_and_a_hazard() {
    for (name, quirk, message) in [
        ("textures", "leak", "VUID-vkDestroyDevice-device"),
        ("textures", "weak_barriers", "SYNC-HAZARD"),
        ("compute_blur", "weak_barriers", "SYNC-HAZARD-READ-AFTER-WRITE"),
    ] {
        let (_, stderr) = Run::new(name).quirks(quirk).start("--headless").end();
        assert!(stderr.contains(message), "{quirk} went unnoticed: {stderr}");
    }
}

#[test]
fn a_debug_build_says_when_validation_is_missing() {
    let run = Run::new("hello_triangle_1").env("VK_LAYER_PATH", "none");
    let (status, stderr) = run.env("VK_INSTANCE_LAYERS", "").start("").end();
    assert!(status.success(), "{stderr}");
    assert_eq!(stderr.contains("validation layer is not installed"), cfg!(debug_assertions));
}

#[test]
fn each_step_of_the_tutorial_adds_to_the_last() {
    let desktop = Desktop::start();
    let news = ["GPU: llvmpipe", " images of 800x600, B8G8R8A8_SRGB", "Pipeline: Pipeline(0x"];
    for (step, name) in
        ["hello_triangle_1", "hello_triangle_2", "hello_triangle_3"].into_iter().enumerate()
    {
        let report = Run::new(name).on(&desktop).start("").succeeds().stdout();
        assert_eq!(
            news.map(|line| report.contains(line)),
            [0, 1, 2].map(|line| line <= step),
            "{report}"
        );
    }
}

#[test]
fn hello_triangle_runs_on_the_real_loader_alone() {
    let desktop = Desktop::start();
    let mut run = Run::new("hello_triangle")
        .on(&desktop)
        .env("LD_LIBRARY_PATH", "")
        .start("--screenshot shot.png");
    let (status, stderr) = run.end();
    assert!(status.success() && stderr.is_empty() && run.log().is_empty(), "{status}: {stderr}");
    assert!(run.stdout().ends_with("Saved shot.png\n"));
    check_triangle(&Picture::load(&run.folder.join("shot.png")));
}

#[test]
fn portability_is_enabled_where_it_is_offered_and_only_there() {
    for name in CREATORS {
        for (quirks, offered) in [("portability", true), ("VK_KHR_portability_enumeration", false)]
        {
            let run = Run::new(name).quirks(quirks).start("--headless").succeeds();
            let enables = |kind, extension| run.calls(kind, "extensions")[0].contains(extension);
            assert_eq!(enables("instance", "VK_KHR_portability_enumeration"), offered, "{name}");
            assert_eq!(run.calls("instance", "flags"), [u8::from(offered).to_string()], "{name}");
            assert_eq!(enables("device", "VK_KHR_portability_subset"), offered, "{name}");
        }
    }
}

#[test]
fn a_discrete_gpu_outscores_the_first() {
    let run = Run::new("dynamic_rendering").quirks("two_gpus").start("--headless").succeeds();
    assert_eq!(run.calls("device", "gpu"), ["1"]);
}

#[test]
fn drawing_and_presenting_may_have_different_families() {
    let desktop = Desktop::start();
    for name in CREATORS {
        for (quirks, families, shared, presenter) in
            [("", "0", "", "0"), ("two_families", "0,1", "0,1", "1")]
        {
            let run = Run::new(name).on(&desktop).quirks(quirks).start("--frames 2").succeeds();
            assert_eq!(run.calls("device", "families"), [families], "{name}");
            assert_eq!(run.calls("swapchain", "shared")[0], shared, "{name}");
            assert_eq!(run.calls("present", "family"), [presenter; 2], "{name}");
        }
    }
}

#[test]
fn the_triangle_needs_only_vulkan_1_1() {
    check_triangle(&Run::new("hello_triangle").quirks("vulkan_1_1").screenshot("--headless"));
}

#[test]
fn each_pass_of_the_blur_has_a_label_where_labels_exist() {
    let labels = |quirks| {
        let run = Run::new("compute_blur").quirks(quirks).start("--headless --radius 1");
        run.succeeds().calls("label", "name")
    };
    assert_eq!(labels(""), ["Scene", "Blur_across", "Blur_down", "Show"]);
    assert_eq!(labels("VK_EXT_debug_utils"), [""; 0]);
}

#[test]
fn device_info_reports_what_is_known_of_lavapipe() {
    let report = |quirks| {
        let text = Run::new("device_info").quirks(quirks).start("").succeeds().stdout();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let text = report("");
    for fact in [
        "GPU 0: llvmpipe",
        "Type CPU",
        "Vendor and device 0x10005,",
        "Driver llvmpipe, Mesa ",
        "GRAPHICS | COMPUTE | TRANSFER",
        "DEVICE_LOCAL | HOST_VISIBLE | HOST_COHERENT",
        " tessellation_shader ",
        " timeline_semaphore ",
        " dynamic_rendering ",
        "R16G16B16A16_SFLOAT 64 bits a texel: sample, filter, draw, store",
        "ASTC_8X8_SRGB_BLOCK 2 bits a texel:",
        "VK_KHR_dynamic_rendering promoted to Vulkan 1.3",
        "VK_LAYER_KHRONOS_validation",
    ] {
        assert!(text.contains(fact), "{fact:?} is not in {text}");
    }

    let older = report("vulkan_1_1 no_tessellation");
    assert!(older.contains("Vulkan 1.1.0") && older.contains(" geometry_shader "), "{older}");
    assert!(
        !older.contains(" tessellation_shader ") && !older.contains("Features of Vulkan 1.2"),
        "{older}"
    );
}
