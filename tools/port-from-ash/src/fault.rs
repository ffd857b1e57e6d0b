//! Reads the compiler's errors.
//!
//! An error's code and its place say what is wrong. Only the names of types come from its words: they
//! are between backticks, and a mismatch says "expected" and "found". What is not understood so has
//! no types, and then nothing that needs one is edited.

use crate::api::checkout;
use crate::syntax::names_ash;
use serde_json::Value;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// One place that an error of the compiler points at.
#[derive(Clone)]
pub struct Fault {
    /// From the package's folder, if it is in there.
    pub file: PathBuf,
    pub line: usize,
    pub range: Range<usize>,
    pub code: String,
    pub message: String,
    pub label: String,
    /// The two types of a mismatch.
    pub types: Option<(String, String)>,
    /// Whether one of the types is defined in ash.
    pub involves_ash: bool,
    /// Whether a note points into vulkan-rust.
    pub involves_ours: bool,
}

impl Fault {
    /// What the label and the message have between backticks.
    pub fn quoted(&self) -> impl Iterator<Item = &str> {
        [&self.label, &self.message].into_iter().flat_map(|text| text.split('`').skip(1).step_by(2))
    }
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The faults of one error: each wrong argument of a call, or else its primary place.
pub fn faults(error: &Value) -> Vec<Fault> {
    let (spans, children) = (list(&error["spans"]), list(&error["children"]));
    let notes: Vec<_> = children.iter().filter(|child| child["level"] == "note").collect();
    let mut found = Vec::new();
    let primary = spans.iter().find(|span| span["is_primary"] == true);
    // With several wrong arguments, the primary place is the function's name, and has no label.
    if error["code"]["code"] == "E0308" && primary.is_some_and(|span| span["label"].is_null()) {
        // An argument has a label, or a note with its place and then more notes.
        found.extend(spans.iter().map(|span| fault(error, span, text(&span["label"]), &[])));
        let is_argument = |note: &Value| {
            !list(&note["spans"]).is_empty() && mismatch(text(&note["message"])).is_some()
        };
        for group in notes.chunk_by(|_, next| !is_argument(next)).filter(|g| is_argument(g[0])) {
            found.push(fault(error, &group[0]["spans"][0], text(&group[0]["message"]), group));
        }
        found.retain(|fault| fault.types.is_some());
    }
    let primary = primary.filter(|_| found.is_empty());
    found.extend(primary.map(|span| fault(error, span, text(&span["label"]), &notes)));
    found
}

fn fault(error: &Value, mut span: &Value, label: &str, notes: &[&Value]) -> Fault {
    // A place inside another crate's macro stands for the call of that macro.
    while Path::new(text(&span["file_name"])).is_absolute() && !span["expansion"].is_null() {
        span = &span["expansion"]["span"];
    }
    let places = || notes.iter().flat_map(|note| list(&note["spans"]));
    let folders = |span: &Value| Path::new(text(&span["file_name"])).to_owned();
    let is_ashs = |span| {
        folders(span).iter().any(|f| f == "ash" || f.to_string_lossy().starts_with("ash-0."))
    };
    let libraries = ["vulkan-rust", "vulkan-rust-sys"].map(|name| checkout().join(name));
    let is_ours = |span| libraries.iter().any(|library| folders(span).starts_with(library));
    // A label may show only the parts that differ. A note of two lines has the whole types.
    let messages = notes.iter().map(|note| text(&note["message"]));
    let types = messages.filter(|note| note.contains('\n')).chain([label]).find_map(mismatch);
    let number = |key: &str| span[key].as_u64().unwrap_or_default() as usize;
    Fault {
        file: text(&span["file_name"]).into(),
        line: number("line_start").max(1),
        range: number("byte_start")..number("byte_end"),
        code: text(&error["code"]["code"]).into(),
        message: text(&error["message"]).into(),
        label: label.into(),
        involves_ash: places().any(is_ashs)
            || types.iter().any(|(expected, found)| names_ash(expected) || names_ash(found)),
        involves_ours: list(&error["children"]).iter().flat_map(|n| list(&n["spans"])).any(is_ours),
        types,
    }
}

/// The types in "expected `A`, found `B`".
fn mismatch(text: &str) -> Option<(String, String)> {
    let (expected, found) = text.trim_start().strip_prefix("expected")?.split_once("found ")?;
    let quoted = |text: &str| text.split('`').nth(1).map(String::from);
    Some((quoted(expected)?, quoted(found)?))
}
