//! Reads the project's own prose and examples, which the docs add to what the registry says.
//!
//! A `.txt` file holds summaries, one on a line. Names in backticks are shown as code.
//!
//! ```text
//! # A comment.
//! VkBufferCopy: One range of bytes to copy between buffers.
//!   srcOffset, dstOffset: A text that two members, or two values of an enum, share.
//! VkBufferCopy2 like VkBufferCopy: Its members take that struct's texts, unless they have their own.
//! ```
//!
//! An `.rs` file holds examples. Each is a function that has its command's C name, with its
//! signature on one line. The docs show the body, and hide the parameters.

use super::input::Source;
use super::tokens::is_identifier;
use crate::error::{Error, Location, Result};
use std::fs;
use std::path::Path;

#[derive(Debug, Default)]
pub struct Summaries {
    pub entries: Vec<Entry>,
    pub examples: Vec<Example>,
}

/// The summary of a type or a command.
#[derive(Debug)]
pub struct Entry {
    pub line: Line,
    /// The structs whose members' texts it takes, the first that has one first.
    pub like: Vec<String>,
    /// The lines for its members or values.
    pub parts: Vec<Line>,
}

#[derive(Debug)]
pub struct Line {
    pub at: Location,
    /// C names.
    pub keys: Vec<String>,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Example {
    pub at: Location,
    pub command: String,
    /// The variables that the code takes for granted, as a function's parameters.
    pub params: String,
    pub code: Vec<String>,
}

impl Summaries {
    /// A folder that does not exist holds none.
    pub fn read(folder: &Path) -> Result<Self> {
        let mut summaries = Self::default();
        if !folder.exists() {
            return Ok(summaries);
        }
        let unreadable =
            |error| Error::new(format!("{}: cannot read the folder: {error}", folder.display()));
        let paths = fs::read_dir(folder).map_err(unreadable)?.map(|entry| Ok(entry?.path()));
        let mut paths = paths.collect::<std::io::Result<Vec<_>>>().map_err(unreadable)?;
        paths.sort();
        for path in paths {
            match path.extension().and_then(|extension| extension.to_str()) {
                Some("txt") => summaries.entries.extend(entries(&Source::read(&path)?)?),
                Some("rs") => summaries.examples.extend(examples(&Source::read(&path)?)?),
                _ => {}
            }
        }
        Ok(summaries)
    }
}

fn lines(source: &Source) -> impl Iterator<Item = (Location, &str)> {
    let at = |index: usize| Location { file: source.name.clone(), line: index + 1 };
    source.text.lines().enumerate().map(move |(index, line)| (at(index), line.trim_end()))
}

fn entries(source: &Source) -> Result<Vec<Entry>> {
    let mut entries: Vec<Entry> = Vec::new();
    for (at, line) in lines(source).filter(|(_, line)| !line.is_empty() && !line.starts_with('#')) {
        let Some((head, text)) = line.split_once(": ") else {
            return Err(at.error("expected `NAME: text`"));
        };
        if text.matches('`').count() % 2 == 1 {
            return Err(at.error("a backtick is not closed"));
        }
        let text = text.trim().to_owned();
        if line.starts_with(char::is_whitespace) {
            let no_owner = || at.error("an indented line needs a type above it");
            let parts = &mut entries.last_mut().ok_or_else(no_owner)?.parts;
            parts.push(Line { keys: names(head, &at)?, at, text });
            continue;
        }
        let (keys, like) = match head.split_once(" like ") {
            Some((keys, like)) => (names(keys, &at)?, names(like, &at)?),
            None => (names(head, &at)?, Vec::new()),
        };
        entries.push(Entry { line: Line { at, keys, text }, like, parts: Vec::new() });
    }
    Ok(entries)
}

fn names(list: &str, at: &Location) -> Result<Vec<String>> {
    let name = |name: &str| match is_identifier(name) {
        true => Ok(name.to_owned()),
        false => Err(at.error(format!("`{name}` is not a C name"))),
    };
    list.split(',').map(str::trim).map(name).collect()
}

fn examples(source: &Source) -> Result<Vec<Example>> {
    let (mut examples, mut open) = (Vec::new(), None::<Example>);
    for (at, line) in lines(source) {
        if line.contains("```") || !line.chars().all(|c| matches!(c, ' '..='~')) {
            return Err(at.error("an example must be plain ASCII, with no tab and no code fence"));
        }
        match (&mut open, line) {
            (Some(_), "}") => examples.extend(open.take()),
            (Some(example), _) if line.is_empty() || line.starts_with("    ") => {
                example.code.push(line.get(4..).unwrap_or_default().to_owned());
            }
            (Some(_), _) => return Err(at.error("expected an indented line, or `}`")),
            (None, _) if line.is_empty() || line.starts_with("//") => {}
            (None, _) => {
                let signature = line.strip_prefix("fn ").and_then(|rest| rest.strip_suffix(") {"));
                let Some((command, params)) = signature.and_then(|s| s.split_once('(')) else {
                    return Err(at.error("expected `fn COMMAND(PARAMETERS) {`"));
                };
                let (command, params) = (command.to_owned(), params.to_owned());
                open = Some(Example { at, command, params, code: Vec::new() });
            }
        }
    }
    open.map_or(Ok(examples), |example| Err(example.at.error("the example is not closed")))
}
