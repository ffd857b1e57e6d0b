//! A scenario, and what the process that runs it tells the process that watches.

use std::fmt::Display;
use std::io::{self, Write};

pub struct Scenario {
    /// The function's, such as `scenarios::real::draws::draw_directly`.
    pub path: &'static str,
    pub run: unsafe fn(),
}

impl Scenario {
    /// Its topic and its function, such as `draws::draw_directly`.
    pub fn name(&self) -> &'static str {
        self.path.splitn(3, "::").last().unwrap()
    }
}

/// Each goes with a text, as a line on standard error. So it keeps its place among the messages of
/// panics and drivers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A line about the GPU, the driver or the loader.
    About,
    /// The driver is chosen, and offers these extensions.
    Ready,
    /// A long scenario is getting on.
    Progress,
    /// A result that the specification leaves open is not as this says.
    Unusual,
    /// A message that is not a validation error.
    Remark,
    /// These commands were called since the last such event.
    Called,
    Passed,
    NotOffered,
    Failed,
}

const MARK: &str = "@scenarios ";

impl Event {
    pub fn tell(self, text: impl Display) {
        let line = format!("{MARK}{self:?} {}\n", text.to_string().replace('\n', " "));
        io::stderr().write_all(line.as_bytes()).expect("nobody is listening");
    }

    /// A driver may have left the start of a line before it.
    pub fn parse(line: &str) -> Option<(Self, &str)> {
        use Event::*;
        let (name, text) = line.split_once(MARK)?.1.split_once(' ')?;
        let all = [About, Ready, Progress, Unusual, Remark, Called, Passed, NotOffered, Failed];
        Some((all.into_iter().find(|event| format!("{event:?}") == name)?, text))
    }
}

/// For a result that the specification leaves open. Another result is reported, and is a failure
/// only on a driver with a fixed list.
pub fn usually(holds: bool, what: impl Display) {
    if !holds {
        Event::Unusual.tell(what);
    }
}
