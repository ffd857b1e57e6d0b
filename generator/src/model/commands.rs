//! Commands: their level, their aliases, and what the docs say about them.

use super::context::{Class, Context};
use super::enums::Values;
use super::index::MAX_CHAIN;
use super::item::Item;
use super::methods::{self, Method};
use super::outcomes::{self, Codes};
use super::overrides::Fix;
use super::ty::{Prototype, Ty};
use super::{names, params};
use crate::error::Result;
use crate::registry::{self, Signature, TypeKind, Variable};
use std::collections::BTreeMap;

pub struct Command {
    pub item: Item,
    pub aliases: Vec<Item>,
    pub level: Level,
    /// Its aliases call the same pointer. Those of a physical-device command do not, since each GPU
    /// may have another version and other extensions, and the loader has a pointer for all names.
    pub shares_slot: bool,
    pub prototype: Prototype,
    pub params: Vec<Param>,
    pub codes: Codes,
    pub methods: Vec<Method>,
    pub usage: Usage,
    /// Markdown from the overrides.
    pub note: Option<&'static str>,
}

impl Command {
    /// The command's own name, then its aliases.
    pub fn names(&self) -> impl Iterator<Item = &Item> {
        std::iter::once(&self.item).chain(&self.aliases)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Entry,
    Instance,
    Device,
}

impl Level {
    /// The type that has the level's methods.
    pub fn name(self) -> &'static str {
        match self {
            Level::Entry => "Entry",
            Level::Instance => "Instance",
            Level::Device => "Device",
        }
    }
}

pub struct Param {
    /// The name in a method.
    pub name: String,
    /// The C type, but an array stays an array.
    pub ty: Ty,
    /// It is one struct, or points at one.
    pub is_struct: bool,
}

/// What the registry says about calling a command.
pub struct Usage {
    pub synchronized: Vec<Synchronized>,
    /// The same in prose, for objects that are not parameters.
    pub implicitly_synchronized: Vec<String>,
    /// Constants of `QueueFlags`.
    pub queues: Vec<String>,
    pub buffer_levels: Vec<String>,
    pub render_pass: Option<String>,
    pub video_coding: Option<String>,
    /// The driver may keep the arguments after the call.
    pub deferrable: bool,
    /// Each element is handed out only once.
    pub drains: bool,
}

/// A parameter, or a part of one, that needs external synchronization.
pub struct Synchronized {
    pub path: String,
    /// Only in the cases that the reference page lists.
    pub sometimes: bool,
}

pub(super) fn build(cx: &Context, values: &Values) -> Result<Vec<Command>> {
    let item = |c: &registry::Command| cx.item(&c.at, &c.name, names::of_command(&c.name));
    let mut definitions = BTreeMap::new();
    for command in cx.selection.commands.values() {
        let (target, signature) = cx.index.resolve_command(command)?;
        let entry = definitions.entry(&target.name).or_insert((target, signature, Vec::new()));
        if command.name != target.name {
            entry.2.push(item(command));
        }
    }
    let command = |(target, signature, aliases): (&registry::Command, &Signature, _)| {
        let prototype = cx.prototype(&signature.returns, &signature.params, &target.at)?;
        let param = |param: &Variable| {
            let is_struct = param.decl.pointers.len() < 2
                && matches!(cx.class(&param.decl.base, &param.at)?, Class::Struct(..));
            Ok(Param {
                name: param_name(param),
                ty: cx.variable_ty(param, &target.name)?,
                is_struct,
            })
        };
        let usage =
            usage(cx, signature, values, cx.overrides.of(&target.name) == Some(Fix::Drains));
        let codes = outcomes::codes(cx, values, target, signature)?;
        let roles = params::classify(cx, &target.name, &signature.params, usage.deferrable)?;
        let (item, level) = (item(target), level(cx, signature)?);
        Ok(Command {
            shares_slot: signature
                .params
                .first()
                .is_none_or(|first| first.decl.base != "VkPhysicalDevice"),
            item,
            aliases,
            level,
            prototype,
            params: signature.params.iter().map(param).collect::<Result<_>>()?,
            methods: methods::build(cx, target, signature, roles, &codes)?,
            codes,
            usage,
            note: cx.overrides.note(&target.name),
        })
    };
    definitions.into_values().map(command).collect()
}

