//! What the generated docs take from the registry. The tests of a whole kind read `vk.xml` themselves.

use crate::support::documented::OURS;
use crate::support::*;
use heck::ToSnakeCase;
use std::sync::LazyLock;
use test_xml::{Node, Registry};

static XML: LazyLock<Registry> = LazyLock::new(|| Registry::load(root().join("vk.xml")));

#[test]
fn a_command_opens_with_its_summary_and_names_its_page_codes_queues_and_scope() {
    let docs = OURS.text("Device::cmd_draw()");
    assert!(docs.starts_with("Draws `vertex_count` vertices"), "{docs}");
    for part in [
        "`vkCmdDraw`, from `VK_VERSION_1_0`",
        "Queues: `GRAPHICS`",
        "Render pass scope: inside",
        "`command_buffer` needs external synchronization",
        "# Panics ¶ If the command is not loaded",
    ] {
        assert_contains(docs, part);
    }
    let wait = OURS.text("Device::wait_for_fences()");
    assert_contains(wait, "Success codes: `SUCCESS` and `TIMEOUT`");
    assert_contains(wait, "`ERROR_DEVICE_LOST`");
}

#[test]
fn a_member_that_needs_synchronization_is_named() {
    let allocate = OURS.text("Device::allocate_descriptor_sets()");
    assert_contains(allocate, "`allocate_info.descriptor_pool` needs external");
}

/// The specification's scripts add the pool to each `vkCmd…`, and take the rest from the registry.
#[test]
fn every_safety_section_names_what_is_implicitly_synchronized() {
    let (mut pools, mut others) = (0, 0);
    for (name, command) in &XML.commands {
        let definition = command.proto().node.parent().unwrap();
        let implicit =
            definition.children().filter(|it| it.has_tag_name("implicitexternsyncparams"));
        let implicit = implicit.flat_map(|list| list.children().filter(Node::is_element));
        let implicit: Vec<_> = implicit.map(|param| param.text().unwrap()).collect();
        for docs in OURS.command(name) {
            let safety = docs.text.split_once("# Safety").unwrap().1;
            let pool = "is needed for the `CommandPool` that `command_buffer` was allocated from";
            let has_pool =
                name.starts_with("vkCmd") || implicit.iter().any(|i| i.contains("VkCommandPool"));
            assert_eq!(safety.matches(pool).count(), usize::from(has_pool), "{name}: {safety}");
            pools += usize::from(has_pool);
            for word in implicit.iter().flat_map(|prose| prose.split_whitespace()) {
                let expected = match word.split_once(':') {
                    Some(("ifdef" | "endif", _)) => continue,
                    Some(("pname", param)) => format!("`{}`", param.to_snake_case()),
                    Some((_, name)) => format!("`{}`", name.trim_start_matches("Vk")),
                    None => word.to_owned(),
                };
                assert!(safety.contains(&expected), "{name} lacks {expected}: {safety}");
            }
            others += usize::from(!implicit.is_empty());
        }
    }
    for verb in ["create", "destroy"] {
        let docs = OURS.text(&format!("Instance::{verb}_debug_utils_messenger_ext()"));
        assert_contains(docs, "is needed for the instance, and all its GPUs");
    }
    assert!(pools > 300 && others >= 7, "{pools} pools and {others} others");
}

#[test]
fn every_field_says_what_the_registry_says_of_it() {
    let mut checked = 0;
    for (c_type, ty) in &XML.structs {
        let name = c_type.trim_start_matches("Vk");
        let (fields, members) = (&OURS.0[name], XML.members(c_type));
        let is_input =
            ty.attribute("category") == Some("struct") && !ty.has_attribute("returnedonly");
        for member in members.iter().filter(|member| member.name != "pNext") {
            let field = member.name.to_snake_case();
            // A bitfield is a part of a field.
            let Some(docs) = fields.get(&field) else { continue };
            let mut expect = |docs: &str, any: &[&str]| {
                let is_said = any.iter().any(|part| docs.to_lowercase().contains(part));
                assert!(is_said, "{name}::{field} lacks {any:?}: {docs}");
                checked += 1;
            };
            let quoted = |c_name: &str| format!("`{}`", c_name.to_snake_case());
            if is_input && member.optional && !member.suffix.contains('[') {
                expect(&docs.text, &["null", "empty", "0", "at least"]);
            }
            if let Some(count) = member.len.filter(|len| members.iter().any(|it| it.name == *len)) {
                expect(&docs.text, &[&quoted(count)]);
                expect(&fields[&count.to_snake_case()].text, &[&quoted(member.name)]);
            }
            if let Some(selector) = member.node.attribute("selector") {
                expect(&docs.text, &[&format!("{} says which member", quoted(selector))]);
            }
            if member.node.has_attribute("externsync") {
                expect(&docs.text, &["needs external synchronization"]);
            }
        }
    }
    assert!(checked > 1000, "{checked}");
}

