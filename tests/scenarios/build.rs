//! Lists the registry's commands, for `count`.

use std::fmt::Write;
use std::{env, fs, path::Path};
use test_xml::{Command, Registry};

const REGISTRY: &str = "../../vk.xml";

/// Whether it has several success codes, other than as a plain list with a count parameter.
fn is_unusual(command: &Command) -> bool {
    let codes = command.codes("successcodes");
    let has_count =
        command.params().iter().any(|it| it.node.attribute("optional") == Some("false,true"));
    codes.len() > 1 && !(codes == ["VK_SUCCESS", "VK_INCOMPLETE"] && has_count)
}

fn main() {
    println!("cargo::rerun-if-changed={REGISTRY}");
    let commands = Registry::load(REGISTRY).commands;
    let mut rows = String::new();
    for (index, (name, command)) in commands.iter().enumerate() {
        let (distinct, is_unusual) = (command.proto().name, is_unusual(command));
        let providers = Vec::from_iter(command.providers.iter().map(|provider| &provider.0));
        assert!(distinct.chars().all(|c| c.is_ascii_alphanumeric()), "{distinct:?} is no name");
        writeln!(
            rows,
            "Command {{ name: {name:?}, distinct: {distinct:?}, providers: &{providers:?}, \
             is_unusual: {is_unusual}, wrap: <vk::PFN_{distinct}>::wrap::<{index}> }},"
        )
        .unwrap();
    }
    let code = format!("pub static COMMANDS: [Command; {}] = [\n{rows}];", commands.len());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("commands.rs"), code).unwrap();
}
