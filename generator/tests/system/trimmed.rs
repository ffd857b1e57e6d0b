//! Trimmed crates, compiled: alone, under programs and the examples, and in C's view.

use crate::support::trimming::*;
use crate::support::*;
use generator::trim::Trimmed;
use generator::trim::baseline::Baseline;
use std::collections::{BTreeMap, HashSet};
use std::path::Path;
use std::process::Command;
use std::sync::Mutex;

/// Puts trimmed crates in the folder `vk`, in place of any that are there.
fn install(scratch: &Scratch, crates: &Trimmed) {
    drop(std::fs::remove_dir_all(scratch.0.join("vk")));
    crates.files.iter().for_each(|(path, text)| scratch.write(format!("vk/{path}"), text));
}

/// Runs cargo in `scratch`. All tests share a target folder, so that no dependency is built twice.
fn cargo(scratch: &Scratch, arguments: &str) -> Output {
    // `cargo run` gives up cargo's own lock before it starts the program.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    let mut cargo = Command::new("cargo");
    cargo.current_dir(&scratch.0).arg("-q").args(arguments.split(' '));
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("trim"));
    run(cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_PROFILE_DEV_DEBUG", "0"))
}

/// A program that depends on trimmed crates, with the versions of this workspace's dependencies.
fn program(crates: &Trimmed, main: &str) -> Scratch {
    let scratch = Scratch::new();
    install(&scratch, crates);
    scratch.write("src/main.rs", main);
    scratch.write("Cargo.lock", read_text("Cargo.lock"));
    scratch.write(
        "Cargo.toml",
        "[package]\nname = 'program'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nvulkan-rust.path = 'vk/vulkan-rust'\n",
    );
    scratch
}

#[track_caller]
fn compiles(choice: &Baseline, features: &str) {
    let scratch = program(&trimmed(choice), "fn main() {}");
    let output = cargo(&scratch, &format!("check --features {features}"));
    assert!(output.code == Some(0) && output.stderr.is_empty(), "{choice}:\n{}", output.stderr);
}

#[test]
fn each_version_compiles() {
    for api in ["1.0", "1.1", "1.2", "1.3", "1.4"] {
        let features = match api {
            "1.0" | "1.4" => "vulkan-rust/ash,vulkan-rust/bytemuck,vulkan-rust/layer",
            _ => "vulkan-rust/linked",
        };
        compiles(&choice(api, ""), features);
    }
}

/// Each has the lowest version that its extensions allow, where most names are aliases.
#[test]
fn a_sample_of_sets_compiles() {
    let mut rng = fastrand::Rng::with_seed(19);
    for size in [1, 4, 12, 60] {
        let pick = |_| &*rng.choice(&PINNED.extensions).unwrap().name;
        let names = Vec::from_iter((0..size).map(pick)).join(",");
        let all = ["1.0", "1.1", "1.2", "1.3", "1.4"].map(|api| choice(api, &names));
        let choice = all.into_iter().find(|choice| choice.complete(&PINNED).is_ok()).unwrap();
        compiles(&choice, "vulkan-rust/bytemuck,vulkan-rust/layer");
    }
}

/// As the guide has it: the manifest still names the full crates, and `[patch]` replaces them.
#[test]
fn a_patched_workspace_runs_and_is_held_to_its_baseline() {
    let crates = trimmed(&choice("1.3", "VK_KHR_swapchain,VK_EXT_debug_utils"));
    let (scratch, upstream) =
        (program(&crates, include_str!("../fixtures/trim/program.rs")), Scratch::new());
    upstream.write("Cargo.toml", "[package]\nname = 'vulkan-rust'\nversion = '0.1.0'\n");
    upstream.write("src/lib.rs", "compile_error!(\"the patch is not in force\");");
    let commit = "git init -q && git add . && git -c user.name=test -c user.email=test@invalid \
        commit -q --no-gpg-sign -m Stub";
    run(Command::new("sh").args(["-c", commit]).current_dir(&upstream.0)).success();
    let url = format!("file://{}", upstream.0.display()).replace(' ', "%20");
    let patched = format!("vulkan-rust.git = {url:?}\n[patch.{url:?}]\nvulkan-rust.path");
    scratch
        .write("Cargo.toml", edit(&scratch.text("Cargo.toml"), &[("vulkan-rust.path", &patched)]));
    assert_eq!(cargo(&scratch, "run").success().stdout, "the trimmed crates work\n");

    let beyond = [
        "Device::cmd_push_descriptor_set",
        "Device::cmd_begin_rendering_khr",
        "Device::cmd_trace_rays_khr",
        "vk::PhysicalDeviceVulkan14Features::builder",
        "vk::XlibSurfaceCreateInfoKHR::builder",
        "vk::ShaderStageFlags::MESH_EXT",
        "vk::extension_names::KHR_RAY_QUERY_EXTENSION_NAME",
        "vulkan_rust::BuildRanges::new",
    ];
    let uses = String::from_iter(beyond.map(|path| format!("let _ = {path};\n")));
    scratch
        .write("src/main.rs", format!("use vulkan_rust::{{Device, vk}}; fn main() {{\n{uses}}}"));
    let errors = cargo(&scratch, "build --message-format short").exits(101).stderr;
    for (position, path) in beyond.iter().enumerate() {
        assert!(
            errors.contains(&format!("main.rs:{}:", position + 2)),
            "{path} compiles:\n{errors}"
        );
    }
}

