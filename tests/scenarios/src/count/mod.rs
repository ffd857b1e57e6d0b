//! Which commands the scenarios called, and which they should have.

mod calls;
mod unused;

pub use calls::{Counting, take_called};

use calls::{COMMANDS, Command};
use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};
use unused::{LEFT_TO_THE_MOCK, NOT_RUN};

/// The fewest distinct commands that the drivers must have run between them.
const FLOOR: usize = 440;

/// How many were called, of all commands and of the core's.
pub fn summary(called: &BTreeSet<String>) -> String {
    let (all, core) = (distinct(|_| true), distinct(is_core));
    let in_core = called.iter().filter(|name| core.contains(name.as_str())).count();
    format!("{} of {}, and {in_core} of the {} in core", called.len(), all.len(), core.len())
}

/// Removes a driver's file, so that an earlier run's cannot stand in for one that fails.
pub fn forget(folder: &Path, driver: &str) -> Result<(), String> {
    let file = folder.join(driver);
    match fs::remove_file(&file) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(format!("{}: {error}", file.display()))
        }
        _ => Ok(()),
    }
}

/// Writes what a whole run called to a file named after the driver.
pub fn record(
    folder: &Path,
    driver: &str,
    called: &BTreeSet<String>,
    offered: &BTreeSet<String>,
) -> Result<(), String> {
    let (file, called) = (folder.join(driver), called.iter().map(String::as_str).collect());
    if driver == "lavapipe" {
        check_lavapipe(&called, offered)?;
    }
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(&file, Vec::from_iter(called).join("\n")))
        .map_err(|error| format!("{}: {error}", file.display()))
}

/// Every command of the core, and of each KHR and EXT extension that lavapipe offers, must have
/// been called or be listed with its reason.
fn check_lavapipe(called: &BTreeSet<&str>, offered: &BTreeSet<String>) -> Result<(), String> {
    let is_offered = |provider: &&str| is_khr_or_ext(provider) && offered.contains(*provider);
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
