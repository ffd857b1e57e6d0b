//! Programs against trimmed crates: what runs, what does not compile, C's view, and the examples.

use super::*;
use std::collections::{BTreeMap, HashSet};
use std::fs;

static FILES: LazyLock<Files> = LazyLock::new(|| trimmed(&choice("1.3", TYPICAL)));

/// As the guide has it: the manifest still names the full crates, and `[patch]` replaces them.
#[test]
fn a_patched_workspace_runs_and_is_held_to_its_baseline() {
    let (scratch, upstream) =
        (program(&FILES, include_str!("../../fixtures/trim/program.rs")), Scratch::new());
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
    let main = fs::read_to_string(root().join("tests/platform/src/main.rs")).unwrap();
    let output = cargo(&program(&trimmed(&choice("1.0", "")), &main), "run").success().stdout;
    assert!(output.contains("\nOpened ") && !output.starts_with("Vulkan 1.0."), "{output}");
}

/// The full crates' probe, built on trimmed ones. Each fact that it finds must be one of C's.
#[test]
fn what_is_kept_is_as_in_c() {
    let names = "VK_KHR_swapchain,VK_KHR_xcb_surface,VK_KHR_dynamic_rendering,\
        VK_KHR_synchronization2,VK_KHR_ray_tracing_pipeline,VK_KHR_video_decode_h264";
    let scratch = program(&trimmed(&choice("1.1", names)), "");
    for path in ["build/main.rs", "build/source.rs", "src/probe.rs"] {
        scratch.write(
            format!("vk/tests/abi/{path}"),
            fs::read(root().join("tests/abi").join(path)).unwrap(),
        );
    }
    scratch.write(
        "vk/tests/abi/src/main.rs",
        "mod probe; fn main() { print!(\"{}\", probe::facts()); }",
    );
    scratch.write(
        "vk/tests/abi/Cargo.toml",
        "[package]\nname = 'probe'\nedition = '2024'\nbuild = 'build/main.rs'\n\
         [dependencies]\nvulkan-rust-sys.path = '../../vulkan-rust-sys'\n",
    );
    scratch.write("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['vk/tests/abi']\n");
    let ours = cargo(&scratch, "run").success().stdout;
    let theirs = run(&mut Command::new(root().join("tests/abi/c/facts"))).success().stdout;

    let theirs = HashSet::<&str>::from_iter(theirs.lines());
    // `all()` has just the bits that are kept. Trimming changes no search alias and no macro.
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

/// What an example has beside the library: its folder and `shared`, or its file and its modules.
fn sources(example: &Path) -> Vec<PathBuf> {
    if example.ends_with("main.rs") {
        return vec![example.with_file_name("."), example.with_file_name("../shared")];
    }
    let text = fs::read_to_string(example).unwrap();
    let modules = text.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    let files = modules.map(|name| example.with_file_name(format!("{name}.rs")));
    files.chain([example.to_owned()]).collect()
}

#[test]
fn the_examples_compile_against_their_own_sets() {
    let (scratch, folder) = (Scratch::new(), root().join("examples"));
    for (path, bytes) in snapshot(&folder) {
        scratch.write(Path::new("examples").join(path), bytes);
    }
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    let mut workspace: toml_edit::DocumentMut = read("Cargo.toml").parse().unwrap();
    workspace["workspace"]["members"] = toml_edit::value(toml_edit::Array::from_iter(["examples"]));
    workspace["workspace"].as_table_mut().unwrap().remove("default-members");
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
    scratch.write("Cargo.lock", read("Cargo.lock"));

    let manifest: toml_edit::DocumentMut = read("examples/Cargo.toml").parse().unwrap();
    let mut sets: BTreeMap<Baseline, String> = BTreeMap::new();
    for example in manifest["example"].as_array_of_tables().unwrap() {
        let [name, path] = ["name", "path"].map(|key| example[key].as_str().unwrap());
        if !path.starts_with("tests/") {
            let shared = ["src", "cli"].map(|part| folder.join(part));
            let usage = used_by(&[&sources(&folder.join(path))[..], &shared].concat());
            *sets.entry(usage.choice).or_default() += &format!(" --example {name}");
        }
    }
    assert!(sets.len() > 1, "{sets:?}");
    for (choice, examples) in sets {
        install(&scratch, &trimmed(&choice));
        let output = cargo(&scratch, &format!("check{examples}"));
        assert!(output.code == Some(0), "{choice}:\n{}", output.stderr);
    }
}
