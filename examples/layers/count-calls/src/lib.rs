//! A layer that counts calls, and prints a table when the instance is destroyed.
//!
//! The table goes to the standard error stream, or is appended to the file that `COUNT_CALLS_FILE`
//! names. A call by an alias counts for the command that it stands for.

use std::cmp::Reverse;
use std::fs::File;
use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use vulkan_rust::VkResult;
use vulkan_rust::layer::commands::{CreateInstance, NAMES};
use vulkan_rust::layer::{Command, Hook, Layer, NewDevice, NewInstance, Next};

/// The state of an instance, and of each of its devices: all add to the same counts.
pub struct CountCalls {
    counts: Arc<Counts>,
}

struct Counts([AtomicU64; NAMES.len()]);

// SAFETY: the hook forwards each call unchanged.
unsafe impl Layer for CountCalls {
    const NAME: &str = "VK_LAYER_EXAMPLE_count_calls";
    const DESCRIPTION: &str = "Counts the calls of each command";
    type Device = Self;

    fn new(_: &NewInstance) -> VkResult<Self> {
        let counts = Counts([const { AtomicU64::new(0) }; NAMES.len()]);
        counts.0[CreateInstance::INDEX].store(1, Relaxed);
        Ok(Self { counts: Arc::new(counts) })
    }

    fn new_device(&self, _: &NewDevice) -> VkResult<Self> {
        Ok(Self { counts: Arc::clone(&self.counts) })
    }
}

// ANCHOR: hook
impl<C: Command> Hook<C> for CountCalls {
    unsafe fn hook(&self, call: C, next: Next<C>) -> C::Output {
        self.counts.0[C::INDEX].fetch_add(1, Relaxed);
        // SAFETY: the program's call is valid.
        unsafe { next.forward(call) }
    }
}
// ANCHOR_END: hook

vulkan_rust::export_layer!(CountCalls);

impl Counts {
    /// The most frequent command first.
    fn table(&self) -> String {
        let counts = self.0.iter().map(|count| count.load(Relaxed));
        let mut rows: Vec<_> = counts.zip(NAMES).filter(|&(count, _)| count > 0).collect();
        rows.sort_by_key(|&(count, name)| (Reverse(count), name));
        let mut table = format!("{:>10}  Command\n", "Calls");
        table.extend(rows.iter().map(|(count, name)| format!("{count:>10}  {name}\n")));
        let total: u64 = rows.iter().map(|(count, _)| count).sum();
        table + &format!("{total:>10}  in all, of {} commands\n", rows.len())
    }
}

/// The last state to go is the instance's.
impl Drop for Counts {
    fn drop(&mut self) {
        let mut table = self.table();
        if let Some(path) = std::env::var_os("COUNT_CALLS_FILE").filter(|path| !path.is_empty()) {
            // One write, so that the tables of several processes do not mix.
            let file = File::options().create(true).append(true).open(&path);
            let Err(error) = file.and_then(|mut file| file.write_all(table.as_bytes())) else {
                return;
            };
            table += &format!("{}: cannot write to {path:?}: {error}\n", CountCalls::NAME);
        }
        // `eprint!` would panic if the stream is closed.
        let _ = io::stderr().write_all(table.as_bytes());
    }
}
