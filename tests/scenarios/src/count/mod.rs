//! Which commands the scenarios called, and which they should have.

mod calls;
mod unused;

pub use calls::Counting;

use calls::{COMMANDS, Command};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use test_support::Host;
use unused::{LEFT_TO_THE_MOCK, NOT_RUN};

/// The fewest distinct commands that the drivers must have run between them.
const FLOOR: usize = 400;

/// Runs the scenarios, and if they pass writes what they called to a file named after the driver.
pub fn record(
    folder: &Path,
    driver: &str,
    run: impl FnOnce() -> Result<(), String>,
) -> Result<(), String> {
    let file = folder.join(driver);
    let in_file = |error| format!("{}: {error}", file.display());
    // An earlier run's list must not stand in for one that fails.
    if [crate::REAL, crate::MOCK].concat().contains(&driver) && file.exists() {
        fs::remove_file(&file).map_err(in_file)?;
    }
    run()?;
    let called = calls::called();
    if driver == "lavapipe" {
        check_lavapipe(&called)?;
    }
    fs::create_dir_all(folder).map_err(in_file)?;
    fs::write(&file, Vec::from_iter(called).join("\n")).map_err(in_file)
}

/// Every command of the core, and of each KHR and EXT extension that lavapipe offers, must have
/// been called or be listed with its reason.
fn check_lavapipe(called: &BTreeSet<&str>) -> Result<(), String> {
    let Host { entry, instance, physical_device, .. } = &Host::newest(&[]);
    let offers = unsafe {
        let device = instance.enumerate_device_extension_properties(*physical_device, None);
        [entry.enumerate_instance_extension_properties(None).unwrap(), device.unwrap()].concat()
    };
    let offered = Vec::from_iter(offers.iter().map(|offer| offer.extension_name.to_string()));
    let is_offered =
        |provider: &&str| is_khr_or_ext(provider) && offered.iter().any(|it| it == provider);
    let due = distinct(|it| is_core(it) || it.providers.iter().any(is_offered));

    let mut listed = BTreeSet::new();
    for (reason, commands) in LEFT_TO_THE_MOCK.iter().chain(NOT_RUN) {
        println!("Not run on lavapipe: {}. {reason}.", commands.join(", "));
        listed.extend(commands.iter().copied());
    }
    none("are offered, but neither called nor listed in unused.rs", &(&due - called) - &listed)?;
    none("are listed in unused.rs, but were called", &listed & called)?;
    none("are listed in unused.rs, but are not distinct commands", &listed - &distinct(|_| true))
}

/// Prints the counts of the three drivers' files, and checks what they must reach together.
pub fn check_all(folder: &Path) -> Result<(), String> {
    let read = |driver| {
        let file = folder.join(driver);
        fs::read_to_string(&file).map_err(|error| {
            format!("{}: {error}. The scenarios must first pass on {driver}", file.display())
        })
    };
    let (lavapipe, swiftshader, mock) = (read("lavapipe")?, read("swiftshader")?, read("mock")?);
    let [lavapipe, swiftshader, mock] =
        [&lavapipe, &swiftshader, &mock].map(|text| BTreeSet::from_iter(text.lines()));
    let any = &(&lavapipe | &swiftshader) | &mock;
    let (all, core) = (distinct(|_| true), distinct(is_core));
    println!("Distinct commands called, of {}, and of the {} in core:", all.len(), core.len());
    for (name, called) in
        [("lavapipe", &lavapipe), ("swiftshader", &swiftshader), ("mock", &mock), ("any", &any)]
    {
        println!("  {name:12} {:3} {:3}", called.len(), (called & &core).len());
    }

    let left = BTreeSet::from_iter(LEFT_TO_THE_MOCK.iter().flat_map(|group| group.1).copied());
    none("are left to the mock driver, and did not run on it", &left - &mock)?;
    none("are core, and ran on no driver", &core - &any)?;
    let unusual = distinct(|it| it.is_unusual && it.providers.iter().any(|it| is_khr_or_ext(it)));
    none("have several success codes, and ran on no driver", &unusual - &any)?;
    match any.len() {
        FLOOR.. => Ok(()),
        count => Err(format!("only {count} distinct commands were called, not {FLOOR}")),
    }
}

fn distinct(filter: impl Fn(&Command) -> bool) -> BTreeSet<&'static str> {
    COMMANDS.iter().filter(|it| filter(it)).map(|it| it.distinct).collect()
}

fn is_core(command: &Command) -> bool {
    command.providers.iter().any(|provider| provider.contains("_VERSION_"))
}

fn is_khr_or_ext(provider: &str) -> bool {
    provider.starts_with("VK_KHR_") || provider.starts_with("VK_EXT_")
}

fn none(fault: &str, commands: BTreeSet<&str>) -> Result<(), String> {
    match commands.is_empty() {
        true => Ok(()),
        false => Err(format!("These commands {fault}: {commands:#?}")),
    }
}
