//! The methods of `Entry`, `Instance` and `Device`.

use super::syntax::{self, join, tuple};
use super::{docs, method_docs};
use crate::model::commands::{Command, Level};
use crate::model::methods::{Check, Finish, Form, Method, Role, Size};
use crate::model::types::Ty;
use crate::model::{Item, Model};
use std::collections::BTreeMap;

pub(super) fn by_topic(model: &Model) -> BTreeMap<&str, String> {
    let mut blocks: BTreeMap<(&str, Level), Vec<String>> = BTreeMap::new();
    for command in &model.commands {
        for item in command.names() {
            let block = blocks.entry((&item.origin.topic, command.level)).or_default();
            block.extend(
                command.methods.iter().map(|method| Printer { command, method }.print(item)),
            );
        }
    }
    let mut files: BTreeMap<&str, String> = BTreeMap::new();
    for ((topic, level), methods) in blocks {
        let heading = match topic.strip_prefix("core_") {
            Some(version) => format!("Vulkan {}", version.replace('_', ".")),
            None => format!("{} extensions", topic.to_uppercase()),
        };
        let out = files.entry(topic).or_default();
        line!(out, "/// # {heading}\nimpl {level:?} {{\n{}}}\n", methods.join("\n"));
    }
    files
}

/// A method's parameters and result, as `(&self, a: A) -> R`.
pub fn signature(command: &Command, method: &Method) -> String {
    Printer { command, method }.signature()
}

struct Printer<'m> {
    command: &'m Command,
    method: &'m Method,
}

