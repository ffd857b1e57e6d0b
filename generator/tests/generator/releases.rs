//! Both real crates, updated to other registries by `scripts/update-spec`, and compiled.

use crate::support::*;
use crate::update_spec::{add_tools, command, update};
use generator::api::{Api, Category, Entry};
use std::fs;
use std::os::unix::fs::symlink;

/// A copy of this workspace. `kept.xml` is left out, since it is written for the pinned release.
fn workspace() -> Scratch {
    let workspace = Scratch::new();
    let left_out = ["benches", "generator", "kept.xml", "scripts"];
    for (path, bytes) in snapshot(root()) {
        if !left_out.iter().any(|name| path.starts_with(name)) {
            workspace.write(path, bytes);
        }
    }
    add_tools(&workspace);
    workspace
}

fn compiles_on(version: &str) {
    let (workspace, release) = (workspace(), fetch(version));
    fs::create_dir(workspace.0.join("target")).unwrap();
    symlink(release.ancestors().nth(2).unwrap(), workspace.0.join("target/registry")).unwrap();
    let output = run(update(&workspace).arg(version)).success();
    assert_contains(output.stdout.lines().next().unwrap(), &format!("to {version}"));
    assert_contains(&workspace.text("Cargo.toml"), &format!("+{version}\""));
    assert!(workspace.text("vk.xml") == fs::read_to_string(release.join("vk.xml")).unwrap());
}

#[test]
fn the_oldest_release_compiles() {
    compiles_on(OLDEST);
}

/// In this one, `ppEnabledLayerNames` has no `len`.
#[test]
fn a_release_in_between_compiles() {
    compiles_on("1.4.349");
}

#[test]
fn a_made_up_extension_and_kept_names_are_usable() {
    let workspace = workspace();
    let extension = format!("{}</registry>", include_str!("../fixtures/made_up/extension.xml"));
    workspace.write("vk.xml", edit(&workspace.text("vk.xml"), &[("</registry>", &extension)]));
    workspace.write("kept.xml", include_str!("../fixtures/made_up/kept.xml"));
    let warnings = run(&mut workspace.generator()).success().stderr;
    assert_contains(&warnings, "unknown attribute `flavour` of <type> is ignored");

    let program = include_str!("../fixtures/made_up/program.rs");
    let listed = uses(&api_of(&read(&workspace.0)));
    workspace.write("vulkan-rust/src/bin/kettle.rs", format!("{program}\n{listed}"));
    let mut cargo = command(&workspace, "cargo");
    cargo.args(["run", "-q", "-p", "vulkan-rust", "--bin", "kettle", "--features", "layer"]);
    assert_eq!(run(&mut cargo).success().stdout, "the kettle works\n");
}

/// Code that compiles only if each item is in the module that `emit` says it is in.
fn uses(api: &Api) -> String {
    let items = api.entries.iter().filter(|(_, entry)| entry.category != Category::Extensions);
    let check = |(path, entry): (&String, &Entry)| match entry.category {
        Category::Types => format!("use {path} as _;\n"),
        _ => format!("const _: () = {{ let _ = {path}; }};\n"),
    };
    // A generic method is no value until it has its arguments.
    let checks = items.filter(|(_, entry)| !entry.form.starts_with('<')).map(check);
    format!("#[allow(warnings)] mod listed {{ use vulkan_rust::*;\n{}}}", String::from_iter(checks))
}
