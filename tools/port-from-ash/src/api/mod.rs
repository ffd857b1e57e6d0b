//! What each of ash's names is called here, and where the meaning differs, worked out from the
//! sources of both libraries.

mod commands;
mod read;
mod setters;

pub use commands::{Caveat, Command, Outcome, is_object};
pub use read::{Items, Signature};
pub use setters::{Difference, overlap};

use anyhow::Result;
use read::plain;
use std::collections::BTreeMap;
use std::path::Path;

/// The checkout that the tool was built in. Ported crates depend on it.
pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the tool is in `tools/`")
}

pub struct Api {
    pub ash: Items,
    pub ours: Items,
    commands: BTreeMap<String, Vec<Command>>,
    /// Our setters that are not the same as ash's, by name, each with its struct.
    setters: BTreeMap<String, Vec<(String, Difference)>>,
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
    /// It is this path, which cannot be imported.
    Associated(String),
}

impl Api {
    pub fn read(ash_folder: &Path) -> Result<Self> {
        let (mut ash, mut ours) = (Items::default(), Items::default());
        std::thread::scope(|scope| {
            let theirs = scope.spawn(|| ash.read(ash_folder));
            ours.read(&checkout().join("vulkan-rust"))?;
            ours.read(&checkout().join("vulkan-rust-sys"))?;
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
        let (commands, mut setters) = (commands::pair(&ash, &ours), BTreeMap::<_, Vec<_>>::new());
        let api = Self { commands, setters: BTreeMap::new(), extensions, ash, ours };
        for (owner, methods) in &api.ash.methods {
            for (old, theirs) in methods.iter().filter(|(_, method)| method.output == "Self") {
                let name = api.handle_setter(owner, old).unwrap_or(api.member(owner, old));
                let own = api.ours.method(owner, name);
                if let Some(difference) = own.and_then(|own| setters::compare(theirs, own)) {
                    let owner = api.ours.original(owner).into();
                    setters.entry(name.into()).or_default().push((owner, difference));
                }
            }
        }
        Ok(Self { setters, ..api })
    }

    /// The structs whose setter `name` is not the same as ash's.
    pub fn unlike_setters(&self, name: &str) -> &[(String, Difference)] {
        self.setters.get(name).map_or(&[], Vec::as_slice)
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
            ["vk", "TaggedStructure"] => Fate::Moved("vk::support::Tagged".into()),
            ["LoadingError"] => Fate::Moved("LoadError".into()),
            ["prelude" | "util" | "RawPtr"] | ["util", "*"] => Fate::Gone,
            ["vk", "native"] | ["vk", "native", "*"] => Fate::Gone,
            ["vk", "native", name] => {
                let (owner, _) = name.split_once('_').unwrap_or_default();
                match self.ash.numbers.get(name).and_then(|&n| self.value_of(owner, name, n)) {
                    Some(value) => Fate::Associated(format!("vk::{owner}::{value}")),
                    None => Fate::Moved(format!("vk::{name}")),
                }
            }
            [table] if table.contains("FnV1_") => Fate::Moved(format!(
                "vk::commands::{}Commands",
                table.split_once("Fn").unwrap_or_default().0
            )),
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
            ["vk", "native"] => name.starts_with("StdVideo"),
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

    /// Our name for a field or a method of the struct `owner`.
    pub fn member<'a>(&'a self, owner: &str, name: &'a str) -> &'a str {
        if self.field(owner, name).is_some() || self.ours.method(owner, name).is_some() {
            return name;
        }
        let owner = self.ours.original(owner);
        let fields = self.ours.structs.get(owner).into_iter().flat_map(|own| &own.fields);
        let methods = self.ours.methods.get(owner).into_iter().flat_map(|all| all.keys());
        let wanted = plain(if name == "_bitfield_1" { "bitfields_0" } else { name });
        let mut all = fields.map(|(own, _)| own).chain(methods);
        all.find(|own| plain(own) == wanted).map_or(name, |own| own)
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
        if self.ours.constants(owner).iter().any(|(own, _)| own == name) {
            return None;
        }
        self.value_of(owner, name, self.ash.number(owner, name)?)
    }

    /// Our value of `owner` that is `number`, and whose name is the most like `name`.
    fn value_of(&self, owner: &str, name: &str, number: i128) -> Option<&str> {
        let names = self.ours.constants(owner).iter().map(|(own, _)| own.as_str());
        let equal = names.filter(|own| self.ours.number(owner, own) == Some(number));
        equal.min_by_key(|own| !name.ends_with(own))
    }

    /// The commands for which ash has a method `name`.
    pub fn commands(&self, name: &str) -> &[Command] {
        self.commands.get(name).map_or(&[], Vec::as_slice)
    }

    /// The command that our method `name` stands for, when it is given `count` arguments.
    pub fn command_of_ours(&self, name: &str, count: usize) -> Option<&Command> {
        commands::method(&self.ours, name).filter(|own| own.parameters.len() == count)?;
        let all = self.commands.values().flatten().filter(|command| command.name == name);
        all.min_by_key(|command| !command.is_core())
    }

    /// Whether a call of `name` has to change if it is ash's method, which only its type can tell.
    pub fn port_needs_type(&self, name: &str, count: usize) -> bool {
        let all = self.commands(name).iter().filter(|command| command.arguments == count);
        let likeliest = all.min_by_key(|command| !command.is_core());
        likeliest.is_some_and(|c| c.needs_edit) || is_table(name) || name == "object_handle"
    }

    /// The constant that names the instance extension from which a core command was promoted.
    pub fn promoted_from(&self, command: &Command) -> Option<String> {
        let mut others = self.commands(command.name.trim_end_matches("_into")).iter();
        let module = others.find_map(|other| other.object.strip_suffix("::Instance"))?;
        Some(format!("{}_EXTENSION_NAME", self.extensions.get(module)?))
            .filter(|_| command.is_core())
    }

    /// Whether `name` is a command that an instance or a device can lack.
    pub fn may_not_be_loaded(&self, name: &str) -> bool {
        commands::method(&self.ours, name).is_some_and(|own| !own.body.contains("VK_VERSION_1_0"))
    }

    /// Whether `ty` is a function pointer in ash, and an `Option` of one here.
    pub fn became_optional(&self, ty: &str) -> bool {
        let theirs = self.ash.aliases.get(ty).is_some_and(|ty| ty.starts_with("unsafe"));
        theirs && self.ours.aliases.get(ty).is_some_and(|ty| !ty.starts_with("unsafe"))
    }

    pub fn has_other_value(&self, constant: &str) -> bool {
        let both = self.ash.numbers.get(constant).zip(self.ours.numbers.get(constant));
        both.is_some_and(|(theirs, ours)| theirs != ours) || constant == "HEADER_VERSION_COMPLETE"
    }

    /// Whether `ty` is a platform's handle, which ash has as an integer and we as a pointer.
    pub fn became_pointer(&self, ty: &str) -> bool {
        let name = ty.trim_start_matches("platform::");
        self.ash.original(name) == "isize"
            && self.ours.platform.get(name).is_some_and(|own| own.starts_with('*'))
    }
}

/// Whether `name` is one of ash's methods that give a table of function pointers.
pub fn is_table(name: &str) -> bool {
    name == "fp" || name.starts_with("fp_v1_")
}

/// ash's module for an extension: `khr::_16bit_storage` for `VK_KHR_16bit_storage`.
pub fn extension_module(name: &str) -> Option<String> {
    let (vendor, rest) = name.strip_prefix("VK_")?.split_once('_')?;
    let guard = if rest.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
    Some(format!("{vendor}::{guard}{rest}").to_lowercase())
}
