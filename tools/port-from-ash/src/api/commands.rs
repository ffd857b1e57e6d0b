//! Pairs each of ash's methods for a command with ours, by comparing their signatures.

use super::read::{Items, Signature};
use std::collections::BTreeMap;

/// What one argument needs.
#[derive(Clone, Copy, PartialEq)]
pub enum Argument {
    Same,
    InSome,
    Borrowed,
}

/// How the two results differ.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Same,
    /// ash gives a `bool` for `SUBOPTIMAL`.
    Suboptimal,
    /// ash gives a value and that `bool`.
    ValueAndSuboptimal,
    /// ash's error holds the objects that were made.
    Batch,
    /// Both that and the next.
    BatchAndStatus,
    /// ash turns every status into an error, and we return it.
    Status,
}

pub struct Command {
    /// ash's type, such as `Device` or `khr::swapchain::Device`.
    pub object: String,
    /// Our method.
    pub name: String,
    /// One for each of ash's.
    pub arguments: Vec<Argument>,
    /// Whether ours ends with an optional argument that ash lacks.
    pub adds_none: bool,
    pub outcome: Outcome,
}

impl Command {
    pub fn is_core(&self) -> bool {
        !self.object.contains("::")
    }
}

/// The commands, by ash's name.
pub fn pair(ash: &Items, ours: &Items) -> BTreeMap<String, Vec<Command>> {
    let mut commands = BTreeMap::<_, Vec<_>>::new();
    for (object, methods) in ash.methods.iter().filter(|(object, _)| is_object(object)) {
        for (name, theirs) in methods {
            if let Some(command) = counterpart(ours, object, name, theirs) {
                commands.entry(name.clone()).or_default().push(command);
            }
        }
    }
    commands
}

pub fn is_object(name: &str) -> bool {
    matches!(name.rsplit("::").next(), Some("Entry" | "Instance" | "Device"))
}

fn counterpart(ours: &Items, object: &str, name: &str, theirs: &Signature) -> Option<Command> {
    let find = |name: &str| {
        ["Device", "Instance", "Entry"].iter().find_map(|owner| ours.method(owner, name))
    };
    let (stem, len) = name.strip_suffix("_len").map_or((name, ""), |stem| (stem, "_len"));
    let tagged = |tag| format!("{stem}_{tag}{len}");
    let mut name = match object.split_once("::") {
        // An extension can hold another vendor's commands.
        Some((vendor, _)) => vec![tagged(vendor), name.into(), tagged("ext")],
        None => vec![name.into()],
    }
    .into_iter()
    .find(|name| find(name).is_some())?;

    let outcome = match &*theirs.output {
        "VkResult<(u32,bool)>" => Outcome::ValueAndSuboptimal,
        "VkResult<bool>" if find(&name)?.output == "VkResult<()>" => Outcome::Suboptimal,
        "VkResult<()>" if find(&name)?.output == "VkResult<vk::Result>" => Outcome::Status,
        output if output.starts_with("Result<Vec<") => match find(&name)?.output.ends_with(")>") {
            true => Outcome::BatchAndStatus,
            false => Outcome::Batch,
        },
        _ => Outcome::Same,
    };
    if matches!(outcome, Outcome::Suboptimal | Outcome::ValueAndSuboptimal) {
        name += "_with_status";
    }
    let fills_slice = theirs.parameters.iter().any(|ty| ty.starts_with("&mut["));
    if fills_slice && find(&format!("{name}_into")).is_some() {
        name += "_into";
    }

    let own = &find(&name)?.parameters;
    let is_option = |ty: &String| ty.starts_with("Option<");
    let count = theirs.parameters.len();
    let adds_none = own.len() == count + 1 && is_option(&own[count]);
    let mut arguments = vec![Argument::Same; count];
    if own.len() == count || adds_none {
        for ((argument, theirs), own) in arguments.iter_mut().zip(&theirs.parameters).zip(own) {
            if is_option(own) && theirs.starts_with('&') {
                *argument = Argument::InSome;
            } else if own.strip_prefix('&') == Some(theirs) {
                *argument = Argument::Borrowed;
            }
        }
    }
    Some(Command { object: object.into(), name, arguments, adds_none, outcome })
}
