//! The docs of structs, with their fields, views, builders and setters.

use super::catalog::{Catalog, Crate};
use super::docs::{Docs, code, list};
use super::syntax::plain;
use super::{ash_names, field_docs};
use crate::model::fields::{Bitfield, Field, FieldKind};
use crate::model::rules::Rule;
use crate::model::setters::{Count, Setter, SetterKind, Slice, SliceLen};
use crate::model::structs::Struct;
use crate::model::ty::Ty;

/// Above this many setters, a struct's docs do not name them.
const MAX_NAMED_SETTERS: usize = 20;

pub fn structure(catalog: &Catalog, s: &Struct) -> Docs {
    let (mut docs, name) = (Docs::of(&s.item, &s.item.c_name), &s.item.name);
    catalog.summarize(&mut docs, &s.item.c_name);
    let uses = catalog.uses(name);
    if s.returned_only && uses.is_none_or(|uses| uses.written_by.is_empty()) {
        docs.paragraph("Filled in by the driver.");
    }
    let setters = s.setters.iter().map(|setter| code(plain(&setter.name)));
    let push_next = s.heads_chain.then(|| code("push_next"));
    let setters: Vec<_> = setters.chain(push_next).collect();
    match setters.len() {
        0 => {}
        1..=MAX_NAMED_SETTERS => {
            docs.paragraph(&format!("[Setters]({name}Builder): {}.", setters.join(", ")));
        }
        count => docs.paragraph(&format!("Its builder has [{count} setters]({name}Builder).")),
    }
    let uses = uses.map(|uses| {
        [
            ("Taken by", catalog.links(&uses.read_by)),
            ("Filled in by", catalog.links(&uses.written_by)),
            ("Used in", catalog.links(&uses.part_of)),
        ]
    });
    let chains = [("Extends", &s.extends), ("Extended by", &s.extended_by)];
    let chains = chains.map(|(words, names)| (words, catalog.links(names)));
    docs.lists(uses.into_iter().flatten().chain(chains));
    docs
}

pub fn field(catalog: &Catalog, s: &Struct, field: &Field) -> Docs {
    let comment = field.comment.as_deref();
    let mut docs = Docs::saying(&field_docs::paragraph(catalog, s, &field.name, comment, |_| true));
    docs.alias(&ash_names::field(field), &field.name);
    if field.deprecated {
        docs.paragraph("**Legacy:** leave it at its default in new code.");
    }
    if let FieldKind::Bitfields(bitfields) = &field.kind {
        let names = list(bitfields.iter().map(|bitfield| format!("`{}`", bitfield.name)), "and");
        docs.paragraph(&format!(
            "From the lowest bit up: {names}. Each has a getter and a setter."
        ));
        let text = |Bitfield { name, .. }: &Bitfield| {
            let summary = catalog.model.prose.part(&s.item.c_name, name)?;
            Some(format!("`{name}`: {}", catalog.markdown(summary, Crate::Sys)))
        };
        docs.bullets(&bitfields.iter().filter_map(text).collect::<Vec<_>>());
    }
    docs
}

pub fn view(Field { name, kind, .. }: &Field) -> Docs {
    let unsafe_view = |what: &str, target: &str| {
        let mut docs = Docs::saying(&format!("`{name}`, {what} if it is null."));
        docs.section("Safety", &format!("It must be null, or point at {target} the result."));
        docs
    };
    match kind {
        FieldKind::Counted { count } => Docs::saying(&format!(
            "The first `{count}` elements of `{name}`, or all if there are fewer."
        )),
        FieldKind::CString { .. } => unsafe_view("or `None`", "a C string that outlives"),
        FieldKind::Received { count, .. } => {
            unsafe_view("which is empty", &format!("`{count}` elements that outlive"))
        }
        FieldKind::Plain | FieldKind::Tagged | FieldKind::Bitfields(_) => Docs::default(),
    }
}

pub fn bitfield_getter(Bitfield { name, width, comment, .. }: &Bitfield) -> Docs {
    let mut docs = Docs::saying(&format!("The {width}-bit field `{name}`."));
    docs.comment(comment.as_deref());
    docs
}