impl Printer<'_> {
    fn print(&self, item: &Item) -> String {
        let mut out = String::new();
        let suffix = self.method.form.suffix();
        method_docs::docs(self.command, self.method, item).write(&mut out);
        line!(out, "#[inline]\n#[track_caller]");
        if self.method.finish == Finish::Always {
            line!(out, "#[must_use = \"the code may be an error\"]");
        }
        line!(out, "pub unsafe fn {}{suffix}{} {{", item.name, self.signature());
        match &self.method.finish {
            _ if item.c_name != self.command.item.c_name && self.command.shares_slot => {
                line!(out, "{}", self.forward(suffix))
            }
            Finish::Batch { destroy, allocator, reported } => {
                let destroy = format!("|handle| self.{destroy}(handle, {})", self.name(*allocator));
                line!(out, "let (handles, result) = {};", self.forward(Form::WithStatus.suffix()));
                let checked =
                    format!("call::whole_batch(handles, result, {}, {destroy})", codes(reported));
                line!(
                    out,
                    "{}",
                    if reported.is_empty() { checked } else { format!("Ok(({checked}?, result))") }
                );
            }
            _ => self.body(&mut out, &item.name),
        }
        line!(out, "}}");
        out
    }

    fn positions(&self) -> std::ops::Range<usize> {
        0..self.method.roles.len()
    }

    fn name(&self, position: usize) -> &str {
        &self.command.params[position].name
    }

    fn ty(&self, position: usize) -> &Ty {
        &self.command.params[position].ty
    }

    fn element(&self, position: usize) -> String {
        syntax::ty(&self.ty(position).element(), "vk::")
    }

    fn is_bytes(&self, position: usize) -> bool {
        matches!(self.ty(position), Ty::Pointer { to, .. } if **to == Ty::Void)
    }

    fn forward(&self, suffix: &str) -> String {
        let arguments = self.positions().filter(|&i| self.input(i).is_some()).map(|i| self.name(i));
        format!("self.{}{suffix}({})", self.command.item.name, join(arguments, ", "))
    }

    fn signature(&self) -> String {
        let params = self
            .positions()
            .filter_map(|i| Some(format!(", {}: {}", self.name(i), self.input(i)?)));
        let mut outputs: Vec<String> =
            self.positions().filter_map(|i| self.output(i)).map(|o| o.0).collect();
        outputs.extend(self.method.reports().then(|| "vk::Result".to_owned()));
        let returns = match &self.method.finish {
            Finish::Outputs | Finish::Always => tuple(&outputs),
            Finish::Value => tuple(
                &[&[syntax::ty(&self.command.prototype.returns, "vk::")], &outputs[..]].concat(),
            ),
            Finish::Bool => tuple(&[&["bool".to_owned()], &outputs[..]].concat()),
            Finish::Answer(_) => "VkResult<bool>".to_owned(),
            Finish::Wrap { wrapper, .. } => format!("VkResult<{wrapper}>"),
            Finish::Check(_) | Finish::Report(_) | Finish::Batch { .. } => {
                format!("VkResult<{}>", tuple(&outputs))
            }
        };
        let returns = if returns == "()" { String::new() } else { format!(" -> {returns}") };
        format!("(&self{}){returns}", join(params, ""))
    }

    /// The Rust type of a parameter that the caller passes.
    fn input(&self, position: usize) -> Option<String> {
        let (ty, element) = (syntax::ty(self.ty(position), "vk::"), self.element(position));
        let maybe = |optional, ty: String| if optional { format!("Option<{ty}>") } else { ty };
        let reference = |mutable| if mutable { "&mut " } else { "&" };
        Some(match self.method.roles[position] {
            Role::Value => ty,
            Role::Bool => "bool".to_owned(),
            Role::Ref { mutable, optional } => {
                maybe(optional, format!("{}{element}", reference(mutable)))
            }
            Role::AnyStruct => "&mut dyn vk::support::Link".to_owned(),
            Role::CStr { optional } => maybe(optional, "&CStr".to_owned()),
            Role::FixedArray => format!("&{ty}"),
            Role::Slice { mutable, optional, .. } => {
                maybe(optional, format!("{}[{element}]", reference(mutable)))
            }
            Role::PerGeometry { kept: true, optional, .. } => {
                maybe(optional, "&crate::BuildRanges<'_>".to_owned())
            }
            Role::PerGeometry { optional, .. } => maybe(
                optional,
                format!("&[&[{}]]", syntax::ty(&self.ty(position).element().element(), "vk::")),
            ),
            _ => return None,
        })
    }

    /// The Rust type of a parameter that is returned, and its value after the call.
    fn output(&self, position: usize) -> Option<(String, String)> {
        let (name, element) = (self.name(position), self.element(position));
        let len = if element == "usize" { name.to_owned() } else { format!("{name} as usize") };
        Some(match self.method.roles[position] {
            Role::Output => (element, name.to_owned()),
            Role::OutputBool => ("bool".to_owned(), format!("{name} != 0")),
            Role::OutputVec(_) if self.is_bytes(position) => {
                ("Vec<u8>".to_owned(), format!("{name}.to_vec()"))
            }
            Role::OutputVec(_) | Role::Fill => (format!("Vec<{element}>"), name.to_owned()),
            Role::ReturnedLen(None) => ("usize".to_owned(), len),
            Role::ReturnedLen(Some(slice)) => {
                ("usize".to_owned(), format!("{}.len().min({len})", self.name(slice)))
            }
            _ => return None,
        })
    }

    /// A length as a `usize`, and its name in a message.
    fn size(&self, size: &Size) -> (String, String) {
        let converted = |name: String, ty: &Ty| match ty {
            Ty::Primitive("usize") => (name.clone(), name),
            Ty::Primitive("u32") => (format!("{name} as usize"), name),
            _ => (format!("call::size({name})"), name),
        };
        match size {
            Size::Param(i) => converted(self.name(*i).to_owned(), self.ty(*i)),
            Size::Member(i, field) => {
                converted(format!("{}.{field}", self.name(*i)), &Ty::Primitive("u32"))
            }
            Size::Slice(i) => (format!("{}.len()", self.name(*i)), self.name(*i).to_owned()),
        }
    }

    /// The length of the slice at `slice`, as the integer type `ty`.
    fn count(&self, slice: usize, ty: &Ty) -> String {
        match (ty, self.name(slice)) {
            (Ty::Primitive("usize"), name) => format!("{name}.len()"),
            (Ty::Primitive("u32"), name) => format!("call::count({name}.len())"),
            (_, name) => format!("{name}.len() as u64"),
        }
    }

    /// Checks the inputs, and sets up the outputs.
    fn prepare(&self, out: &mut String, position: usize) {
        let (name, c_name) = (self.name(position), &self.command.item.c_name);
        match &self.method.roles[position] {
            Role::Slice { optional, check, .. } if *check != Check::None => {
                out.push_str(&if *optional {
                    format!("if let Some({name}) = &{name} {{\n")
                } else {
                    String::new()
                });
                match check {
                    Check::Equals(size) => {
                        let (size, other) = self.size(size);
                        line!(
                            out,
                            "call::check_len({name}.len(), {size}, &[{c_name:?}, {name:?}, {other:?}]);"
                        );
                    }
                    Check::Bits(flags, bits) => {
                        let names = format!("&[{c_name:?}, {name:?}, {:?}]", self.name(*flags));
                        line!(
                            out,
                            "call::check_bits({name}.len(), {bits}, {}.as_raw(), {names});",
                            self.name(*flags)
                        );
                    }
                    Check::None => {}
                }
                out.push_str(if *optional { "}\n" } else { "" });
            }
            Role::PerGeometry { infos, optional, kept } => {
                let arrays = if *optional { name.to_owned() } else { format!("Some({name})") };
                let helper = if *kept { "kept" } else { "thin" };
                let names = format!("&[{c_name:?}, {name:?}, {:?}]", self.name(*infos));
                line!(
                    out,
                    "let {name} = build_ranges::{helper}({arrays}, {}, {names});",
                    self.name(*infos)
                );
            }
            Role::Ref { mutable: true, optional: true } => {
                line!(out, "let {name} = call::or_null_mut({name});")
            }
            Role::Output if self.command.params[position].is_struct => {
                line!(out, "let mut {name} = Default::default();")
            }
            Role::Output => line!(out, "let mut {name} = core::mem::zeroed();"),
            Role::OutputBool | Role::ReturnedLen(None) => line!(out, "let mut {name} = 0;"),
            Role::ReturnedLen(Some(slice)) => {
                line!(
                    out,
                    "let mut {name} = {};",
                    self.count(*slice, &self.ty(position).element())
                );
            }
            Role::OutputVec(size) => {
                let new =
                    if self.is_bytes(position) { "fill::Bytes::new" } else { "fill::defaults" };
                line!(out, "let mut {name} = {new}({});", self.size(size).0);
            }
            _ => {}
        }
    }

    fn argument(&self, position: usize) -> String {
        let name = self.name(position);
        let cast = if self.is_bytes(position) { ".cast()" } else { "" };
        let suffix = |mutable| if mutable { "_mut" } else { "" };
        match self.method.roles[position] {
            Role::Receiver => "self.handle".to_owned(),
            Role::Bool => format!("{name} as vk::Bool32"),
            Role::Ref { mutable: false, optional: true } => format!("call::or_null({name})"),
            Role::Value | Role::Ref { .. } | Role::FillCount | Role::Fill => name.to_owned(),
            Role::PerGeometry { kept: true, .. } => name.to_owned(),
            Role::PerGeometry { .. } => format!("call::slice_or_null({name}.as_deref())"),
            Role::AnyStruct => format!("{name}.header_mut()"),
            Role::CStr { optional: true } => format!("call::str_or_null({name})"),
            Role::CStr { .. } | Role::FixedArray => format!("{name}.as_ptr()"),
            Role::Slice { mutable, optional: true, .. } => {
                format!("call::slice_or_null{}({name}){cast}", suffix(mutable))
            }
            Role::Slice { mutable, .. } => format!("{name}.as{}_ptr(){cast}", suffix(mutable)),
            Role::LenOf(slice) => self.count(slice, self.ty(position)),
            Role::StrideOf(slice) => format!("size_of::<{}>() as _", self.element(slice)),
            Role::Output | Role::OutputBool | Role::ReturnedLen(_) => format!("&mut {name}"),
            Role::OutputVec(_) => format!("{name}.as_mut_ptr()"),
            Role::Null => "core::ptr::null_mut()".to_owned(),
        }
    }

    fn body(&self, out: &mut String, slot: &str) {
        let Printer { command, method } = *self;
        let table = format!("(*(self.table.first as *const {:?}Commands))", command.level);
        line!(out, "let Some(command) = {table}.{slot} else {{");
        line!(out, "call::missing({})\n}};", syntax::string(&missing(command), 17));
        self.positions().for_each(|position| self.prepare(out, position));

        let call = format!("command({})", join(self.positions().map(|i| self.argument(i)), ", "));
        let mut outputs: Vec<String> =
            self.positions().filter_map(|i| self.output(i)).map(|o| o.1).collect();
        let fills = method.positions(|role| *role == Role::Fill);
        match method.finish {
            _ if !fills.is_empty() => self.fill(out, &fills, &call),
            Finish::Outputs => line!(out, "{call};"),
            Finish::Value if outputs.is_empty() => return line!(out, "{call}"),
            _ => line!(out, "let result = {call};"),
        }
        outputs.extend(method.reports().then(|| "result".to_owned()));
        match &method.finish {
            Finish::Outputs if outputs.is_empty() => {}
            Finish::Outputs | Finish::Always => line!(out, "{}", tuple(&outputs)),
            Finish::Value => line!(out, "(result, {})", outputs.join(", ")),
            Finish::Bool => {
                line!(out, "{}", tuple(&[&["result != 0".to_owned()], &outputs[..]].concat()))
            }
            Finish::Check(ok) if ok.is_empty() => {
                line!(out, "call::check(result, {})", tuple(&outputs))
            }
            Finish::Check(ok) | Finish::Report(ok) => {
                line!(out, "call::accept(result, {}, {})", codes(ok), tuple(&outputs));
            }
            Finish::Answer([yes, no]) => {
                line!(out, "call::answer(result, vk::Result::{yes}, vk::Result::{no})")
            }
            Finish::Wrap { method: load, .. } => {
                let describes =
                    |role: &Role| matches!(role, Role::Value | Role::Ref { optional: false, .. });
                let inputs = join(method.positions(describes).iter().map(|&i| self.name(i)), ", ");
                line!(out, "Ok(self.{load}(call::check(result, {})?, {inputs}))", tuple(&outputs));
            }
            Finish::Batch { .. } => unreachable!("a batch calls its twin"),
        }
    }

    fn fill(&self, out: &mut String, fills: &[usize], call: &str) {
        let arrays: Vec<String> = fills.iter().map(|&i| self.name(i).to_owned()).collect();
        let count = join(
            self.method.positions(|role| *role == Role::FillCount).iter().map(|&i| self.name(i)),
            "",
        );
        let helper = match fills {
            [_, _] => "two_lists",
            [only] if self.is_bytes(*only) => "bytes",
            _ if self.command.usage.drains => "drain",
            _ => "list",
        };
        let (result, ok, call) = match &self.method.finish {
            Finish::Check(ok) | Finish::Report(ok) => ("result", codes(ok), call.to_owned()),
            _ => ("_", codes(&[]), format!("{{ {call}; vk::Result::SUCCESS }}")),
        };
        let no_more = match helper {
            "drain" => format!(", {}", codes(&self.command.codes.failed)),
            _ => String::new(),
        };
        line!(
            out,
            "let ({}, {result}) = fill::{helper}({ok}{no_more}, |{count}, {}| {call});",
            tuple(&arrays),
            arrays.join(", ")
        );
    }
}

fn codes(codes: &[String]) -> String {
    format!("&[{}]", join(codes.iter().map(|code| format!("vk::Result::{code}")), ", "))
}

/// Names a command that is not loaded, and what provides it under each of its names.
fn missing(command: &Command) -> String {
    let providers = |item| docs::providers(item, str::to_owned);
    let aliases = command
        .aliases
        .iter()
        .map(|alias| format!(", or {} for {}", providers(alias), alias.c_name));
    format!(
        "{} is not loaded: it needs {}{}",
        command.item.c_name,
        providers(&command.item),
        join(aliases, "")
    )
}
