//! The flags of `trim`, its record, and its folder. The registry is the small one.

use super::*;
use std::fs;

/// A workspace with the two crates' manifests, and one hand-written module that needs an extension.
fn workspace() -> Scratch {
    let scratch = Scratch::with_registry(SMALL);
    let copy = |path: &str| scratch.write(path, fs::read(root().join(path)).unwrap());
    copy("Cargo.toml");
    for name in ["vulkan-rust", "vulkan-rust-sys"] {
        for file in ["Cargo.toml", "LICENSE-APACHE", "LICENSE-MIT", "NOTICE", "README.md"] {
            copy(&format!("{name}/{file}"));
        }
    }
    scratch.write("vulkan-rust/src/lib.rs", LIBRARY);
    scratch
        .write("vulkan-rust/src/gloss/mod.rs", "mod wax;\npub struct Gloss(vk::GlossInfoEXT);\n");
    scratch.write("vulkan-rust/src/gloss/wax.rs", "");
    scratch
}

const LIBRARY: &str = "\
/// Needs the extension.
mod gloss;
pub use gloss::Gloss;
use crate::{a, gloss, z};
use other::gloss::Theirs;

// The µ has two bytes.
fn f(device: Device) {
    match device {
        A => {
            device.get_points_ext()
        }
        B => device.paint(),
        _ => {}
    }
}
";

fn trim(workspace: &Scratch, out: &Scratch, arguments: &str) -> Output {
    let mut command = generator();
    command.arg("trim").arg("--root").arg(&workspace.0).current_dir(&out.0);
    run(command.args(arguments.split(' ')))
}

#[test]
fn hand_written_code_loses_the_arms_and_the_modules_that_need_what_is_gone() {
    let (workspace, out) = (workspace(), Scratch::new());
    trim(&workspace, &out, "--api 1.0 --extensions VK_EXT_gloss --out vk").success();
    assert_eq!(out.text("vk/vulkan-rust/src/lib.rs"), LIBRARY);

    trim(&workspace, &out, "--api 1.0 --out vk").success();
    let cuts = [
        ("/// Needs the extension.\nmod gloss;\npub use gloss::Gloss;\n", ""),
        ("a, gloss, z", "a, z"),
        ("        A => {\n            device.get_points_ext()\n        }\n", ""),
    ];
    assert_eq!(out.text("vk/vulkan-rust/src/lib.rs"), edit(LIBRARY, &cuts));
    assert!(!out.0.join("vk/vulkan-rust/src/gloss").exists());

    workspace.write("vulkan-rust/src/lib.rs", edit(LIBRARY, &[("_ =>", "C =>")]));
    let output = trim(&workspace, &out, "--out vk").exits(2);
    assert_contains(&output.stderr, "lib.rs cannot do without `get_points_ext`");
}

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

#[test]
fn used_by_prints_the_flags_and_their_reasons_and_can_write() {
    let (workspace, out) = (workspace(), Scratch::new());
    out.write("game/src/main.rs", "fn main() {\n    vulkan_rust::Gloss::default();\n}\n");
    let before = snapshot(&out.0);
    let output = trim(&workspace, &out, "--used-by game").success();
    assert_eq!(output.stdout, "--api 1.0 --extensions VK_EXT_gloss\n");
    assert_eq!(output.stderr, "game/src/main.rs:2: `Gloss` needs VK_EXT_gloss\n");
    out.assert_is(&before);
    trim(&workspace, &out, "--used-by game --out game/vk").success();
    assert_contains(&out.text("game/vk/trim.toml"), "\"VK_EXT_gloss\"");
}

#[test]
fn a_program_beyond_the_given_version_is_an_error_with_its_line() {
    let out = Scratch::new();
    out.write("main.rs", "\ndevice.queue_submit2(queue, &[], fence)");
    let mut command = generator();
    command.current_dir(&out.0).args("trim --api 1.2 --used-by main.rs --out vk".split(' '));
    let output = run(&mut command).exits(2);
    assert_eq!(
        output.stderr,
        "error: main.rs:2: `queue_submit2` needs Vulkan 1.3, and --api is 1.2\n"
    );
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
        ("--used-by broken --out new", "broken/main.rs:2: this is not Rust"),
    ] {
        assert_contains(&trim(&workspace, &out, arguments).exits(2).stderr, cause);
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
