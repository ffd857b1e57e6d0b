//! What each of ash's names is called here, worked out from the sources of both libraries.

mod commands;
mod read;

pub use commands::{Argument, Command, Outcome, is_object};
pub use read::{Items, Signature};

use anyhow::Result;
use std::collections::BTreeMap;
use std::path::Path;

pub struct Api {
    pub ash: Items,
    pub ours: Items,
    commands: BTreeMap<String, Vec<Command>>,
    /// `KHR_SWAPCHAIN` for `khr::swapchain`.
    extensions: BTreeMap<String, String>,
}

/// What holds the value of one of ash's structs after the port.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// The struct itself, since no setter could give it a borrow.
    Plain,
    Builder,
}

/// What becomes of a path in ash.
#[derive(Debug, PartialEq)]
pub enum Fate {
    /// It is the same below our crate's root, or has no counterpart.
    Same,
    /// A module that we have no use for.
    Gone,
    /// It is this path below our root.
    Moved(String),
}

impl Api {
    pub fn read(ash_folder: &Path, checkout: &Path) -> Result<Self> {
        let (mut ash, mut ours) = (Items::default(), Items::default());
        std::thread::scope(|scope| {
            let theirs = scope.spawn(|| ash.read(ash_folder));
            ours.read(&checkout.join("vulkan-rust"))?;
            ours.read(&checkout.join("vulkan-rust-sys"))?;
            theirs.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })?;
        let mut extensions = BTreeMap::<_, String>::new();
        for (constant, text) in &ours.strings {
            if let (Some(stem), Some(module)) =
                (constant.strip_suffix("_EXTENSION_NAME"), extension_module(text))
            {
                // Of `MAINTENANCE_1` and `MAINTENANCE1`, the shorter is the legacy name.
                let known = extensions.entry(module).or_default();
                if stem.len() > known.len() {
                    *known = stem.into();
                }
            }
        }
        Ok(Self { commands: commands::pair(&ash, &ours), extensions, ash, ours })
    }

    /// `path` is below ash's root, and ends at an item or a module.
    pub fn fate(&self, path: &[&str]) -> Fate {
        let extension = |module: &str, item: &str| match (self.extensions.get(module), item) {
            (Some(stem), "NAME") => {
                Fate::Moved(format!("vk::extension_names::{stem}_EXTENSION_NAME"))
            }
            (Some(stem), "SPEC_VERSION") => Fate::Moved(format!("vk::{stem}_SPEC_VERSION")),
            (_, "Instance" | "Device") => Fate::Moved(item.into()),
            _ => Fate::Same,
        };
        match *path {
            ["prelude", "VkResult" | "*"] => Fate::Moved("VkResult".into()),
            ["util", "read_spv"] => Fate::Moved("read_spirv".into()),
            ["util", "Align"] => Fate::Moved("MappedMemory".into()),
            ["LoadingError"] => Fate::Moved("LoadError".into()),
            ["prelude" | "util"] | ["util", "*"] | ["vk", "native"] => Fate::Gone,
            ["vk", "native", name] => Fate::Moved(format!("vk::{name}")),
            ["vk", name] if self.ours.platform.contains_key(name) => {
                Fate::Moved(format!("vk::platform::{name}"))
            }
            ["vk", name] => match self.ash.strings.get(name).and_then(|t| extension_module(t)) {
                Some(module) => extension(&module, "NAME"),
                None => Fate::Same,
            },
            [vendor] | [vendor, _] | [vendor, _, "*"] if self.is_vendor(vendor) => Fate::Gone,
            [vendor, name, item] if self.is_vendor(vendor) => {
                extension(&format!("{vendor}::{name}"), item)
            }
            _ => Fate::Same,
        }
    }

    pub fn is_vendor(&self, name: &str) -> bool {
        let prefix = format!("{name}::");
        let mut from = self.extensions.range(prefix.clone()..);
        from.next().is_some_and(|(module, _)| module.starts_with(&prefix))
    }

