//! The whole API in use, under the validation layer. `scripts/drivers` runs this on each driver.
//!
//! A scenario is a function that does one job as a user would, and checks its effect. It fails on
//! any warning of the layer. `count` and the mock driver's `device` stand below the binding, and
//! so work with raw pointers.

// Every scenario has the same argument: it keeps Vulkan's rules, which the layer checks, except
// where it breaks a harmless one to hear the layer say so.
#![allow(unsafe_op_in_unsafe_fn, clippy::undocumented_unsafe_blocks)]

/// Lists a file's scenarios, under the drivers that they run on.
macro_rules! scenarios {
    ($($drivers:ident: $($function:ident),+;)+) => {
        pub const SCENARIOS: &[crate::Scenario] = &[$($(crate::Scenario {
            name: concat!(module_path!(), "::", stringify!($function)),
            drivers: crate::$drivers,
            run: $function,
        },)+)+];
    };
}

/// Lists the scenarios of a folder's files.
macro_rules! topics {
    ($($module:ident)+) => {
        pub const TOPICS: &[&[crate::Scenario]] = &[$($module::SCENARIOS),+];
    };
}

mod count;
mod mock;
mod real;
mod support;

use std::path::Path;
use std::process::ExitCode;
use std::{env, panic};
use test_support::{Driver, V1_3, V1_4};
use vulkan_rust::Entry;

const USAGE: &str = "\
usage: scenarios DRIVER FOLDER        Run all that suit the driver, and list the calls in FOLDER
       scenarios DRIVER --only TEXT   Run those whose name contains TEXT
       scenarios count FOLDER         Count and check the calls of all three drivers
The drivers are lavapipe, swiftshader and mock. To reach one, put
`scripts/drivers --on DRIVER` before the command.";

const LAVAPIPE: &[&str] = &["lavapipe"];
const REAL: &[&str] = &["lavapipe", "swiftshader"];
const MOCK: &[&str] = &["mock"];

struct Scenario {
    name: &'static str,
    drivers: &'static [&'static str],
    run: unsafe fn(),
}

fn main() -> ExitCode {
    let arguments = Vec::from_iter(env::args().skip(1));
    let outcome = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["count", folder] => count::check_all(Path::new(folder)),
        [driver, "--only", text] => run(driver, text),
        [driver, folder] if !folder.starts_with('-') => {
            count::record(Path::new(folder), driver, || run(driver, ""))
        }
        _ => Err(USAGE.into()),
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(driver: &str, only: &str) -> Result<(), String> {
    let (device_name, version, direct) = match driver {
        "lavapipe" => ("llvmpipe", V1_4, None),
        "swiftshader" => ("SwiftShader", V1_3, None),
        "mock" => ("Vulkan Mock Device", V1_4, mock::device::load()?),
        _ => return Err(USAGE.into()),
    };
    let entry = unsafe { Entry::new(count::Counting) }.map_err(|error| error.to_string())?;
    test_support::use_driver(Driver { entry, device_name, version, direct });

    let all = real::TOPICS.iter().chain(mock::TOPICS).copied().flatten();
    let chosen = all.filter(|it| it.drivers.contains(&driver) && it.name.contains(only));
    let (mut passed, mut failed) = (0, Vec::new());
    for scenario in chosen {
        // The name comes first, so that a crash in the driver can be placed.
        println!("{}", scenario.name);
        match panic::catch_unwind(|| unsafe { (scenario.run)() }) {
            Ok(()) => passed += 1,
            Err(_) => failed.push(scenario.name),
        }
    }
    println!("{driver}: {passed} scenarios passed, {} failed", failed.len());
    match (passed, &failed[..]) {
        (0, []) => Err(format!("no scenario for {driver} has {only:?} in its name")),
        (_, []) => Ok(()),
        _ => Err(format!("failed:\n  {}", failed.join("\n  "))),
    }
}
