//! The rows that follow from what a struct holds by value, at any depth.

use super::structs::{Member, Struct, rust_type};

fn inner<'s>(structs: &'s [Struct], member: &Member) -> Option<&'s Struct> {
    structs.iter().find(|s| !member.is_pointer && s.name == rust_type(&member.base))
}

fn holds(structs: &[Struct], s: &Struct, wanted: fn(&Struct) -> bool) -> bool {
    let mut nested = s.members.iter().filter_map(|member| inner(structs, member));
    wanted(s) || nested.any(|inner| holds(structs, inner, wanted))
}

/// Each struct without a pointer or a union: how it compares, the fields whose first byte takes
/// part in a zeroed struct, and the bytes that lie past a count or a NUL.
pub fn compared(structs: &[Struct]) -> Vec<String> {
    let is_opaque =
        |s: &Struct| s.is_union || s.has_header || s.members.iter().any(|member| member.is_pointer);
    let has_float = |s: &Struct| s.members.iter().any(|m| matches!(&*m.base, "float" | "double"));
    let row = |s: &Struct| {
        let (mut used, mut unused) = (String::new(), String::new());
        for member in s.members.iter().filter(|member| member.bits.is_none()) {
            let is_counted = s.members.iter().any(|m| Some(&m.field) == member.len.as_ref());
            match (is_counted, &*member.base) {
                (true, _) => unused += &format!("{} + 0 ", member.field),
                (_, "char") => {
                    used += &format!("{} ", member.field);
                    unused += &format!("{} + 1 ", member.field);
                }
                _ => used += &format!("{} ", member.field),
            }
        }
        let check = if holds(structs, s, has_float) { "equal" } else { "same_key" };
        format!("row!({}, {check}, [{used}], [{unused}])", s.name)
    };
    structs.iter().filter(|s| !holds(structs, s, is_opaque)).map(row).collect()
}

/// The path to each struct with an `sType` that another holds. Of a union, only the first member counts.
pub fn s_types(structs: &[Struct]) -> Vec<String> {
    fn paths(structs: &[Struct], s: &Struct) -> Vec<String> {
        let mut found = Vec::new();
        for member in s.members.iter().take(if s.is_union { 1 } else { usize::MAX }) {
            let Some(inner) = inner(structs, member) else { continue };
            let step = format!(".{}{}", member.field, if member.is_array { "[0]" } else { "" });
            found.extend(paths(structs, inner).iter().map(|rest| format!("{step}{rest}")));
            found.extend(inner.has_header.then_some(step));
        }
        found
    }
    let rows = |s: &Struct| {
        Vec::from_iter(paths(structs, s).iter().map(|path| format!("row!({} {path})", s.name)))
    };
    structs.iter().flat_map(rows).collect()
}
