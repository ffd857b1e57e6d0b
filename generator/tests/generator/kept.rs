//! `kept.xml` undoes what would break a program.

use crate::support::*;
use generator::api::Api;
use generator::error::Result;
use generator::model::Model;
use generator::registry::release::Release;
use std::fs;

/// The model and the warnings.
fn keep(vk: &str, kept: &str) -> Result<(Model, String)> {
    let scratch = Scratch::with_registry(vk);
    scratch.write("kept.xml", format!("<registry>{kept}</registry>"));
    let parsed = Release::read(&scratch.0)?.parse(&scratch.0)?;
    let warnings = parsed.warnings.iter().map(|warning| format!("{warning}\n")).collect();
    Ok((Model::build(&parsed.vk, &parsed.video)?, warnings))
}

/// Checks that `new` breaks the small registry's API, and that it does not with `kept`.
#[track_caller]
fn mends(new: &str, kept: &str) -> Api {
    let old = build(SMALL).unwrap();
    assert!(compare(&old, &build(new).unwrap()).breaks());
    let (mended, warnings) = keep(new, kept).unwrap();
    let report = compare(&old, &mended);
    assert!(!report.breaks(), "{report}");
    assert_eq!(warnings, "");

    let (early, warnings) = keep(SMALL, kept).unwrap();
    assert_contains(&warnings, "this entry is not needed");
    assert!(compare(&old, &early).changes.is_empty(), "an entry may come before its release");
    api_of(&mended)
}

/// What a maintainer copies: from the last `open` before `name` to the next `close`.
fn copy(xml: &str, open: &str, name: &str, close: &str) -> String {
    let inside = xml.find(name).unwrap_or_else(|| panic!("there is no {name}"));
    let end = inside + xml[inside..].find(close).unwrap() + close.len();
    xml[xml[..inside].rfind(open).unwrap()..end].to_owned()
}

