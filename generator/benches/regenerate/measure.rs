//! What a program costs together with all that it starts, read from `/proc`.

use std::collections::HashSet;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

const INTERVAL: Duration = Duration::from_millis(10);

/// Linux's `USER_HZ`.
const TICKS_PER_SECOND: f64 = 100.0;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    /// The most that the peaks of the processes alive at one time add up to. That counts shared
    /// pages once for each process, and so errs on the high side.
    pub megabytes: f64,
}

impl Cost {
    pub fn typical(costs: &[Self]) -> Self {
        let sorted = |part: fn(&Self) -> f64| {
            let mut values: Vec<f64> = costs.iter().map(part).collect();
            values.sort_by(f64::total_cmp);
            values
        };
        Self {
            seconds: sorted(|cost| cost.seconds)[costs.len() / 2],
            cpu_seconds: sorted(|cost| cost.cpu_seconds)[costs.len() / 2],
            megabytes: sorted(|cost| cost.megabytes)[costs.len() - 1],
        }
    }
}

pub fn measure(command: &mut Command) -> Cost {
    // `cutime` and `cstime`: the time of all children that were waited for.
    let cpu = || stat(std::process::id(), 16).unwrap() + stat(std::process::id(), 17).unwrap();
    let (start, cpu_before) = (Instant::now(), cpu());
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    let (mut family, mut seen, mut kibibytes) = (vec![child.id()], HashSet::new(), 0);
    let status = loop {
        let entries = fs::read_dir("/proc").unwrap().flatten();
        for pid in entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()) {
            let is_child = |parent| family.iter().any(|&member| u64::from(member) == parent);
            if seen.insert(pid) && stat(pid, 4).is_some_and(is_child) {
                family.push(pid);
            }
        }
        kibibytes = kibibytes.max(family.iter().filter_map(|&pid| peak(pid)).sum());
        match child.try_wait().unwrap() {
            Some(status) => break status,
            None => thread::sleep(INTERVAL),
        }
    };
    assert!(status.success(), "{command:?} failed");
    Cost {
        seconds: start.elapsed().as_secs_f64(),
        cpu_seconds: (cpu() - cpu_before) as f64 / TICKS_PER_SECOND,
        megabytes: kibibytes as f64 * 1024.0 / 1e6,
    }
}

/// A field of `/proc/PID/stat`, by its number in proc(5).
fn stat(pid: u32, field: usize) -> Option<u64> {
    let text = fs::read_to_string(format!("/proc/{pid}/stat")).ok()?;
    text.rsplit_once(") ")?.1.split(' ').nth(field - 3)?.parse().ok()
}

/// In KiB.
fn peak(pid: u32) -> Option<u64> {
    let text = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    text.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}
