//! The program around the scenarios.
//!
//! The process that the user starts never loads Vulkan. It starts itself again as a worker, which
//! runs the scenarios in turn, and replaces the worker whenever one fails, crashes or hangs.

mod lists;
mod options;
mod probe;
mod report;
mod watch;

use crate::count;
use crate::scenario::{Event, Scenario};
use options::{Options, Task, USAGE};
use std::panic::catch_unwind;
use test_support::NotOffered;

pub fn main(all: &[&Scenario]) -> Result<(), String> {
    let options = match options::parse().map_err(|error| format!("{error}\n\n{USAGE}"))? {
        Task::Run(options) => options,
        Task::Count(folder) => return count::check_all(&folder),
        Task::Help => {
            println!("{USAGE}");
            return Ok(());
        }
    };
    lists::check_rows(all)?;
    let is_wanted = |it: &&Scenario| {
        it.path.contains(&options.only) && options.list.is_none_or(|list| list.runs(it.name()))
    };
    let chosen = Vec::from_iter(all.iter().copied().filter(is_wanted));
    if chosen.is_empty() {
        return Err(format!("no scenario to run has {:?} in its name", options.only));
    }
    match options.worker {
        Some(done) => {
            work(&options, chosen.get(done..).unwrap_or_default());
            Ok(())
        }
        None => run(&options, &chosen),
    }
}

fn run(options: &Options, chosen: &[&Scenario]) -> Result<(), String> {
    let record = options.list.zip(options.folder.as_deref());
    if let Some((list, folder)) = record {
        count::forget(folder, list.name)?;
    }
    let report = watch::run_all(chosen, options.timeout)?;
    print!("\n{report}");
    if options.lists_commands {
        report.called.iter().for_each(|command| println!("  {command}"));
    }
    if let failed @ 1.. = report.failures().count() {
        return Err(format!("{failed} of {} scenarios failed", chosen.len()));
    }
    options.list.map_or(Ok(()), |list| list.check(&report))?;
    record.map_or(Ok(()), |(list, folder)| {
        count::record(folder, list.name, &report.called, &report.extensions)
    })
}

fn work(options: &Options, scenarios: &[&Scenario]) {
    match unsafe { probe::choose_driver(options) } {
        Ok(driver) => test_support::use_driver(driver),
        Err(error) => {
            eprintln!("{error}");
            return Event::Failed.tell("");
        }
    }
    for scenario in scenarios {
        let outcome = catch_unwind(|| unsafe { (scenario.run)() });
        Event::Called.tell(count::take_called().join(" "));
        match outcome.map_err(|payload| payload.downcast::<NotOffered>()) {
            Ok(()) => Event::Passed.tell(""),
            Err(Ok(lacking)) => Event::NotOffered.tell(&lacking.0),
            Err(Err(_)) => return Event::Failed.tell(""),
        }
    }
}
