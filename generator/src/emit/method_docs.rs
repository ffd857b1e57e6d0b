//! The docs of a method: what it calls, what comes back, and what the caller must uphold.

use super::ash_names;
use super::catalog::{Catalog, Crate};
use super::docs::{self, Docs, code, list};
use crate::model::Item;
use crate::model::commands::{Command, Synchronized, Usage};
use crate::model::methods::{Check, Finish, Form, Method, Role, Size};
use crate::model::structs::{Features, Struct};
use crate::registry::summaries::Example;

/// For the `impl` block of one topic.
pub fn heading(topic: &str) -> Docs {
    Docs::saying(&match topic.strip_prefix("core_") {
        Some(version) => format!("# Vulkan {}", version.replace('_', ".")),
        None => format!("# {} extensions", topic.to_uppercase()),
    })
}

pub fn docs(catalog: &Catalog, command: &Command, method: &Method, item: &Item) -> Docs {
    let mut docs = Docs::of(item, &item.c_name);
    if item.c_name != command.item.c_name && command.shares_slot {
        let target = format!("{}{}", command.item.name, method.form.suffix());
        docs.paragraph(&format!("The same as [`{target}`](Self::{target})."));
    }
    let (prose, behaviour) = (&catalog.model.prose, behaviour(command, method).unwrap_or_default());
    match prose.summary(&command.item.c_name) {
        Some(summary) => {
            let mut opening = [catalog.markdown(summary, Crate::Wrapper), behaviour];
            // That variant does not do what the summary says.
            if method.form == Form::Len {
                opening.reverse();
            }
            opening.iter().rev().for_each(|paragraph| docs.open_with(paragraph));
        }
        None => docs.paragraph(&behaviour),
    }
    docs.paragraph(command.note.unwrap_or_default());
    if matches!(method.form, Form::Plain | Form::Len) {
        if let Some(name) = ash_names::command(item).filter(|name| !catalog.has_command(name)) {
            docs.alias(&format!("{name}{}", method.form.suffix()), &item.name);
        }
    }
    docs.bullets(&features(catalog, item).into_iter().chain(facts(command)).collect::<Vec<_>>());
    let is_main = method.form == Form::Plain && item.c_name == command.item.c_name;
    if let Some(example) = prose.example(&item.c_name).filter(|_| is_main) {
        docs.example(doctest(example));
    }
    docs.section("Safety", "The call must follow the valid usage on the reference page.");
    docs.bullets(&duties(command, method));
    docs.section("Panics", &panics(command, method));
    docs
}

/// The registry does not say which feature a command needs, only which its extension has.
fn features(catalog: &Catalog, item: &Item) -> Option<String> {
    let providers = || item.origin.provided_by.providers();
    let mut structs: Vec<&Struct> = Vec::new();
    for s in providers().flat_map(|provider| catalog.feature_structs(provider)) {
        if !structs.iter().any(|known| known.item.name == s.item.name) {
            structs.push(s);
        }
    }
    let show = |s: &&Struct| match (&s.features, catalog.link(&s.item.name, Crate::Wrapper)) {
        (Some(Features::Flags(names)), link) if names.len() <= 3 => {
            format!("{} in {link}", codes(names, "and"))
        }
        (_, link) => format!("those in {link}"),
    };
    let is_extension = !item.origin.topic.starts_with("core");
    (is_extension && !structs.is_empty())
        .then(|| format!("Features that it may need: {}", list(structs.iter().map(show), "or")))
}

/// The code inside a function that the reader does not see.
fn doctest(Example { params, code, .. }: &Example) -> Vec<String> {
    let mut lines = vec![
        "# use vulkan_rust::*;".to_owned(),
        format!("# unsafe fn example({params}) -> VkResult<()> {{ unsafe {{"),
    ];
    if code.iter().any(|line| line.contains(".as_structs()")) {
        lines.extend(["use vk::AsStructs;".to_owned(), String::new()]);
    }
    lines.extend(code.iter().cloned());
    lines.push("# Ok(()) } }".to_owned());
    lines
}

fn codes(codes: &[String], conjunction: &str) -> String {
    list(codes.iter().map(|name| code(name)), conjunction)
}

