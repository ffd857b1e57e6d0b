//! The registry in the workspace's root, and the code that is committed.

use crate::support::*;

/// Each `HashMap` has its own seed, so an order that leaked from one would differ.
#[test]
fn every_run_gives_the_same_bytes() {
    let again = emitted(&read(root()));
    assert_eq!(again.len(), PINNED_FILES.len());
    assert!(PINNED_FILES.iter().all(|file| file.text == again[&file.path()]));
}

#[test]
fn every_override_is_used() {
    assert_eq!(PINNED.unused_overrides, [""; 0]);
    assert!(build(SMALL).unwrap().unused_overrides.contains(&"vkGetFenceStatus"));
}

/// A later release may well bring markup that is ignored. An entry of `kept.xml` is ours to mend.
#[test]
fn every_kept_entry_is_needed() {
    let warnings = PARSED.warnings.iter().map(ToString::to_string);
    assert_eq!(
        warnings.filter(|warning| warning.contains("kept.xml:")).collect::<Vec<_>>(),
        [""; 0]
    );
}

mod with_tools {
    use super::*;

    #[test]
    fn the_committed_code_is_up_to_date() {
        run(generator().env_remove("RUSTFMT").arg("--check")).success();
    }
}
