//! Panics that a test expects.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_EXPECTED: Cell<bool> = const { Cell::new(false) };
    static FILE: RefCell<String> = RefCell::default();
}

/// The message with which `body` panics. Nothing is printed, since tests expect thousands.
///
/// # Panics
///
/// If `body` does not, or if the panic blames a line of the library and not its caller.
#[track_caller]
pub fn panic_of<T>(body: impl FnOnce() -> T) -> String {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| match info.location() {
            Some(location) if IS_EXPECTED.get() => FILE.set(location.file().to_owned()),
            _ => print(info),
        }));
    });

    IS_EXPECTED.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(body));
    IS_EXPECTED.set(false);
    let Err(payload) = result else { panic!("there was no panic") };
    let message = match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload.downcast_ref::<&str>().expect("it is text").to_string(),
    };
    let file = FILE.take();
    assert!(file.contains("portable"), "`{message}` blames {file}");
    message
}
