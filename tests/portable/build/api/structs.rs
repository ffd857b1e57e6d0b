//! The registry's structs, with the names that the documented rules give them in Rust.

use heck::ToSnakeCase;
use test_xml::{Node, Registry, Variable};

pub struct Struct {
    pub name: String,
    pub extends: Vec<String>,
    pub has_header: bool,
    pub is_union: bool,
    /// Without `sType` and `pNext`.
    pub members: Vec<Member>,
}

pub struct Member {
    pub field: String,
    pub setter: String,
    /// As C names it.
    pub base: String,
    pub is_pointer: bool,
    pub is_array: bool,
    pub is_optional: bool,
    pub bits: Option<u32>,
    /// The first part of `len`, spelled as a field.
    pub len: Option<String>,
    /// The field that says what type of handle this one is.
    pub object_type: Option<String>,
}

pub fn rust_type(c_name: &str) -> &str {
    c_name.strip_prefix("Vk").unwrap_or(c_name)
}

pub fn structs(registry: &Registry) -> Vec<Struct> {
    let one = |(&name, ty): (&&str, &Node)| Struct {
        name: rust_type(name).to_owned(),
        extends: (ty.attribute("structextends").unwrap_or_default().split(','))
            .filter(|head| registry.structs.contains_key(head))
            .map(|head| rust_type(head).to_owned())
            .collect(),
        has_header: registry.members(name)[0].name == "sType",
        is_union: ty.attribute("category") == Some("union"),
        members: members(&registry.members(name)),
    };
    registry.structs.iter().map(one).collect()
}

fn members(all: &[Variable]) -> Vec<Member> {
    let mut members: Vec<Member> = Vec::new();
    for member in all.iter().filter(|member| !matches!(member.name, "sType" | "pNext")) {
        let field = member.name.to_snake_case();
        let bare = field.strip_prefix("p_").or(field.strip_prefix("pp_")).unwrap_or(&field);
        let is_taken = members.iter().any(|earlier| earlier.setter == bare);
        let len = member.node.attribute("len").and_then(|len| len.split(',').next());
        members.push(Member {
            setter: if is_taken { format!("{bare}_ptrs") } else { identifier(bare) },
            field: identifier(&field),
            base: member.ty.to_owned(),
            is_pointer: member.pointers > 0,
            is_array: member.suffix.starts_with('['),
            is_optional: member.optional || member.node.has_attribute("noautovalidity"),
            bits: member.suffix.strip_prefix(':').map(|bits| bits.trim().parse().unwrap()),
            object_type: member.node.attribute("objecttype").map(str::to_snake_case),
            len: len.map(str::to_snake_case),
        });
    }
    members
}

fn identifier(name: &str) -> String {
    if name == "type" { "r#type" } else { name }.to_owned()
}
