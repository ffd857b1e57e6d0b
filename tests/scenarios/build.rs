//! Lists the registry's commands, for `count`.

use roxmltree::{Document, Node};
use std::collections::BTreeMap;
use std::fmt::Write;
use std::{env, fs, path::Path};

const REGISTRY: &str = "../../vk.xml";

fn is_vulkan(node: &Node) -> bool {
    let apis = node.attribute("supported").or(node.attribute("api"));
    apis.is_none_or(|apis| apis.split(',').any(|api| api == "vulkan"))
}

fn children<'a, 'x>(node: Node<'a, 'x>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(tag) && is_vulkan(child))
}

fn name<'a>(node: Node<'a, '_>) -> &'a str {
    let in_prototype = || children(children(node, "proto").next()?, "name").next()?.text();
    node.attribute("name").or_else(in_prototype).expect("a name")
}

/// Whether it has several success codes, other than as a plain list with a count parameter.
fn is_unusual(command: Node) -> bool {
    let codes = command.attribute("successcodes").unwrap_or_default();
    let has_count =
        children(command, "param").any(|it| it.attribute("optional") == Some("false,true"));
    codes.contains(',') && !(codes == "VK_SUCCESS,VK_INCOMPLETE" && has_count)
}

fn main() {
    println!("cargo::rerun-if-changed={REGISTRY}");
    let text = fs::read_to_string(REGISTRY).unwrap();
    let document = Document::parse(&text).unwrap();
    let root = document.root_element();
    let all = |group, tag| children(root, group).flat_map(move |group| children(group, tag));

    let mut providers: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for provider in children(root, "feature").chain(all("extensions", "extension")) {
        for command in children(provider, "require").flat_map(|it| children(it, "command")) {
            providers.entry(name(command)).or_default().push(name(provider));
        }
    }

    let commands = BTreeMap::from_iter(all("commands", "command").map(|it| (name(it), it)));
    let mut rows = String::new();
    for (index, (name, providers)) in providers.iter().enumerate() {
        let distinct = commands[name].attribute("alias").unwrap_or(name);
        let is_unusual = is_unusual(commands[distinct]);
        assert!(distinct.chars().all(|c| c.is_ascii_alphanumeric()), "{distinct:?} is no name");
        writeln!(
            rows,
            "Command {{ name: {name:?}, distinct: {distinct:?}, providers: &{providers:?}, \
             is_unusual: {is_unusual}, wrap: <vk::PFN_{distinct}>::wrap::<{index}> }},"
        )
        .unwrap();
    }
    let code = format!("pub static COMMANDS: [Command; {}] = [\n{rows}];", providers.len());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("commands.rs"), code).unwrap();
}
