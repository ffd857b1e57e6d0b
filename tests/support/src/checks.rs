//! Checks of messages, and waiting for another process.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

#[track_caller]
pub fn assert_says(text: impl Display, phrases: &[&str]) {
    let text = text.to_string();
    for phrase in phrases {
        assert!(text.contains(phrase), "{phrase:?} is not in {text:?}");
    }
}

/// The message with which `work` panics.
#[track_caller]
pub fn panic_text<T>(work: impl FnOnce() -> T) -> String {
    let Err(payload) = catch_unwind(AssertUnwindSafe(work)) else { panic!("it did not panic") };
    let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
    literal.or(payload.downcast_ref().cloned()).expect("the panic has a message")
}

/// Repeats `attempt` until it gives a value, for a minute at most.
#[track_caller]
pub fn wait_for<T>(what: &str, attempt: impl FnMut() -> Option<T>) -> T {
    let Some(value) = poll(Duration::from_secs(60), attempt) else {
        panic!("gave up waiting for {what}")
    };
    value
}

/// Repeats `attempt` until it gives a value, or `patience` is over.
pub fn poll<T>(patience: Duration, mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        let value = attempt();
        if value.is_some() || start.elapsed() > patience {
            return value;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
}
