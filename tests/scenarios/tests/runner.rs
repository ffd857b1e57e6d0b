//! What the program reports on systems that are not as ours: a driver that crashes or hangs, none
//! at all, no validation layer, several GPUs.

#![cfg(target_os = "linux")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use test_support::assert_says;

/// An empty folder for one test.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scenarios").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Gives the path of the new manifest.
fn manifest(name: &str, library: &str, is_portability_driver: bool) -> String {
    let path = folder(&format!("{name}-manifest")).join("driver.json");
    let text = format!(
        r#"{{"file_format_version": "1.0.1", "ICD": {{"library_path": {library:?},
            "api_version": "1.3.0", "is_portability_driver": {is_portability_driver}}}}}"#
    );
    fs::write(&path, text).unwrap();
    path.display().to_string()
}

fn lavapipe(name: &str) -> String {
    manifest(name, "libvulkan_lvp.so", false)
}

/// The manifest of `odd_driver.c`, with its faults in these commands.
fn odd_driver(name: &str, faults: &[(&str, &str)]) -> String {
    let library = folder(name).join("odd.so");
    let status = Command::new("gcc")
        .args(["-shared", "-fPIC", "tests/odd_driver.c", "-ldl", "-o"])
        .arg(&library)
        .args(faults.iter().map(|(fault, command)| format!("-D{fault}={command:?}")))
        .status();
    assert!(status.expect("this test needs gcc").success(), "this test needs libvulkan-dev");
    manifest(name, library.to_str().unwrap(), true)
}

/// Gives the report, and after it the rest of the output.
#[track_caller]
fn run(variables: &[(&str, &str)], arguments: &str, exit_code: i32) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_scenarios"));
    command.args(arguments.split_whitespace()).envs(variables.iter().copied());
    let output = command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert_eq!(output.status.code(), Some(exit_code), "{text}");
    text
}

#[track_caller]
fn run_on(drivers: &str, arguments: &str, exit_code: i32) -> String {
    run(&[("VK_DRIVER_FILES", drivers)], arguments, exit_code)
}

#[test]
fn the_rest_run_after_a_crash_a_hang_and_a_wrong_result() {
    let faults = [
        ("CRASH", "vkCmdDispatchBase"),
        ("IGNORE", "vkCmdPushConstants"),
        ("HANG", "vkMergePipelineCaches"),
    ];
    let report = run_on(&odd_driver("faults", &faults), "--only compute:: --timeout 20", 1);
    let expected = [
        "Passed: 1\n  compute 1\nFailed: 3\n",
        "  compute::dispatch_in_three_ways crashed (signal: 6",
        "  compute::create_pipelines_in_a_batch failed\n",
        "    assertion `left == right` failed",
        "  compute::keep_pipelines_in_a_cache hung for 20 s\n",
        "passed       compute::dispatch_on_a_condition",
    ];
    assert_says(report, &expected);
}

#[test]
fn a_crash_before_the_first_scenario_is_told_once() {
    let driver = odd_driver("early", &[("CRASH", "vkEnumeratePhysicalDevices")]);
    let output = run_on(&driver, "", 1);
    assert!(output.starts_with("error: the search for GPUs crashed (signal: 6"), "{output}");
}

#[test]
fn a_portability_subset_with_no_window_system_and_no_tool_passes_what_it_offers() {
    let variables = [("VK_DRIVER_FILES", &*odd_driver("whole", &[])), ("PATH", "")];
    let expected = [
        "GPU 0: Odd GPU, DISCRETE_GPU",
        ", a portability subset\n",
        "with synchronization validation",
        "Failed: 0\n",
        "Needs the portability feature events: 3 in allocation, synchronization",
        "Needs an X server in DISPLAY:",
        "Needs weston: windows::present_through_wayland",
        "passed       dynamic_state::test_stencil",
        "\n  vkCmdDraw\n",
    ];
    assert_says(run(&variables, "--commands", 0), &expected);
}

