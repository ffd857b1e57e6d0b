//! The routines behind every `Debug`. Names come as one string, separated by white space, which
//! is far cheaper to compile than an array of strings.

use core::fmt::{Debug, Formatter, Result};

pub fn handle(f: &mut Formatter<'_>, name: &str, raw: u64) -> Result {
    write!(f, "{name}({raw:#x})")
}

pub fn enumerant(f: &mut Formatter<'_>, number: i32, names: &str, numbers: &[i32]) -> Result {
    match names.split(' ').zip(numbers).find(|(_, known)| **known == number) {
        Some((name, _)) => f.pad(name),
        None => number.fmt(f),
    }
}

pub fn flags(f: &mut Formatter<'_>, mut bits: u64, names: &str, positions: &[u8]) -> Result {
    if bits == 0 {
        return f.write_str("(empty)");
    }
    let mut separator = "";
    for (name, position) in names.split(' ').zip(positions) {
        if bits >> position & 1 != 0 {
            write!(f, "{separator}{name}")?;
            (bits, separator) = (bits & !(1 << position), " | ");
        }
    }
    if bits == 0 { Ok(()) } else { write!(f, "{separator}{bits:#x}") }
}

/// `names` starts with the struct's own.
pub fn fields(f: &mut Formatter<'_>, names: &str, values: &[&dyn Debug]) -> Result {
    let mut names = names.split_ascii_whitespace();
    let mut out = f.debug_struct(names.next().unwrap_or_default());
    for (name, value) in names.zip(values) {
        out.field(name.strip_prefix("r#").unwrap_or(name), value);
    }
    out.finish()
}
