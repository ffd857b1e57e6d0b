//! Types, literals and lists as Rust source.

use crate::model::types::{Dimension, Ty};

/// The width to which text that rustfmt leaves alone is wrapped, with room for its indent.
const WIDTH: usize = 80;

/// A type, with `root` as the path to the sys crate's root: `""` or `"vk::"`.
pub fn ty(ty: &Ty, root: &str) -> String {
    let length = |len: &Dimension| match len {
        Dimension::Number(number) => number.to_string(),
        Dimension::Constant(name) => format!("{root}{name}"),
    };
    match ty {
        Ty::Void => "c_void".to_owned(),
        Ty::Primitive(name) => (*name).to_owned(),
        Ty::Named(name) => format!("{root}{name}"),
        Ty::Platform(name) => format!("{root}platform::{name}"),
        Ty::Pointer { mutable: true, to } => format!("*mut {}", self::ty(to, root)),
        Ty::Pointer { mutable: false, to } => format!("*const {}", self::ty(to, root)),
        Ty::Array { of, len } => format!("[{}; {}]", self::ty(of, root), length(len)),
        Ty::Text(len) if root.is_empty() => format!("StringArray<{}>", length(len)),
        Ty::Text(len) => format!("{root}StringArray<{{ {} }}>", length(len)),
    }
}

pub(super) fn join<T: AsRef<str>>(parts: impl IntoIterator<Item = T>, separator: &str) -> String {
    let parts: Vec<T> = parts.into_iter().collect();
    parts.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(separator)
}

/// One value as it is, and any other number of them as a tuple.
pub(super) fn tuple(parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ => format!("({})", parts.join(", ")),
    }
}

/// Breaks text into lines at its spaces.
pub(super) fn wrap(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// A string literal. A long one is continued over lines, since rustfmt gives up on a long line.
pub(super) fn string(text: &str, indent: usize) -> String {
    let escaped = format!("{text:?}");
    wrap(&escaped).join(&format!(" \\\n{:indent$}", ""))
}
