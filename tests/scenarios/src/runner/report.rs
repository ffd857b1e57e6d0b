//! What a run found, as text for a bug report.

use crate::count;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

#[derive(Default)]
pub struct Report {
    pub about: Vec<String>,
    /// Those that the instance and the device offer.
    pub extensions: BTreeSet<String>,
    pub outcomes: Vec<Outcome>,
    /// The first of each kind, by how it starts.
    pub remarks: BTreeMap<String, String>,
    pub called: BTreeSet<String>,
}

pub struct Outcome {
    pub name: &'static str,
    pub verdict: Verdict,
    pub unusual: Vec<String>,
    /// The lines of panics, the layer and the driver.
    pub output: Vec<String>,
}

pub enum Verdict {
    Passed,
    /// What it needs.
    NotOffered(String),
    /// In what way, as a verb.
    Failed(String),
}

impl Report {
    pub fn failures(&self) -> impl Iterator<Item = (&Outcome, &str)> {
        self.outcomes.iter().filter_map(|outcome| match &outcome.verdict {
            Verdict::Failed(how) => Some((outcome, &how[..])),
            _ => None,
        })
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let mut passed = BTreeMap::<&str, usize>::new();
        let mut lacking = BTreeMap::<&str, Vec<&str>>::new();
        for Outcome { name, verdict, .. } in &self.outcomes {
            match verdict {
                Verdict::Passed => *passed.entry(name.split(':').next().unwrap()).or_default() += 1,
                Verdict::NotOffered(what) => lacking.entry(what).or_default().push(name),
                Verdict::Failed(_) => {}
            }
        }
        writeln!(f, "{}\n\nPassed: {}", self.about.join("\n"), passed.values().sum::<usize>())?;
        wrapped(f, " ", passed.iter().map(|(topic, count)| format!("{topic} {count}")))?;

        writeln!(f, "Failed: {}", self.failures().count())?;
        for (outcome, how) in self.failures() {
            writeln!(f, "  {} {how}", outcome.name)?;
            first_lines(f, "    ", &outcome.output)?;
        }
        writeln!(f, "Not offered: {}", lacking.values().flatten().count())?;
        for (what, names) in lacking {
            // Many are told by their topics.
            let topics = BTreeSet::from_iter(names.iter().map(|it| it.split(':').next().unwrap()));
            match names[..] {
                [_] | [_, _] => wrapped(f, &format!("  Needs {what}:"), names)?,
                _ => wrapped(f, &format!("  Needs {what}: {} in", names.len()), topics)?,
            }
        }
        if self.outcomes.iter().any(|outcome| !outcome.unusual.is_empty()) {
            writeln!(f, "Allowed, but unlike lavapipe:")?;
        }
        for Outcome { name, unusual, .. } in &self.outcomes {
            unusual.iter().try_for_each(|it| writeln!(f, "  {name} did not find that {it}"))?;
        }
        if !self.remarks.is_empty() {
            writeln!(f, "Kinds of message that fail nothing: {}", self.remarks.len())?;
            first_lines(f, "  ", self.remarks.values())?;
        }
        writeln!(f, "Commands called: {}", count::summary(&self.called))
    }
}

/// A list after `head`, in lines of about 100 characters.
fn wrapped(f: &mut Formatter, head: &str, items: impl IntoIterator<Item: Display>) -> fmt::Result {
    let mut line = head.to_owned();
    for item in items.into_iter().map(|item| format!(" {item},")) {
        if line.len() + item.len() > 100 {
            writeln!(f, "{line}")?;
            line = " ".repeat(if head.trim().is_empty() { 1 } else { 3 });
        }
        line += &item;
    }
    line.strip_suffix(',').map_or(Ok(()), |line| writeln!(f, "{line}"))
}

fn first_lines<'a>(
    f: &mut Formatter,
    indent: &str,
    lines: impl IntoIterator<Item = &'a String>,
) -> fmt::Result {
    let lines = lines.into_iter().take_while(|line| !line.starts_with("stack backtrace"));
    let lines = lines.filter(|line| !line.contains("RUST_BACKTRACE"));
    lines.take(6).try_for_each(|line| writeln!(f, "{indent}{line:.300}"))
}
