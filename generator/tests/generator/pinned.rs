//! The registry in the workspace's root, and the code that is committed.

use crate::support::*;
use generator::registry::release::Release;
use std::fs;

fn version() -> &'static str {
    env!("CARGO_PKG_VERSION").split_once('+').expect("a spec version").1
}

#[test]
fn the_committed_code_is_up_to_date() {
    run(generator().arg("--check")).success();
}

#[test]
fn the_xml_files_are_the_release_that_the_crates_name() {
    assert_eq!(PINNED.version, version());
    let release = fetch(version());
    for name in ["vk.xml", "video.xml"] {
        let is_same = fs::read(root().join(name)).unwrap() == fs::read(release.join(name)).unwrap();
        assert!(is_same, "{name} differs from that of release {}", version());
    }
}

/// Each `HashMap` has its own seed, so an order that leaked from one would differ.
#[test]
fn every_run_gives_the_same_bytes() {
    assert!(emitted(&PINNED) == emitted(&read(root())));
}

#[test]
fn every_override_is_used() {
    assert_eq!(PINNED.unused_overrides, [""; 0]);
    assert!(build(SMALL).unwrap().unused_overrides.contains(&"vkGetFenceStatus"));
}

/// A later release may well bring markup that is ignored. An entry of `kept.xml` is ours to mend.
#[test]
fn every_kept_entry_is_needed() {
    let parsed = Release::read(root()).unwrap().parse(root()).unwrap();
    let warnings = parsed.warnings.iter().map(ToString::to_string);
    assert_eq!(
        warnings.filter(|warning| warning.contains("kept.xml:")).collect::<Vec<_>>(),
        [""; 0]
    );
}
