//! Lists the Rust API that a model becomes: all that a user's program can name.

use crate::emit::{print, signatures, syntax};
use crate::model::constants::Value;
use crate::model::enums::{self, bits_name};
use crate::model::extensions::Deprecated;
use crate::model::fields::FieldKind;
use crate::model::setters::{Setter, SetterKind};
use crate::model::structs::{Equality, Struct};
use crate::model::ty::{Prototype, Ty};
use crate::model::{Item, Model};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Category {
    Extensions,
    Commands,
    Types,
    Members,
    Constants,
}

/// Something that a program can name, or a member of that.
#[derive(Clone, Default)]
pub struct Entry {
    /// What a program relies on.
    pub form: String,
    /// What can change without harm, by its label.
    pub notes: BTreeMap<&'static str, String>,
    /// The members, with `{}` in a key for the owner's path.
    pub members: BTreeMap<String, (Category, Entry)>,
    /// The keys of the members that a struct literal must list, in their order in memory.
    pub fields: Vec<String>,
}

#[derive(Default)]
pub struct Api {
    /// By path, such as `vk::Extent2D` or `Device::cmd_draw`.
    pub entries: BTreeMap<String, (Category, Entry)>,
    /// For each entry that is another name of a type, the path of that type.
    pub aliases: BTreeMap<String, String>,
}

impl Entry {
    fn new(form: impl Into<String>) -> Self {
        Self { form: form.into(), ..Self::default() }
    }

    fn of(item: &Item, form: impl Into<String>) -> Self {
        let legacy = item.legacy.as_ref().map(|legacy| match &legacy.replacement {
            Some(replacement) => format!("use {replacement}"),
            None => "yes".to_owned(),
        });
        Self::new(form).note("legacy", legacy)
    }

    fn note(mut self, label: &'static str, text: Option<String>) -> Self {
        self.notes.extend(text.filter(|text| !text.is_empty()).map(|text| (label, text)));
        self
    }

    fn member(&mut self, key: String, form: impl Into<String>) {
        self.members.insert(key, (Category::Members, Self::new(form)));
    }
}

impl Api {
    pub fn of(model: &Model) -> Self {
        let mut api = Self::default();
        api.extensions(model);
        api.commands(model);
        api.constants(model);
        api.types(model);
        api.format_enums(model);
        model.enums.iter().for_each(|e| api.enumeration(e));
        model.structs.iter().for_each(|s| api.structure(s));
        api.type_aliases(model);
        api
    }

    /// The path of the type that `path` stands for.
    pub fn resolve<'a>(&'a self, path: &'a str) -> &'a str {
        self.aliases.get(path).map_or(path, String::as_str)
    }

    fn add_type(&mut self, name: &str, entry: Entry) {
        self.entries.insert(format!("vk::{name}"), (Category::Types, entry));
    }

    fn add_alias(&mut self, name: &str, target: &str, entry: Entry) {
        let target = self.resolve(&format!("vk::{target}")).to_owned();
        self.add_type(name, Entry { form: format!("= {target}"), ..entry });
        self.aliases.insert(format!("vk::{name}"), target);
    }

    fn extensions(&mut self, model: &Model) {
        for e in &model.extensions {
            let deprecated = |how: &Deprecated<_>| match how {
                Deprecated::Outright => "yes".to_owned(),
                Deprecated::For(successor) => format!("use {successor}"),
            };
            let entry = Entry::new(if e.is_device { "device" } else { "instance" })
                .note("revision", Some(e.spec_version.to_string()))
                .note("depends on", Some(e.depends.to_string()))
                .note("promoted to", e.promoted_to.as_ref().map(ToString::to_string))
                .note("deprecated", e.deprecated.as_ref().map(deprecated))
                .note("platform", e.platform.clone())
                .note("provisional", e.provisional.then(|| "yes".to_owned()));
            self.entries.insert(e.name.clone(), (Category::Extensions, entry));
        }
    }

