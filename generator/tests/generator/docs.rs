//! What the generated docs tell a user, for commands whose rules are known from the specification.

use crate::support::*;
use std::fs;

/// The doc comment and attributes of a method, on one line.
fn docs_of(method: &str) -> String {
    let code =
        fs::read_to_string(root().join("vulkan-rust/src/generated/methods/core_1_0.rs")).unwrap();
    let (before, _) = code.split_once(&format!("pub unsafe fn {method}(")).expect(method);
    let docs = before.rsplit("\n\n").next().unwrap().replace("///", "");
    docs.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_command_names_its_page_codes_queues_scope_and_duties() {
    let docs = docs_of("cmd_draw");
    for part in [
        r#"#[doc(alias = "vkCmdDraw")]"#,
        "/vkCmdDraw.html), from `VK_VERSION_1_0`",
        "Queues: `GRAPHICS`",
        "Render pass scope: inside",
        "`command_buffer` needs external synchronization",
        "# Panics If the command is not loaded",
    ] {
        assert_contains(&docs, part);
    }
    assert_contains(&docs_of("wait_for_fences"), "Success codes: `SUCCESS` and `TIMEOUT`");
    assert_contains(&docs_of("wait_for_fences"), "`ERROR_DEVICE_LOST`");
}

#[test]
fn a_member_that_needs_synchronization_is_named() {
    assert_contains(
        &docs_of("allocate_descriptor_sets"),
        "`allocate_info.descriptor_pool` needs external",
    );
}

#[test]
fn prose_has_no_asciidoc_left() {
    assert_contains(
        &docs_of("device_wait_idle"),
        "created from device that are not created with VK",
    );
}

#[test]
fn what_only_an_extension_supersedes_is_not_legacy() {
    let docs = docs_of("cmd_bind_descriptor_sets");
    assert_contains(&docs, "Where `VK_EXT_descriptor_heap` is enabled");
    assert!(!docs.contains("Legacy"), "{docs}");
    assert_contains(&docs_of("queue_submit"), "**Legacy:** use `queue_submit2`");
}
