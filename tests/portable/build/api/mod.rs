//! Lists every struct, array, bitfield and chain link of the registry, so that a test of a rule
//! covers its whole kind. Each row calls a macro that the test defines.

mod nesting;
mod structs;

use std::collections::BTreeMap;
use structs::{Member, Struct, rust_type};
use test_xml::Registry;

pub fn write_tables(registries: &[Registry], write: impl Fn(&str, String)) {
    let structs = Vec::from_iter(registries.iter().flat_map(structs::structs));
    let table = |rows: Vec<String>| format!("&[\n{}]\n", rows.join(",\n"));
    write("structs.rs", table(structs.iter().map(|s| format!("row!({})", s.name)).collect()));
    write("fields.rs", table(structs.iter().filter_map(fields).collect()));
    write("arrays.rs", table(members(&structs).filter_map(array).collect()));
    write("bitfields.rs", table(members(&structs).filter_map(bitfield).collect()));
    write("features.rs", table(structs.iter().filter_map(features).collect()));
    write("chained_features.rs", table(chained_features(&structs)));
    write("heads.rs", table(heads(&structs)));
    write("handles.rs", table(members(&structs).filter_map(handle).collect()));
    write("compared.rs", table(nesting::compared(&structs)));
    write("nested_s_types.rs", table(nesting::s_types(&structs)));
    write("every_borrow.rs", borrows(&structs));
}

fn members(structs: &[Struct]) -> impl Iterator<Item = (&Struct, &Member)> {
    // Its values are counted in a type of the caller's choice, and have tests of their own.
    let is_special = |s: &Struct, m: &Member| s.name == "LayerSettingEXT" && m.setter == "values";
    let all = structs.iter().flat_map(|s| s.members.iter().map(move |member| (s, member)));
    all.filter(move |(s, member)| !is_special(s, member))
}

/// The structs whose `Debug` shows each field as it is: not bitfields, nor part of an array.
fn fields(s: &Struct) -> Option<String> {
    let is_counted = |m: &Member| m.is_array && m.len.is_some() && m.base != "char";
    let is_plain = s.members.iter().all(|member| member.bits.is_none() && !is_counted(member));
    let fields = Vec::from_iter(s.members.iter().map(|member| &*member.field));
    let header = if s.has_header { "s_type p_next" } else { "" };
    is_plain.then(|| format!("row!({} {header} {})", s.name, fields.join(" ")))
}

fn array((s, member): (&Struct, &Member)) -> Option<String> {
    let Member { setter, field, is_optional, .. } = member;
    let count = member.len.as_ref().filter(|_| member.is_pointer)?;
    let is_sibling = s.members.iter().any(|other| other.field == *count);
    is_sibling.then(|| format!("row!({}, {setter}, {field}, {count}, {is_optional})", s.name))
}

fn bitfield((s, member): (&Struct, &Member)) -> Option<String> {
    let (name, bits) = (&member.field, member.bits?);
    let flags = if member.base == "uint32_t" { "" } else { rust_type(&member.base) };
    Some(format!("row!({}, {name}, set_{name}, {bits}, {flags})", s.name))
}

fn handle((s, member): (&Struct, &Member)) -> Option<String> {
    Some(format!("row!({}, {}, {})", s.name, member.field, member.object_type.as_ref()?))
}

fn features(s: &Struct) -> Option<String> {
    let fields = Vec::from_iter(s.members.iter().map(|member| &member.field));
    let is_features = s.extends.iter().any(|head| head == "PhysicalDeviceFeatures2");
    is_features.then(|| format!("row!({}, {fields:?})", s.name))
}

/// What extends each struct that anything extends.
fn extenders(structs: &[Struct]) -> BTreeMap<&str, Vec<&str>> {
    let mut extenders: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for s in structs {
        s.extends.iter().for_each(|head| extenders.entry(head).or_default().push(&s.name));
    }
    extenders
}

/// The structs that can go from a query to a device, but for those that keep a chain of their own.
fn chained_features(structs: &[Struct]) -> Vec<String> {
    let extenders = extenders(structs);
    (extenders["PhysicalDeviceFeatures2"].iter())
        .filter(|name| extenders["DeviceCreateInfo"].contains(name))
        .filter(|name| !extenders.contains_key(*name))
        .map(|name| format!("row!({name})"))
        .collect()
}

/// Each head, all that extend it, and some that extend only the heads after it.
fn heads(structs: &[Struct]) -> Vec<String> {
    let extenders = extenders(structs);
    let rows = extenders.iter().enumerate().map(|(position, (head, own))| {
        let later = extenders.values().cycle().skip(position + 1).map(|others| others[0]);
        let strangers = Vec::from_iter(later.filter(|other| !own.contains(other)).take(3));
        format!("row!({head}, Extends{head}, [{}], [{}])", own.join(" "), strangers.join(" "))
    });
    rows.collect()
}

/// A compile-fail case for each setter that keeps a pointer, and for each `push_next`.
fn borrows(structs: &[Struct]) -> String {
    let holds_pointer = |c_name| {
        let inner = structs.iter().find(|s| s.name == rust_type(c_name));
        inner.is_some_and(|inner| inner.members.iter().any(|member| member.is_pointer))
    };
    let setters = members(structs).filter_map(|(s, member)| {
        let base = &*member.base;
        let is_typed = ["Vk", "StdVideo", "char", "float", "int", "uint", "size_t"]
            .iter()
            .any(|start| base.starts_with(start));
        let argument = if member.is_pointer && (is_typed || member.len.is_some()) {
            "borrow(owner)".to_owned()
        } else if !member.is_pointer && !member.is_array && holds_pointer(base) {
            format!("builder::<vk::{}>(owner)", rust_type(base))
        } else {
            return None;
        };
        Some((&*s.name, format!("{}({argument})", member.setter)))
    });
    let pushes = (extenders(structs).into_iter())
        .map(|(head, own)| (head, format!("push_next(borrow::<vk::{}>(owner))", own[0])));

    let mut out = String::from(
        "use vulkan_rust::vk;\n\
         fn borrow<T: ?Sized>(_: &u8) -> &mut T { panic!() }\n\
         fn builder<T>(_: &u8) -> vk::support::Builder<'_, T> { panic!() }\n",
    );
    for (number, (name, call)) in setters.chain(pushes).enumerate() {
        out += &format!(
            "//~ E0515\n\
             pub fn case_{number}(owner: &'static u8) -> vk::{name}Builder<'static> {{ \
             #[cfg(wrong)] let owner = &owner.clone(); vk::{name}::builder().{call} }}\n"
        );
    }
    out
}
