//! Errors and warnings that point at a line of the registry.

use std::fmt;
use std::sync::Arc;

pub type Result<T> = std::result::Result<T, Error>;

/// The most characters of a message that are shown.
const MAX_MESSAGE: usize = 1000;

/// A line of an input file.
#[derive(Clone, Debug)]
pub struct Location {
    pub file: Arc<str>,
    pub line: usize,
}

impl Location {
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error { location: Some(self.clone()), message: message.into() }
    }
}

/// What went wrong, and where if a line is to blame. Warnings have the same form.
#[derive(Clone, Debug)]
pub struct Error {
    pub location: Option<Location>,
    pub message: String,
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self { location: None, message: message.into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Location { file, line }) = &self.location {
            write!(f, "{file}:{line}: ")?;
        }
        // Messages quote the input, which must not be able to steer a terminal.
        let show = |f: &mut fmt::Formatter, part: &[char]| {
            part.iter().try_for_each(|&c| match c {
                ' '..='~' => write!(f, "{c}"),
                '\n' if self.location.is_none() => writeln!(f),
                _ => write!(f, "{}", c.escape_debug()),
            })
        };
        let message: Vec<char> = self.message.chars().collect();
        if message.len() <= MAX_MESSAGE {
            return show(f, &message);
        }
        // The cause comes after the quotation.
        show(f, &message[..MAX_MESSAGE / 2])?;
        write!(f, " [...] ")?;
        show(f, &message[message.len() - MAX_MESSAGE / 2..])
    }
}

impl std::error::Error for Error {}
