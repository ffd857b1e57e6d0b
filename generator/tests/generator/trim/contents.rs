//! What trimmed crates hold.

use super::*;
use generator::emit::file::FOLDERS;
use std::collections::BTreeSet;

fn commands(files: &Files) -> BTreeSet<&str> {
    let fields = files["vulkan-rust-sys/src/generated/tables.rs"].split("crate::PFN_").skip(1);
    fields.map(|rest| rest.split(',').next().unwrap()).collect()
}

#[track_caller]
fn compiles(scratch: &Scratch, choice: &Baseline, features: &str) {
    let output = cargo(scratch, &format!("check --features {features}"));
    assert!(output.code == Some(0) && output.stderr.is_empty(), "{choice}:\n{}", output.stderr);
}

/// The counts are those of the specification's versions.
#[test]
fn each_version_compiles_and_has_its_own_commands() {
    for (api, count) in [("1.0", 137), ("1.1", 165), ("1.2", 178), ("1.3", 215), ("1.4", 234)] {
        let (choice, files) = (choice(api, ""), trimmed(&choice(api, "")));
        assert_eq!(commands(&files).len(), count, "{api}");
        let features = match api {
            "1.0" | "1.4" => "vulkan-rust/ash,vulkan-rust/bytemuck,vulkan-rust/layer",
            _ => "vulkan-rust/linked",
        };
        compiles(&program(&files, "fn main() {}"), &choice, features);

        let by_hand = Sources::read(root()).unwrap().0.into_keys();
        let left_out = by_hand.filter(|path| !files.contains_key(path));
        let left_out = Vec::from_iter(left_out.map(|path| path.replace("/src/", " ")));
        assert_eq!(
            left_out,
            [
                "vulkan-rust-sys layer_setting.rs",
                "vulkan-rust-sys shader_code.rs",
                "vulkan-rust build_ranges.rs",
                "vulkan-rust debug.rs",
                "vulkan-rust object_name.rs",
                "vulkan-rust surface/mod.rs",
                "vulkan-rust surface/x11.rs",
            ],
            "a file is lost to Vulkan {api} unless it needs an extension as a whole"
        );
    }
}

/// Each has the lowest version that its extensions allow, where most names are aliases.
#[test]
fn a_sample_of_sets_compiles() {
    let mut rng = fastrand::Rng::with_seed(19);
    for size in [1, 4, 12, 60] {
        let pick = |_| &*rng.choice(&PINNED.extensions).unwrap().name;
        let names = Vec::from_iter((0..size).map(pick)).join(",");
        let all = ["1.0", "1.1", "1.2", "1.3", "1.4"].map(|api| choice(api, &names));
        let choice = all.into_iter().find(|choice| choice.complete(&PINNED).is_ok()).unwrap();
        let scratch = program(&trimmed(&choice), "fn main() {}");
        compiles(&scratch, &choice, "vulkan-rust/bytemuck,vulkan-rust/layer");
    }
}

#[test]
fn every_extension_together_is_the_whole_api() {
    let names = Vec::from_iter(PINNED.extensions.iter().map(|e| &*e.name)).join(",");
    let files = trimmed(&choice("1.4", &names));
    // A condition loses the alternatives that Vulkan SC has, and docs and tables show conditions.
    let names = |text: &str| {
        let public = text.lines().filter(|line| line.trim_start().starts_with("pub "));
        BTreeSet::from_iter(public.map(str::to_owned))
    };
    for folder in ["vulkan-rust-sys/src", "vulkan-rust/src"] {
        for (path, bytes) in snapshot(&root().join(folder)) {
            let (path, full) =
                (format!("{folder}/{}", path.display()), String::from_utf8(bytes).unwrap());
            if FOLDERS.iter().any(|folder| path.starts_with(folder)) {
                let lost = &names(&full) - &names(&files[&path]);
                assert!(lost.is_empty(), "{path} lacks {lost:#?}");
            } else {
                assert!(files[&path] == full, "{path} differs");
            }
        }
    }
}

#[test]
fn an_extension_brings_what_it_depends_on_and_no_more() {
    let complete = |api, names| choice(api, names).complete(&PINNED).map(|it| it.to_string());
    let brings = |api, names| complete(api, names).unwrap().replace("VK_KHR_", "");
    assert_eq!(brings("1.3", "VK_KHR_swapchain"), "--api 1.3 --extensions surface,swapchain");
    assert_eq!(
        brings("1.2", "VK_KHR_dynamic_rendering"),
        "--api 1.2 --extensions dynamic_rendering"
    );
    assert_eq!(
        brings("1.1", "VK_KHR_dynamic_rendering"),
        "--api 1.1 --extensions create_renderpass2,depth_stencil_resolve,dynamic_rendering"
    );
    let error = complete("1.0", "VK_KHR_ray_query").unwrap_err().to_string();
    assert_eq!(error, "VK_KHR_ray_query needs Vulkan 1.1, and --api is 1.0");
}

#[test]
fn a_command_is_there_under_the_names_that_the_baseline_has() {
    let files =
        trimmed(&choice("1.0", "VK_KHR_swapchain,VK_KHR_dynamic_rendering,VK_KHR_xcb_surface"));
    let commands = commands(&files);
    for (name, is_there) in [
        ("vkCmdBeginRenderingKHR", true),
        ("vkCmdBeginRendering", false),
        ("vkAcquireNextImageKHR", true),
        // The swapchain's commands for device groups need 1.1.
        ("vkAcquireNextImage2KHR", false),
    ] {
        assert_eq!(commands.contains(name), is_there, "{name}");
    }
    let surface = &files["vulkan-rust/src/surface/mod.rs"];
    assert!(
        surface.contains("create_xcb_surface_khr") && !surface.contains("create_xlib_surface_khr")
    );
}

#[test]
fn a_video_extension_brings_its_codecs_headers_and_no_other() {
    let files = trimmed(&choice("1.3", "VK_KHR_video_decode_h264"));
    let all = String::from_iter(files.values().map(String::as_str));
    assert!(all.contains("pub struct StdVideoH264SequenceParameterSet "));
    assert!(all.contains("pub const STD_VULKAN_VIDEO_CODEC_H264_DECODE_EXTENSION_NAME"));
    assert!(!all.contains("pub struct StdVideoH265") && !all.contains("pub struct StdVideoEncode"));
}
