//! Layers under programs that are written in C.

use crate::harness::{COUNTER, FOLDERS, FRAME_RATE, Outcome, PROBE, VALIDATION, run, under};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

fn tool(layers: &[&str], name: &str, arguments: &[&str]) -> Command {
    let path = env::var_os("PATH").unwrap();
    let found = env::split_paths(&path).map(|folder| folder.join(name)).find(|path| path.exists());
    assert!(env::var_os("DISPLAY").is_some(), "{name} needs an X server: run scripts/test");
    let mut command = under(layers, found.unwrap_or_else(|| panic!("{name} is in vulkan-tools")));
    command.args(arguments);
    command
}

fn cube(layers: &[&str], frames: &str) -> Outcome {
    let mut command = tool(layers, "vkcube", &["--c", frames, "--width", "64", "--height", "64"]);
    command.env("VK_LOADER_DEBUG", "layer");
    run(command).passed()
}

#[test]
fn vkcube_is_counted_above_and_below_the_validation_layer() {
    let without = cube(&[VALIDATION], "7");
    for layers in [[COUNTER, VALIDATION], [VALIDATION, COUNTER]] {
        let outcome = cube(&layers, "7");
        let (_, chain) = outcome.text.split_once("vkCreateDevice layer callstack").unwrap();
        assert!(layers.map(|layer| chain.find(layer).unwrap()).is_sorted(), "{chain}");
        assert_eq!(outcome.complaints(), without.complaints());
        assert_eq!(outcome.count("vkQueuePresentKHR"), 7, "{}", outcome.text);
        for once in ["vkCreateInstance", "vkCreateDevice", "vkDestroyDevice", "vkDestroyInstance"] {
            assert_eq!(outcome.count(once), 1, "{once}");
        }
        assert_eq!(outcome.count("vkCreateBuffer"), outcome.count("vkDestroyBuffer"));
    }
}

#[test]
fn vulkaninfo_reports_the_same_gpus_under_the_counter() {
    let gpus = |layers: &[&str]| {
        let outcome = run(tool(layers, "vulkaninfo", &[])).passed();
        let (_, gpus) = outcome.text.split_once("Device Properties and Extensions").unwrap();
        // The heaps' budgets change from run to run.
        (gpus.split_once("VkPhysicalDeviceMemoryProperties").unwrap().0.to_owned(), outcome)
    };
    let (expected, without) = gpus(&[VALIDATION]);
    for layers in [[COUNTER, VALIDATION], [VALIDATION, COUNTER]] {
        let (found, outcome) = gpus(&layers);
        assert_eq!(found, expected);
        assert_eq!(outcome.complaints(), without.complaints());
        assert!(outcome.count("vkGetPhysicalDeviceFeatures2") > 0, "{}", outcome.text);
        assert_eq!(outcome.count("vkCreateDevice"), outcome.count("vkDestroyDevice"));
    }
}

#[test]
fn two_layers_of_this_crate_work_together() {
    let outcome = cube(&[FRAME_RATE, COUNTER], "200");
    assert_eq!(outcome.text.matches(" frames a second\n").count(), 2, "{}", outcome.text);
    assert_eq!(outcome.count("vkQueuePresentKHR"), 200);
}

#[test]
fn a_layer_with_one_hook_takes_under_40_lines() {
    assert!(include_str!("../../../../examples/layers/frame-rate/src/lib.rs").lines().count() < 40);
}

#[test]
fn the_counter_appends_to_a_file_or_says_why_it_cannot() {
    let summary = |file: &Path| {
        let mut command = tool(&[COUNTER], "vulkaninfo", &["--summary"]);
        command.env("COUNT_CALLS_FILE", file);
        run(command).passed()
    };
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("counts.txt");
    fs::write(&file, "before\n").unwrap();
    assert_eq!(summary(&file).count("vkDestroyInstance"), 0);
    let text = fs::read_to_string(&file).unwrap();
    assert!(text.starts_with("before\n     Calls  Command\n"), "{text}");
    assert!(text.contains("         1  vkDestroyInstance\n"), "{text}");

    let refused = summary(&file.join("inside"));
    refused.says("cannot write to");
    assert_eq!(refused.count("vkDestroyInstance"), 1);
}

/// `program.c` under the probe, which is explicit or implicit, with validation below or without.
fn under_each_chain(task: &str) -> [Outcome; 4] {
    static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
        let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("program");
        let mut gcc = Command::new("gcc");
        gcc.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/layer/program.c"));
        gcc.args(["-Wall", "-Werror", "-pthread", "-lvulkan", "-o"]).arg(&program);
        run(gcc).passed();
        program
    });
    [&[PROBE][..], &[PROBE, VALIDATION], &[], &[VALIDATION]].map(|layers| {
        let mut command = under(layers, &*PROGRAM);
        if !layers.contains(&PROBE) {
            command.env("XDG_DATA_HOME", FOLDERS.join(PROBE)).env("PROBE_ON", "1");
        }
        command.arg(task);
        run(command).clean()
    })
}

#[test]
fn what_rust_leaves_on_a_thread_outlives_the_instance() {
    for outcome in under_each_chain("thread handle") {
        outcome.says("probe: instance of thread handle dropped");
    }
    for outcome in under_each_chain("own thread") {
        outcome.says("dropped\nprobe: own thread outlived the instance");
    }
    let [.., implicit] = under_each_chain("no instance");
    implicit.says("probe: layers");
}

#[test]
fn a_program_uses_extensions_that_the_driver_lacks() {
    // Of the probe's, the lavapipe of `scripts/drivers` has this one.
    let is_below = env::var_os("DRIVER").is_some();
    for outcome in under_each_chain("extensions") {
        outcome.says("probe: external R8_UNORM");
        outcome.says(&format!("probe: priority 0.25, also below: {is_below}"));
    }
}
