//! What the registry says about each command, and what should arrive from each of its methods.

use crate::probe::Probe;

#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]
mod written {
    use super::*;
    use crate::driver::called;
    use crate::probe::MEMBER_LEN;
    use std::{mem::offset_of, slice};
    use vulkan_rust::vk::{self, Handle};
    use vulkan_rust::{BuildRanges, Device, Instance, Strided};
    include!(concat!(env!("OUT_DIR"), "/commands.rs"));
}

/// Every command and alias, sorted by symbol.
pub use written::COMMANDS;
/// Every extension, and whether it is a device extension.
pub use written::EXTENSIONS;

pub struct Command {
    pub symbol: &'static str,
    /// The command that an alias stands for, or else `symbol`.
    pub target: &'static str,
    pub level: Level,
    /// Each version or extension that provides it, with a further condition or an empty string.
    pub providers: &'static [(&'static str, &'static str)],
    pub params: &'static [&'static str],
    /// The type of each parameter, without its pointers.
    pub types: &'static [&'static str],
    pub returns: &'static str,
    pub codes: &'static [(i32, Meaning)],
    /// It creates several objects, and can fail in part.
    pub is_batch: bool,
    pub stub: Stub,
    pub methods: &'static [Method],
}

pub struct Stub(pub *const ());

// SAFETY: it is the address of a function.
unsafe impl Sync for Stub {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Entry,
    Instance,
    Device,
}

/// What a code means to the caller of one command.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Done,
    /// A plain `Ok`, which only the twin reports.
    Tolerated,
    /// `Ok`, with the code beside the output.
    Reported,
    Failed,
    Yes,
    No,
}

pub struct Method {
    pub name: &'static str,
    pub form: Form,
    /// For each C parameter.
    pub args: &'static [Arg],
    pub(crate) call: unsafe fn(&mut Probe),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plain,
    WithStatus,
    Len,
    Into,
    IntoWithStatus,
    Strided,
    ForHandle,
}

impl Form {
    pub fn is_into(self) -> bool {
        matches!(self, Self::Into | Self::IntoWithStatus)
    }

    pub fn has_status(self) -> bool {
        matches!(self, Self::WithStatus | Self::IntoWithStatus)
    }
}

#[derive(Clone, Copy)]
pub enum Arg {
    Receiver,
    Value(u64),
    Bool,
    Pointer { optional: bool },
    Slice { optional: bool, len: Len },
    Nested { optional: bool, len: Len },
    Count,
    Output(&'static Element),
    Outputs(&'static Element, Len),
    ListCount { size: usize },
    List(&'static Element),
    Null,
}

/// Where an array's length is: in the parameter at this position, or in a member of it.
#[derive(Clone, Copy, PartialEq)]
pub enum Len {
    Unknown,
    Param(usize),
    Member(usize),
}

pub struct Element {
    pub size: usize,
    pub s_type: Option<i32>,
    /// The offsets of bytes that are neither padding nor header.
    pub marks: &'static [usize],
}

pub fn command(symbol: &str) -> Option<&'static Command> {
    COMMANDS.binary_search_by_key(&symbol, |command| command.symbol).ok().map(|i| &COMMANDS[i])
}

/// Every method, twins included.
pub fn methods() -> impl Iterator<Item = (&'static Command, &'static Method)> {
    COMMANDS.iter().flat_map(|command| command.methods.iter().map(move |method| (command, method)))
}

impl Command {
    /// A code that it does not list is a failure.
    pub fn meaning(&self, code: i32) -> Meaning {
        self.codes.iter().find(|listed| listed.0 == code).map_or(Meaning::Failed, |listed| listed.1)
    }

    pub fn lists(&self, code: vulkan_rust::vk::Result) -> bool {
        self.codes.iter().any(|listed| listed.0 == code.as_raw())
    }

    pub fn is_count_then_fill(&self) -> bool {
        self.methods.iter().any(|method| method.form == Form::Len)
    }

    /// The specification says of these that each element is handed out only once.
    pub fn drains(&self) -> bool {
        matches!(self.symbol, "vkGetPastPresentationTimingGOOGLE" | "vkGetDeviceFaultReportsKHR")
    }
}
