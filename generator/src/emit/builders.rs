//! Builders: their setters, and `push_next` with its marker trait.

use super::docs::{Docs, list};
use super::syntax;
use crate::model::setters::{Count, Setter, SetterKind, Slice, SliceLen};
use crate::model::structs::Struct;
use crate::model::types::Ty;

pub fn builder(out: &mut String, s: &Struct) {
    let name = &s.item.name;
    line!(out, "/// Builds a `{name}`, and dereferences to it.");
    line!(out, "pub type {name}Builder<'a> = Builder<'a, {name}>;\n");
    if !s.setters.is_empty() {
        let lifetime = if s.setters.iter().any(borrows) { "<'a>" } else { "" };
        line!(
            out,
            "impl{lifetime} {name}Builder<{}> {{",
            if lifetime.is_empty() { "'_" } else { "'a" }
        );
        for (position, setter) in s.setters.iter().enumerate() {
            out.push_str(if position == 0 { "" } else { "\n" });
            self::setter(out, s, setter);
        }
        line!(out, "}}\n");
    }
    if !s.extended_by.is_empty() {
        line!(
            out,
            "chain_head! {{\n    /// The structs that extend [`{name}`], and their builders."
        );
        line!(out, "    #[diagnostic::on_unimplemented(");
        line!(out, "        message = \"`{{Self}}` does not extend `{name}`\",");
        line!(out, "        label = \"not allowed in this `p_next` chain\",");
        line!(out, "        note = \"a struct's docs list what it extends\"\n    )]");
        line!(out, "    Extends{name} for {name}Builder\n}}\n");
    }
}

fn borrows(setter: &Setter) -> bool {
    use SetterKind::*;
    matches!(setter.kind, Nested | CStr | Ref | FixedRef(_) | Slice(_))
}

fn setter(out: &mut String, s: &Struct, setter: &Setter) {
    let Setter { name, field, ty, kind } = setter;
    let (own, element) = (syntax::ty(ty, ""), syntax::ty(&ty.element(), ""));
    let mutable = matches!(ty, Ty::Pointer { mutable: true, .. });
    let (reference, as_ptr) =
        if mutable { ("&'a mut ", "as_mut_ptr()") } else { ("&'a ", "as_ptr()") };
    let assign = |value: &str| format!("self.inner.{field} = {value};");
    let label = format!("\"{}::{name}\"", s.item.name);
    let mut docs = Docs::default();
    let mut panics = None;

    let (param, body) = match kind {
        SetterKind::Value => (own, assign("value")),
        SetterKind::Bool => ("impl IntoBool32".to_owned(), assign("value.into_bool32()")),
        SetterKind::Nested => {
            (format!("impl StructOrBuilder<'a, {own}>"), assign("value.into_struct()"))
        }
        SetterKind::Bitfield(set) => (own, format!("self.inner.{set}(value);")),
        SetterKind::CStr => ("&'a CStr".to_owned(), assign("value.as_ptr()")),
        SetterKind::Ref => (format!("{reference}{element}"), assign("value")),
        SetterKind::FixedRef(len) => {
            (format!("{reference}[{element}; {len}]"), assign(&format!("value.{as_ptr}")))
        }
        SetterKind::Text => {
            docs.paragraph("Copies the string.");
            panics = Some("If it does not fit.".to_owned());
            ("&CStr".to_owned(), assign(&format!("setters::text(value, {label})")))
        }
        SetterKind::CountedArray(count) => {
            docs.paragraph(&format!("Copies the elements, and sets `{count}`."));
            panics = Some("If they do not fit.".to_owned());
            let copy = format!("setters::copy(&mut self.inner.{field}, value, {label});");
            (format!("&[{element}]"), format!("{copy}\nself.inner.{count} = value.len() as _;"))
        }
        SetterKind::Slice(slice) => {
            let element = match slice.indirect {
                true => format!("&'a {}", syntax::ty(&ty.element().element(), "")),
                false => element,
            };
            panics = slice_docs(&mut docs, field, slice);
            (format!("{reference}[{element}]"), slice_body(s, setter, slice, &label))
        }
    };
    if let Some(panics) = &panics {
        docs.paragraph("# Panics");
        docs.paragraph(panics);
    }
    docs.write(out);
    line!(out, "#[inline]{}", if panics.is_some() { "\n#[track_caller]" } else { "" });
    line!(out, "pub fn {name}(mut self, value: {param}) -> Self {{\n{body}\nself\n}}");
}

