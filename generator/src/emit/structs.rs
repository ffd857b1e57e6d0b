//! Structs and unions, with their traits and views.

use super::builders;
use super::docs::{Docs, list};
use super::syntax::{self, join};
use crate::model::Model;
use crate::model::structs::{Bitfield, Equality, Features, Field, FieldKind, Struct};
use crate::model::types::Ty;
use std::collections::BTreeMap;

pub fn by_topic(model: &Model) -> BTreeMap<&str, String> {
    let mut files: BTreeMap<&str, String> = BTreeMap::new();
    for s in &model.structs {
        let out = files.entry(&s.item.origin.topic).or_default();
        definition(out, s);
        traits(out, s);
        default(out, s);
        methods(out, s);
        builders::builder(out, s);
    }
    files
}

fn definition(out: &mut String, s: &Struct) {
    let mut docs = Docs::of(&s.item, &s.item.c_name);
    if s.returned_only {
        docs.paragraph("Filled in by the driver.");
    }
    let links = |names: &[String]| list(names.iter().map(|name| format!("[`{name}`]")), "and");
    if !s.extends.is_empty() {
        docs.paragraph(&format!("Extends {}.", links(&s.extends)));
    }
    if !s.extended_by.is_empty() {
        docs.paragraph(&format!("Extended by {}.", links(&s.extended_by)));
    }
    docs.write(out);
    line!(out, "#[repr(C)]");
    match s.facts.equality {
        Equality::None => {}
        Equality::Partial => line!(out, "#[derive(PartialEq)]"),
        Equality::Total => line!(out, "#[derive(PartialEq, Hash)]"),
    }
    line!(out, "pub {} {} {{", if s.is_union { "union" } else { "struct" }, s.item.name);
    for field in &s.fields {
        let mut docs = Docs::default();
        docs.comment(field.comment.as_deref());
        if field.deprecated {
            docs.paragraph("**Legacy:** leave it at its default in new code.");
        }
        if let FieldKind::Bitfields(bitfields) = &field.kind {
            let names =
                list(bitfields.iter().map(|bitfield| format!("`{}`", bitfield.name)), "and");
            docs.paragraph(&format!(
                "From the lowest bit up: {names}. Each has a getter and a setter."
            ));
        }
        docs.write(out);
        line!(out, "pub {}: {},", field.name, syntax::ty(&field.ty, ""));
    }
    line!(out, "}}\n");
}

fn traits(out: &mut String, s: &Struct) {
    let name = &s.item.name;
    line!(out, "impl Copy for {name} {{}}");
    if s.facts.equality == Equality::Total {
        line!(out, "impl Eq for {name} {{}}");
    }
    if s.facts.has_pointer {
        line!(out, "unsafe impl Send for {name} {{}}\nunsafe impl Sync for {name} {{}}");
    }
    if s.s_type.is_some() {
        let heads = if s.extended_by.is_empty() { "" } else { "const HEADS_CHAIN: bool = true;" };
        line!(out, "unsafe impl Tagged for {name} {{ {heads} }}");
    }
    for head in &s.extends {
        line!(out, "unsafe impl Extends{head} for {name} {{}}");
    }
    line!(out, "\nimpl Clone for {name} {{\n#[inline]\nfn clone(&self) -> Self {{ *self }}\n}}\n");
    line!(out, "impl Debug for {name} {{\n#[inline]");
    line!(out, "fn fmt(&self, f: &mut Formatter) -> FmtResult {{ {} }}\n}}", debug(s));
}

/// The body of `Debug::fmt`. The sys crate's `debug::fields` explains the description.
fn debug(s: &Struct) -> String {
    let name = &s.item.name;
    if s.is_union {
        // Reading a member that was not written could read uninitialised bytes.
        return format!("f.write_str(\"{name} {{ .. }}\")");
    }
    // A view is not in the struct's memory, so what follows it cannot be found from its address.
    let has_view = (s.fields.iter())
        .any(|field| matches!(field.kind, FieldKind::Counted { .. } | FieldKind::Bitfields(_)));
    let (mut words, mut others) = (vec![name.clone()], Vec::new());
    for field in &s.fields {
        let shown = match (&field.kind, kind_letter(&field.ty).filter(|_| !has_view)) {
            (FieldKind::Counted { .. }, _) => {
                vec![(&field.name, format!("{}_as_slice()", plain(&field.name)))]
            }
            (FieldKind::Bitfields(all), _) => {
                all.iter().map(|b| (&b.name, format!("{}()", b.name))).collect()
            }
            (_, None) => vec![(&field.name, field.name.clone())],
            (_, Some(letter)) => {
                words.push(format!("{}:{letter}", plain(&field.name)));
                continue;
            }
        };
        for (name, value) in shown {
            words.push(plain(name).to_owned());
            others.push(format!("&self.{value}"));
        }
    }
    let description = syntax::string(&words.join(" "), 17);
    match others.is_empty() {
        true => format!("unsafe {{ debug::simple_fields(f, self, {description}) }}"),
        false => {
            format!("unsafe {{ debug::fields(f, self, {description}, &[{}]) }}", others.join(", "))
        }
    }
}

