//! Writes a stub for every Vulkan symbol, a call of every method, and what to expect of each.
//!
//! It reads `vk.xml` on its own and shares no code with the generator. The calls spell out every
//! type, so a method whose signature breaks the rules in `shapes` does not compile.

mod calls;
mod registry;
mod shapes;
mod sources;
mod table;

use std::path::{Path, PathBuf};
use std::{env, fs};

fn read(path: &Path) -> String {
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path)
        .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()))
}

fn main() {
    let folder = |name| PathBuf::from(env::var_os(name).expect("cargo sets this variable"));
    let (root, out) = (folder("CARGO_MANIFEST_DIR").join("../.."), folder("OUT_DIR"));
    let write = |name, code| fs::write(out.join(name), code).expect("OUT_DIR is writable");

    let text = read(&root.join("vk.xml"));
    let document = roxmltree::Document::parse(&text).expect("vk.xml is well-formed");
    write("commands.rs", table::write(&registry::Registry::new(document.root_element())));

    let methods = sources::read_all(&root.join("vulkan-rust/src/generated/methods"));
    let types = sources::read_all(&root.join("vulkan-rust-sys/src/generated"));
    let names = Vec::from_iter(sources::functions(&methods).map(|function| function.0));
    write("methods.rs", format!("&{names:?}"));
    write("raw_pointers.rs", format!("&{:?}", sources::with_raw_pointers(&(methods + &types))));
}
