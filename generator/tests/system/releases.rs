//! Khronos's other releases, which pip fetches, and both real crates compiled on other registries.

use crate::support::documented::OURS;
use crate::support::*;
use crate::update_spec::{add_tools, command, update};
use generator::api::{Api, Category, Entry};
use generator::model::Item;
use generator::registry::summaries::Summaries;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::PathBuf;
use std::process::Command;

/// The oldest release that the generator handles.
const OLDEST: &str = "1.4.343";

/// The folder of a release of Khronos's package.
fn fetch(version: &str) -> PathBuf {
    let fetched = run(Command::new(root().join("scripts/fetch-registry")).arg(version));
    fetched.success().stdout.trim_end().into()
}

#[test]
fn the_xml_files_are_the_release_that_the_crates_name() {
    let (_, version) = env!("CARGO_PKG_VERSION").split_once('+').expect("a spec version");
    assert_eq!(PINNED.version, version);
    let release = fetch(version);
    for name in ["vk.xml", "video.xml"] {
        let is_same = fs::read(root().join(name)).unwrap() == fs::read(release.join(name)).unwrap();
        assert!(is_same, "{name} differs from that of release {version}");
    }
}

/// 1.4.357 added two H.264 profiles.
#[test]
fn files_from_releases_that_do_not_fit() {
    let vk = read_text("vk.xml");
    let line = vk.lines().position(|line| line.contains("PROFILE_IDC_HIGH_10")).unwrap() + 1;
    let scratch = Scratch::with_registry(vk);
    scratch.write("video.xml", fs::read(fetch(OLDEST).join("video.xml")).unwrap());
    refuses(&scratch, &format!("vk.xml:{line}"), "the two files are from releases that do not fit");
}

#[test]
fn all_that_really_broke_between_two_releases_can_be_kept() {
    let (old, new) = (fetch(OLDEST), fetch("1.4.366"));
    let (old_model, scratch) = (read(&old), Scratch::new());
    let with_kept = |kept: &str| {
        scratch.write("kept.xml", format!("<registry>{kept}</registry>"));
        let parsed = parsed(&new, &scratch.0);
        assert!(parsed.warnings.is_empty(), "{:?}", parsed.warnings);
        compare(&old_model, &model_of(&parsed))
    };

    let report = with_kept("").to_string();
    assert_contains(&report, "**Breaking:** removed `vk::UbmSurfaceCreateInfoSEC.ubm_device`");
    assert_contains(&report, "**Breaking:** changed `vk::PipelineBinaryKeyKHRBuilder::key()`");
    assert_contains(&report, "- `VK_KHR_maintenance11`");
    assert_contains(&report, "- `vk::DeviceFaultAddressInfoEXT`: now an alias of");

    let xml = fs::read_to_string(old.join("vk.xml")).unwrap();
    let structs = [
        "VkUbmSurfaceCreateInfoSEC",
        "VkPipelineBinaryKeyKHR",
        "VkBindDescriptorSetsInfo",
        "VkShaderCreateInfoEXT",
        "VkTimelineSemaphoreSubmitInfo",
    ];
    // A layer sees the names of its parameters.
    let command = copy_command(&xml, "vkGetPhysicalDeviceUbmPresentationSupportSEC");
    let report = with_kept(&(structs.map(|name| copy_struct(&xml, name)).concat() + &command));
    assert!(!report.breaks(), "{report}");
}

/// Besides the core versions, those that the examples use.
const COVERED: &str = "KHR_surface KHR_xlib_surface KHR_xcb_surface KHR_wayland_surface \
    KHR_win32_surface KHR_android_surface EXT_metal_surface OHOS_surface EXT_headless_surface \
    KHR_swapchain EXT_debug_utils EXT_validation_features EXT_layer_settings KHR_portability_subset \
    KHR_acceleration_structure KHR_ray_tracing_pipeline KHR_ray_query KHR_deferred_host_operations \
    EXT_mesh_shader EXT_shader_object KHR_push_descriptor KHR_get_physical_device_properties2";

/// The last release for which that is complete. A later one may add names that have no summary yet.
const WRITTEN_FOR: &str = "1.4.366";

#[test]
fn summaries_cover_the_core_and_the_examples_extensions() {
    let model = read(&fetch(WRITTEN_FOR));
    let is_covered = |item: &&Item| {
        let is_listed = |name: &str| COVERED.split(' ').any(|covered| name[3..] == *covered);
        let mut providers = item.origin.provided_by.providers().map(ToString::to_string);
        providers.any(|name| name.starts_with("VK_VERSION") || is_listed(&name))
    };
    let types = (model.structs.iter().map(|s| &s.item))
        .chain(model.enums.iter().map(|e| &e.item))
        .chain(model.types.handles.iter().map(|handle| &handle.item))
        .chain(model.types.aliases.iter().map(|(item, _)| item));
    let commands = model.commands.iter().flat_map(|command| command.names());
    let docs = |item: &Item| match item.c_name.starts_with("vk") {
        true => OURS.command(&item.c_name),
        false => vec![&OURS.0[""][&item.name]],
    };
    let all: Vec<_> = types.chain(commands).filter(is_covered).collect();
    assert!(all.len() > 800, "{}", all.len());
    // Without a summary, the docs open with the C name.
    let is_bare = |item: &&Item| {
        docs(item).iter().any(|docs| docs.text.starts_with(&format!("`{}`", item.c_name)))
    };
    assert_eq!(
        all.into_iter().filter(is_bare).map(|item| &item.c_name).collect::<Vec<_>>(),
        [""; 0]
    );
}

/// Else the generator would refuse a release that it is meant to take.
#[test]
fn every_summarys_key_is_in_the_oldest_release() {
    let release = fetch(OLDEST);
    let mut parsed = parsed(&release, &release);
    parsed.vk.summaries = Summaries::read(&root().join("generator/summaries")).unwrap();
    assert!(model_of(&parsed).prose.summary("vkCmdDraw").is_some());
}

/// A copy of this workspace. `kept.xml` is left out, since it is written for the pinned release.
fn workspace() -> Scratch {
    let workspace = Scratch::new();
    let left_out = ["benches/", "generator/", "kept.xml", "scripts/"];
    for (path, bytes) in snapshot(root()) {
        if !left_out.iter().any(|name| path.starts_with(name)) {
            workspace.write(path, bytes);
        }
    }
    add_tools(&workspace);
    workspace
}

#[test]
fn the_oldest_release_compiles() {
    let (workspace, release) = (workspace(), fetch(OLDEST));
    fs::create_dir(workspace.0.join("target")).unwrap();
    symlink(release.ancestors().nth(2).unwrap(), workspace.0.join("target/registry")).unwrap();
    let output = run(update(&workspace).arg(OLDEST)).success();
    assert_contains(output.stdout.lines().next().unwrap(), &format!("to {OLDEST}"));
    assert_contains(&workspace.text("Cargo.toml"), &format!("+{OLDEST}\""));
    assert!(workspace.text("vk.xml") == fs::read_to_string(release.join("vk.xml")).unwrap());
}

/// In this one, `ppEnabledLayerNames` has no `len`.
#[test]
fn a_release_in_between_compiles() {
    let workspace = workspace();
    let output = run(workspace.generator().arg("--registry").arg(fetch("1.4.349"))).success();
    assert_contains(&output.stdout, "Vulkan 1.4.349: ");
    run(command(&workspace, "cargo").args(["check", "-q", "-p", "vulkan-rust"])).success();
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
