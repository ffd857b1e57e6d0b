//! The project's own drivers, and what `must-pass.txt` demands of each.

use super::report::{Report, Verdict};
use crate::scenario::Scenario;
use std::ffi::OsStr;

pub struct List {
    pub name: &'static str,
    /// A part of the GPU's name.
    pub gpu: &'static str,
    /// What the report's head must say, which shows that the properties were read right.
    about: &'static [&'static str],
}

const LAVAPIPE: &[&str] = &["CPU, vendor 0x10005", "Driver: llvmpipe", "MESA_LLVMPIPE"];
const NEW_LOADER: &[&str] = &["Loader: 1.4", "Validation layer: 1.4"];

/// In the order of the columns.
static LISTS: [List; 6] = [
    List { name: "lavapipe", gpu: "llvmpipe", about: LAVAPIPE },
    List { name: "swiftshader", gpu: "SwiftShader", about: NEW_LOADER },
    List { name: "mock", gpu: "Vulkan Mock Device", about: NEW_LOADER },
    List { name: "least", gpu: "llvmpipe", about: &["Vulkan 1.3.0"] },
    List { name: "system", gpu: "llvmpipe", about: LAVAPIPE },
    List { name: "wine", gpu: "llvmpipe", about: &["on windows", "Validation layer: none"] },
];

/// Each scenario's name, and its marks.
fn rows() -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
    include_str!("../../must-pass.txt").lines().filter(|line| !line.starts_with('#')).filter_map(
        |line| {
            let mut words = Vec::from_iter(line.split_whitespace());
            Some((words.pop()?, words))
        },
    )
}

/// A scenario that no driver must pass could be skipped everywhere, in silence.
pub fn check_rows(all: &[&Scenario]) -> Result<(), String> {
    let is_sound = |marks: &[&str]| {
        marks.len() == LISTS.len()
            && marks.iter().all(|mark| ["+", "~", "-", "!"].contains(mark))
            && marks.iter().any(|mark| ["+", "~"].contains(mark))
    };
    let names = Vec::from_iter(all.iter().map(|scenario| scenario.name()));
    let sound = Vec::from_iter(rows().filter(|row| is_sound(&row.1)).map(|row| row.0));
    if let Some(name) = names.iter().find(|name| !sound.contains(name)) {
        return Err(format!("must-pass.txt needs a row by which some driver must pass {name}"));
    }
    match rows().find(|row| !names.contains(&row.0)) {
        Some((name, _)) => Err(format!("must-pass.txt has {name}, which is no scenario")),
        None => Ok(()),
    }
}

impl List {
    pub fn find(name: &OsStr) -> Option<&'static Self> {
        LISTS.iter().find(|list| list.name == name)
    }

    pub fn uses_the_stand_in(&self) -> bool {
        self.name == "mock"
    }

    /// Older releases warn of each transfer in the layout `GENERAL`, and of each unused output.
    pub fn has_an_old_layer(&self) -> bool {
        self.name == "system"
    }

    fn mark(&self, scenario: &str) -> &'static str {
        let column = LISTS.iter().position(|list| list.name == self.name).unwrap();
        rows().find(|row| row.0 == scenario).unwrap().1[column]
    }

    /// The stand-in offers everything and computes nothing, so it runs only what it must pass.
    pub fn runs(&self, scenario: &str) -> bool {
        match self.mark(scenario) {
            "!" => false,
            "-" => !self.uses_the_stand_in(),
            _ => true,
        }
    }

    pub fn check(&self, report: &Report) -> Result<(), String> {
        let about = report.about.join("\n");
        let unsaid = self.about.iter().filter(|words| !about.contains(**words));
        let mut faults = Vec::from_iter(unsaid.map(|it| format!("the report does not say {it:?}")));
        for outcome in &report.outcomes {
            let (name, mark) = (outcome.name, self.mark(outcome.name));
            if let (Verdict::NotOffered(what), "+" | "~") = (&outcome.verdict, mark) {
                faults.push(format!("{name} must pass, but needs {what}"));
            }
            let unusual = outcome.unusual.iter().filter(|_| mark == "+");
            faults.extend(unusual.map(|what| format!("{name} did not find that {what}")));
        }
        match faults.is_empty() {
            true => Ok(()),
            false => Err(format!("by the list for {}:\n  {}", self.name, faults.join("\n  "))),
        }
    }
}
