//! The project's summaries: what they cover, that they name only what exists, and bad input.

use crate::support::documented::{Documented, OURS};
use crate::support::*;
use generator::model::ty::Ty;
use pulldown_cmark::{Event, Options, Parser, Tag};
use std::collections::HashSet;

#[test]
fn every_name_in_a_summary_exists() {
    let members = OURS.0.values().flat_map(|items| items.keys());
    let mut known: HashSet<_> = members.map(|name| name.trim_end_matches("()")).collect();
    known.extend(["bool", "default", "false", "None", "u32::MAX", "u64::MAX", "LocalSizeId"]);
    known.extend(["first_set", "first_binding"]);
    let lines = PARSED
        .vk
        .summaries
        .entries
        .iter()
        .flat_map(|entry| entry.parts.iter().chain([&entry.line]));
    let names = lines.flat_map(|line| line.text.split('`').skip(1).step_by(2));
    assert_eq!(names.filter(|name| !known.contains(name)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn what_a_summary_calls_the_default_is_zero() {
    let mut checked = 0;
    for (s, field) in PINNED.structs.iter().flat_map(|s| s.fields.iter().map(move |f| (s, f))) {
        let Some(text) = PINNED.prose.part(&s.item.c_name, &field.name) else { continue };
        let parts: Vec<_> = text.split('`').collect();
        for around in parts.windows(3).step_by(2) {
            let is_before =
                ["he default is ", "he default, "].iter().any(|e| around[0].ends_with(e));
            if is_before || around[2].starts_with(", the default") {
                let ty = PINNED.enums.iter().find(|e| field.ty == Ty::Named(e.item.name.clone()));
                let value = ty.unwrap().values.iter().find(|value| value.item.name == around[1]);
                assert_eq!(value.map(|value| value.number), Some(0), "{}: {text}", s.item.name);
                checked += 1;
            }
        }
    }
    assert!(checked > 25, "{checked}");
}

#[test]
fn setters_aliases_and_like_structs_share_a_text() {
    for (original, others) in [
        ("ImageCreateInfo::mip_levels", &["ImageCreateInfo::mip_levels()"][..]),
        ("ImageMemoryBarrier::old_layout", &["ImageMemoryBarrier2::old_layout()"]),
        ("RenderingInfo", &["RenderingInfoKHR"]),
        ("AccessFlags2", &["AccessFlagBits2", "AccessFlags2KHR", "AccessFlagBits2KHR"]),
        ("ImageLayout::PRESENT_SRC_KHR", &["ImageLayout::PRESENT_SRC"]),
        ("Device::cmd_end_rendering()", &["Device::cmd_end_rendering_khr()"]),
    ] {
        let opening = |path| OURS.text(path).split(" ¶").next().unwrap();
        assert!(opening(original).len() > 30 && !opening(original).contains("`Vk"), "{original}");
        others.iter().for_each(|other| assert_eq!(opening(other), opening(original)));
    }
}

#[test]
fn the_commands_that_every_program_uses_have_examples() {
    let methods = ["Entry", "Instance", "Device"].iter().flat_map(|owner| OURS.0[*owner].values());
    assert!(methods.filter(|docs| docs.text.contains("# unsafe fn example(")).count() >= 20);
}

fn scratch(vk: &str, file: &str, text: &str) -> Scratch {
    let scratch = Scratch::with_registry(vk);
    scratch.write(format!("generator/summaries/{file}"), text);
    scratch
}

#[test]
fn a_bad_line_is_an_error_that_names_it_and_changes_nothing() {
    for (file, text, message) in [
        ("a.txt", "# One.\n\nVkPiont: A typo.", "a.txt:3: VkPiont is not a type or a command"),
        ("a.txt", "VkPoint: A place.\n  x, z: Deep.", "a.txt:2: VkPoint has no member or value z"),
        ("a.txt", "VkShape: A form.\n  VK_SUCCESS: No.", "a.txt:2: VkShape has no member or value"),
        ("a.txt", "vkPaint: Paints.\n  x: No.", "a.txt:2: vkPaint has no member or value x"),
        ("a.txt", "VkPoint: One.\nVkPoint: Two.", "a.txt:2: VkPoint has a summary already"),
        ("a.txt", "VkPoint: One.\n  x: A.\n  x: B.", "a.txt:3: x has a summary already"),
        ("a.txt", "VkPoint like VkGone: One.", "a.txt:1: VkGone is not a type or a command"),
        ("a.txt", "VkPoint like VkShape: One.", "a.txt:1: VkShape has no text for any member"),
        ("a.txt", "VkPoint like VkPoint: One.", "a.txt:1: `like` leads in a circle"),
        ("a.txt", "  x: Alone.", "a.txt:1: an indented line needs a type above it"),
        ("a.txt", "VkPoint A place.", "a.txt:1: expected `NAME: text`"),
        ("a.txt", "VkPoint: ", "a.txt:1: expected `NAME: text`"),
        ("a.txt", "Vk Point: A place.", "a.txt:1: `Vk Point` is not a C name"),
        ("a.txt", "VkPoint: A `place.", "a.txt:1: a backtick is not closed"),
        ("a.rs", "\nfn vkPant() {\n}", "a.rs:2: undefined command vkPant"),
        ("a.rs", "fn vkPaint() {\n}\nfn vkPaint() {\n}", "a.rs:3: vkPaint has an example already"),
        ("a.rs", "fn vkPaint() {\n    paint();", "a.rs:1: the example is not closed"),
        ("a.rs", "fn vkPaint() {\n    ```\n}", "a.rs:2: an example must be plain ASCII"),
        ("a.rs", "fn vkPaint() {\npaint();\n}", "a.rs:2: expected an indented line"),
        ("a.rs", "paint();", "a.rs:1: expected `fn COMMAND(PARAMETERS) {`"),
    ] {
        let scratch = scratch(SMALL, file, text);
        let before = snapshot(&scratch.0);
        assert_contains(&run(&mut scratch.generator()).exits(2).stderr, message);
        scratch.assert_is(&before);
    }
}

/// The docs of the small registry, or of a variant of it, with these summaries.
fn documented(vk: &str, text: &str) -> Documented {
    let mut docs = Documented::default();
    emitted(&read(&scratch(vk, "a.txt", text).0)).values().for_each(|code| docs.add(code));
    docs
}

#[test]
fn a_key_that_has_become_an_alias_describes_its_target() {
    let alias = r#"<types><type category="struct" name="VkPointKHR" alias="VkPoint"/></types>"#;
    let vk = with(alias, r#"<type name="VkPointKHR"/>"#);
    let docs = documented(&vk, "\u{feff}VkPointKHR: A place.\r\n  y: Downwards.\r\n");
    assert!(["Point", "PointKHR"].iter().all(|name| docs.text(name).starts_with("A place. ¶")));
    assert_eq!(docs.text("Point::y()"), "Downwards.");
}

#[test]
fn a_summary_stays_text_and_links_only_to_what_exists() {
    let long = "word ".repeat(19);
    for (text, links) in [
        ("<script>a</script> [a](b) *c* _d_ ~~e~~ &amp; \\ */ https://example.invalid é", 0),
        ("# Safety", 0),
        ("1. Not a list", 0),
        (&format!("{long}then 1. - not a list + either"), 0),
        ("`Gone`, `]x[` and `Point`", 1),
        ("Look!`Point`(javascript:b) `Point`[a]", 2),
        ("`Point`: /not/a/definition", 1),
    ] {
        let docs = documented(SMALL, &format!("VkShape: {text}"));
        let (markdown, _) = docs.0[""]["Shape"].markdown.split_once(" [`VkShape`]").unwrap();
        let resolve =
            |link: pulldown_cmark::BrokenLink| Some((link.reference.to_string().into(), "".into()));
        let (mut shown, mut found) = (String::new(), 0);
        for event in Parser::new_with_broken_link_callback(
            markdown,
            Options::ENABLE_STRIKETHROUGH,
            Some(resolve),
        ) {
            match event {
                Event::Text(text) | Event::Code(text) => shown += &text,
                Event::SoftBreak => shown += " ",
                Event::Start(Tag::Link { dest_url, .. }) if &*dest_url == "`Point`" => found += 1,
                Event::Start(Tag::Paragraph) | Event::End(_) => {}
                other => panic!("{text:?} makes {other:?}"),
            }
        }
        assert_eq!((shown, found), (text.replace('`', ""), links));
    }
}
