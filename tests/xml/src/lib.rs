//! What `vk.xml` and `video.xml` say about commands and types. It shares no code with the
//! generator, so as not to share its faults.

use roxmltree::Document;
pub use roxmltree::Node;
use std::collections::{BTreeMap, HashMap};
use std::path::Path;

pub struct Registry<'x> {
    /// By name, aliases included.
    pub commands: BTreeMap<&'x str, Command<'x>>,
    /// Each extension, and whether it is a device extension.
    pub extensions: Vec<(&'x str, bool)>,
    /// The definition of each struct and union that Vulkan requires, by name. Aliases are left out.
    pub structs: BTreeMap<&'x str, Node<'x, 'x>>,
    pub root: Node<'x, 'x>,
    types: HashMap<&'x str, Node<'x, 'x>>,
    values: HashMap<&'x str, Value<'x>>,
}

pub struct Command<'x> {
    /// The element with the signature. For an alias, that of its target.
    definition: Node<'x, 'x>,
    /// Each version or extension that provides it, with the `depends` of that block.
    pub providers: Vec<(String, &'x str)>,
}

enum Value<'x> {
    Number(i32),
    Alias(&'x str),
}

/// A parameter, a member or a return value.
#[derive(Clone, Copy)]
pub struct Variable<'x> {
    pub name: &'x str,
    pub ty: &'x str,
    pub pointers: usize,
    pub is_const: bool,
    pub optional: bool,
    /// The first level of its length.
    pub len: Option<&'x str>,
    /// What follows the name: `[4]` or `:24`.
    pub suffix: &'x str,
    pub node: Node<'x, 'x>,
}

fn is_for_vulkan(node: &Node, attribute: &str) -> bool {
    node.attribute(attribute).is_none_or(|list| list.split(',').any(|api| api == "vulkan"))
}

fn children<'x>(node: Node<'x, 'x>, tag: &'static str) -> impl Iterator<Item = Node<'x, 'x>> {
    node.children().filter(move |child| child.has_tag_name(tag) && is_for_vulkan(child, "api"))
}

fn child_text<'x>(node: Node<'x, 'x>, tag: &'static str) -> Option<&'x str> {
    children(node, tag).next()?.text()
}

fn name<'x>(node: Node<'x, 'x>) -> &'x str {
    let inner = children(node, "proto").next().unwrap_or(node);
    node.attribute("name").or_else(|| child_text(inner, "name")).expect("it has a name")
}

fn variable<'x>(node: Node<'x, 'x>) -> Variable<'x> {
    let text: String = node.children().filter(Node::is_text).filter_map(|t| t.text()).collect();
    let len = node.attribute("altlen").or(node.attribute("len"));
    Variable {
        name: name(node),
        ty: child_text(node, "type").expect("it has a type"),
        pointers: text.matches('*').count(),
        is_const: text.trim_start().starts_with("const"),
        optional: node.attribute("optional").is_some_and(|list| list.starts_with("true")),
        len: len.and_then(|len| len.split(',').next()).filter(|len| *len != "1"),
        suffix: children(node, "name").find_map(|name| name.tail()).unwrap_or_default().trim(),
        node,
    }
}

fn value<'x>(node: Node<'x, 'x>, provider: Node) -> Option<Value<'x>> {
    let number = |node: Node, attribute| node.attribute(attribute)?.parse::<i32>().ok();
    if let Some(target) = node.attribute("alias") {
        return Some(Value::Alias(target));
    }
    let Some(offset) = number(node, "offset") else {
        return number(node, "value").map(Value::Number);
    };
    let extension = number(node, "extnumber").or(number(provider, "number"))?;
    let sign = if node.has_attribute("dir") { -1 } else { 1 };
    Some(Value::Number(sign * (1_000_000_000 + (extension - 1) * 1000 + offset)))
}

