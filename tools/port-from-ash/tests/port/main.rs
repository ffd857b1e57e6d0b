//! The tool's tests: its tables, its edits by name, and whole ports with the compiler and a driver.

mod crates;
mod edits;
mod refusals;
mod scratch;
mod tables;

use port_from_ash::api::Api;
use std::path::Path;
use std::sync::LazyLock;

static API: LazyLock<Api> = LazyLock::new(|| {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("port/api");
    port_from_ash::read_api(env!("CARGO_MANIFEST_DIR").as_ref(), &scratch).unwrap()
});
