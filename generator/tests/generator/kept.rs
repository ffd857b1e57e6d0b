//! `kept.xml` undoes what would break a program.

use crate::support::*;
use generator::api::Api;
use generator::error::Result;
use generator::model::Model;
use generator::registry::release::Release;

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
fn a_struct_that_becomes_an_output_can_keep_its_setters() {
    let name = "VkVideoEncodeFeedback2CapabilitiesKHR";
    let input = edit(&copy_struct(&read_text("vk.xml"), name), &[(r#" returnedonly="true""#, "")]);
    let setters = |kept: &str| {
        let scratch = Scratch::new();
        scratch.write("kept.xml", format!("<registry>{kept}</registry>"));
        let parsed = parsed(root(), &scratch.0);
        assert!(parsed.warnings.is_empty(), "{:?}", parsed.warnings);
        model_of(&parsed).structs.iter().find(|s| s.item.c_name == name).unwrap().setters.len()
    };
    assert_eq!([setters(""), setters(&input)], [0, 2]);
}