pub fn bitfield_setter(Bitfield { name, width, .. }: &Bitfield) -> Docs {
    Docs::saying(&format!("Stores as much of `value` as fits the {width}-bit field `{name}`."))
}

pub fn builder(s: &Struct) -> Docs {
    Docs::saying(&format!("The builder of [`{}`], to which it dereferences.", s.item.name))
}

pub fn extends_trait(s: &Struct) -> Docs {
    let name = &s.item.name;
    let mut docs =
        Docs::saying(&format!("The structs that extend [`{name}`], and their builders."));
    docs.section("Safety", "Vulkan must allow the type in that struct's `p_next` chain.");
    docs
}

pub fn setter(catalog: &Catalog, s: &Struct, setter: &Setter) -> Docs {
    let mut docs = match &setter.kind {
        SetterKind::Text => Docs::saying("Copies the string."),
        SetterKind::CountedArray(count) => {
            Docs::saying(&format!("Copies the elements, and sets `{count}`."))
        }
        SetterKind::Handle(object_type) => Docs::saying(&format!(
            "Sets `{}` and `{}`, from a handle of any type.",
            setter.field, object_type.field
        )),
        SetterKind::Slice(slice) => Docs::saying(&slice_setter(&setter.field, slice)),
        _ => Docs::default(),
    };
    docs.open_with(&setter_text(catalog, s, setter));
    docs.alias(ash_names::member(&setter.name), &setter.name);
    if let Some(panics) = setter_panics(setter) {
        docs.section("Panics", &panics);
    }
    docs
}

/// The field's text, less what the setter takes care of.
fn setter_text(catalog: &Catalog, s: &Struct, setter: &Setter) -> String {
    use SetterKind::{Bitfield, CStr, FixedRef, Ref, Slice};
    let is_wanted = |rule: &Rule| match rule {
        Rule::CountedBy(..) => false,
        Rule::MustNotBe(_) => !matches!(setter.kind, CStr | FixedRef(_) | Ref),
        Rule::MayBe(_) => !matches!(setter.kind, Slice(_)),
        _ => true,
    };
    let name = if matches!(setter.kind, Bitfield(_)) { &setter.name } else { &setter.field };
    let field = s.fields.iter().find(|field| field.name == *name);
    field_docs::paragraph(catalog, s, name, field.and_then(|f| f.comment.as_deref()), is_wanted)
}

fn slice_setter(field: &str, slice: &Slice) -> String {
    let sets = match &slice.len {
        SliceLen::Count(Count { field: count, replaces: Some(other), .. }) => {
            format!("Sets `{field}` and `{count}`, and clears `{other}`.")
        }
        SliceLen::Count(count) => format!("Sets `{field}` and `{}`.", count.field),
        _ => format!(
            "Sets `{field}`. The length is not stored: the slice must hold all that Vulkan uses."
        ),
    };
    sets + match &slice.len {
        SliceLen::Count(count) if count.survives_empty => {
            " An empty slice stores null, and leaves the count alone."
        }
        _ if slice.optional => " An empty slice stores null.",
        _ => "",
    }
}

/// When a setter panics, if it can. One that can also gets `#[track_caller]`.
pub fn setter_panics(setter: &Setter) -> Option<String> {
    Some(match &setter.kind {
        SetterKind::Text => "If it does not fit.".to_owned(),
        SetterKind::CountedArray(_) => "If they do not fit.".to_owned(),
        SetterKind::Count(arrays) => {
            let arrays = list(arrays.iter().map(|(_, setter)| format!("`{setter}`")), "or");
            format!("If {arrays} is set, and the count would rise.")
        }
        SetterKind::Slice(slice) => match &slice.len {
            SliceLen::Bits(flags, _) => {
                format!("If it has fewer bits than `{flags}` stands for, so set that first.")
            }
            SliceLen::Count(Count { shared_with, .. }) if !shared_with.is_empty() => {
                let others = shared_with.iter().map(|(_, setter)| format!("`{setter}`"));
                format!("If {} was given another length.", list(others, "or"))
            }
            SliceLen::Count(Count { ty: Ty::Primitive(ty @ ("u8" | "u16")), .. }) => {
                format!("If the length does not fit a `{ty}`.")
            }
            _ => return None,
        },
        _ => return None,
    })
}