#[test]
fn without_a_driver_or_a_library_it_says_what_to_install() {
    let empty = folder("nothing");
    let output = run_on(empty.join("none.json").to_str().unwrap(), "", 1);
    assert_says(output, &["no Vulkan driver", "install", "mesa-vulkan-drivers"]);
    for name in ["libvulkan.so.1", "libvulkan.so"] {
        fs::write(empty.join(name), "").unwrap();
    }
    let output = run(&[("LD_LIBRARY_PATH", empty.to_str().unwrap())], "", 1);
    assert_says(output, &["error: cannot open the Vulkan library", "install", "libvulkan1"]);
}

#[test]
fn without_the_layer_it_runs_and_says_so_but_a_fixed_list_is_not_met() {
    let (driver, empty) = (lavapipe("unvalidated"), folder("no-layers"));
    let hidden = [("VK_DRIVER_FILES", &*driver), ("VK_LAYER_PATH", empty.to_str().unwrap())];
    let expected = ["Validation layer: none", "Passed: 2\n", "Needs the validation layer: 3 in"];
    assert_says(run(&hidden, "--only debugging::", 0), &expected);
    assert_says(run_on(&driver, "--only debugging:: --no-validation", 0), &expected);
    let unmet = "debugging::hear_of_a_leak must pass, but needs the validation layer";
    assert_says(run(&hidden, "system --only debugging::", 1), &[unmet]);
}

#[test]
fn a_result_that_is_left_open_fails_only_a_fixed_list() {
    let driver = odd_driver("open", &[("IGNORE", "vkGetRenderAreaGranularity")]);
    let finding = "invert_in_a_second_subpass did not find that any render area is as good";
    let report = run_on(&driver, "--only second_subpass", 0);
    assert_says(report, &["Passed: 1\n", "Allowed, but unlike lavapipe:", finding]);
    let report = run_on(&driver, "system --gpu odd --only second_subpass", 1);
    let faults = report.split_once("by the list for system:").unwrap().1;
    assert_says(faults, &["the report does not say \"CPU, ", finding]);
}

#[test]
fn of_several_gpus_it_takes_a_discrete_one_or_the_one_that_is_named() {
    let drivers = [lavapipe("plain"), odd_driver("fills", &[("IGNORE", "vkCmdFillBuffer")])];
    let choose =
        |flag, code| run_on(&drivers.join(":"), &format!("--only move_words {flag}"), code);
    assert_says(choose("", 1), &[": Odd GPU, DISCRETE_GPU", "Not tested: llvmpipe"]);
    assert_says(choose("--gpu LLVM", 0), &["CPU", "Not tested: Odd GPU, which is --gpu "]);
    assert_says(choose("--gpu 2", 1), &["there is no GPU \"2\"", "GPU 0: ", "GPU 1: "]);
}

#[test]
fn two_gpus_of_one_name_are_told_apart_by_their_numbers() {
    let twins = [odd_driver("good", &[]), odd_driver("bad", &[("IGNORE", "vkCmdFillBuffer")])];
    let passes = ["0", "1"].map(|number| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_scenarios"));
        command.args(["--only", "move_words", "--gpu", number]);
        command.env("VK_DRIVER_FILES", twins.join(":")).output().unwrap().status.success()
    });
    assert_ne!(passes[0], passes[1]);
}

#[test]
fn wrong_arguments_are_named() {
    for (arguments, cause) in [
        ("--gpu", "missing argument for option '--gpu'"),
        ("--timeout 0", "cannot parse argument \"0\""),
        ("radeon", "there is no driver \"radeon\""),
        ("count", "count needs a folder"),
        ("mock calls --only video", "not with --only"),
        ("--only nonesuch", "no scenario to run has \"nonesuch\""),
    ] {
        assert_says(run(&[], arguments, 1), &[cause]);
    }
}
