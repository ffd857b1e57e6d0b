//! Enums and flag types.

use super::docs::Docs;
use super::syntax::{join, string};
use crate::model::Model;
use crate::model::enums::{Enum, Kind, Value, bits_name};

pub fn enums(model: &Model) -> String {
    let mut out = String::new();
    for e in model.enums.iter().filter(|e| e.kind == Kind::Enum) {
        line!(out, "enumeration! {{");
        Docs::of(&e.item, &e.item.c_name).write_indented(&mut out, "    ");
        if e.item.name == "Result" {
            line!(out, "    #[must_use = \"the code says whether the work happened\"]");
        }
        line!(out, "    {},", e.item.name);
        let originals = e.values.iter().filter(|value| value.alias_of.is_none());
        names(&mut out, originals.collect(), |number| number.to_string());
        line!(out, "}}\n");
        constants(&mut out, e, |number| format!("Self({number})"));
    }
    out
}

pub fn flags(model: &Model) -> String {
    let mut out = String::new();
    for e in &model.enums {
        let (Kind::Flags(repr), name) = (e.kind, &e.item.name) else { continue };
        let mut docs = Docs::of(&e.item, &e.item.c_name);
        docs.paragraph("Its operators and methods are those of [`FlagSet`].");
        docs.write(&mut out);
        line!(out, "pub type {name} = FlagSet<flag_tags::{name}, {repr}>;");
        let (c_bits, bits) = (bits_name(&e.item.c_name), bits_name(name));
        let mut docs = Docs::default();
        let link = super::docs::link(&c_bits, &e.page, &e.item);
        docs.paragraph(&format!("{link}: the same type as [`{name}`]."));
        docs.alias(&c_bits, &bits);
        docs.write(&mut out);
        line!(out, "pub type {bits} = {name};\n");
        constants(&mut out, e, |number| format!("Self::from_raw({number:#x})"));
    }
    out
}

pub fn flag_tags(model: &Model) -> String {
    let mut out = String::new();
    for e in model.flags() {
        let all = e.values.iter().fold(0, |all, value| all | value.number);
        // A name for several bits would hide them, and one may stand for every bit there can be.
        let is_bit = |value: &&Value| value.alias_of.is_none() && value.number.count_ones() == 1;
        line!(out, "flag_tag! {{\n    {} = {all:#x},", e.item.name);
        names(&mut out, e.values.iter().filter(is_bit).collect(), |bit| {
            bit.trailing_zeros().to_string()
        });
        line!(out, "}}\n");
    }
    out
}

/// The table behind `Debug`.
fn names(out: &mut String, values: Vec<&Value>, number: impl Fn(i128) -> String) {
    let words = values.iter().map(|value| format!("{}={}", value.item.name, number(value.number)));
    line!(out, "    {}", string(&join(words, " "), 5));
}

fn constants(out: &mut String, e: &Enum, value_of: impl Fn(i128) -> String) {
    if e.values.is_empty() {
        return;
    }
    line!(out, "impl {} {{", e.item.name);
    for value in &e.values {
        let mut docs = Docs::of(&value.item, &e.page);
        if let Some(original) = &value.alias_of {
            docs.paragraph(&format!("The same as `{original}`."));
        }
        for c_name in &value.other_c_names {
            docs.alias(c_name, &value.item.name);
        }
        docs.write(out);
        line!(out, "pub const {}: Self = {};", value.item.name, value_of(value.number));
    }
    line!(out, "}}\n");
}
