//! Pairs each of ash's methods for a command with ours, by comparing their signatures and bodies.

use super::read::{Items, Signature};
use crate::syntax::words;
use std::collections::BTreeMap;

/// The helpers in `call` and `fill` that do what ash's methods do, or are accounted for below.
const KNOWN_HELPERS: &str = "accept answer bytes Bytes check check_bits check_len count defaults \
    enabled list missing names or_null or_null_mut size slice_or_null slice_or_null_mut \
    str_or_null two_lists whole_batch";

/// How the two results differ.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Same,
    /// ash gives a `bool` for `SUBOPTIMAL`.
    Suboptimal,
    /// ash gives a value and that `bool`.
    ValueAndSuboptimal,
    /// ash gives a batch of objects, and we a status too.
    BatchAndStatus,
    /// ash turns every status into an error, and we return it.
    Status,
}

/// What still differs once a call is ported.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Caveat {
    /// A status that was an error is a success.
    Status,
    /// We check lengths that ash does not.
    Checks,
    /// ash checks lengths that we do not.
    Unchecked,
    /// Our method accepts a code, or calls a helper, that nothing here accounts for.
    Unknown,
}

pub struct Command {
    /// ash's type, such as `Device` or `khr::swapchain::Device`.
    pub object: String,
    /// Our method.
    pub name: String,
    /// The number of ash's.
    pub arguments: usize,
    /// Whether ours ends with an optional argument that ash lacks.
    pub adds_none: bool,
    /// Whether a call has to change.
    pub needs_edit: bool,
    pub outcome: Outcome,
    pub caveat: Option<Caveat>,
    /// The positions of the arguments that are slices.
    pub slices: Vec<usize>,
}

impl Command {
    pub fn is_core(&self) -> bool {
        !self.object.contains("::")
    }

    pub fn is_of(&self, extension: &str) -> bool {
        self.object.rsplit_once("::").is_some_and(|(own, _)| own == extension)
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

pub fn method<'a>(ours: &'a Items, name: &str) -> Option<&'a Signature> {
    ["Device", "Instance", "Entry"].iter().find_map(|owner| ours.method(owner, name))
}

/// The body of our method `name`, with those of the methods that it calls.
fn whole_body(ours: &Items, name: &str) -> String {
    let body = method(ours, name).map_or("", |method| &method.body);
    let called = following(body, "self.").filter(|other| *other != name);
    called.fold(body.into(), |all: String, other| all + &whole_body(ours, other))
}

/// The word after each `prefix` in `text`.
fn following<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(prefix).skip(1).filter_map(|rest| words(rest).next())
}

fn counterpart(ours: &Items, object: &str, name: &str, theirs: &Signature) -> Option<Command> {
    let find = |name: &str| method(ours, name);
    let (stem, len) = name.strip_suffix("_len").map_or((name, ""), |stem| (stem, "_len"));
    let tagged = |tag| format!("{stem}_{tag}{len}");
    let old = name;
    let mut name = match object.split_once("::") {
        // An extension can hold another vendor's commands.
        Some((vendor, _)) => vec![tagged(vendor), name.into(), tagged("ext")],
        None => vec![name.into()],
    }
    .into_iter()
    .find(|name| find(name).is_some())?;

    let fills_slice = theirs.parameters.iter().any(|ty| ty.starts_with("&mut["));
    if fills_slice && find(&format!("{name}_into")).is_some() {
        name += "_into";
    }

    let (body, output) = (whole_body(ours, &name), &*find(&name)?.output);
    let is_new = |code: &str| code != "SUCCESS" && !theirs.body.contains(code);
    let accepts_more = following(&body, "vk::Result::").any(is_new);
    let twin = format!("{name}_with_status");
    let is_batch = theirs.output.starts_with("Result<Vec<");
    let outcome = match &*theirs.output {
        "VkResult<(u32,bool)>" => Outcome::ValueAndSuboptimal,
        "VkResult<bool>" if output == "VkResult<()>" => Outcome::Suboptimal,
        "VkResult<()>" if accepts_more => Outcome::Status,
        _ if is_batch && output.ends_with(")>") => Outcome::BatchAndStatus,
        _ => Outcome::Same,
    };
    if outcome != Outcome::Same && !is_batch && find(&twin).is_some() {
        name = twin;
    }

    let mut helpers = following(&body, "call::").chain(following(&body, "fill::"));
    let is_unknown = helpers.any(|helper| !words(KNOWN_HELPERS).any(|known| known == helper));
    // A check is given the names for its message.
    let checks = body.replace("[ ", "[").contains("&[\"vk") || body.contains("assert");
    let caveat = match (checks, words(&theirs.body).any(|word| word.starts_with("assert"))) {
        _ if outcome == Outcome::BatchAndStatus => Some(Caveat::Status),
        _ if is_unknown || accepts_more && outcome == Outcome::Same => Some(Caveat::Unknown),
        (true, false) => Some(Caveat::Checks),
        (false, true) => Some(Caveat::Unchecked),
        _ => None,
    };

    let own = &find(&name)?.parameters;
    let arguments = theirs.parameters.len();
    let adds_none = own.len() == arguments + 1 && own[arguments].starts_with("Option<");
    let shape = |all: &[String]| -> Vec<_> { all.iter().map(|ty| ty.starts_with('&')).collect() };
    let needs_edit = name != old || shape(own) != shape(&theirs.parameters);
    let slices = (0..arguments).filter(|&index| theirs.parameters[index].contains("&[")).collect();
    let object = object.into();
    Some(Command { object, name, arguments, adds_none, needs_edit, outcome, caveat, slices })
}
