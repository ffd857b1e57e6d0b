//! What the features `ash` and `bytemuck` cover.

use crate::ash_source::ASH;
use crate::support::*;
use generator::model::ash::{FACTS, conversions};
use generator::model::plain::without_gaps;
use std::collections::HashMap;
use std::fs;
use std::path::Path;

/// The small registry with more types, each of which is `struct Name: type member, type member`.
fn registry_with(types: &[&str]) -> String {
    let (mut definitions, mut required) = (String::new(), String::new());
    for text in types {
        let (head, members) = text.split_once(": ").unwrap();
        let (category, name) = head.split_once(' ').unwrap();
        required += &format!(r#"<type name="Vk{name}"/>"#);
        definitions += &format!(r#"<type category="{category}" name="Vk{name}">"#);
        for member in members.split(", ") {
            let (ty, rest) = member.split_once(' ').unwrap();
            let (ty, stars) = ty.split_at(ty.find('*').unwrap_or(ty.len()));
            let (name, suffix) = rest.split_at(rest.find(['[', ':']).unwrap_or(rest.len()));
            definitions +=
                &format!("<member><type>{ty}</type>{stars} <name>{name}</name>{suffix}</member>");
        }
        definitions += "</type>";
    }
    with(
        &format!(r#"<types><type name="int32_t"/><type name="size_t"/>{definitions}</types>"#),
        &required,
    )
}

/// Our name for ash's `theirs`, if it converts.
fn converts(vk: &str, theirs: &str) -> Option<String> {
    let model = build(vk).unwrap();
    conversions(&model).iter().find(|one| one.theirs == theirs).map(|one| one.ours.to_owned())
}

#[test]
fn a_namesake_that_differs_does_not_convert() {
    let offset = |members| format!("struct Offset2D: {members}");
    let others = [
        "struct Extent2D: uint32_t width, uint32_t height",
        "struct Rect2D: VkOffset2D offset, VkExtent2D extent",
    ];
    let outcome = |members| {
        let vk = registry_with(&[&offset(members), others[0], others[1]]);
        ["Offset2D", "Rect2D", "Extent2D"].map(|name| converts(&vk, name).is_some())
    };
    assert_eq!(outcome("int32_t x, int32_t y"), [true; 3]);
    for members in [
        "int32_t y, int32_t x",
        "int32_t x, float y",
        "int32_t x",
        "int32_t x, int32_t y, int32_t z",
        "int32_t x, int32_t y[2]",
        "int32_t x, int32_t* y",
    ] {
        assert_eq!(outcome(members), [false, false, true], "{members}");
    }
}

#[test]
fn a_union_may_gain_a_member_that_fits() {
    let outcome = |more| {
        let members = "float float32[4], int32_t int32[4], uint32_t uint32[4]";
        let vk = registry_with(&[&format!("union ClearColorValue: {members}, {more}")]);
        converts(&vk, "ClearColorValue").is_some()
    };
    assert!(outcome("uint8_t bytes[16]") && outcome("float grey"));
    assert!(!outcome("uint8_t bytes[17]") && !outcome("uint64_t wide") && !outcome("void* far"));
}

#[test]
fn a_promoted_type_still_converts() {
    let alias = r#"<type category="struct" name="VkXYColorEXT" alias="VkXYColor"/></types>"#;
    let vk = registry_with(&["struct XYColor: float x, float y"]).replacen("</types>", alias, 1);
    let required = r#"<type name="VkXYColorEXT"/><command name="vkPaint"/>"#;
    let vk = edit(&vk, &[(r#"<command name="vkPaint"/>"#, required)]);
    assert_eq!(converts(&vk, "XYColorEXT").as_deref(), Some("XYColor"));
}

#[test]
fn a_type_is_pod_only_if_no_target_leaves_a_gap_in_it() {
    let cases = [
        (true, "struct Dense: uint64_t a, VkBool32 b, VkPaintFlags c, VkShape d, char e[4]"),
        (true, "struct Words: uint32_t a, uint32_t b, size_t c"),
        (true, "struct Bits: uint32_t a:24, uint32_t b:8, VkPoint c[2]"),
        (true, "union Even: uint64_t a, VkPoint b"),
        (false, "struct Inside: uint32_t a, uint64_t b"),
        (false, "struct Behind: uint64_t a, uint32_t b"),
        (false, "struct On32Bits: size_t a, uint64_t b"),
        (false, "struct On64Bits: uint32_t a, size_t b"),
        (false, "struct WithHandle: VkDevice a, uint64_t b"),
        (false, "struct Pointing: void* a"),
        (false, "struct Calling: PFN_vkNotify a"),
        (false, "struct Nested: VkBehind a[2]"),
        (false, "union Uneven: uint64_t a, uint32_t b"),
        (false, "union EvenOn64Bits: uint64_t a, size_t b"),
    ];
    let model = build(&registry_with(&cases.map(|(_, text)| text))).unwrap();
    let pod = without_gaps(&model);
    for (expected, text) in cases {
        assert_eq!(pod.contains(text.split([' ', ':']).nth(1).unwrap()), expected, "{text}");
    }
}

mod with_tools {
    use super::*;

    #[test]
    fn the_facts_are_those_of_ashs_source() {
        let comments = FACTS.lines().filter(|line| line.starts_with('#'));
        let lines = comments.chain(ASH.lines.values().map(String::as_str));
        let expected = String::from_iter(lines.flat_map(|line| [line, "\n"]));
        let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ash-types.txt");
        fs::write(&copy, &expected).unwrap();
        assert!(FACTS == expected, "generator/ash-types.txt should be as {} is", copy.display());
    }

    /// Our name for each of ash's types that converts.
    fn converted() -> HashMap<&'static str, &'static str> {
        let all = conversions(&PINNED).into_iter();
        all.map(|one| (one.theirs.trim_start_matches("native::"), one.ours)).collect()
    }

    /// After a spec update, a name in this failure is a conversion that users would lose.
    #[test]
    fn every_type_that_both_have_converts() {
        // A helper of ash's own, and two types of an extension that the registry disables.
        let theirs_alone = "AccelerationStructureReferenceKHR NativeBufferUsage2ANDROID \
        SwapchainImageUsageFlagsANDROID";
        let converted = converted();
        let types = ASH.lines.iter().filter(|(_, line)| !line.starts_with("number "));
        let left_out = types.map(|(name, _)| &**name).filter(|name| !converted.contains_key(name));
        assert_eq!(Vec::from_iter(left_out), Vec::from_iter(theirs_alone.split(' ')));
    }

    #[test]
    fn every_constant_of_ashs_has_the_same_number_here() {
        // Khronos renamed the first, and ash drops the `_BIT` that is part of the others' names.
        let spellings = HashMap::from([
            ("MESA_AGXV", "MESA_HONEYKRISP"),
            ("STREAM_MARKER_VALIDS", "STREAM_MARKER_VALID_BITS"),
            ("TYPE_32_ONLY", "_32_BIT_ONLY"),
            ("INSUFFICIENTSTREAM_BUFFER_RANGE", "INSUFFICIENT_BITSTREAM_BUFFER_RANGE"),
            (
                "INSUFFICIENTSTREAM_BUFFER_RANGE_DETECTION",
                "INSUFFICIENT_BITSTREAM_BUFFER_RANGE_DETECTION",
            ),
        ]);
        let converted = converted();
        let enums: HashMap<_, _> = PINNED.enums.iter().map(|e| (&*e.item.name, e)).collect();
        assert!(ASH.constants.len() > 3000, "ash's constants were not found");
        for (ty, name, number) in &ASH.constants {
            let our_type = enums.get(converted.get(&**ty).unwrap_or(&&**ty));
            let values = our_type.iter().flat_map(|e| &e.values);
            let respelled = spellings.get(&**name).copied().or(name.strip_prefix("TYPE"));
            let mut namesakes = values.filter(|value| {
                [&value.item.name, &value.item.c_name].contains(&name)
                    || Some(&*value.item.name) == respelled
            });
            match namesakes.next() {
                Some(ours) => assert_eq!(ours.number, *number, "{ty}::{name}"),
                // These are of the disabled VK_ANDROID_native_buffer.
                None => assert!(format!("{ty}{name}").contains("ANDROID"), "we lack {ty}::{name}"),
            }
        }
    }
}
