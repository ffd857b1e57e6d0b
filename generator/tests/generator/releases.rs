//! Both real crates, updated to other registries by `scripts/update-spec`, and compiled.

use crate::support::*;
use crate::update_spec::{add_tools, command, update};
use generator::diff::api::{Api, Category};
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
    let listed = uses(&Api::of(&read(&workspace.0)));
    workspace.write("vulkan-rust/src/bin/kettle.rs", format!("{program}\n{listed}"));
    let mut cargo = command(&workspace, "cargo");
    cargo.args(["run", "-q", "-p", "vulkan-rust", "--bin", "kettle"]);
    assert_eq!(run(&mut cargo).success().stdout, "the kettle works\n");
}

/// Code that compiles only if the crates have the names and signatures that `diff` works from.
fn uses(api: &Api) -> String {
    let mut code =
        "#[allow(warnings)] mod listed { use {core::ffi::*, vulkan_rust::*, vk::constants::*};\n"
            .to_owned();
    for (path, (category, entry)) in &api.entries {
        let mut checks = vec![check(*category, path, path, &entry.form)];
        for (key, (category, member)) in &entry.members {
            checks.push(check(*category, path, &key.replace("{}", path), &member.form));
        }
        code += &format!("const _: () = {{ fn unused() {{ {} }} }};\n", checks.concat());
    }
    // A path to a constant would need braces there.
    code.replace("StringArray<vk::", "StringArray<") + "}"
}

fn check(category: Category, owner: &str, path: &str, form: &str) -> String {
    let setter = path.split_once("Builder::").filter(|_| form.starts_with('('));
    match (category, path.split_once('.'), setter) {
        (Category::Commands, ..) if form.starts_with("(&self") => {
            let receiver = owner.split("::").next().unwrap();
            format!(
                "let _: unsafe fn{} = {path};",
                form.replace("crate::", "").replacen("self", receiver, 1)
            )
        }
        (Category::Types | Category::Commands, ..) => format!("use {path} as _;"),
        (Category::Constants, ..) => format!("let _ = {path};"),
        (Category::Members, Some((_, field)), _) => {
            format!("unsafe fn {field}(s: &{owner}) -> {form} {{ s.{field} }}")
        }
        (Category::Members, _, Some((_, name))) => {
            let (name, ty) = (name.trim_end_matches("()"), form.replace('&', "&'a "));
            format!("{{ fn set<'a>(b: {owner}Builder<'a>, value: {ty}) {{ b.{name}(value); }} }}")
        }
        _ => String::new(),
    }
}