#[test]
fn vulkan_1_0_alone_opens_a_device_and_knows_the_librarys_version() {
    let main = read_text("tests/platform/src/main.rs");
    let output = cargo(&program(&trimmed(&choice("1.0", "")), &main), "run").success().stdout;
    assert!(output.contains("\nOpened ") && !output.starts_with("Vulkan 1.0."), "{output}");
}

/// The full crates' probe, built on trimmed ones. Each fact that it finds must be one of C's.
#[test]
fn what_is_included_is_as_in_c() {
    let names = "VK_KHR_swapchain,VK_KHR_xcb_surface,VK_KHR_dynamic_rendering,\
        VK_KHR_synchronization2,VK_KHR_ray_tracing_pipeline,VK_KHR_video_decode_h264";
    let scratch = program(&trimmed(&choice("1.1", names)), "");
    for path in ["build/main.rs", "build/source.rs", "tests/abi/probe.rs"] {
        let path = format!("tests/khronos/{path}");
        scratch.write(format!("vk/{path}"), read_text(&path));
    }
    scratch.write(
        "vk/tests/khronos/src/main.rs",
        "#[path = \"../tests/abi/probe.rs\"] mod probe; fn main() { print!(\"{}\", probe::facts()); }",
    );
    scratch.write(
        "vk/tests/khronos/Cargo.toml",
        "[package]\nname = 'probe'\nedition = '2024'\nbuild = 'build/main.rs'\n\
         [dependencies]\nvulkan-rust-sys.path = '../../vulkan-rust-sys'\n\
         [build-dependencies]\nsyn = { version = '2', features = ['full', 'visit'] }\n",
    );
    scratch.write("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['vk/tests/khronos']\n");
    let ours = cargo(&scratch, "run").success().stdout;
    // As in the tests of the full crates, the facts may have been gathered already.
    let theirs = match std::env::var_os("C_FACTS") {
        Some(path) => std::fs::read_to_string(path).unwrap(),
        None => run(&mut Command::new(root().join("tests/khronos/c/facts"))).success().stdout,
    };

    let theirs = HashSet::<&str>::from_iter(theirs.lines());
    // `all()` has just the included bits. Trimming changes no search alias and no macro.
    let is_compared = |fact: &str| {
        !fact.contains("::all()") && !fact.starts_with("name") && !fact.starts_with("macro")
    };
    let differs = |fact: &&str| is_compared(fact) && !theirs.contains(fact);
    assert_eq!(Vec::from_iter(ours.lines().filter(differs).take(20)), [""; 0]);
    for (kind, at_least) in
        [("layout", 500), ("offset", 1500), ("value", 1000), ("bitfield", 30), ("slot", 200)]
    {
        let count = ours.lines().filter(|fact| fact.starts_with(kind)).count();
        assert!(count >= at_least, "only {count} facts of the kind `{kind}` were found");
    }
}

#[test]
fn the_examples_compile_against_their_own_sets() {
    let (scratch, folder) = (Scratch::new(), root().join("examples"));
    for (path, bytes) in snapshot(&folder) {
        scratch.write(Path::new("examples").join(path), bytes);
    }
    let mut workspace: toml_edit::DocumentMut = read_text("Cargo.toml").parse().unwrap();
    workspace["workspace"]["members"] = toml_edit::value(toml_edit::Array::from_iter(["examples"]));
    workspace["workspace"].as_table_mut().unwrap().remove("default-members");
    // Optimized, the dependencies of macros would take longer to build than they then run.
    workspace.remove("profile");
    for (_, dependency) in workspace["workspace"]["dependencies"].as_table_mut().unwrap().iter_mut()
    {
        match dependency.get("path").and_then(|path| path.as_str()) {
            Some(path) if path.starts_with("vulkan-rust") => {
                dependency["path"] = format!("vk/{path}").into()
            }
            _ => {}
        }
    }
    scratch.write("Cargo.toml", workspace.to_string());
    scratch.write("Cargo.lock", read_text("Cargo.lock"));

    // The source is the same for any window system, and Wayland's crates take long to check.
    let mut manifest: toml_edit::DocumentMut = read_text("examples/Cargo.toml").parse().unwrap();
    let features = manifest["dependencies"]["winit"]["features"].as_array_mut().unwrap();
    features.retain(|feature| !feature.to_string().contains("wayland"));
    scratch.write("examples/Cargo.toml", manifest.to_string());

    let mut sets: BTreeMap<Baseline, String> = BTreeMap::new();
    for example in manifest["example"].as_array_of_tables().unwrap() {
        let [name, path] = ["name", "path"].map(|key| example[key].as_str().unwrap());
        // An example with modules has a folder of its own.
        let sources =
            [path.trim_end_matches("/main.rs"), "src", "cli"].map(|part| folder.join(part));
        *sets.entry(used_by(&sources).choice).or_default() += &format!(" --example {name}");
    }
    assert!(sets.len() > 1, "{sets:?}");
    for (choice, examples) in sets {
        install(&scratch, &trimmed(&choice));
        let output = cargo(&scratch, &format!("check{examples}"));
        assert!(output.code == Some(0), "{choice}:\n{}", output.stderr);
    }
}