#[test]
fn fields_and_setters_say_what_is_allowed() {
    for (path, text) in [
        ("AccelerationStructureGeometryDataKHR::aabbs", "`GeometryTypeKHR` is `AABBS`."),
        ("AccelerationStructureGeometryKHR::geometry_type()", "which member of `geometry`"),
        ("ShaderModuleCreateInfo::p_code", "Its size in bytes is `code_size`."),
        ("LayerSettingEXT::p_values", "Its length is `value_count`."),
        ("ImageViewCreateInfo::image()", "Must not be null."),
        ("DeviceQueueCreateInfo::queue_count", "`p_queue_priorities`. Must not be 0."),
        ("QueryPoolCreateInfo::pipeline_statistics", "feature. May be empty."),
    ] {
        assert_contains(OURS.text(path), text);
    }
    // The registry's remark, "Image creation flags", only repeats the name.
    assert_eq!(OURS.text("ImageCreateInfo::flags"), "May be empty.");
}

#[test]
fn every_handle_names_the_commands_that_make_and_destroy_it() {
    for (handle, text) in [
        ("Buffer", "Created by `create_buffer`. Destroyed by `destroy_buffer`."),
        ("CommandBuffer", "by `allocate_command_buffers`. Destroyed by `free_command_buffers`."),
        ("Image", "Comes from `get_swapchain_images_khr`."),
        ("PipelineBinaryKHR", "Created by `create_pipeline_binaries_khr`."),
        (
            "PerformanceConfigurationINTEL",
            "Destroyed by `release_performance_configuration_intel`.",
        ),
    ] {
        assert_contains(OURS.text(handle), text);
    }
    // The GPU, the device or the display owns these.
    let undestroyed = ["DisplayKHR", "DisplayModeKHR", "PhysicalDevice", "Queue"];
    for name in PINNED.types.handles.iter().map(|handle| &*handle.item.name) {
        let docs = OURS.text(name);
        assert!(docs.contains("Created by") || docs.contains("Comes from"), "{name}: {docs}");
        assert_eq!(docs.contains("Destroyed by"), !undestroyed.contains(&name), "{name}: {docs}");
    }
}

#[test]
fn a_struct_names_its_setters_and_commands_before_its_long_lists() {
    let docs = OURS.text("ImageCreateInfo");
    let parts = [
        "The shape",
        "Setters: `flags`, `image_type`,",
        "Taken by `create_image`.",
        "Extended by `ExternalMemoryImageCreateInfo`",
    ];
    let places = parts.map(|part| docs.find(part).unwrap_or_else(|| panic!("{part}: {docs}")));
    assert!(places.is_sorted() && places[0] == 0, "{docs}");
    assert_contains(
        OURS.text("MemoryRequirements"),
        "Filled in by `get_buffer_memory_requirements`",
    );
    assert_eq!(
        OURS.text("ImageCreateInfoBuilder"),
        "The builder of `ImageCreateInfo`, to which it dereferences."
    );
}

#[test]
fn an_extension_s_command_names_its_features() {
    for (method, text) in [
        (
            "cmd_begin_rendering_khr",
            "`dynamic_rendering` in `PhysicalDeviceDynamicRenderingFeatures`",
        ),
        ("cmd_trace_rays_khr", "those in `PhysicalDeviceRayTracingPipelineFeaturesKHR`"),
    ] {
        assert_contains(OURS.text(&format!("Device::{method}()")), text);
    }
    assert!(!OURS.text("Device::cmd_draw()").contains("Features"));
}

#[test]
fn what_only_an_extension_supersedes_is_not_legacy() {
    let docs = OURS.text("Device::cmd_bind_descriptor_sets()");
    assert_contains(docs, "Where `VK_EXT_descriptor_heap` is enabled");
    assert!(!docs.contains("Legacy"), "{docs}");
    assert_contains(OURS.text("Device::queue_submit()"), "**Legacy:** use `queue_submit2`");
}

#[test]
fn the_front_page_names_chapters_that_exist() {
    let (page, contents) = (read_text("vulkan-rust/src/lib.rs"), read_text("guide/src/SUMMARY.md"));
    let tasks = page.lines().filter_map(|line| line.strip_prefix("//! - **")?.split_once("** ("));
    let chapters: Vec<_> = tasks.flat_map(|(_, list)| list.split('*').skip(1).step_by(2)).collect();
    assert!(chapters.len() > 10);
    for chapter in chapters {
        let is_listed =
            ["[", ". "].iter().any(|start| contents.contains(&format!("{start}{chapter}]")));
        assert!(
            is_listed,
            "vulkan-rust/src/lib.rs names \"{chapter}\", which the guide does not have"
        );
    }
}
