//! The flags of `trim`, its record, and its folder. Most use the small registry.

use super::*;
use generator::trim::baseline::{Baseline, Version};
use std::fs;
use std::path::MAIN_SEPARATOR_STR;

#[test]
fn the_folder_alone_renews_the_recorded_choice() {
    let (workspace, out) = (workspace(), Scratch::new());
    trim(&workspace, &out, "--api 1.0 --extensions VK_EXT_gloss --out vk").success();
    for path in ["vk/vulkan-rust/target/debug/it", "vk/vulkan-rust/Cargo.lock", "vk/.git/HEAD"] {
        out.write(path, "Left by using the crates.");
    }
    let before = snapshot(&out.0);
    out.write("vk/vulkan-rust/NOTICE.new", "Left by a run that was killed.");
    trim(&workspace, &out, "--out vk").success();
    out.assert_is(&before);
    assert_contains(&trim(&workspace, &out, "--out vk").success().stderr, ": 0 files changed");

    workspace.write("vk.xml", edit(SMALL, &[("</name> 7", "</name> 8"), ("shiny", "bright")]));
    trim(&workspace, &out, "--out vk").success();
    assert_contains(&out.text("vk/vulkan-rust-sys/src/generated/structs/ext.rs"), "pub bright:");
    assert_contains(&out.text("vk/trim.toml"), "registry = \"1.0.8\"");
    assert!(
        out.0.join("vk/.git/HEAD").exists()
            && out.0.join("vk/vulkan-rust/target/debug/it").exists()
    );
}

/// The record is as release be855d7 wrote it. Of the other files, only the names are read.
#[test]
fn a_folder_from_the_first_generator_that_trimmed_is_renewed() {
    let (record, out) = (include_str!("../../fixtures/trim/version-1.toml"), Scratch::new());
    out.write("trim.toml", record);
    let record: toml_edit::DocumentMut = record.parse().unwrap();
    for path in record["files"].as_array().unwrap() {
        out.write(path.as_str().unwrap(), "From that release.");
    }
    run(generator().args(["trim", "--out"]).arg(&out.0)).success();
    let renewed: toml_edit::DocumentMut = out.text("trim.toml").parse().unwrap();
    for key in ["api", "extensions"] {
        assert_eq!(renewed[key].to_string(), record[key].to_string());
    }
    let expected =
        trimmed(&choice("1.3", "VK_EXT_debug_utils,VK_KHR_swapchain,VK_KHR_xlib_surface")).files;
    let mut found = snapshot(&out.0);
    found.remove("trim.toml");
    assert!(found.keys().eq(expected.keys()), "{:?}", found.keys());
    assert!(found.values().all(|bytes| bytes != b"From that release."));
}

#[test]
fn used_by_prints_the_flags_and_their_reasons_and_can_write() {
    let (workspace, out) = (workspace(), Scratch::new());
    out.write("game/src/main.rs", "fn main() {\n    vulkan_rust::Gloss::default();\n}\n");
    let before = snapshot(&out.0);
    let output = trim(&workspace, &out, "--used-by game").success();
    assert_eq!(output.stdout, "--api 1.0 --extensions VK_EXT_gloss\n");
    assert_eq!(
        output.stderr.replace(MAIN_SEPARATOR_STR, "/"),
        "game/src/main.rs:2: `Gloss` needs VK_EXT_gloss\n"
    );
    out.assert_is(&before);
    trim(&workspace, &out, "--used-by game --out game/vk").success();
    assert_contains(&out.text("game/vk/trim.toml"), "\"VK_EXT_gloss\"");
}

#[test]
fn a_program_beyond_the_given_version_is_an_error_with_its_line() {
    let (workspace, out) = (workspace(), Scratch::new());
    let later = "<commands><command name='vkPaint2' alias='vkPaint'/></commands>
        <feature api='vulkan' name='VK_VERSION_1_1'><require><command name='vkPaint2'/></require></feature>";
    workspace.write("vk.xml", with(later, ""));
    out.write("main.rs", "\ndevice.paint2(&info)");
    let output = trim(&workspace, &out, "--api 1.0 --used-by main.rs --out vk").exits(2);
    assert_eq!(output.stderr, "error: main.rs:2: `paint2` needs Vulkan 1.1, and --api is 1.0\n");
    assert!(!out.0.join("vk").exists());
}

