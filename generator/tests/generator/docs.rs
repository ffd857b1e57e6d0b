//! What the generated docs take from the registry. The tests of a whole kind read `vk.xml` themselves.

use crate::documented::OURS;
use crate::support::*;
use heck::ToSnakeCase;
use roxmltree::{Document, Node};
use std::collections::HashMap;
use std::fs;

fn with_registry(test: impl FnOnce(Node)) {
    let xml = fs::read_to_string(root().join("vk.xml")).unwrap();
    test(Document::parse(&xml).unwrap().root_element());
}

/// The children with this tag that are for Vulkan, and not only for Vulkan SC.
fn children<'a>(node: Node<'a, 'a>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    let is_vulkan = |api: &str| api.split(',').any(|api| api == "vulkan");
    node.children().filter(move |n| n.has_tag_name(tag) && n.attribute("api").is_none_or(is_vulkan))
}

fn child_text<'a>(node: Node<'a, 'a>, tag: &'a str) -> Option<&'a str> {
    children(node, tag).next()?.text()
}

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
    with_registry(|registry| {
        let commands: Vec<_> =
            children(registry, "commands").flat_map(|c| children(c, "command")).collect();
        let own_name = |command| child_text(children(command, "proto").next()?, "name");
        let by_name: HashMap<_, _> =
            commands.iter().filter_map(|&c| Some((own_name(c)?, c))).collect();
        let (mut pools, mut others) = (0, 0);
        for &command in &commands {
            let name = own_name(command).or(command.attribute("name")).unwrap();
            let target = command.attribute("alias").map_or(command, |target| by_name[target]);
            let implicit =
                children(target, "implicitexternsyncparams").flat_map(|i| children(i, "param"));
            let implicit: Vec<_> = implicit.map(|param| param.text().unwrap()).collect();
            for docs in OURS.command(name) {
                let safety = docs.text.split_once("# Safety").unwrap().1;
                let pool =
                    "is needed for the `CommandPool` that `command_buffer` was allocated from";
                let has_pool = name.starts_with("vkCmd")
                    || implicit.iter().any(|i| i.contains("VkCommandPool"));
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
    });
}

#[test]
fn every_field_says_what_the_registry_says_of_it() {
    with_registry(|registry| {
        let mut checked = 0;
        for ty in children(registry, "types").flat_map(|types| children(types, "type")) {
            let name = ty.attribute("name").unwrap_or_default().trim_start_matches("Vk");
            let Some(fields) = OURS.0.get(name) else { continue };
            let is_input =
                ty.attribute("category") == Some("struct") && !ty.has_attribute("returnedonly");
            let names: Vec<_> =
                children(ty, "member").filter_map(|m| child_text(m, "name")).collect();
            for (member, c_name) in
                children(ty, "member").zip(&names).filter(|(_, n)| **n != "pNext")
            {
                let field = c_name.to_snake_case();
                // A bitfield is a part of a field.
                let Some(docs) = fields.get(&field) else { continue };
                let mut expect = |docs: &str, any: &[&str]| {
                    let is_said = any.iter().any(|part| docs.to_lowercase().contains(part));
                    assert!(is_said, "{name}::{field} lacks {any:?}: {docs}");
                    checked += 1;
                };
                let quoted = |c_name: &str| format!("`{}`", c_name.to_snake_case());
                let is_array =
                    member.children().any(|n| n.is_text() && n.text().unwrap().contains('['));
                if is_input
                    && !is_array
                    && member.attribute("optional").is_some_and(|o| o.starts_with("true"))
                {
                    expect(&docs.text, &["null", "empty", "0", "at least"]);
                }
                let count = member.attribute("len").and_then(|len| len.split(',').next());
                if let Some(count) = count.filter(|count| names.contains(count)) {
                    expect(&docs.text, &[&quoted(count)]);
                    expect(&fields[&count.to_snake_case()].text, &[&quoted(c_name)]);
                }
                if let Some(selector) = member.attribute("selector") {
                    expect(&docs.text, &[&format!("{} says which member", quoted(selector))]);
                }
                if member.has_attribute("externsync") {
                    expect(&docs.text, &["needs external synchronization"]);
                }
            }
        }
        assert!(checked > 1000, "{checked}");
    });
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
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    let (page, contents) = (read("vulkan-rust/src/lib.rs"), read("guide/src/SUMMARY.md"));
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
