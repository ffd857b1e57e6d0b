//! The command line.

use super::lists::List;
use lexopt::prelude::*;
use std::path::PathBuf;
use std::time::Duration;

pub const USAGE: &str = "\
usage: scenarios [OPTION...]          Test the GPU, and print a report

  --gpu NUMBER|TEXT    The GPU of that number, or with that in its name. The default is discrete
  --only TEXT          Only the scenarios with that in their name
  --no-validation      Without the validation layer, even if it is installed
  --timeout SECONDS    How long a scenario may be silent before it counts as hung [default: 120]
  --commands           List the commands that were called

For the project's own drivers, each of which has a list of what must pass:

       scenarios DRIVER [FOLDER] [OPTION...]   Check the list, and write the calls to FOLDER
       scenarios count FOLDER                  Count and check the calls of the first three

The drivers are lavapipe, swiftshader, mock, least, system and wine. To reach one of the first
four, put `scripts/drivers --on DRIVER` before the command.";

pub enum Task {
    Run(Options),
    Count(PathBuf),
    Help,
}

#[derive(Default)]
pub struct Options {
    pub gpu: Option<String>,
    pub only: String,
    pub skips_validation: bool,
    pub timeout: Duration,
    pub lists_commands: bool,
    pub list: Option<&'static List>,
    pub folder: Option<PathBuf>,
    /// In a worker, how many scenarios earlier ones have run.
    pub worker: Option<usize>,
}

pub fn parse() -> Result<Task, lexopt::Error> {
    let mut options = Options { timeout: Duration::from_secs(120), ..Default::default() };
    let (mut parser, mut words) = (lexopt::Parser::from_env(), Vec::new());
    while let Some(argument) = parser.next()? {
        match argument {
            Long("gpu") => options.gpu = Some(parser.value()?.string()?),
            Long("only") => options.only = parser.value()?.string()?,
            Long("no-validation") => options.skips_validation = true,
            Long("timeout") => {
                let seconds: std::num::NonZeroU32 = parser.value()?.parse()?;
                options.timeout = Duration::from_secs(seconds.get().into());
            }
            Long("commands") => options.lists_commands = true,
            Long("worker") => options.worker = Some(parser.value()?.parse()?),
            Long("help") | Short('h') => return Ok(Task::Help),
            Value(word) if words.len() < 2 => words.push(word),
            _ => return Err(argument.unexpected()),
        }
    }
    options.folder = words.get(1).map(PathBuf::from);
    match words.first() {
        Some(word) if word == "count" => {
            return Ok(Task::Count(options.folder.ok_or("count needs a folder")?));
        }
        Some(word) => {
            options.list = Some(List::find(word).ok_or(format!("there is no driver {word:?}"))?)
        }
        None => {}
    }
    if options.folder.is_some() && !options.only.is_empty() {
        return Err("the calls are written only by a whole run, so not with --only".into());
    }
    Ok(Task::Run(options))
}
