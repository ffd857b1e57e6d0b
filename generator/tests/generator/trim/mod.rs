//! `generator trim`.

mod command_line;
mod contents;
mod programs;
mod usage;

use crate::support::*;
use generator::emit::file::Files;
use generator::trim::baseline::{Baseline, Version};
use generator::trim::by_hand::Sources;
use generator::trim::usage::{Dictionary, Program, Usage};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex};

/// What the benchmark trims to.
const TYPICAL: &str = "VK_KHR_swapchain,VK_EXT_debug_utils";

static DICTIONARY: LazyLock<Dictionary> =
    LazyLock::new(|| Dictionary::new(&PINNED, &PINNED_API, &Sources::read(root()).unwrap()));

/// `extensions` has commas between the names.
fn choice(api: &str, extensions: &str) -> Baseline {
    let names = Vec::from_iter(extensions.split(',').map(String::from));
    Baseline::new(&PINNED, Version::find(&PINNED, api).unwrap(), &names).unwrap()
}

fn used_by(paths: &[PathBuf]) -> Usage {
    DICTIONARY.usage(&Program::read(paths).unwrap(), &choice("1.0", ""))
}

fn trimmed(choice: &Baseline) -> Files {
    let baseline = choice.complete(&PINNED).unwrap();
    generator::trim::crates(root(), read(root()), &PINNED_API, &baseline).unwrap()
}

/// Puts trimmed crates in the folder `vk`, in place of any that are there.
fn install(scratch: &Scratch, files: &Files) {
    drop(std::fs::remove_dir_all(scratch.0.join("vk")));
    files.iter().for_each(|(path, text)| scratch.write(format!("vk/{path}"), text));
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
fn program(files: &Files, main: &str) -> Scratch {
    let scratch = Scratch::new();
    install(&scratch, files);
    scratch.write("src/main.rs", main);
    scratch.write("Cargo.lock", std::fs::read(root().join("Cargo.lock")).unwrap());
    scratch.write(
        "Cargo.toml",
        "[package]\nname = 'program'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nvulkan-rust.path = 'vk/vulkan-rust'\n",
    );
    scratch
}