    /// Whether a glob import of `module` brings in a `name` that the port may have to change.
    pub fn exports(&self, module: &[String], name: &str) -> bool {
        match &module.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [] => self.is_vendor(name) || matches!(name, "vk" | "util" | "Entry" | "LoadingError"),
            ["vk"] => {
                self.form(name).is_some()
                    || !self.ash.constants(name).is_empty()
                    || self.fate(&["vk", name]) != Fate::Same
            }
            ["util"] => matches!(name, "read_spv" | "Align"),
            [vendor] => self.extensions.contains_key(&format!("{vendor}::{name}")),
            [vendor, _] => self.is_vendor(vendor) && matches!(name, "NAME" | "SPEC_VERSION"),
            _ => false,
        }
    }

    /// `None` unless `name` is a struct or a union in both libraries.
    pub fn form(&self, name: &str) -> Option<Form> {
        let theirs = self.ash.structs.get(self.ash.original(name))?;
        let name = self.ours.original(name);
        self.ours.structs.get(name)?;
        let methods = self.ours.methods.get(name);
        let has_setter = methods.is_some_and(|all| all.values().any(|m| m.output == "Self"));
        let can_borrow = has_setter || self.ash.method(name, "push_next").is_some();
        Some(if theirs.has_lifetime && can_borrow { Form::Builder } else { Form::Plain })
    }

    /// Our name for a field or a setter of the struct `owner`.
    pub fn member<'a>(&self, owner: &str, name: &'a str) -> &'a str {
        if name == "ty" && self.field(owner, "r#type").is_some() { "r#type" } else { name }
    }

    /// The type of a field of ours.
    pub fn field(&self, owner: &str, name: &str) -> Option<&str> {
        let fields = &self.ours.structs.get(self.ours.original(owner))?.fields;
        fields.iter().find(|(own, _)| own == name).map(|(_, ty)| ty.as_str())
    }

    /// Our setter that takes any handle, where ash's setter `name` does.
    pub fn handle_setter(&self, owner: &str, name: &str) -> Option<&str> {
        self.ash.method(owner, name).filter(|theirs| theirs.parameters == ["T"])?;
        let mut methods = self.ours.methods.get(self.ours.original(owner))?.iter();
        let takes_handle = |own: &Signature| match &own.parameters[..] {
            [ty] => ty.len() == 1 || ty.starts_with("impl") && ty.ends_with("Handle"),
            _ => false,
        };
        methods.find(|(_, own)| takes_handle(own)).map(|(name, _)| name.as_str())
    }

    /// Our name for a value of an enum or a flag type, if that is another than ash's.
    pub fn constant(&self, owner: &str, name: &str) -> Option<&str> {
        let own = self.ours.constants(owner);
        if own.iter().any(|(own, _)| own == name) {
            return None;
        }
        let number = self.ash.number(owner, name)?;
        let names = own.iter().map(|(own, _)| own.as_str());
        let equal = names.filter(|own| self.ours.number(owner, own) == Some(number));
        equal.min_by_key(|own| !name.ends_with(own))
    }

    /// The commands for which ash has a method `name`.
    pub fn commands(&self, name: &str) -> &[Command] {
        self.commands.get(name).map_or(&[], Vec::as_slice)
    }

    /// The command that our method `name` stands for.
    pub fn command_of_ours(&self, name: &str) -> Option<&Command> {
        self.commands.values().flatten().find(|command| command.name == name)
    }

    /// Whether `ty` is a platform's handle, which ash has as an integer and we as a pointer.
    pub fn became_pointer(&self, ty: &str) -> bool {
        let name = ty.trim_start_matches("platform::");
        self.ash.original(name) == "isize"
            && self.ours.platform.get(name).is_some_and(|own| own.starts_with('*'))
    }
}

/// ash's module for an extension: `khr::_16bit_storage` for `VK_KHR_16bit_storage`.
fn extension_module(name: &str) -> Option<String> {
    let (vendor, rest) = name.strip_prefix("VK_")?.split_once('_')?;
    let guard = if rest.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
    Some(format!("{vendor}::{guard}{rest}").to_lowercase())
}
