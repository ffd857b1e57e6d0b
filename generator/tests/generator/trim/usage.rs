//! What `--used-by` finds in a program.

use super::*;

#[track_caller]
fn needs(source: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("src/main.rs", source);
    let flags = used_by(std::slice::from_ref(&scratch.0)).choice.to_string();
    flags.replace("--api ", "").replace("--extensions ", "").replace("VK_", "")
}

#[test]
fn each_kind_of_name_counts() {
    for (source, expected) in [
        ("device.cmd_draw(cb, 3, 1, 0, 0)", "1.0"),
        ("device.cmd_begin_rendering(cb, &info)", "1.3"),
        ("device.cmd_begin_rendering_khr(cb, &info)", "1.0 KHR_dynamic_rendering"),
        ("device.get_swapchain_images_khr_len(it)", "1.0 KHR_swapchain"),
        ("let f = Device::queue_submit2;", "1.3"),
        ("device.commands().cmd_draw_mesh_tasks_ext.is_some()", "1.1 EXT_mesh_shader"),
        ("let f: vk::PFN_vkTrimCommandPool;", "1.1"),
        ("use vk::{Format, SemaphoreTypeCreateInfoBuilder as B};", "1.2"),
        ("fn f(_: &impl vk::ExtendsSubmitInfo2) {}", "1.3"),
        ("let bits: vk::PipelineStageFlagBits2;", "1.3"),
        ("println!(\"{:?}\", vk::ShaderStageFlags::MESH_EXT)", "1.1 EXT_mesh_shader"),
        ("use vk::ImageLayout as L; L::ATTACHMENT_OPTIMAL", "1.3"),
        ("type L = vk::ImageLayout; L::PRESENT_SRC", "1.0 KHR_swapchain"),
        ("vk::PipelineStageFlags2KHR::COPY", "1.0 KHR_synchronization2"),
        ("api_version(vk::API_VERSION_1_2)", "1.2"),
        ("KHR_PUSH_DESCRIPTOR_EXTENSION_NAME", "1.0 KHR_push_descriptor"),
        (
            "[c\"VK_EXT_memory_budget\", b\"VK_EXT_debug_report\\0\"]",
            "1.0 EXT_debug_report,EXT_memory_budget",
        ),
        ("DebugCallback::new(print)", "1.0 EXT_debug_utils"),
        ("device.set_object_name(it, name)", "1.0 EXT_debug_utils"),
        // The extension itself needs that version.
        ("device.cmd_trace_rays_khr()", "1.1 KHR_ray_tracing_pipeline"),
    ] {
        assert_eq!(needs(source), expected, "{source}");
    }
}

#[test]
fn what_only_looks_like_a_name_does_not_count() {
    for source in [
        "// device.cmd_begin_rendering(cb, &info)\n/// `vk::RenderingInfo`\nfn f() {}",
        "\"cmd_begin_rendering needs VK_KHR_dynamic_rendering\"",
        "vk::SubmitInfo::builder().wait_semaphores(&[a, b])",
        "let wait_semaphores = self.wait_semaphores;",
        "struct RenderingInfo; fn f(_: RenderingInfo) {}",
        "use winit::window::Window;",
        "Entry::load()?.version()",
        "matches!(code, vk::Result::ERROR_FRAGMENTATION)",
    ] {
        assert_eq!(needs(source), "1.0", "{source}");
    }
    assert_eq!(needs("device.wait_semaphores(&info, 0)"), "1.2");
    assert_eq!(needs("struct RenderingInfo(vk::RenderingInfo);"), "1.3");
}

#[test]
fn a_choice_is_settled_by_what_is_needed_anyway() {
    let groups = "device.acquire_next_image2_khr(&info)";
    assert_eq!(needs(groups), "1.0 KHR_device_group,KHR_swapchain");
    assert_eq!(needs(&format!("{groups}; vk::API_VERSION_1_1")), "1.1 KHR_swapchain");
}

#[test]
fn a_surface_from_a_window_needs_every_window_system() {
    let needs = needs("instance.create_surface(&window, &window, None)");
    for system in ["KHR_surface", "xlib", "xcb", "wayland", "win32", "android", "metal", "OHOS"] {
        assert_contains(&needs, system);
    }
}

#[test]
fn what_is_built_hidden_or_trimmed_is_not_read() {
    let scratch = Scratch::new();
    scratch.write("member/src/lib.rs", "vk::API_VERSION_1_1");
    for folder in ["target/debug", ".cache", "vk/vulkan-rust-sys/src"] {
        scratch.write(format!("{folder}/lib.rs"), "vk::API_VERSION_1_4");
    }
    scratch.write("Cargo.toml", "");
    assert_eq!(used_by(&[scratch.0.join("Cargo.toml")]).choice, choice("1.1", ""));
}

/// The source is never parsed, so only brackets nest.
#[test]
fn a_long_chain_of_any_kind_is_read() {
    let links =
        ["-", "!&*", "Vec<", "a::", ".a()", "|a| ", "a = ", "type ", "if a {} else ", "/* "];
    let chains = links.map(|link| link.repeat(30_000)).join("\n");
    let (open, close) = ("(".repeat(256), ")".repeat(256));
    let source = format!("{chains} {} {open}vk::API_VERSION_1_1{close}", "*/".repeat(30_000));
    assert_eq!(needs(&source), "1.1");
}