/// Describes the setter, and returns when it panics.
fn slice_docs(docs: &mut Docs, field: &str, slice: &Slice) -> Option<String> {
    let mut text = match &slice.len {
        SliceLen::Count(count) => format!("Sets `{field}` and `{}`.", count.field),
        _ => format!(
            "Sets `{field}`. The length is not stored: the slice must hold all that Vulkan uses."
        ),
    };
    match &slice.len {
        SliceLen::Count(count) if count.survives_empty => {
            text += " An empty slice stores null, and leaves the count alone."
        }
        _ if slice.optional => text += " An empty slice stores null.",
        _ => {}
    }
    docs.paragraph(&text);
    match &slice.len {
        SliceLen::Bits(flags, _) => {
            Some(format!("If it has fewer bits than `{flags}` stands for, so set that first."))
        }
        SliceLen::Count(Count { shared_with, .. }) if !shared_with.is_empty() => {
            let others = list(shared_with.iter().map(|(_, setter)| format!("`{setter}`")), "or");
            Some(format!("If {others} was given another length."))
        }
        SliceLen::Count(Count { ty: Ty::Primitive(ty @ ("u8" | "u16")), .. }) => {
            Some(format!("If the length does not fit a `{ty}`."))
        }
        _ => None,
    }
}

fn slice_body(s: &Struct, setter: &Setter, slice: &Slice, label: &str) -> String {
    let mut body = String::new();
    let mutable = if matches!(setter.ty, Ty::Pointer { mutable: true, .. }) { "_mut" } else { "" };
    let survives_empty = matches!(&slice.len, SliceLen::Count(count) if count.survives_empty);
    match &slice.len {
        SliceLen::Unknown => {}
        SliceLen::Bits(flags, bits) => {
            line!(
                body,
                "setters::check_bits(value.len(), {bits}, self.inner.{flags}.as_raw(), {label});"
            );
        }
        SliceLen::Count(Count { field, ty, scale, shared_with, .. }) => {
            body += if survives_empty { "if !value.is_empty() {\n" } else { "" };
            for (other, other_setter) in shared_with {
                let names = format!("&[{:?}, {:?}, {other_setter:?}]", s.item.name, setter.name);
                line!(body, "if !self.inner.{other}.is_null() {{");
                line!(
                    body,
                    "setters::check_len(value.len(), self.inner.{field} as u64, {names});\n}}"
                );
            }
            let len = if *scale == 1 {
                "value.len()".to_owned()
            } else {
                format!("value.len() * {scale}")
            };
            let count = match ty {
                Ty::Primitive("usize") => len,
                Ty::Primitive("u32") => format!("setters::count({len})"),
                Ty::Primitive("u64") => len.replace("len()", "len() as u64"),
                _ => format!("setters::checked_count({len}, {label})"),
            };
            line!(body, "self.inner.{field} = {count};");
            body += if survives_empty { "}\n" } else { "" };
        }
    }
    let pointer = match slice.optional {
        true => format!("setters::or_null{mutable}(value)"),
        false => format!("value.as{mutable}_ptr()"),
    };
    let is_bytes = matches!(&setter.ty, Ty::Pointer { to, .. } if **to == Ty::Void);
    let cast = if is_bytes || slice.indirect { ".cast()" } else { "" };
    body + &format!("self.inner.{} = {pointer}{cast};", setter.field)
}