fn param_name(param: &Variable) -> String {
    match names::without_pointer_prefix(&param.decl.name) {
        // Every method's body uses these.
        name if ["command", "result"].contains(&&*name) => name + "_",
        name => name,
    }
}

/// The nearest of device and instance among the first parameter and its ancestors.
fn level(cx: &Context, signature: &Signature) -> Result<Level> {
    let Some(first) = signature.params.first().filter(|first| first.decl.pointers.is_empty())
    else {
        return Ok(Level::Entry);
    };
    let Class::Token(mut ty) = cx.class(&first.decl.base, &first.at)? else {
        return Ok(Level::Entry);
    };
    if !matches!(ty.kind, TypeKind::Handle { dispatchable: true, .. }) {
        let name = &signature.returns.name;
        return Err(first.at.error(format!("{name}: its first parameter is not dispatchable")));
    }
    for _ in 0..MAX_CHAIN {
        match (&*ty.name, &ty.kind) {
            ("VkDevice", _) => return Ok(Level::Device),
            ("VkInstance", _) => return Ok(Level::Instance),
            (_, TypeKind::Handle { parent: Some(parent), .. }) => {
                ty = cx.index.resolve_type(parent, &ty.at)?
            }
            _ => break,
        }
    }
    Err(ty.at.error(format!("{}: it descends from no instance or device", ty.name)))
}

/// The members of struct parameters that need external synchronization.
fn synchronized_members(cx: &Context, signature: &Signature) -> Vec<Synchronized> {
    let mut found = Vec::new();
    for param in &signature.params {
        let Ok(Class::Struct(_, members)) = cx.class(&param.decl.base, &param.at) else { continue };
        let each = if param.len.is_some() { "[..]" } else { "" };
        for member in members {
            if let Some(text) = member.extern_sync.as_deref().filter(|text| *text != "false") {
                let path =
                    format!("{}{each}.{}", param_name(param), names::of_field(&member.decl.name));
                found.push(Synchronized { path, sometimes: text.starts_with("maybe") });
            }
        }
    }
    found
}

/// The specification adds the pool to every `vkCmd…`, for which the registry has no markup.
fn implicitly_synchronized(cx: &Context, signature: &Signature) -> Vec<String> {
    let is_recorded = signature.returns.name.starts_with("vkCmd");
    let pool = signature.params.first().filter(|_| is_recorded).map(|buffer| {
        format!("the sname:VkCommandPool that pname:{} was allocated from", buffer.decl.name)
    });
    let in_prose = match cx.overrides.of(&signature.returns.name) {
        Some(Fix::Synchronizes(what)) => Some(what.to_owned()),
        _ => None,
    };
    pool.into_iter().chain(in_prose).chain(signature.implicit_sync.iter().cloned()).collect()
}

fn usage(cx: &Context, signature: &Signature, values: &Values, drains: bool) -> Usage {
    let synchronized = |(position, param): (usize, &Variable)| {
        let text = param.extern_sync.as_deref().filter(|text| *text != "false")?;
        let path = text.trim_start_matches("maybe").trim_start_matches(':');
        let what = match path {
            "" | "true" if params::is_receiver(position, param) => "self".to_owned(),
            "" | "true" => param_name(param),
            _ => {
                let parts = path.split(['-', '>', '.']).filter(|part| !part.is_empty());
                let part = |part: &str| {
                    names::without_pointer_prefix(part)
                        + if part.ends_with("[]") { "[..]" } else { "" }
                };
                parts.map(part).collect::<Vec<_>>().join(".")
            }
        };
        Some(Synchronized { path: what, sometimes: text.starts_with("maybe") })
    };
    let queue =
        |name: &String| values.find("QueueFlags", name).map_or(name, |v| &v.item.name).clone();
    Usage {
        synchronized: signature
            .params
            .iter()
            .enumerate()
            .filter_map(synchronized)
            .chain(synchronized_members(cx, signature))
            .collect(),
        implicitly_synchronized: implicitly_synchronized(cx, signature),
        queues: signature.queues.iter().map(queue).collect(),
        buffer_levels: signature.buffer_levels.clone(),
        render_pass: signature.render_pass.clone(),
        video_coding: signature.video_coding.clone(),
        deferrable: signature.success_codes.iter().any(|code| code.contains("OPERATION_DEFERRED")),
        drains,
    }
}
