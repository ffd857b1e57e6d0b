//! Ports that leave something to a person.

use crate::scratch::{ASH, Scratch, assert_has_code};

#[test]
fn what_needs_a_person_is_listed_and_nothing_else() {
    Scratch::new("allocator", ASH).add_fixture("allocator");
    let rest = format!("{ASH}allocator.path = \"../allocator\"\n[features]\ngles = []\n");
    let leftovers = Scratch::new("leftovers", &rest);
    leftovers.add_fixture("leftovers");
    // scripts/oldest-rust runs only this test, so it also has all that must be ported with no help.
    leftovers.write("src/idioms.rs", include_str!("../fixtures/twins/src/idioms.rs"));
    leftovers.write("src/app/mod.rs", include_str!("../fixtures/app/src/main.rs"));
    leftovers.write("src/app/context.rs", include_str!("../fixtures/app/src/context.rs"));
    leftovers.write("src/app/present.rs", include_str!("../fixtures/app/src/present.rs"));
    let report = leftovers.port(&["--allow-dirty", "."]);
    let is_foreign = |line: &str| line.contains("idioms.rs:") || line.contains("app/");
    assert!(!report.split("\nNot compiled").next().unwrap().lines().any(is_foreign), "{report}");

    let (mut listed, mut reason) = (Vec::new(), "");
    for (place, own) in
        report.lines().filter_map(|line| line.strip_prefix("src/")?.split_once(": "))
    {
        reason = if own == "the same" { reason } else { own };
        listed.push((place.to_owned(), reason));
    }
    for name in ["lib.rs", "gles.rs"] {
        for (line, number) in leftovers.read(&format!("src/{name}")).lines().zip(1..) {
            let Some((_, reason)) = line.split_once("// listed: ") else { continue };
            let place = format!("{name}:{number}");
            let is_it = |(own, text): &(String, &str)| *own == place && text.contains(reason);
            assert!(listed.iter().any(is_it), "{place}: {reason}\n{line}\n{report}");
            listed.retain(|entry| !is_it(entry));
        }
    }
    let text = leftovers.read("src/lib.rs");
    listed.retain(|(place, _)| !is_foreign(place));
    assert!(listed.is_empty(), "{listed:#?}\n{text}");

    assert_has_code(&text, "::builder().handle(image).object_type");
    assert_has_code(&text, "{ device: unsafe { device.to_ash() }, usage: usage.into() }");
    assert_has_code(&leftovers.read("src/gles.rs"), "egl.destroy_surface(display, surface)");
    assert!(leftovers.read("Cargo.toml").contains("features = [\"ash\"]"));

    // With what the list asks for, ash's method changes, and the other crate's does not.
    leftovers.port(&["--allow-dirty", ".", "--", "--features", "gles"]);
    let text = leftovers.read("src/gles.rs");
    assert_has_code(&text, "egl.destroy_surface(display, surface)");
    assert_has_code(&text, "surfaces.destroy_surface_khr(surface, None)");
}

#[test]
fn errors_in_names_are_said_to_hide_more() {
    let scratch = Scratch::new("names", ASH);
    scratch.write("src/lib.rs", "pub use ash::vk::Packed24_8;");
    let report = scratch.port(&["--allow-dirty", "."]);
    assert!(report.contains("with errors: 1.") && report.contains("more will follow"), "{report}");
}

#[cfg(unix)]
#[test]
fn a_message_that_is_not_understood_is_listed_and_not_answered() {
    use std::os::unix::fs::PermissionsExt;
    let scratch = Scratch::new("wording", ASH);
    let code = "pub unsafe fn f(device: &ash::Device, queue: ash::vk::Queue) {
        let submits = [ash::vk::SubmitInfo::default()];
        unsafe { device.queue_submit(queue, &submits, Default::default()).unwrap() }
    }";
    scratch.write("src/lib.rs", code);
    let garble = "sed 's/expected/found/g' \"$0.$$\" >&2";
    scratch
        .write("rustc", format!("#!/bin/sh\n\"$@\" 2>\"$0.$$\"\ncode=$?\n{garble}\nexit $code\n"));
    let wrapper = scratch.folder.join("rustc");
    std::fs::set_permissions(&wrapper, std::fs::Permissions::from_mode(0o755)).unwrap();
    scratch.write(".cargo/config.toml", format!("build.rustc-workspace-wrapper = {wrapper:?}"));
    let report = scratch.port(&["--allow-dirty", "."]);
    assert!(report.contains("src/lib.rs:3: mismatched types: found"), "{report}");
    assert_has_code(&scratch.read("src/lib.rs"), "(queue, &submits, Default::default())");
}

#[test]
fn two_copies_of_ash_are_named() {
    let copy = Scratch::new("copy", "");
    copy.write("Cargo.toml", "package = { name = 'ash', version = '0.38.0' }\n[workspace]");
    copy.write("src/lib.rs", "pub struct Device; pub fn free(_: &Device) {}");
    Scratch::new("library", "[dependencies]\nash.path = '../copy'")
        .write("src/lib.rs", "pub use ash::free;");
    let scratch =
        Scratch::new("copies", "[dependencies]\nash.path = '../copy'\nlibrary.path = '../library'");
    scratch.write("src/lib.rs", "pub fn f(device: (ash::Device,)) { library::free(&device.0) }");
    let report = scratch.port(&["--allow-dirty", "."]);
    assert!(report.contains("two copies of ash"), "{report}");
    assert_has_code(&scratch.read("src/lib.rs"), "free(&unsafe { device.0.to_ash() })");
}
