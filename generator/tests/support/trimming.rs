//! The real crates, trimmed.

use super::{PARSED, PINNED, PINNED_API, model_of, root};
use generator::trim::Trimmed;
use generator::trim::baseline::{Baseline, Version};
use generator::trim::by_hand::Sources;
use generator::trim::usage::{Dictionary, Program, Usage};
use std::path::PathBuf;
use std::sync::LazyLock;

static SOURCES: LazyLock<Sources> = LazyLock::new(|| Sources::read(root(), &PINNED).unwrap());
static DICTIONARY: LazyLock<Dictionary> =
    LazyLock::new(|| Dictionary::new(&PINNED, &PINNED_API, &SOURCES));

/// `extensions` has commas between the names.
pub fn choice(api: &str, extensions: &str) -> Baseline {
    let names = Vec::from_iter(extensions.split(',').map(String::from));
    Baseline::new(&PINNED, Version::find(&PINNED, api).unwrap(), &names).unwrap()
}

pub fn used_by(paths: &[PathBuf]) -> Usage {
    DICTIONARY.usage(&Program::read(paths).unwrap(), &choice("1.0", ""))
}

pub fn trimmed(choice: &Baseline) -> Trimmed {
    let baseline = choice.complete(&PINNED).unwrap();
    generator::trim::crates(root(), &SOURCES, model_of(&PARSED), &PINNED_API, &baseline)
        .unwrap_or_else(|error| panic!("{choice}: {error}"))
}