fn copy_struct(xml: &str, name: &str) -> String {
    let name = format!(r#"category="struct" name="{name}""#);
    format!("<types>{}</types>", copy(xml, "<type ", &name, "\n        </type>"))
}

fn copy_command(xml: &str, name: &str) -> String {
    let name = format!("<name>{name}</name></proto>");
    format!("<commands>{}</commands>", copy(xml, "<command", &name, "</command>"))
}

#[test]
fn a_renamed_type_command_and_value() {
    let new = edit(SMALL, &[("VkPoint", "VkDot"), ("vkPaint", "vkDraw"), ("SQUARE", "BOXY")]);
    let api = mends(
        &new,
        "<types><type category='struct' name='VkPoint' alias='VkDot'/></types>
        <commands><command name='vkPaint' alias='vkDraw'/></commands>
        <feature name='VK_VERSION_1_0'><require><type name='VkPoint'/><command name='vkPaint'/>
        <enum extends='VkShape' name='VK_SHAPE_SQUARE' alias='VK_SHAPE_BOXY'/></require></feature>",
    );
    assert_eq!(api.entries["vk::Point"].notes["legacy"], "use Dot");
    assert_eq!(api.entries["Device::paint"].notes["legacy"], "use draw");
    assert_eq!(api.entries["vk::Shape"].members["{}::SQUARE"].notes["legacy"], "use BOXY");
}

#[test]
fn a_removed_value() {
    let square = r#"<enum name="VK_SHAPE_SQUARE" value="1"/>"#;
    let kept = format!("<enums name='VkShape' type='enum'>{square}</enums>");
    let api = mends(&edit(SMALL, &[(square, "")]), &kept);
    assert_eq!(api.entries["vk::Shape"].members["{}::SQUARE"].notes["legacy"], "yes");
}

#[test]
fn a_removed_extension() {
    let (gloss, points) =
        (copy_struct(SMALL, "VkGlossInfoEXT"), copy_command(SMALL, "vkGetPointsEXT"));
    let extension = copy(SMALL, "<extensions>", "VK_EXT_gloss", "</extensions>");
    let inner = |section: &str| {
        section[section.find('>').unwrap() + 1..section.rfind('<').unwrap()].to_owned()
    };
    let new = edit(SMALL, &[(&inner(&gloss), ""), (&inner(&points), ""), (&extension, "")]);
    let api = mends(&new, &(gloss + &points + &extension));
    assert_eq!(api.entries["Device::get_points_ext"].notes["legacy"], "yes");
}

#[test]
fn a_renamed_member_and_a_parameter_that_became_optional() {
    let edits = [("pointCount", "dotCount"), ("<param>const", "<param optional='true'>const")];
    mends(
        &edit(SMALL, &edits),
        &(copy_struct(SMALL, "VkPaintInfo") + &copy_command(SMALL, "vkPaint")),
    );
}

const EXTENDS: &str = r#" structextends="VkPaintInfo""#;

/// 1.4.364 did this to `VkMemoryBarrierAccessFlags3KHR`.
#[test]
fn a_struct_that_no_longer_extends_another() {
    mends(&edit(SMALL, &[(EXTENDS, "")]), &copy_struct(SMALL, "VkGlossInfoEXT"));
}

#[test]
fn a_kept_definition_still_follows_the_registry() {
    let old = edit(SMALL, &[(EXTENDS, "")]);
    let new = edit(SMALL, &[("shiny", "bright")]);
    let (model, _) = keep(&new, &copy_struct(&old, "VkGlossInfoEXT")).unwrap();
    let gloss = model.structs.iter().find(|s| s.item.name == "GlossInfoEXT").unwrap();
    assert_eq!(gloss.extends, ["PaintInfo"]);
    assert_eq!(gloss.fields[2].name, "shiny");
    assert_contains(gloss.fields[2].comment.as_ref().unwrap(), "Now bright in C.");
}

#[test]
fn what_has_another_abi_cannot_be_kept() {
    let kept = copy_struct(SMALL, "VkPaintInfo") + &copy_struct(SMALL, "VkPoint");
    let kept = kept + &copy_command(SMALL, "vkPaint");
    for edits in [
        &[("uint32_t</type> <name>y", "uint64_t</type> <name>y")][..],
        &[("<name>y</name>", "<name>y</name>[2]")],
        &[("<name>y</name>", "<name>y</name>:8")],
        &[("<name>y</name>", "* <name>y</name>")],
        &[("<name>y</name>", "y</member><member>uint32_t z")],
        &[(">x<", ">t<"), (">y<", ">x<"), (">t<", ">y<")],
        &[("<param>const", "<param>")],
        &[("VkResult</type> <name>vkPaint", "void</type> <name>vkPaint")],
    ] {
        let error = keep(&edit(SMALL, edits), &kept).err().expect("it is kept").to_string();
        assert_contains(&error, "kept.xml:");
        assert_contains(&error, "cannot be kept, since its ABI has changed");
    }
}

#[test]
fn a_definition_that_is_now_an_alias_is_refused() {
    let alias = "<types><type name='VkPoint' alias='VkDot'/></types></registry>";
    let new = edit(SMALL, &[("VkPoint", "VkDot"), ("</registry>", alias)]);
    let error = keep(&new, &copy_struct(SMALL, "VkPoint")).err().expect("it is kept");
    assert_contains(&error.to_string(), "give this entry the name that the registry defines");
}

#[test]
fn all_that_really_broke_between_two_releases_can_be_kept() {
    let (old, new) = (fetch(OLDEST), fetch("1.4.366"));
    let (old_model, scratch) = (read(&old), Scratch::new());
    let with_kept = |kept: &str| {
        scratch.write("kept.xml", format!("<registry>{kept}</registry>"));
        let parsed = Release::read(&new).unwrap().parse(&scratch.0).unwrap();
        assert!(parsed.warnings.is_empty(), "{:?}", parsed.warnings);
        compare(&old_model, &Model::build(&parsed.vk, &parsed.video).unwrap())
    };

    let report = with_kept("").to_string();
    assert_contains(&report, "**Breaking:** removed `vk::UbmSurfaceCreateInfoSEC.ubm_device`");
    assert_contains(&report, "**Breaking:** changed `vk::PipelineBinaryKeyKHRBuilder::key()`");
    assert_contains(&report, "- `VK_KHR_maintenance11`");
    assert_contains(&report, "- `vk::DeviceFaultAddressInfoEXT`: now an alias of");

    let xml = fs::read_to_string(old.join("vk.xml")).unwrap();
    let structs = [
        "VkUbmSurfaceCreateInfoSEC",
        "VkPipelineBinaryKeyKHR",
        "VkBindDescriptorSetsInfo",
        "VkShaderCreateInfoEXT",
        "VkTimelineSemaphoreSubmitInfo",
    ];
    // A layer sees the names of its parameters.
    let command = copy_command(&xml, "vkGetPhysicalDeviceUbmPresentationSupportSEC");
    let report = with_kept(&(structs.map(|name| copy_struct(&xml, name)).concat() + &command));
    assert!(!report.breaks(), "{report}");
}

#[test]
fn a_struct_that_becomes_an_output_can_keep_its_setters() {
    let header = r#"<type category="struct" name="VkVideoEncodeFeedback2CapabilitiesKHR""#;
    let new = fs::read_to_string(root().join("vk.xml")).unwrap();
    let output = copy(&new, "<type ", header.trim_start_matches("<type "), "\n        </type>");
    let input = edit(&output, &[(r#" returnedonly="true""#, "")]);
    let video = fs::read_to_string(root().join("video.xml")).unwrap();
    let setters = |kept: &str| {
        let scratch = Scratch::with_registry(&new);
        scratch.write("video.xml", &video);
        scratch.write("kept.xml", format!("<registry><types>{kept}</types></registry>"));
        let parsed = Release::read(&scratch.0).unwrap().parse(&scratch.0).unwrap();
        assert!(parsed.warnings.is_empty(), "{:?}", parsed.warnings);
        let model = Model::build(&parsed.vk, &parsed.video).unwrap();
        model
            .structs
            .iter()
            .find(|s| header.contains(&format!("\"{}\"", s.item.c_name)))
            .unwrap()
            .setters
            .len()
    };
    assert_eq!([setters(""), setters(&input)], [0, 2]);
}
