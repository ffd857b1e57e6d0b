//! `scripts/update-spec`, in a workspace whose crates are so small that they build at once.

use crate::support::*;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

/// Adds the scripts, and a `generator` package that runs the one already built.
pub fn add_tools(workspace: &Scratch) {
    let main = format!(
        "fn main() {{
            let status = std::process::Command::new({GENERATOR:?}).args(std::env::args_os().skip(1))
                .args([\"--root\", \".\"].iter().filter(|_| std::env::args().all(|a| a != \"diff\")))
                .status();
            std::process::exit(status.unwrap().code().unwrap());
        }}"
    );
    workspace.write("generator/Cargo.toml", manifest("generator"));
    workspace.write("generator/src/main.rs", main);
    workspace.write("generator/src/lib.rs", "");
    fs::create_dir_all(workspace.0.join("scripts")).unwrap();
    for name in ["scripts/common.sh", "scripts/fetch-registry", "scripts/update-spec"] {
        symlink(root().join(name), workspace.0.join(name)).unwrap();
    }
}

fn manifest(name: &str) -> String {
    format!("[package]\nname = \"{name}\"\nversion.workspace = true\nedition = \"2024\"\n")
}

/// A program that runs in `workspace`, and builds there as quickly as it can.
pub fn command(workspace: &Scratch, program: impl AsRef<Path>) -> Command {
    let mut command = Command::new(program.as_ref());
    command.current_dir(&workspace.0).env("CARGO_TARGET_DIR", workspace.0.join("target"));
    command.env("CARGO_INCREMENTAL", "0").env("CARGO_PROFILE_DEV_DEBUG", "0");
    command.env("RUSTFMT", NO_RUSTFMT);
    command
}

pub fn update(workspace: &Scratch) -> Command {
    command(workspace, workspace.0.join("scripts/update-spec"))
}

fn script(workspace: &Scratch, path: &str, body: &str) {
    // It may be a link to the real one.
    drop(fs::remove_file(workspace.0.join(path)));
    // A file that this process had open for writing may be busy while another thread forks.
    let write = run(command(workspace, "sh").args(["-c", r#"printf %s "$1" >"$0""#, path, body]));
    write.success();
    fs::set_permissions(workspace.0.join(path), fs::Permissions::from_mode(0o755)).unwrap();
}

fn small_workspace() -> Scratch {
    let workspace = Scratch::with_registry(SMALL);
    workspace.write(
        "Cargo.toml",
        "[workspace]\nresolver = \"3\"\nmembers = [\"generator\", \"vulkan-rust\", \"vulkan-rust-sys\"]\n\
         [workspace.package]\nversion = \"0.3.1+1.0.7\"\n",
    );
    for name in ["vulkan-rust", "vulkan-rust-sys"] {
        workspace.write(format!("{name}/Cargo.toml"), manifest(name));
        workspace.write(format!("{name}/src/lib.rs"), "");
    }
    workspace
        .write("benches/Cargo.lock", "version = \"0.3.1+1.0.7\"\nversion = \"0.38.0+1.0.7\"\n");
    add_tools(&workspace);
    run(&mut workspace.generator()).success();
    run(command(&workspace, "cargo").arg("generate-lockfile")).success();
    workspace
}

/// Release 1.0.8, whose extension has moved to another vendor: files come, change and go.
fn next_release() -> Scratch {
    Scratch::with_registry(edit(SMALL, &[("</name> 7", "</name> 8"), ("EXT_gloss", "KHR_gloss")]))
}

#[test]
fn an_update_pins_regenerates_sets_the_version_and_reports() {
    let (workspace, release) = (small_workspace(), next_release());
    let clean = snapshot(&workspace.0);
    let output = run(update(&workspace).current_dir(&release.0).arg("vk.xml")).success();
    assert!(output.stdout.starts_with("# The Rust API from Vulkan 1.0.7 to 1.0.8\n"));
    assert_contains(&output.stdout, "**Breaking:** removed `VK_EXT_gloss`");
    assert_contains(&output.stderr, "keep the old forms in kept.xml");
    assert_eq!(workspace.text("vk.xml"), release.text("vk.xml"));
    assert_contains(&workspace.text("Cargo.toml"), "version = \"0.3.1+1.0.8\"");
    assert_eq!(workspace.text("Cargo.lock").matches("0.3.1+1.0.8").count(), 3);
    assert_eq!(
        workspace.text("benches/Cargo.lock"),
        "version = \"0.3.1+1.0.8\"\nversion = \"0.38.0+1.0.7\"\n"
    );
    run(workspace.generator().arg("--check")).success();
    assert!(workspace.0.join("target/debug/libvulkan_rust.rlib").exists());

    let again = run(update(&workspace).arg(&release.0)).success();
    assert_contains(&again.stdout, "Nothing has changed.");
    let first = Scratch::with_registry(SMALL);
    run(update(&workspace).arg(&first.0)).success();
    workspace.assert_is(&clean);
}

#[test]
fn without_an_argument_it_asks_for_the_newest() {
    let (workspace, release) = (small_workspace(), next_release());
    script(&workspace, "scripts/fetch-registry", "#!/bin/sh\n[ $1 = latest ] && echo \"$RELEASE\"");
    let before = snapshot(&workspace.0);
    assert_contains(&run(update(&workspace).arg("9.9.9")).exits(1).stderr, "nothing was changed");
    workspace.assert_is(&before);
    run(update(&workspace).env("RELEASE", &release.0)).success();
    assert_contains(&workspace.text("Cargo.toml"), "+1.0.8");
}

#[test]
fn whichever_step_fails_the_tree_is_as_it_was() {
    let (workspace, release) = (small_workspace(), next_release());
    // Work that is not committed must survive too.
    workspace.write("vulkan-rust/src/generated/experiment.rs", "// By hand.");
    let temporary = Scratch::new();
    let fails = |release: &Path, cause: &str| {
        let before = snapshot(&workspace.0);
        let output = run(update(&workspace).arg(release).env("TMPDIR", &temporary.0)).exits(1);
        assert_contains(&output.stderr, cause);
        assert_eq!(output.stdout, "");
        workspace.assert_is(&before);
        temporary.assert_is(&Snapshot::new());
    };

    fails("1.4".as_ref(), "'1.4' is not a file, a folder or a version");
    let cut_off = Scratch::with_registry(&SMALL[..1000]);
    fails(&cut_off.0, &format!("{}/vk.xml:", cut_off.0.display()));

    workspace.write("vulkan-rust/src/lib.rs", "compile_error!(\"the build fails\");");
    fails(&release.0, "the build fails");

    let interrupt = "fn main() {
        let script = std::env::var(\"SCRIPT\").unwrap();
        std::process::Command::new(\"sh\").args([\"-c\", \"kill $0\", &script]).status().unwrap();
    }";
    workspace.write("vulkan-rust/src/lib.rs", "");
    workspace.write("vulkan-rust/build.rs", interrupt);
    let before = snapshot(&workspace.0);
    let mut interrupted = command(&workspace, "sh");
    interrupted.args(["-c", "SCRIPT=$$ exec scripts/update-spec \"$0\""]).arg(&release.0);
    assert_contains(&run(&mut interrupted).exits(1).stderr, "the tree is as it was");
    workspace.assert_is(&before);
}

#[test]
fn help_and_too_many_arguments() {
    let script = || Command::new(root().join("scripts/update-spec"));
    assert_contains(&run(script().arg("--help")).success().stdout, "Usage:");
    assert_contains(&run(script().args(["no such", "arguments"])).exits(1).stderr, "Usage:");
}
