//! Bad input gets the file, the line and the cause, exit code 2, and changes no file.

use crate::support::*;
use generator::api::Api;
use generator::registry::input::MAX_FILE_SIZE;
use std::fs;

/// Marks the line that an error must name.
const HERE: &str = "<!--here-->";

#[track_caller]
fn refuses_here(vk: &str, cause: &str) {
    let line = vk.lines().position(|line| line.contains(HERE)).expect("a marked line") + 1;
    refuses(&Scratch::with_registry(vk), &format!("vk.xml:{line}"), cause);
}

#[track_caller]
fn refuses_edit(old: &str, new: &str, cause: &str) {
    refuses_here(&edit(SMALL, &[(old, &format!("{HERE}{new}"))]), cause);
}

#[track_caller]
fn refuses_member(member: &str, cause: &str) {
    let anchor = "<member><type>PFN_vkNotify";
    refuses_here(&before(anchor, &format!("{HERE}{member}")), cause);
}

#[test]
fn a_missing_file() {
    for name in ["vk.xml", "video.xml"] {
        let scratch = Scratch::with_registry(SMALL);
        fs::remove_file(scratch.0.join(name)).unwrap();
        refuses(&scratch, name, "cannot read the file");
    }
}

#[test]
fn a_download_that_is_cut_off() {
    for end in [SMALL.find("<commands>").unwrap(), SMALL.find("uccesscodes").unwrap()] {
        let line = SMALL[..end].trim_end().lines().count();
        refuses(&Scratch::with_registry(&SMALL[..end]), &format!("vk.xml:{line}"), "cut off");
    }
    let in_a_character = &SMALL.as_bytes()[..=SMALL.find('–').unwrap()];
    refuses(&Scratch::with_registry(in_a_character), "vk.xml:3", "cut off");
    refuses(&Scratch::with_registry(""), "vk.xml:1", "empty");
}

#[test]
fn a_cut_anywhere_is_an_error_with_a_line() {
    for end in (0..SMALL.trim_end().len()).step_by(7).filter(|&end| SMALL.is_char_boundary(end)) {
        let error = parse("vk.xml", &SMALL[..end]).expect_err("a cut file is accepted");
        assert!(error.location.is_some(), "{error}");
    }
}

#[test]
fn something_else_saved_under_the_name() {
    let cases: [(&[u8], usize, &str); 6] = [
        (b"\n\n<!DOCTYPE html>\n<html><body><br>vk.xml</body></html>", 1, "web page"),
        (b"404: Not Found", 1, "not XML: it starts with \"404: Not Found\""),
        (b"<?xml version=\"1.0\"?>\n<Error>Denied</Error>", 2, "not a Vulkan registry"),
        (b"\x1f\x8b\x08\0", 1, "packed"),
        (b"<registry>\n<comment>\xb5</comment></registry>", 2, "another encoding"),
        (b"<registry>\n<types>\n</tipes></registry>", 3, "not well-formed"),
    ];
    for (bytes, line, cause) in cases {
        refuses(&Scratch::with_registry(bytes), &format!("vk.xml:{line}"), cause);
    }
}

#[test]
fn the_two_files_swapped_or_one_of_them_twice() {
    for (vk, video, place, cause) in [
        (SMALL_VIDEO, SMALL, "vk.xml:2", "swapped"),
        (SMALL_VIDEO, SMALL_VIDEO, "vk.xml:2", "this is not vk.xml"),
        (SMALL, SMALL, "video.xml:2", "this is not video.xml"),
    ] {
        let scratch = Scratch::with_registry(vk);
        scratch.write("video.xml", video);
        refuses(&scratch, place, cause);
    }
}