    fn commands(&mut self, model: &Model) {
        let sorted = |codes: &[String]| {
            let mut codes = codes.to_vec();
            codes.sort();
            Some(codes.join(", "))
        };
        for command in &model.commands {
            let signature = |method| print::inline(signatures::signature(command, method));
            for item in command.names() {
                let mut entry = Entry::of(item, signature(&command.methods[0]))
                    .note("provided by", Some(item.origin.provided_by.to_string()))
                    .note("success codes", sorted(&command.codes.success))
                    .note("error codes", sorted(&command.codes.errors));
                let twins = (command.methods[1..].iter())
                    .map(|method| (format!("{{}}{}", method.form.suffix()), signature(method)));
                let pointer = (format!("vk::PFN_{}", item.c_name), function(&command.prototype));
                for (key, form) in twins.chain([pointer]) {
                    entry.members.insert(key, (Category::Commands, Entry::new(form)));
                }
                let path = format!("{:?}::{}", command.level, item.name);
                self.entries.insert(path, (Category::Commands, entry));
            }
        }
    }

    fn constants(&mut self, model: &Model) {
        for constant in &model.constants {
            let name = &constant.item.name;
            let (module, ty, value) = match &constant.value {
                Value::Integer(ty, value) => ("", *ty, value.to_string()),
                Value::Float(value) => ("", "f32", format!("{value:?}")),
                Value::Version([_, major, minor, patch]) => {
                    ("", "u32", format!("{major}.{minor}.{patch}"))
                }
                Value::Text(text) => ("extension_names::", "&CStr", format!("{text:?}")),
            };
            let is_revision = name.starts_with("HEADER_VERSION") || name.ends_with("_SPEC_VERSION");
            let entry = match is_revision {
                true => Entry::of(&constant.item, ty).note("value", Some(value)),
                false => Entry::of(&constant.item, format!("{ty} = {value}")),
            };
            self.entries.insert(format!("vk::{module}{name}"), (Category::Constants, entry));
        }
    }

    fn types(&mut self, model: &Model) {
        let types = &model.types;
        for (item, definition) in &types.typedefs {
            self.add_type(&item.name, Entry::of(item, format!("= {}", ty(definition))));
        }
        for (item, definition) in &types.platform {
            let entry = Entry::new(format!("= {definition}"));
            self.add_type(&format!("platform::{}", item.name), entry);
        }
        for (item, prototype) in &types.callbacks {
            self.add_type(&item.name, Entry::of(item, function(prototype)));
        }
        for handle in &types.handles {
            let form = if handle.dispatchable { "handle (usize)" } else { "handle (u64)" };
            self.add_type(&handle.item.name, Entry::of(&handle.item, form));
        }
    }

    fn format_enums(&mut self, model: &Model) {
        let components = || model.formats.iter().flat_map(|format| &format.components);
        let enums: [(&str, Vec<&String>); 3] = [
            ("Channel", components().map(|component| &component.channel).collect()),
            ("NumericType", components().map(|component| &component.numeric_type).collect()),
            ("Compression", model.formats.iter().flat_map(|format| &format.compression).collect()),
        ];
        for (name, variants) in enums {
            let mut entry = Entry::new("enum");
            variants.iter().for_each(|variant| entry.member(format!("{{}}::{variant}"), ""));
            self.add_type(&format!("formats::{name}"), entry);
        }
    }

    fn enumeration(&mut self, e: &enums::Enum) {
        let mut entry = match e.kind {
            enums::Kind::Enum => Entry::of(&e.item, "enum"),
            enums::Kind::Flags(repr) => {
                self.add_alias(&bits_name(&e.item.name), &e.item.name, Entry::default());
                Entry::of(&e.item, format!("flags ({repr})"))
            }
        };
        for value in &e.values {
            let number = match e.kind {
                enums::Kind::Enum => format!("= {}", value.number),
                enums::Kind::Flags(_) => format!("= {:#x}", value.number),
            };
            let member = (Category::Constants, Entry::of(&value.item, number));
            entry.members.insert(format!("{{}}::{}", value.item.name), member);
        }
        self.add_type(&e.item.name, entry);
    }

