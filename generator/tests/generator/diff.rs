//! `generator diff`.

use crate::support::*;
use generator::diff::compare;

/// Each change from `old` to `new`, with `!` before one that breaks.
#[track_caller]
fn changes(old: &str, new: &str) -> Vec<String> {
    let report = compare(&build(old).unwrap(), &build(new).unwrap());
    let mark = |breaks| if breaks { "!" } else { "" };
    report.changes.iter().map(|c| format!("{}{:?} {}", mark(c.breaks), c.action, c.path)).collect()
}

#[track_caller]
fn after(edits: &[(&str, &str)]) -> Vec<String> {
    changes(SMALL, &edit(SMALL, edits))
}

const Y: &str = "<member><type>uint32_t</type> <name>y</name></member>";

#[test]
fn a_new_extension_breaks_nothing_and_its_removal_does() {
    let without = edit(SMALL, &[(r#"supported="vulkan""#, r#"supported="disabled""#)]);
    let paths = [
        "VK_EXT_gloss",
        "Device::get_points_ext",
        "vk::Bool32",
        "vk::ExtendsPaintInfo",
        "vk::GlossInfoEXT",
        "vk::PaintInfoBuilder::push_next()",
        "vk::EXT_GLOSS_SPEC_VERSION",
        "vk::StructureType::GLOSS_INFO_EXT",
        "vk::extension_names::EXT_GLOSS_EXTENSION_NAME",
    ];
    assert_eq!(changes(&without, SMALL), paths.map(|path| format!("Added {path}")));
    assert_eq!(changes(SMALL, &without), paths.map(|path| format!("!Removed {path}")));
}

#[test]
fn changes_to_members() {
    assert_eq!(
        after(&[(Y, &format!("{Y}<member>uint32_t z</member>"))]),
        ["!Added vk::Point.z", "Added vk::PointBuilder::z()"]
    );
    assert_eq!(
        after(&[(Y, "<member>float y</member>")]),
        ["!Changed vk::Point.y", "!Changed vk::PointBuilder::y()", "!Removed vk::Point: Eq + Hash"]
    );
    assert_eq!(after(&[(">x<", ">t<"), (">y<", ">x<"), (">t<", ">y<")]), ["!Changed vk::Point"]);
    assert_eq!(
        after(&[(r#"len="pointCount""#, r#"len="pointCount" optional="true""#)]),
        ["Added vk::PaintInfoBuilder::point_count()"]
    );
    assert_contains(
        &after(&[(r#" structextends="VkPaintInfo""#, "")]).join("\n"),
        "!Removed vk::GlossInfoEXT extends vk::PaintInfo",
    );
}

#[test]
fn changes_to_commands() {
    assert_eq!(after(&[(">pInfo<", ">pPaintInfo<")]), [""; 0], "no caller names a parameter");
    assert_eq!(
        after(&[("<param>const", "<param optional='true'>const")]),
        ["!Changed Device::paint"]
    );
    assert_eq!(after(&[(r#" errorcodes="VK_ERROR_UNKNOWN""#, "")]), ["Changed Device::paint"]);
    assert_eq!(
        after(&[(r#"" errorcodes"#, r#",VK_INCOMPLETE" errorcodes"#)]),
        ["!Changed Device::paint", "Changed Device::paint"],
        "the code is now returned"
    );
}

#[test]
fn changes_to_constants() {
    let square = r#"VK_SHAPE_SQUARE" value="1""#;
    assert_eq!(after(&[(square, r#"VK_SHAPE_SQUARE" value="2""#)]), ["!Changed vk::Shape::SQUARE"]);
    assert_eq!(after(&[(r#"value="16""#, r#"value="32""#)]), ["!Changed vk::MAX_LABEL_SIZE"]);
    assert_eq!(
        after(&[(square, &format!("{square} deprecated='true'"))]),
        ["Changed vk::Shape::SQUARE"]
    );
    assert_eq!(
        after(&[(r#"SPEC_VERSION" value="1""#, r#"SPEC_VERSION" value="2""#)]),
        ["Changed VK_EXT_gloss", "Changed vk::EXT_GLOSS_SPEC_VERSION"]
    );
}

#[test]
fn a_type_that_keeps_its_old_name_as_an_alias_is_the_same_type() {
    let with_alias = |target: &str| {
        let alias = format!("<types><type name='VkOld' alias='{target}'/></types>");
        with(&alias, "<type name='VkOld'/>")
    };
    let (old, promoted) = (edit(SMALL, &[("VkPoint", "VkOld")]), with_alias("VkPoint"));
    assert_eq!(changes(&old, &promoted), ["Added vk::Point", "Changed vk::Old"]);
    assert_eq!(changes(&promoted, &old), ["!Removed vk::Point"]);
    let narrowed = edit(&promoted, &[(Y, "")]);
    assert_contains(&changes(&old, &narrowed).join("\n"), "!Removed vk::Old.y");
    assert_eq!(changes(&promoted, &with_alias("VkShape")), ["!Changed vk::Old"]);
}

#[test]
fn the_report_has_what_breaks_first_and_sets_the_exit_code() {
    let old = Scratch::with_registry(SMALL);
    let diff = |edits: &[(&str, &str)]| {
        let new = Scratch::with_registry(edit(SMALL, edits));
        run(generator().arg("diff").args([&old.0, &new.0]))
    };
    assert_contains(&diff(&[("</name> 7", "</name> 8")]).success().stdout, "changes\n\nNone.\n");
    let expected = "\
# The Rust API from Vulkan 1.0.7 to 1.0.7

| | Added | Changed | Removed | Of these, breaking |
| --- | ---: | ---: | ---: | ---: |
| Extensions | 0 | 1 | 0 | 0 |
| Constants | 1 | 0 | 1 | 1 |

## Breaking changes

- **Breaking:** removed `vk::Shape::SQUARE`: `= 1`

## Extensions

### Changed

- `VK_EXT_gloss`: promoted to: `VK_KHR_shine`

## Constants

### Added

- `vk::Shape::BOXY`: `= 1`
";
    let edits = [("SQUARE", "BOXY"), ("supported=", "promotedto='VK_KHR_shine' supported=")];
    assert_eq!(diff(&edits).exits(1).stdout, expected);
}