#[test]
fn files_from_releases_that_do_not_fit() {
    let cause = "the two files are from releases that do not fit";
    let newer = (r#"<type name="StdVideoToy"/>"#, r#"<!--here--><type name="StdVideoToy"/>"#);
    refuses_here(&edit(SMALL, &[newer, ("StdVideoToy", "StdVideoNewToy")]), cause);
}

#[test]
fn an_undefined_name() {
    refuses_member("<member>VkGhost ghost</member>", "VkPaintInfo: undefined type VkGhost");
    refuses_member("<member>float sizes[VK_GHOST]</member>", "VK_GHOST is not a positive constant");
    for (entry, cause) in [
        (r#"<type name="VkGhost"/>"#, "undefined type VkGhost"),
        (r#"<command name="vkGhost"/>"#, "undefined command vkGhost"),
        (r#"<enum name="VK_GHOST" extends="VkGhost" value="1"/>"#, "undefined type VkGhost"),
        (r#"<enum name="VK_SHAPE_GHOST" extends="VkShape" formula="1"/>"#, "undefined value"),
        (r#"<enum name="VK_SHAPE_A" extends="VkShape" alias="VK_GHOST"/>"#, "which is undefined"),
    ] {
        refuses_here(&with("", &format!("{HERE}{entry}")), cause);
    }
}

#[test]
fn an_alias_cycle() {
    let types = r#"<types><!--here--><type name="VkA" alias="VkB"/>
        <type name="VkB" alias="VkA"/></types>"#;
    refuses_here(&with(types, r#"<type name="VkA"/>"#), "alias cycle: VkA -> VkB -> VkA");
    let commands = r#"<commands><!--here--><command name="vkA" alias="vkA"/></commands>"#;
    refuses_here(&with(commands, r#"<command name="vkA"/>"#), "alias cycle: vkA -> vkA");
    for extends in ["", r#"extends="VkShape""#] {
        let values = format!(
            "{HERE}<enum name='VK_A' alias='VK_B' {extends}/>\n\
             <enum name='VK_B' alias='VK_A' {extends}/>"
        );
        refuses_here(&with("", &values), "alias cycle: VK_A -> VK_B -> VK_A");
    }
}

#[test]
fn other_cycles() {
    refuses_edit(
        r#"<type category="struct" name="VkPoint">"#,
        r#"<type category="struct" name="VkPoint"><member>VkPoint inner</member>"#,
        "VkPoint: it contains itself",
    );
    let orphan = edit(SMALL, &[("VkDevice", "VkOrphan")]);
    let own_parent = (r#"parent="VkInstance">"#, r#"parent="VkOrphan"><!--here-->"#);
    refuses_here(&edit(&orphan, &[own_parent]), "VkOrphan: it descends from no instance");
}

#[test]
fn two_values_under_one_name() {
    for value in [
        r#"<enum name="VK_SHAPE_ROUND" extends="VkShape" value="9"/>"#,
        r#"<enum name="VK_SHAPE_round" extends="VkShape" value="9"/>"#,
        // Its short spelling is taken.
        r#"<enum name="VK_SHAPE_ROUND_KHR" extends="VkShape" value="9"/>"#,
        r#"<enum name="VK_MAX_LABEL_SIZE" value="17"/>"#,
    ] {
        refuses_here(&with("", &format!("{HERE}{value}")), "two values under one name");
    }
    let twice = r#"<types><!--here--><type category="enum" name="VkShape"/></types>"#;
    refuses_here(&with(twice, ""), "VkShape is defined twice");
    refuses_edit(
        r#"<type category="struct" name="VkPoint">"#,
        r#"<type category="struct" name="VkPoint"><member>float X</member>"#,
        "the Rust name `x` is used twice",
    );
}

/// The check reads the emitted code, so it holds for names that are derived from others.
#[test]
fn two_items_under_one_name() {
    let types = format!("<types>{HERE}<type category='enum' name='VkPointBuilder'/></types>");
    refuses_here(
        &with(&types, "<type name='VkPointBuilder'/>"),
        "VkPointBuilder: the Rust name `PointBuilder` is used twice, also by VkPoint",
    );
    let command = |name: &str, params: &str| {
        let proto =
            format!("<proto>void <name>{name}</name></proto><param>VkDevice device</param>");
        let section = format!("<commands>{HERE}<command>{proto}{params}</command></commands>");
        with(&section, &format!("<command name='{name}'/>"))
    };
    refuses_here(&command("vkGetPointsEXTLen", ""), "`get_points_ext_len` is used twice");
    let twice = "<param>float size</param><param>const float* pSize</param>";
    refuses_here(&command("vkPoke", twice), "vkPoke: the Rust name `size` is used twice");
    let point = r#"<type category="struct" name="VkPoint">"#;
    let setter = format!("{point}<member>const float* pX</member>");
    refuses_edit(point, &setter, "VkPoint: the Rust name `x` is used twice");
}

#[test]
fn a_value_that_does_not_fit() {
    for (value, cause) in [
        (r#"extends="VkShape" value="2147483648""#, "not a number that fits"),
        (r#"extends="VkShape" value="010""#, "not a number that fits"),
        (r#"extends="VkPaintFlagBits" bitpos="32""#, "not a number that fits"),
        (r#"extends="VkPaintFlagBits" bitpos="64""#, "fits no flag type"),
        (r#"extends="VkShape" offset="1""#, "needs an `extnumber`"),
        (r#"extends="VkShape" offset="1" extnumber="1" dir="down""#, "unknown `dir"),
        (r#"type="uint8_t" value="256""#, "cannot read its value"),
    ] {
        refuses_here(&with("", &format!("{HERE}<enum name='VK_ODD' {value}/>")), cause);
    }
}

#[test]
fn a_schema_that_is_too_old() {
    let old = "<type category='funcpointer'>typedef void (VKAPI_PTR *<name>PFN_vkOld</name>)(void);</type>";
    refuses_here(&before("</types>", &format!("{HERE}{old}")), "schema is too old");
}

#[test]
fn a_member_of_unknown_shape_is_named() {
    for member in [
        "<member>void odd</member>",
        "<member>float*** odd</member>",
        "<member>float* odd[2]</member>",
        "<member>char odd[2][3]</member>",
        "<member>uint8_t odd:3</member>",
        "<member>uint32_t odd:33</member>",
        "<member len='ghostCount'>const float* odd</member>",
        "<member len='pointCount + 1'>const float* odd</member>",
        "<member len='4'>float odd</member>",
        "<member values='VK_SHAPE_ROUND'>VkShape odd</member>",
    ] {
        refuses_member(member, "VkPaintInfo: cannot bind `odd`");
    }
    refuses_member("<member>void (*odd)(void)</member>", "VkPaintInfo: cannot read the C");
    let by_value = before("<member><type>PFN", "<!--here--><member>Gadget odd</member>");
    let vk = edit(&by_value, &[("</types>", "<type name='Gadget'/></types>")]);
    refuses_here(&vk, "VkPaintInfo: the size of Gadget is unknown");
}

#[test]
fn a_command_of_unknown_shape_is_named() {
    for param in [
        "<param>void odd</param>",
        "<param>float*** odd</param>",
        "<param>uint32_t odd:3</param>",
        "<param>float odd[4]</param>",
        "<param>char* odd</param>",
        "<param len='ghostCount'>const float* odd</param>",
        "<param len='pInfo->shape'>float* odd</param>",
    ] {
        let vk = before("</command>", &format!("{HERE}{param}"));
        refuses_here(&vk, "vkPaint: cannot bind `odd`");
    }
    let codes = r#"<command successcodes="VK_SUCCESS" "#;
    refuses_edit(codes, "<command ", "vkPaint: its success codes have no known form");
    refuses_edit(codes, "<command successcodes='VK_ODD' ", "vkPaint: undefined success code");
}

#[test]
fn unknown_markup_that_could_change_the_abi() {
    let cause = "it could change the ABI";
    refuses_member("<member alignment='16'>float odd</member>", cause);
    refuses_member("<member>float odd<extent>[4]</extent></member>", cause);
    refuses_member("<field><type>float</type> <name>odd</name></field>", cause);
    refuses_edit("<command succ", "<command callconv='fast' succ", cause);
    refuses_edit(r#"<enum name="VK_SHAPE_SQUARE""#, "<entry name='VK_SHAPE_SQUARE'", cause);
    let point = r#"<type category="struct" name="VkPoint">"#;
    refuses_edit(point, "<type category='struct' name='VkPoint' packed='true'>", cause);
    refuses_edit(point, "<type category='class' name='VkPoint'>", "unknown category");
    let shape = r#"<enums name="VkShape" type="enum">"#;
    refuses_edit(shape, "<enums name='VkShape' type='enum' bitwidth='8'>", "`bitwidth`");
}

#[test]
fn a_name_that_is_not_one_in_rust() {
    for (name, cause) in [
        ("VkA {} fn main", "not a C identifier"),
        ("VkÄ", "not a C identifier"),
        ("Vku32", "`u32` cannot be its Rust name"),
        ("Vkfn", "`fn` cannot be its Rust name"),
        ("Vk3D", "`3D` cannot be its Rust name"),
        ("Vk", "`` cannot be its Rust name"),
        ("VkOption", "used twice"),
        ("VkExtendsPaintInfo", "used twice"),
    ] {
        let types = format!("<types>{HERE}<type category='enum' name='{name}'/></types>");
        let vk = with(&types, &format!("<type name='{name}'/>"));
        refuses_here(&vk, cause);
    }
    for name in ["u32", "fn"] {
        let types = format!("<types>{HERE}<type name='{name}'/></types>");
        refuses_here(&with(&types, &format!("<type name='{name}'/>")), "cannot be its Rust name");
    }
    let nameless = "<!--here--><enum name='VK_SHAPE_' extends='VkShape' value='7'/>";
    refuses_here(&with("", nameless), "cannot be its Rust name");
    let term = "<!--here--><require depends='Self'><command name='vkPaint'/></require>";
    refuses_here(&before("</extension>", term), "Self is not a version or an extension");
    let path = "<extension name='VK_../../x' supported='vulkan'/><extension ";
    refuses_edit("<extension ", path, "not a C identifier");
}

#[test]
fn a_message_cannot_steer_the_terminal_or_flood_it() {
    let name = format!("&#x9B;2J&#10;error: &#x202E;{}", "x".repeat(9000));
    let vk = with("", &format!("{HERE}<type name='{name}'/>"));
    refuses_here(&vk, r"undefined type \u{9b}2J\nerror: \u{202e}xxx");
}

#[test]
fn a_file_over_the_size_limit() {
    let scratch = Scratch::with_registry("");
    fs::File::create(scratch.0.join("vk.xml")).unwrap().set_len(MAX_FILE_SIZE + 1).unwrap();
    let output = run(&mut scratch.generator()).exits(2);
    assert_contains(&output.stderr, "vk.xml: the file is over the limit of 64 MiB");
}

#[test]
fn xml_over_a_limit() {
    let attributes: String = (0..9000).map(|i| format!(" a{i}=''")).collect();
    for (section, cause) in [
        ("<a>".repeat(200_000), "limit of 64 levels"),
        ("<a b='/>'>".repeat(200_000), "limit of 64 levels"),
        ("<a/>".repeat(2_000_001), "limit of 2000000 elements"),
        (format!("<a{attributes}/>"), "limit of 16 KiB"),
    ] {
        refuses_here(&with(&format!("{HERE}{section}"), ""), cause);
    }
    let entities =
        "<!DOCTYPE registry [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><registry>&b;</registry>";
    refuses(&Scratch::with_registry(entities), "vk.xml:1", "DTD");
}

#[test]
fn a_definition_over_a_limit() {
    refuses_member(&"<member>float a</member>".repeat(1025), "limit of 1024 <member>s");
    refuses_member(&format!("<member>float{} a</member>", "*".repeat(600)), "limit of 512 tokens");
    for (depends, cause) in [
        ("(".repeat(10_000), "limit of 512 tokens"),
        (["(VK_A,VK_B)"; 40].join("+"), "limit of 256 alternatives"),
    ] {
        refuses_here(
            &before("</feature>", &format!("{HERE}<require depends='{depends}'/>")),
            cause,
        );
    }
    for (link, cause) in [
        ("<type name='THIS' alias='NEXT'/>", "limit of 64 aliases"),
        (
            "<type category='struct' name='THIS'><member>NEXT a</member></type>",
            "limit of 64 structs",
        ),
    ] {
        let name = |i: usize| format!("VkA{i}");
        let link = |i| edit(link, &[("THIS", &name(i)), ("NEXT", &name(i + 1))]);
        let chain: String = (0..2000).map(link).collect();
        let types = format!("<types>{HERE}{chain}<type category='enum' name='VkA2000'/></types>");
        refuses_here(&with(&types, "<type name='VkA0'/>"), cause);
    }
}

/// Swaps words and drops or repeats lines, which mostly leaves the XML well-formed.
#[test]
fn a_damaged_registry_never_panics() {
    let words = |text: &str| -> Vec<(usize, usize)> {
        let parts = text.split(['"', '<', '>']).filter(|part| !part.trim().is_empty());
        let start = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
        let is_content = |&(start, _): &(usize, usize)| !text[..start].ends_with('<');
        let ranges = parts.filter(|part| !part.contains('=') && !part.starts_with('/'));
        ranges.map(|part| (start(part), start(part) + part.len())).filter(is_content).collect()
    };
    let (ranges, mut accepted) = (words(SMALL), 0);
    for seed in 0..1000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut pick = || rng.choice(&ranges).map(|&(start, end)| start..end).unwrap();
        let mut text = SMALL.to_owned();
        text.replace_range(pick(), &SMALL[pick()]);
        let mut lines: Vec<&str> = text.lines().collect();
        let line = rng.usize(..lines.len());
        match rng.u8(..4) {
            0 => drop(lines.remove(line)),
            1 => lines.insert(line, lines[line]),
            _ => {}
        }
        match build(&lines.join("\n")).and_then(|model| Api::of(&model)) {
            Ok(api) => accepted += usize::from(!api.entries.is_empty()),
            Err(error) => assert!(error.location.is_some(), "seed {seed}: {error}"),
        }
    }
    assert!((20..900).contains(&accepted), "{accepted} were accepted: the damage is of no use");
}
