//! The corners of the registry's schema, with the values that the specification gives.

use crate::support::*;
use generator::api::{Api, Entry};
use generator::model::commands::Level;

#[track_caller]
fn entry<'a>(api: &'a Api, path: &str) -> &'a Entry {
    api.entries.get(path).unwrap_or_else(|| panic!("there is no {path}"))
}

/// `key` has `{}` for the owner.
#[track_caller]
fn member<'a>(api: &'a Api, owner: &str, key: &str) -> &'a Entry {
    let members = &entry(api, api.resolve(owner)).members;
    members.get(key).unwrap_or_else(|| panic!("{owner} has no {key}"))
}

fn provided_by(method: &str) -> &'static str {
    &entry(&PINNED_API, method).notes["provided by"]
}

#[test]
fn api_and_supported_are_lists() {
    for (list, is_there) in [
        ("vulkan", true),
        ("vulkansc,vulkan", true),
        ("vulkan,vulkansc", true),
        ("vulkansc", false),
        ("vulkanbase,vulkansc", false),
        ("disabled", false),
    ] {
        let supported = format!("supported='{list}'");
        let value = format!("<enum api='{list}' name='VK_SHAPE_SQUARE'");
        let edits =
            [(r#"supported="vulkan""#, &*supported), (r#"<enum name="VK_SHAPE_SQUARE""#, &*value)];
        let api = api_of(&build(&edit(SMALL, &edits)).unwrap());
        assert_eq!(api.entries.contains_key("vk::GlossInfoEXT"), is_there, "{list}");
        assert_eq!(entry(&api, "vk::Shape").members.contains_key("{}::SQUARE"), is_there, "{list}");
    }
}

#[test]
fn of_two_definitions_the_one_for_vulkan_sc_is_left_out() {
    let api = &*PINNED_API;
    assert_eq!(entry(api, "vk::PipelineShaderStageCreateInfo").fields.len(), 7);
    let swapchain = entry(api, "Device::create_swapchain_khr");
    assert_eq!(swapchain.form.matches("SwapchainCreateInfoKHR").count(), 1);
    assert!(!entry(api, "Instance::create_device").notes["error codes"].contains("PIPELINE_CACHE"));
    let (_, version) = env!("CARGO_PKG_VERSION").split_once('+').unwrap();
    assert_eq!(
        entry(api, "vk::HEADER_VERSION_COMPLETE").notes["value"],
        format!("make_api_version(0, {})", version.replace('.', ", "))
    );
    for path in ["vk::FaultData", "Device::get_fault_data", "VK_NV_external_sci_sync"] {
        assert!(!api.entries.contains_key(path), "{path} is for Vulkan SC");
    }
    assert!(!api.entries.contains_key("vk::NativeBufferANDROID"), "its extension is disabled");
}

#[test]
fn internal_features_show_as_their_version() {
    assert_eq!(provided_by("Device::create_buffer"), "VK_VERSION_1_0");
    assert_eq!(provided_by("Device::cmd_dispatch_base"), "VK_VERSION_1_1");
    assert_eq!(provided_by("Device::cmd_begin_rendering"), "VK_VERSION_1_3");
    for file in &*PINNED_FILES {
        for internal in ["VK_BASE_VERSION", "VK_COMPUTE_VERSION", "VK_GRAPHICS_VERSION"] {
            assert!(!file.text.contains(internal), "{} names {internal}", file.path());
        }
    }
}

#[test]
fn a_feature_needs_no_number() {
    let api = api_of(&build(&edit(SMALL, &[(r#"_1_0" number="1.0""#, r#"_2_11""#)])).unwrap());
    assert_eq!(entry(&api, "Device::paint").notes["provided by"], "VK_VERSION_2_11");
}

#[test]
fn a_require_block_has_its_own_depends() {
    assert_eq!(
        provided_by("Device::acquire_next_image2_khr"),
        "VK_KHR_swapchain + VK_VERSION_1_1 or VK_KHR_device_group + VK_KHR_swapchain"
    );
    let block = "<require depends='VK_A,VK_B+VkPaintInfo::shape+VK_C'>";
    let command = r#"<command name="vkGetPointsEXT"/>"#;
    let api = api_of(&build(&before(command, &format!("</require>{block}"))).unwrap());
    assert_eq!(
        entry(&api, "Device::get_points_ext").notes["provided by"],
        "VK_EXT_gloss + VK_A + VK_C or VK_EXT_gloss + VK_B + VK_C"
    );
}

#[test]
fn a_comment_is_no_part_of_a_declaration() {
    let vk = edit(SMALL, &[("From the left", "[4] * const : 3")]);
    assert_eq!(member(&api_of(&build(&vk).unwrap()), "vk::Point", "{}.x").form, "u32");
}

#[test]
fn aliases_point_at_aliases() {
    let sections = "<types><type name='VkA' alias='VkB'/><type name='VkB' alias='VkPoint'/></types>
        <commands><command name='vkA' alias='vkB'/><command name='vkB' alias='vkPaint'/></commands>";
    let required = "<type name='VkA'/><command name='vkA'/>
        <enum extends='VkShape' name='VK_SHAPE_A' alias='VK_SHAPE_B'/>
        <enum extends='VkShape' name='VK_SHAPE_B' alias='VK_SHAPE_SQUARE'/>";
    let api = api_of(&build(&with(sections, required)).unwrap());
    assert_eq!(api.resolve("vk::A"), "vk::Point");
    assert_eq!(entry(&api, "Device::a").form, entry(&api, "Device::paint").form);
    assert_eq!(member(&api, "vk::Shape", "{}::A").form, "= 1");
}

#[test]
fn values_that_are_defined_twice_or_lack_their_prefix() {
    for (owner, name, value) in [
        ("vk::StructureType", "DEVICE_GROUP_PRESENT_INFO_KHR", "= 1000060011"),
        ("vk::SamplerAddressMode", "MIRROR_CLAMP_TO_EDGE", "= 4"),
        ("vk::Result", "ERROR_OUT_OF_DATE_KHR", "= -1000001004"),
        ("vk::ColorSpaceKHR", "SRGB_NONLINEAR", "= 0"),
        ("vk::StencilFaceFlags", "STENCIL_FRONT_AND_BACK", "= 0x3"),
        ("vk::PerformanceCounterScopeKHR", "QUERY_SCOPE_RENDER_PASS", "= 1"),
    ] {
        assert_eq!(member(&PINNED_API, owner, &format!("{{}}::{name}")).form, value, "{name}");
    }
}

#[test]
fn a_level_comes_from_the_ancestry_of_the_first_handle() {
    let handles = PINNED.types.handles.iter().filter(|handle| handle.dispatchable);
    let names: Vec<&str> = handles.map(|handle| &*handle.item.name).collect();
    assert!(names.contains(&"ExternalComputeQueueNV") && names.len() >= 6, "{names:?}");
    for (name, level) in [
        ("vkEnumerateInstanceVersion", Level::Entry),
        ("vkCreateInstance", Level::Entry),
        ("vkEnumeratePhysicalDevices", Level::Instance),
        ("vkCreateDevice", Level::Instance),
        ("vkDeviceWaitIdle", Level::Device),
        ("vkQueueSubmit", Level::Device),
        ("vkCmdDraw", Level::Device),
        ("vkGetExternalComputeQueueDataNV", Level::Device),
    ] {
        let command = PINNED.commands.iter().find(|command| command.item.c_name == name).unwrap();
        assert_eq!(command.level, level, "{name}");
    }

    for (parent, method) in [("VkInstance", "Instance::poke"), ("VkDevice", "Device::poke")] {
        let sections = format!(
            "<types><type category='handle' parent='{parent}' objtypeenum='VK_OBJECT_TYPE_DEVICE'>
            <type>VK_DEFINE_HANDLE</type>(<name>VkNew</name>)</type></types><commands><command>
            <proto>void <name>vkPoke</name></proto><param>VkNew it</param></command></commands>"
        );
        let api = api_of(&build(&with(&sections, "<command name='vkPoke'/>")).unwrap());
        assert_eq!(entry(&api, method).form, "(&self, it: vk::New)");
    }
}

#[test]
fn lengths_in_latex_missing_and_unreadable() {
    for (owner, setter, form) in [
        ("vk::ShaderModuleCreateInfo", "code", "&'a [u32]"),
        ("vk::PipelineMultisampleStateCreateInfo", "sample_mask", "&'a [SampleMask]"),
        ("vk::AccelerationStructureVersionInfoKHR", "version_data", "&'a [u8; 32]"),
        ("vk::DeviceFaultInfoEXT", "vendor_binary_data", "&'a mut [u8]"),
        (
            "vk::StdVideoH265HrdParameters",
            "sub_layer_hrd_parameters_nal",
            "&'a [StdVideoH265SubLayerHrdParameters]",
        ),
    ] {
        let setter = member(&PINNED_API, &format!("{owner}Builder"), &format!("{{}}::{setter}()"));
        assert_eq!(setter.form, format!("(mut self, value: {form}) -> Self"));
    }
}

#[test]
fn a_superseded_name_stays_and_says_what_to_use() {
    let api = &*PINNED_API;
    for (legacy, advice) in [
        (entry(api, "Instance::get_physical_device_features"), "use get_physical_device_features2"),
        (entry(api, "vk::PipelineStageFlags"), "use PipelineStageFlags2"),
        (member(api, "vk::DeviceCreateInfo", "{}.pp_enabled_layer_names"), "yes"),
        (
            member(
                api,
                "vk::PhysicalDeviceOpacityMicromapFeaturesEXT",
                "{}.micromap_host_commands",
            ),
            "yes",
        ),
        (entry(api, "Instance::create_debug_report_callback_ext"), "use VK_EXT_debug_utils"),
        (member(api, "vk::StencilFaceFlags", "{}::STENCIL_FRONT_AND_BACK"), "use FRONT_AND_BACK"),
    ] {
        assert_eq!(legacy.notes["legacy"], advice);
    }

    // `VK_KHR_portability_subset` removes the duty to support it.
    assert!(member(api, "vk::PhysicalDeviceFeatures", "{}.robust_buffer_access").notes.is_empty());

    let later = "<types><type name='VkDot' alias='VkPoint' deprecated='aliased'/></types>
        <feature api='vulkan' name='VK_VERSION_1_1'>
        <remove><command name='vkPaint'/></remove><deprecate explanationlink='why'>
        <enum name='VK_SHAPE_ROUND' supersededby='VK_SHAPE_SQUARE'/>
        <type name='VkPaintInfo' supersededby='VkBetterInfo'/></deprecate></feature>";
    let model = build(&with(later, "<type name='VkDot'/>")).unwrap();
    let api = api_of(&model);
    assert_eq!(entry(&api, "Device::paint").notes["legacy"], "yes");
    assert_eq!(entry(&api, "vk::Dot").notes["legacy"], "use Point");
    assert_eq!(member(&api, "vk::Shape", "{}::ROUND").notes["legacy"], "use SQUARE");
    assert!(emitted(&model).values().any(|text| text.contains("BetterInfo")));
}

#[test]
fn unknown_markup_that_is_harmless_gives_one_warning_each() {
    let vk = edit(
        SMALL,
        &[
            ("<member>", "<member mood='calm'>"),
            ("<commands>", "<recipes><recipe name='tea'/></recipes><commands>"),
            ("</command>", "<history>Since long ago.</history></command>"),
        ],
    );
    let scratch = Scratch::with_registry(SMALL);
    assert_eq!(run(&mut scratch.generator()).success().stderr, "");
    scratch.write("vk.xml", &vk);
    let warnings = run(scratch.generator().arg("--check")).success().stderr;
    assert_eq!(warnings.lines().count(), 3, "{warnings}");
    for (text, warning) in [
        ("mood", "unknown attribute `mood` of <member> is ignored"),
        ("recipes", "unknown element <recipes> in <registry> is ignored"),
        ("history", "unknown element <history> in <command> is ignored"),
    ] {
        let line = vk.lines().position(|line| line.contains(text)).unwrap() + 1;
        assert_contains(&warnings, &format!("vk.xml:{line}: {warning}"));
    }
}