#[test]
fn an_unknown_extension_gets_the_nearest_names() {
    for (name, nearest) in [
        ("VK_KHR_swapchian", "VK_KHR_swapchain"),
        ("swapchain", "VK_KHR_swapchain"),
        ("VK_KHR_debug_utils", "VK_EXT_debug_utils"),
        ("VK_KHR_RAY_QUERY", "VK_KHR_ray_query"),
        ("KHR_maintenance4", "VK_KHR_maintenance4"),
    ] {
        let error = Baseline::new(&PINNED, Version::FIRST, &[name.to_owned()]).unwrap_err();
        assert_contains(&error.to_string(), &format!("`{name}`. The nearest are {nearest}, "));
    }
}

#[test]
fn bad_arguments_and_other_peoples_files_change_nothing() {
    let (workspace, out) = (workspace(), Scratch::new());
    trim(&workspace, &out, "--api 1.0 --out vk").success();
    trim(&workspace, &out, "--api 1.0 --out added").success();
    out.write("added/vulkan-rust/src/mine.rs", "");
    out.write("full/notes.txt", "");
    out.write("other/trim.toml", "length = 3");
    out.write("deep/trim.toml", format!("api = {}", "[".repeat(200_000)));
    out.write("nested.rs", format!("\n{}{}", "(".repeat(200_000), ")".repeat(200_000)));
    out.write("open.rs", "[{(".repeat(200_000));
    out.write("broken/main.rs", "\nfn main() {");
    let before = snapshot(&out.0);
    for (arguments, cause) in [
        ("--api 1.0", "--out <DIR>"),
        ("--out new", "give the version with --api"),
        ("--extensions VK_EXT_gloss --out vk", "give the version with --api"),
        ("--api 1.9 --out vk", "`1.9` is not a version of Vulkan: there are 1.0"),
        ("--api 1.0 --extensions VK_EXT_glass --out new", "The nearest are VK_EXT_gloss"),
        ("--api 1.0 --out full", "full: the folder holds `notes.txt`"),
        ("--out added", "holds `vulkan-rust/src/mine.rs`"),
        ("--api 1.0 --out other", "trim.toml: this is no record of trimming"),
        ("--api 1.0 --out full/notes.txt", "--out is not a folder"),
        ("--api 1.0 --out full/notes.txt/vk", "cannot write"),
        ("--used-by nowhere", "cannot read nowhere"),
        ("--used-by full", "full: it holds no file of Rust"),
        ("--out deep", "deep/trim.toml: "),
        ("--used-by nested.rs", "nested.rs:2: brackets are nested over the limit of 256 levels"),
        ("--used-by open.rs", "open.rs:1: this is not Rust"),
        ("--used-by broken --out new", "broken/main.rs:2: this is not Rust"),
    ] {
        let message = trim(&workspace, &out, arguments).exits(2).stderr;
        assert_contains(&message.replace(MAIN_SEPARATOR_STR, "/"), cause);
        out.assert_is(&before);
        assert!(!out.0.join("new").exists());
    }
}

#[test]
fn a_failure_to_write_leaves_nothing_half_written() {
    let (workspace, out) = (workspace(), Scratch::new());
    trim(&workspace, &out, "--api 1.0 --out vk").success();
    // The last file to be staged, after the folder `gloss` has been made.
    fs::create_dir(out.0.join("vk/vulkan-rust/src/lib.rs.new")).unwrap();
    let before = snapshot(&out.0);
    let output = trim(&workspace, &out, "--api 1.0 --extensions VK_EXT_gloss --out vk").exits(2);
    assert_contains(&output.stderr, "cannot write");
    out.assert_is(&before);
    assert!(!out.0.join("vk/vulkan-rust/src/gloss").exists());
}
