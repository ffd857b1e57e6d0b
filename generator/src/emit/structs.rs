//! Structs and unions, with their traits and views.

use super::builders;
use super::docs::{Docs, list};
use super::syntax::{self, join, spaced_macro};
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
        Equality::Total => line!(out, "#[derive(PartialEq, Eq, Hash)]"),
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
    let shown = |field: &Field| match &field.kind {
        FieldKind::Counted { .. } => format!("{0}={1}_as_slice", field.name, plain(&field.name)),
        FieldKind::Bitfields(bitfields) => {
            join(bitfields.iter().map(|b| format!("{0}={0}", b.name)), " ")
        }
        _ => field.name.clone(),
    };
    match s.is_union {
        true => line!(out, "union_traits!({name});"),
        false => line!(
            out,
            "{}",
            spaced_macro(
                "struct_traits",
                &format!("{name}:"),
                &join(s.fields.iter().map(shown), " ")
            )
        ),
    }
    if s.facts.has_pointer {
        line!(out, "unsafe impl Send for {name} {{}}\nunsafe impl Sync for {name} {{}}");
    }
    if let Some(s_type) = &s.s_type {
        line!(out, "unsafe impl Tagged for {name} {{");
        line!(out, "const STRUCTURE_TYPE: StructureType = StructureType::{s_type};");
        if !s.extended_by.is_empty() {
            line!(out, "const HEADS_CHAIN: bool = true;");
        }
        line!(out, "}}");
    }
    for head in &s.extends {
        line!(out, "unsafe impl Extends{head} for {name} {{}}");
    }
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
    line!(out, "pub fn builder<'a>() -> {name}Builder<'a> {{ Default::default() }}");
    for field in &s.fields {
        view(out, field);
    }
    if let Some(features) = &s.features {
        line!(out, "\n/// The names of the features that are on in `self` and off in `supported`.");
        line!(out, "#[inline]\npub fn missing_from(&self, supported: &Self) -> MissingFeatures {{");
        match features {
            Features::Nested(field) => line!(out, "self.{field}.missing_from(&supported.{field})"),
            Features::Flags(fields) => {
                line!(
                    out,
                    "let names = {};",
                    syntax::string(&join(fields.iter().map(|f| plain(f)), " "), 12)
                );
                line!(
                    out,
                    "unsafe {{ MissingFeatures::between(self, supported, offset_of!(Self, {}), names) }}",
                    fields[0]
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