    fn structure(&mut self, s: &Struct) {
        let mut entry = Entry::of(&s.item, if s.is_union { "union" } else { "struct" });
        for field in &s.fields {
            let key = format!("{{}}.{}", field.name);
            entry.fields.extend((!s.is_union).then(|| key.clone()));
            let legacy = field.deprecated.then(|| "yes".to_owned());
            let member = Entry::new(ty(&field.ty)).note("legacy", legacy);
            entry.members.insert(key, (Category::Members, member));
            let slice = format!("-> &[{}]", ty(&field.ty.element()));
            let mut view = |name: &str, form| entry.member(format!("{{}}::{name}()"), form);
            match &field.kind {
                FieldKind::Plain | FieldKind::Tagged => {}
                FieldKind::Counted { .. } => {
                    view(&format!("{}_as_slice", field.name.trim_start_matches("r#")), slice);
                }
                FieldKind::CString { view: name } => view(name, "-> Option<&CStr>".to_owned()),
                FieldKind::Received { view: name, .. } => view(name, slice),
                FieldKind::Bitfields(bitfields) => bitfields.iter().for_each(|b| {
                    let bits = b.offset..b.offset + b.width;
                    view(&b.name, format!("-> {}, bits {bits:?} of {}", ty(&b.ty), field.name));
                }),
            }
        }
        for setter in &s.setters {
            let form = format!("({})", parameter(setter));
            entry.member(format!("{{}}Builder::{}()", setter.name), form);
        }
        if s.features.is_some() {
            entry.member("{}::missing_from()".to_owned(), "");
        }
        let compared: &[&str] = match s.facts.equality {
            Equality::None => &[],
            Equality::Partial => &["PartialEq"],
            Equality::Total => &["PartialEq", "Eq + Hash"],
        };
        compared.iter().for_each(|name| entry.member(format!("{{}}: {name}"), ""));
        s.extends.iter().for_each(|head| entry.member(format!("{{}} extends vk::{head}"), ""));
        if !s.extended_by.is_empty() {
            entry.member("{}Builder::push_next()".to_owned(), "");
            self.add_type(&format!("Extends{}", s.item.name), Entry::new("trait"));
        }
        self.add_type(&s.item.name, entry);
    }

    fn type_aliases(&mut self, model: &Model) {
        for (item, target) in &model.types.aliases {
            let is_flags = |(_, entry): &(_, Entry)| entry.form.starts_with("flags");
            let bits = bits_name(&item.name);
            if self.entries.get(&format!("vk::{target}")).is_some_and(is_flags)
                && !self.entries.contains_key(&format!("vk::{bits}"))
            {
                self.add_alias(&bits, target, Entry::default());
            }
            if self.entries.contains_key(&format!("vk::Extends{target}")) {
                self.add_type(&format!("Extends{}", item.name), Entry::new("trait"));
            }
            self.add_alias(&item.name, target, Entry::of(item, ""));
        }
    }
}

fn ty(ty: &Ty) -> String {
    print::inline(syntax::vk_ty(ty))
}

fn parameter(setter: &Setter) -> String {
    let (own, element) = (ty(&setter.ty), ty(&setter.ty.element()));
    let borrow = if matches!(setter.ty, Ty::Pointer { mutable: true, .. }) { "&mut " } else { "&" };
    match &setter.kind {
        SetterKind::Value | SetterKind::Bitfield(_) | SetterKind::Nested => own,
        SetterKind::Bool => "bool".to_owned(),
        SetterKind::Text | SetterKind::CStr => "&CStr".to_owned(),
        SetterKind::CountedArray(_) => format!("&[{element}]"),
        SetterKind::Ref => format!("{borrow}{element}"),
        SetterKind::FixedRef(len) => format!("{borrow}[{element}; {len}]"),
        SetterKind::Slice(slice) if slice.indirect => {
            format!("{borrow}[&{}]", ty(&setter.ty.element().element()))
        }
        SetterKind::Slice(_) => format!("{borrow}[{element}]"),
        SetterKind::Count(_) => own,
        SetterKind::Handle(_) => "impl Handle".into(),
    }
}

fn function(prototype: &Prototype) -> String {
    let params: Vec<String> = prototype.params.iter().map(|(_, param)| ty(param)).collect();
    match &prototype.returns {
        Ty::Void => format!("fn({})", params.join(", ")),
        returns => format!("fn({}) -> {}", params.join(", "), ty(returns)),
    }
}
