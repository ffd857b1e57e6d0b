//! What trimmed crates hold.

use super::*;
use generator::api::Api;
use generator::output;
use generator::trim::Trimmed;
use std::collections::BTreeSet;

/// The C names of the commands in the tables.
fn commands(api: &Api) -> BTreeSet<&str> {
    let tables = api.entries.iter().filter(|(path, _)| path.starts_with("vk::commands::"));
    let fields = tables.flat_map(|(_, table)| table.members.values());
    fields.filter_map(|field| field.form.strip_prefix("crate::PFN_")).collect()
}

/// Each item and each member, with its form.
fn forms(api: &Api) -> BTreeSet<[&str; 3]> {
    let items = api.entries.iter().flat_map(|(path, item)| {
        let members = item.members.iter().map(move |(key, member)| [&**path, key, &member.form]);
        members.chain([[&**path, "", &item.form]])
    });
    items.collect()
}

fn by_hand() -> Vec<String> {
    let list = |folder| output::list(root(), folder).unwrap();
    let mut paths = [list("vulkan-rust-sys/src"), list("vulkan-rust/src")].concat();
    paths.retain(|path| path.ends_with(".rs") && !output::is_generated(path));
    paths
}

/// The counts are those of the specification's versions.
#[test]
fn each_version_has_its_own_commands_and_loses_only_the_extensions_files() {
    for (version, count) in [("1.0", 137), ("1.1", 165), ("1.2", 178), ("1.3", 215), ("1.4", 234)] {
        let Trimmed { files, api } = trimmed(&choice(version, ""));
        assert_eq!(commands(&api).len(), count, "{version}");
        let left_out = by_hand().into_iter().filter(|path| !files.contains_key(path));
        assert_eq!(
            Vec::from_iter(left_out.map(|path| path.replace("/src/", " "))),
            [
                "vulkan-rust-sys layer_setting.rs",
                "vulkan-rust-sys shader_code.rs",
                "vulkan-rust build_ranges.rs",
                "vulkan-rust debug.rs",
                "vulkan-rust object_name.rs",
                "vulkan-rust surface/mod.rs",
                "vulkan-rust surface/x11.rs",
            ],
            "a file is lost to Vulkan {version} unless it needs an extension as a whole"
        );
    }
}

#[test]
fn every_extension_together_is_the_whole_api() {
    let names = Vec::from_iter(PINNED.extensions.iter().map(|e| &*e.name)).join(",");
    let Trimmed { files, api } = trimmed(&choice("1.4", &names));
    assert_eq!(&forms(&PINNED_API) ^ &forms(&api), BTreeSet::new());
    for path in by_hand() {
        assert!(files[&path] == read_text(&path), "{path} differs");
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
    let Trimmed { files, api } =
        trimmed(&choice("1.0", "VK_KHR_swapchain,VK_KHR_dynamic_rendering,VK_KHR_xcb_surface"));
    let commands = commands(&api);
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
    let items = trimmed(&choice("1.3", "VK_KHR_video_decode_h264")).api.entries;
    assert!(items.contains_key("vk::StdVideoH264SequenceParameterSet"));
    let has = |part| items.keys().any(|path| path.contains(part));
    assert!(has("::STD_VULKAN_VIDEO_CODEC_H264_DECODE_EXTENSION_NAME"));
    assert!(!has("::StdVideoH265") && !has("::StdVideoEncode"));
}