impl Registry<'static> {
    /// The file stays in memory until the program ends.
    pub fn load(path: impl AsRef<Path>) -> Self {
        let name = path.as_ref().display();
        let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{name}: {error}"));
        let document =
            Document::parse(text.leak()).unwrap_or_else(|error| panic!("{name}: {error}"));
        Self::new(Box::leak(Box::new(document)).root_element())
    }
}

impl<'x> Registry<'x> {
    fn new(root: Node<'x, 'x>) -> Self {
        let all = |group, tag| children(root, group).flat_map(move |group| children(group, tag));
        let by_name =
            |group, tag| all(group, tag).map(|node| (name(node), node)).collect::<HashMap<_, _>>();
        let definitions = by_name("commands", "command");
        let extensions: Vec<_> =
            all("extensions", "extension").filter(|e| is_for_vulkan(e, "supported")).collect();
        let mut registry = Self {
            commands: BTreeMap::new(),
            extensions: (extensions.iter())
                .map(|&e| (name(e), e.attribute("type") == Some("device")))
                .collect(),
            structs: BTreeMap::new(),
            root,
            types: by_name("types", "type"),
            values: all("enums", "enum").filter_map(|e| Some((name(e), value(e, root)?))).collect(),
        };
        for provider in children(root, "feature").chain(extensions) {
            let provider_name = match provider.attribute("number") {
                Some(version) if provider.has_tag_name("feature") => {
                    format!("VK_VERSION_{}", version.replace('.', "_"))
                }
                _ => name(provider).to_owned(),
            };
            for block in children(provider, "require") {
                let values = children(block, "enum");
                registry.values.extend(values.filter_map(|e| Some((name(e), value(e, provider)?))));
                for ty in children(block, "type").map(|ty| resolve(&registry.types, name(ty))) {
                    if matches!(ty.attribute("category"), Some("struct" | "union")) {
                        registry.structs.insert(name(ty), ty);
                    }
                }
                for symbol in children(block, "command").map(name) {
                    let definition = resolve(&definitions, symbol);
                    let new = Command { definition, providers: Vec::new() };
                    let depends = block.attribute("depends").unwrap_or_default();
                    let command = registry.commands.entry(symbol).or_insert(new);
                    command.providers.push((provider_name.clone(), depends));
                }
            }
        }
        registry
    }

    /// `None` for a constant that only Vulkan SC or a disabled extension has.
    pub fn number(&self, constant: &str) -> Option<i32> {
        match *self.values.get(constant)? {
            Value::Number(number) => Some(number),
            Value::Alias(target) => self.number(target),
        }
    }

    pub fn category(&self, ty: &str) -> &'x str {
        resolve(&self.types, ty).attribute("category").unwrap_or_default()
    }

    /// The macro that defines a handle, or the type that a typedef builds on.
    pub fn basis(&self, ty: &str) -> &'x str {
        child_text(resolve(&self.types, ty), "type").unwrap_or_default()
    }

    pub fn members(&self, ty: &str) -> Vec<Variable<'x>> {
        children(resolve(&self.types, ty), "member").map(variable).collect()
    }

    pub fn s_type(&self, ty: &str) -> Option<i32> {
        self.number(self.members(ty).first()?.node.attribute("values")?)
    }
}

fn resolve<'x>(nodes: &HashMap<&str, Node<'x, 'x>>, name: &str) -> Node<'x, 'x> {
    let node = *nodes.get(name).unwrap_or_else(|| panic!("vk.xml does not define {name}"));
    node.attribute("alias").map_or(node, |target| resolve(nodes, target))
}

impl<'x> Command<'x> {
    /// The return type, with the name of the command that it stands for in the end.
    pub fn proto(&self) -> Variable<'x> {
        variable(children(self.definition, "proto").next().expect("it has a prototype"))
    }

    pub fn params(&self) -> Vec<Variable<'x>> {
        children(self.definition, "param").map(variable).collect()
    }

    pub fn codes(&self, attribute: &str) -> Vec<&'x str> {
        self.definition.attribute(attribute).map_or(Vec::new(), |list| list.split(',').collect())
    }
}