fn kind_letter(ty: &Ty) -> Option<char> {
    let name = match ty {
        Ty::Pointer { .. } => return Some('p'),
        Ty::Primitive(name) => *name,
        Ty::Named(name) => name,
        _ => return None,
    };
    Some(match name {
        "StructureType" => 's',
        "u8" => 'b',
        "u16" => 'h',
        "u32" | "Bool32" => 'u',
        "i32" => 'i',
        "f32" => 'f',
        "u64" | "DeviceSize" | "DeviceAddress" => 'l',
        "usize" => 'z',
        _ => return None,
    })
}

fn default(out: &mut String, s: &Struct) {
    let mut set: Vec<String> =
        s.s_type.iter().map(|s_type| format!("s_type: StructureType::{s_type}")).collect();
    for field in s.fields.iter().filter(|field| matches!(field.kind, FieldKind::Tagged)) {
        set.push(match &field.ty {
            Ty::Array { .. } => {
                format!("{}: core::array::from_fn(|_| Default::default())", field.name)
            }
            _ => format!("{}: Default::default()", field.name),
        });
    }
    let zeroed = "unsafe { zeroed() }";
    let value = match set.len() {
        0 => zeroed.to_owned(),
        all if all == s.fields.len() => format!("Self {{ {} }}", set.join(", ")),
        _ => format!("Self {{ {}, ..{zeroed} }}", set.join(", ")),
    };
    line!(
        out,
        "\nimpl Default for {} {{\n#[inline]\nfn default() -> Self {{ {value} }}\n}}\n",
        s.item.name
    );
}

fn methods(out: &mut String, s: &Struct) {
    let name = &s.item.name;
    line!(out, "impl {name} {{\n/// Starts a builder from the default value.\n#[inline]");
    line!(out, "pub fn builder() -> {name}Builder<'static> {{ Default::default() }}");
    for field in &s.fields {
        view(out, field);
    }
    if let Some(features) = &s.features {
        line!(out, "\n/// The names of the features that are on in `self` and off in `supported`.");
        line!(out, "#[inline]\npub fn missing_from(&self, supported: &Self) -> MissingFeatures {{");
        match features {
            Features::Nested(field) => line!(out, "self.{field}.missing_from(&supported.{field})"),
            Features::Flags(fields) => {
                let names = syntax::string(&join(fields.iter().map(|f| plain(f)), " "), 17);
                let has_header = s.s_type.is_some();
                line!(
                    out,
                    "unsafe {{ MissingFeatures::between(self, supported, {has_header}, {names}) }}"
                );
            }
        }
        line!(out, "}}");
    }
    line!(out, "}}\n");
}

fn view(out: &mut String, field: &Field) {
    let (name, element) = (&field.name, syntax::ty(&field.ty.element(), ""));
    match &field.kind {
        FieldKind::Plain | FieldKind::Tagged => {}
        FieldKind::Counted { count } => {
            line!(
                out,
                "\n/// The first `{count}` elements of `{name}`, or all if there are fewer.\n#[inline]"
            );
            line!(out, "pub fn {}_as_slice(&self) -> &[{element}] {{", plain(name));
            line!(out, "views::counted(&self.{name}, self.{count} as usize)\n}}");
        }
        FieldKind::CString { view } => {
            line!(out, "\n/// `{name}`, or `None` if it is null.\n///\n/// # Safety\n///");
            line!(
                out,
                "/// It must be null, or point at a C string that outlives the result.\n#[inline]"
            );
            line!(out, "pub unsafe fn {view}(&self) -> Option<&CStr> {{");
            line!(out, "unsafe {{ views::c_str(self.{name}) }}\n}}");
        }
        FieldKind::Received { view, count } => {
            line!(out, "\n/// `{name}`, which is empty if it is null.\n///\n/// # Safety\n///");
            line!(
                out,
                "/// It must be null, or point at `{count}` elements that outlive the result.\n#[inline]"
            );
            line!(out, "pub unsafe fn {view}(&self) -> &[{element}] {{");
            line!(out, "unsafe {{ views::slice(self.{name}.cast(), self.{count} as usize) }}\n}}");
        }
        FieldKind::Bitfields(bitfields) => {
            bitfields.iter().for_each(|bitfield| accessors(out, name, bitfield))
        }
    }
}

fn accessors(out: &mut String, unit: &str, bitfield: &Bitfield) {
    let Bitfield { name, offset, width, .. } = bitfield;
    let ty = syntax::ty(&bitfield.ty, "");
    let get = format!("views::bits(self.{unit}, {offset}, {width})");
    let (get, raw) = match bitfield.ty {
        Ty::Primitive(_) => (get, "value"),
        _ => (format!("{ty}::from_raw({get})"), "value.as_raw()"),
    };
    let mut docs = Docs::default();
    docs.paragraph(&format!("The {width}-bit field `{name}`."));
    docs.comment(bitfield.comment.as_deref());
    line!(out);
    docs.write(out);
    line!(out, "#[inline]\npub fn {name}(&self) -> {ty} {{ {get} }}\n");
    line!(out, "/// Stores as much of `value` as fits the {width}-bit field `{name}`.\n#[inline]");
    line!(out, "pub fn set_{}(&mut self, value: {ty}) {{", plain(name));
    line!(out, "setters::bits(&mut self.{unit}, {offset}, {width}, {raw});\n}}");
}

fn plain(name: &str) -> &str {
    name.trim_start_matches("r#")
}
