//! The structs of the Vulkan API, read without the generator's code so as not to share its faults.

use heck::ToSnakeCase;
use roxmltree::{Document, Node};
use std::collections::HashSet;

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

pub fn structs(xml: &str) -> Vec<Struct> {
    let document = Document::parse(xml).expect("the registry is XML");
    let types = || document.descendants().filter(|node| node.has_tag_name("type"));
    let mut required: HashSet<&str> = types()
        .filter(|ty| ty.parent().is_some_and(|block| block.has_tag_name("require")))
        .filter(|ty| ty.ancestors().all(is_vulkan))
        .filter_map(|ty| ty.attribute("name"))
        .collect();
    let target = |ty: Node<'_, '_>| ty.attribute("name").is_some_and(|it| required.contains(it));
    let aliased =
        Vec::from_iter(types().filter(|ty| target(*ty)).filter_map(|ty| ty.attribute("alias")));
    required.extend(aliased);

    let is_struct = |ty: &Node| matches!(ty.attribute("category"), Some("struct" | "union"));
    types()
        .filter(|ty| is_struct(ty) && is_vulkan(*ty) && !ty.has_attribute("alias"))
        .filter(|ty| required.contains(ty.attribute("name").unwrap()))
        .map(|ty| Struct {
            name: rust_type(ty.attribute("name").unwrap()).to_owned(),
            extends: (ty.attribute("structextends").unwrap_or_default().split(','))
                .filter(|head| required.contains(head))
                .map(|head| rust_type(head).to_owned())
                .collect(),
            has_header: ty
                .descendants()
                .any(|n| n.has_tag_name("name") && n.text() == Some("sType")),
            is_union: ty.attribute("category") == Some("union"),
            members: members(ty),
        })
        .collect()
}

fn is_vulkan(node: Node) -> bool {
    let mut lists = ["api", "supported"].into_iter().filter_map(|name| node.attribute(name));
    lists.all(|list| list.split(',').any(|api| api == "vulkan"))
}

fn members(ty: Node) -> Vec<Member> {
    let mut members: Vec<Member> = Vec::new();
    for node in ty.children().filter(|node| node.has_tag_name("member") && is_vulkan(*node)) {
        let child = |tag| node.children().find(|child| child.has_tag_name(tag))?.text();
        let punctuation: String =
            node.children().filter(Node::is_text).flat_map(|n| n.text()).collect();
        let field = child("name").unwrap().to_snake_case();
        if field == "s_type" || field == "p_next" {
            continue;
        }
        let bare = field.strip_prefix("p_").or(field.strip_prefix("pp_")).unwrap_or(&field);
        let has_twin = members.iter().any(|earlier| earlier.setter == bare);
        members.push(Member {
            setter: if has_twin { format!("{bare}_ptrs") } else { identifier(bare) },
            field: identifier(&field),
            base: child("type").unwrap().to_owned(),
            is_pointer: punctuation.contains('*'),
            is_array: punctuation.contains('['),
            is_optional: node.has_attribute("noautovalidity")
                || node.attribute("optional").is_some_and(|list| list.starts_with("true")),
            bits: punctuation.split_once(':').map(|(_, bits)| bits.trim().parse().unwrap()),
            object_type: node.attribute("objecttype").map(str::to_snake_case),
            len: node
                .attribute("len")
                .and_then(|len| len.split(',').next())
                .map(str::to_snake_case),
        });
    }
    members
}

fn identifier(name: &str) -> String {
    if name == "type" { "r#type" } else { name }.to_owned()
}
