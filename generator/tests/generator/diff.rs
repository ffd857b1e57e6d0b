//! `generator diff`.

use crate::support::*;
use generator::api::Api;
use generator::emit::{self, file::File};
use quote::quote;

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
        [
            "!Changed vk::Point.y",
            "!Changed vk::PointBuilder::y()",
            "!Removed vk::Point: Eq",
            "!Removed vk::Point: Hash"
        ]
    );
    assert_eq!(after(&[(">x<", ">t<"), (">y<", ">x<"), (">t<", ">y<")]), ["!Changed vk::Point"]);
    assert_eq!(
        after(&[(r#"len="pointCount""#, r#"len="pointCount" optional="true""#)]),
        ["Added vk::PaintInfoBuilder::point_count()"]
    );
    assert_contains(
        &after(&[(r#" structextends="VkPaintInfo""#, "")]).join("\n"),
        "!Removed vk::GlossInfoEXT: ExtendsPaintInfo",
    );
}

#[test]
fn changes_to_commands() {
    let renamed = after(&[(">pInfo<", ">pPaintInfo<")]);
    assert!(renamed.contains(&"!Removed layer::commands::Paint.p_info".to_owned()), "{renamed:?}");
    let elsewhere = renamed.iter().filter(|change| !change.contains(" layer::"));
    assert_eq!(Vec::from_iter(elsewhere), [""; 0], "only a layer names a parameter");
    assert_eq!(
        after(&[("<param>const", "<param optional='true'>const")]),
        ["!Changed Device::paint", "!Changed layer::commands::Paint::info()"]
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
    assert_eq!(
        changes(&promoted, &with_alias("VkShape")),
        ["!Changed vk::Old", "!Removed vk::OldBuilder"]
    );
}

#[test]
fn promoted_flags_and_chain_heads_break_nothing() {
    let old = edit(SMALL, &[("VkPaint", "VkOld")]);
    let names = ["Flags", "FlagBits", "Info"];
    let aliases = names.map(|end| format!("<type name='VkOld{end}' alias='VkPaint{end}'/>"));
    let required = names.map(|end| format!("<type name='VkOld{end}'/>"));
    let promoted = with(&format!("<types>{}</types>", aliases.concat()), &required.concat());
    let old = edit(&old, &[("VK_PAINT_WET", "VK_OLD_WET")]);
    let breaking = changes(&old, &promoted).into_iter().filter(|change| change.starts_with('!'));
    assert_eq!(Vec::from_iter(breaking), [""; 0]);
}

#[test]
fn the_api_is_what_is_emitted_whatever_its_kind() {
    let model = build(SMALL).unwrap();
    let mut files = emit::outputs(&model);
    let code = quote! {
        impl Point { pub fn flip(self, over: Shape) -> Self { self } fn private() {} }
        impl From<Point> for other::Dot { fn from(_: Point) -> Self { Self } }
        convert!(crate::Point, other::Dot);
        pub trait Hooks { fn paint(&self, label: &StringArray<{ MAX_LABEL_SIZE }>) {} }
    };
    files.push(File::sys("new", "vk", code));
    let api = Api::read(&model, &files).unwrap();
    let form = |owner: &str, key: &str| api.entries[owner].members.get(key).map(|it| &*it.form);
    assert_eq!(form("vk::Point", "{}::flip()"), Some("(self, over: Shape) -> Self"));
    assert_eq!(form("vk::Point", "{}::private()"), None);
    assert_eq!(form("vk::Point", "other::Dot: From<Point>"), Some(""));
    assert_eq!(form("vk::Point", "{}: convert!"), Some(""));
    assert!(form("vk::Hooks", "{}::paint()").is_some());
    let setter = form("vk::GlossInfoEXTBuilder", "{}::shiny()");
    assert_eq!(setter, Some("(mut self, value: impl IntoBool32) -> Self"));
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
