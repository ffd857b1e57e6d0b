//! Starting workers, and noticing when one crashes or hangs.

use super::report::{Outcome, Report, Verdict};
use crate::scenario::{Event, Scenario};
use std::io::{self, BufRead, BufReader};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, thread};
use test_support::poll;

/// The verb for a worker that neither crashed nor hung.
const FAILED: &str = "failed";

/// An error means that no scenario could start.
pub fn run_all(scenarios: &[&Scenario], timeout: Duration) -> Result<Report, String> {
    let (mut report, mut kept) = (Report::default(), None);
    for (done, scenario) in scenarios.iter().enumerate() {
        let mut worker = match kept.take() {
            Some(worker) => worker,
            None => {
                Worker::start(done).map_err(|error| format!("cannot start a worker: {error}"))?
            }
        };
        let outcome = worker.follow(scenario.name(), timeout, &mut report);
        match &outcome.verdict {
            Verdict::Passed => eprintln!("passed       {}", outcome.name),
            Verdict::NotOffered(_) => eprintln!("not offered  {}", outcome.name),
            Verdict::Failed(how) if done == 0 && !worker.is_ready => {
                let output = outcome.output.join("\n");
                return Err(match how == FAILED {
                    true => output,
                    false => format!("the search for GPUs {how}\n{output}"),
                });
            }
            Verdict::Failed(how) => {
                eprintln!("FAILED       {} {how}\n{}", outcome.name, outcome.output.join("\n"));
            }
        }
        if !matches!(outcome.verdict, Verdict::Failed(_)) {
            kept = Some(worker);
        }
        report.outcomes.push(outcome);
    }
    Ok(report)
}

struct Worker {
    process: Child,
    lines: Receiver<String>,
    is_first: bool,
    is_ready: bool,
}

impl Worker {
    fn start(done: usize) -> io::Result<Self> {
        // The newest lavapipe runs through a linker of its own, which is then the current program.
        let mut command = Command::new(env::current_exe()?);
        if let Some(runner) = env::var_os("DRIVER_RUNNER").filter(|_| cfg!(unix)) {
            command = Command::new(runner);
            command.args(env::args_os().take(1));
        }
        let mut process = command
            .arg(format!("--worker={done}"))
            .args(env::args_os().skip(1))
            .stdin(Stdio::null())
            .stdout(io::stderr())
            .stderr(Stdio::piped())
            .spawn()?;
        let (pipe, (sender, lines)) = (process.stderr.take().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut lines = BufReader::new(pipe).split(b'\n').map_while(Result::ok);
            lines.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).into_owned()))
        });
        Ok(Self { process, lines, is_first: done == 0, is_ready: false })
    }

    /// Listens until the worker's next scenario ends, in whatever way.
    fn follow(&mut self, name: &'static str, timeout: Duration, report: &mut Report) -> Outcome {
        let (mut unusual, mut output) = (Vec::new(), Vec::new());
        // Only events count as signs of life, since a driver that hangs may keep printing.
        let mut deadline = Instant::now() + timeout;
        let verdict = loop {
            let line = match deadline.checked_duration_since(Instant::now()) {
                Some(left) => self.lines.recv_timeout(left),
                None => Err(RecvTimeoutError::Timeout),
            };
            let line = match line {
                Ok(line) => line,
                Err(error) => {
                    let has_closed_its_output = error == RecvTimeoutError::Disconnected;
                    let patience = if has_closed_its_output { timeout } else { Duration::ZERO };
                    break Verdict::Failed(match self.status(patience) {
                        Some(status) => format!("crashed ({status})"),
                        None => format!("hung for {} s", timeout.as_secs()),
                    });
                }
            };
            let Some((event, text)) = Event::parse(&line) else {
                output.extend((output.len() < 1000 && !line.is_empty()).then_some(line));
                continue;
            };
            deadline = Instant::now() + timeout;
            let words = || text.split_whitespace().map(String::from);
            match event {
                Event::About if self.is_first => report.about.push(text.into()),
                Event::About | Event::Progress => {}
                Event::Ready => (self.is_ready, report.extensions) = (true, words().collect()),
                Event::Unusual => unusual.push(text.into()),
                Event::Remark => {
                    _ = report.remarks.entry(format!("{text:.80}")).or_insert(text.into())
                }
                Event::Called => report.called.extend(words()),
                Event::Passed => break Verdict::Passed,
                Event::NotOffered => break Verdict::NotOffered(text.into()),
                Event::Failed => break Verdict::Failed(FAILED.into()),
            }
        };
        Outcome { name, verdict, unusual, output }
    }

    /// A process that is stuck in the kernel's driver may never end, even when it is killed.
    fn status(&mut self, patience: Duration) -> Option<ExitStatus> {
        poll(patience, || self.process.try_wait().ok()?)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.process.kill();
        self.status(Duration::from_secs(10));
    }
}