fn behaviour(command: &Command, method: &Method) -> Option<String> {
    let can_be_incomplete = command.codes.success.iter().any(|code| code == "INCOMPLETE");
    let is_list = command.methods.iter().any(|method| method.form == Form::Len);
    let mut sentences = Vec::new();
    sentences.extend(match method.form {
        Form::Len => Some("Returns the length of the list, and allocates nothing."),
        Form::Into if command.usage.drains => Some(
            "Fills the caller's slice, and returns how many elements it filled. Vulkan reports each only once: \
             after `Err(INCOMPLETE)` the slice is full of them, and more are waiting.",
        ),
        Form::Into if is_list && can_be_incomplete => Some(
            "Fills the caller's slice, whose elements may carry chains, and returns how many it filled. \
             A slice that is too short is `Err(INCOMPLETE)`: the `_with_status` variant keeps the number.",
        ),
        Form::Into if is_list => {
            Some("Fills the caller's slice, whose elements may carry chains, and returns how many it filled.")
        }
        Form::IntoWithStatus => Some(
            "Fills the caller's slice, and returns how many elements it filled, also if it is too short.",
        ),
        Form::Strided => Some("Takes elements that lie inside larger records."),
        Form::ForHandle => Some("Takes a handle of any type, in place of its number and its type."),
        Form::Into => Some("Fills the caller's buffer, and allocates nothing."),
        Form::Plain if command.usage.drains => Some("Returns the elements that Vulkan has not reported before. An error loses those that were \
             already collected, which the `_into` method avoids."),
        Form::Plain if is_list && can_be_incomplete => Some("Returns the whole list, and asks again if it grows meanwhile."),
        _ => None,
    }.map(str::to_owned));
    sentences.extend(match &method.finish {
        Finish::Answer([yes, no]) => {
            Some(format!("Returns `true` for `{yes}` and `false` for `{no}`."))
        }
        Finish::Check(ok) if !ok.is_empty() => Some(format!(
            "{} is `Ok` too: the `_with_status` variant tells it apart.",
            codes(ok, "or")
        )),
        Finish::Report(ok) => {
            Some(format!("`Ok` carries the code: `SUCCESS` or {}.", codes(ok, "or")))
        }
        Finish::Always => Some(
            "Returns every handle and the code. The handles that were not created are null.".into(),
        ),
        Finish::Batch { .. } => Some(
            "If any part fails, the rest is destroyed: the `_with_status` variant keeps it.".into(),
        ),
        _ => None,
    });
    if can_be_incomplete && !is_list && method.reports() {
        sentences.push(
            "`INCOMPLETE` means that the caller's arrays are too short for all of it.".into(),
        );
    }
    if method.roles.iter().any(|role| matches!(role, Role::PerGeometry { optional: true, .. })) {
        sentences.push("A build of a micromap or of dense geometry has no ranges: its slice is empty, and Vulkan gets a null pointer for it.".into());
    }
    let is_reported = |code| matches!(&method.finish, Finish::Report(ok) if ok.contains(code));
    if !command.codes.failed.iter().all(is_reported) && method.finish != Finish::Always {
        sentences.push(format!(
            "{} is an `Err`, since the work did not happen.",
            codes(&command.codes.failed, "or")
        ));
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

fn facts(command: &Command) -> Vec<String> {
    let Usage { queues, buffer_levels, render_pass, video_coding, .. } = &command.usage;
    let scope = |scope: &Option<String>| match scope.as_deref() {
        Some("both") => "inside or outside".to_owned(),
        other => docs::text(other.unwrap_or_default()),
    };
    let facts = [
        ("Queues", codes(queues, "or")),
        ("Command buffers", list(buffer_levels.iter().map(|level| docs::text(level)), "or")),
        ("Render pass scope", scope(render_pass)),
        ("Video coding scope", scope(video_coding)),
        ("Success codes", codes(&command.codes.success, "and")),
        ("Error codes", codes(&command.codes.errors, "and")),
    ];
    facts
        .iter()
        .filter(|fact| !fact.1.is_empty())
        .map(|(label, fact)| format!("{label}: {fact}"))
        .collect()
}

fn duties(command: &Command, method: &Method) -> Vec<String> {
    let mut duties = Vec::new();
    for Synchronized { path, sometimes } in &command.usage.synchronized {
        let when = if *sometimes { ", in the cases that the page lists" } else { "" };
        duties.push(format!("{} needs external synchronization{when}.", code(path)));
    }
    for prose in &command.usage.implicitly_synchronized {
        duties
            .push(format!("External synchronization is needed for {}.", implicit(command, prose)));
    }
    for (position, role) in method.roles.iter().enumerate() {
        let is_counted = |role: &Role| matches!(role, Role::LenOf(i) | Role::ReturnedLen(Some(i)) if *i == position);
        if matches!(role, Role::Slice { check: Check::None, .. })
            && !method.roles.iter().any(is_counted)
        {
            let name = &command.params[position].name;
            duties.push(format!(
                "Vulkan is not told the length of `{name}`: it must hold all that the command uses."
            ));
        }
    }
    if command.usage.deferrable {
        duties.push("If the operation is deferred, all arguments must stay alive and untouched until it completes.".into());
        if method.roles.iter().any(|role| matches!(role, Role::OutputVec(_))) {
            duties.push("So must the returned `Vec`, which the driver fills later. If the operation then fails, its handles that are not null are the caller's to destroy.".into());
        }
    }
    duties
}

/// The registry's AsciiDoc, whose names are marked as in `pname:device`.
fn implicit(command: &Command, prose: &str) -> String {
    let word = |word: &str| match word.split_once(':') {
        Some(("pname", c_name)) => {
            let is_it = |name: &&str| name.replace('_', "").eq_ignore_ascii_case(c_name);
            code(command.params.iter().map(|param| &*param.name).find(is_it).unwrap_or(c_name))
        }
        Some(("sname" | "slink", c_name)) => code(c_name.trim_start_matches("Vk")),
        Some(("ename", c_name)) => code(c_name),
        _ => docs::text(word),
    };
    super::syntax::join(prose.split_whitespace().map(word), " ")
}

fn panics(command: &Command, method: &Method) -> String {
    let name = |position: &usize| &command.params[*position].name;
    let mut causes = vec!["the command is not loaded".to_owned()];
    for (position, role) in method.roles.iter().enumerate() {
        let own = name(&position);
        causes.push(match role {
            Role::Slice { check: Check::Equals(Size::Slice(i)), .. } => {
                format!("`{own}` and `{}` differ in length", name(i))
            }
            Role::Slice { check: Check::Equals(Size::Param(i)), .. } => {
                format!("the length of `{own}` is not `{}`", name(i))
            }
            Role::Slice { check: Check::Equals(Size::Member(i, field)), .. } => {
                format!("the length of `{own}` is not `{}.{field}`", name(i))
            }
            Role::Slice { check: Check::Bits(i, _), .. } => {
                format!("`{own}` has fewer bits than `{}` stands for", name(i))
            }
            Role::PerGeometry { infos, .. } => {
                format!(
                    "`{own}` does not hold, for each of `{}`, a slice of its `geometry_count`",
                    name(infos)
                )
            }
            _ => continue,
        });
    }
    format!("If {}.", list(causes, "or"))
}
